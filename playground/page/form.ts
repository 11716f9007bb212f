// Controls that are each tied to one field of a view's state.
import type { Problem } from '../engine/problem.js';
import { fill, html, type Child } from './dom.js';

type FieldOf<State, Value> = {
  [Name in keyof State]: State[Name] extends Value ? Name : never;
}[keyof State] &
  string;

export type Choice = readonly [value: string | number, label: string];

export function labelled(label: Child, control: HTMLElement, className = ''): HTMLLabelElement {
  return html('label', { class: `field ${className}` }, html('span', {}, label), control);
}

export function checkbox(label: Child, onChange: (isOn: boolean) => void): [HTMLElement, HTMLInputElement] {
  const input = html('input', { type: 'checkbox' });
  input.addEventListener('change', () => onChange(input.checked));
  return [html('label', { class: 'check' }, input, label), input];
}

export function slider(onInput: (value: string) => void, label?: string): HTMLInputElement {
  const input = html('input', { type: 'range', 'aria-label': label });
  input.addEventListener('input', () => onInput(input.value));
  return input;
}

/** The range comes first, since a slider clamps its value to it. */
export function setSlider(
  input: HTMLInputElement,
  range: { min: number; max: number; step?: number },
  at: number,
): void {
  Object.assign(input, { step: 1, ...range }, { value: at });
}

/** A link can hold a value that is none of the choices. It is shown as it is. */
export function setChoices(
  select: HTMLSelectElement,
  choices: readonly Choice[],
  value: string | number,
): void {
  const all = choices.some(([one]) => one === value) ? choices : [...choices, [value, String(value)]];
  // An open list would close if it were filled anew.
  const key = JSON.stringify(all);
  if (select.dataset.choices !== key)
    fill(select, ...all.map(([one, label]) => new Option(String(label), String(one))));
  select.dataset.choices = key;
  select.value = String(value);
}

export class Form<State> {
  /** Says what is wrong. */
  readonly message = html('pre', { class: 'problem', role: 'alert' });
  private readonly controls = new Map<string, { element: HTMLElement; show(state: State): void }>();

  constructor(private readonly change: (fields: Partial<State>) => void) {}

  text(name: FieldOf<State, string>, options: { rows?: number; placeholder?: string } = {}): HTMLElement {
    const attributes = { name, spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off', ...options };
    const element = options.rows ? html('textarea', attributes) : html('input', attributes);
    element.addEventListener('input', () => this.set(name, element.value));
    return this.add(name, element, (value) => {
      // Assigning even the same text would lose the caret and the field's own undo.
      if (element.value !== value) element.value = String(value);
    });
  }

  select(name: FieldOf<State, string | number>, choices: readonly Choice[]): HTMLElement {
    const element = html('select', { name });
    const isNumber = typeof choices[0][0] === 'number';
    element.addEventListener('change', () =>
      this.set(name, isNumber ? Number(element.value) : element.value),
    );
    return this.add(name, element, (value) => setChoices(element, choices, value as string | number));
  }

  check(name: FieldOf<State, boolean>, label: string): HTMLElement {
    const [element, input] = checkbox(label, (isOn) => this.set(name, isOn));
    input.name = name;
    return this.add(name, element, (value) => (input.checked = value as boolean));
  }

  show(state: State): void {
    for (const control of this.controls.values()) control.show(state);
  }

  report(problem?: Problem): void {
    const text = problem?.message ?? '';
    // A screen reader would read the same message again.
    if (this.message.textContent !== text) this.message.textContent = text;
    for (const [name, { element }] of this.controls) element.ariaInvalid = String(name === problem?.field);
  }

  private set(name: keyof State, value: unknown): void {
    this.change({ [name]: value } as Partial<State>);
  }

  private add(name: keyof State & string, element: HTMLElement, show: (value: unknown) => void): HTMLElement {
    this.controls.set(name, { element, show: (state) => show(state[name]) });
    return element;
  }
}
