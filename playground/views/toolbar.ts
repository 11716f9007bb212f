// The tools for drawing on the plane, with their own undo.
import { button, html } from '../page/dom.js';
import { BLANK, type SetsState } from '../state/state.js';

type Fields = Partial<SetsState>;

export class Toolbar {
  erases = false;
  private state = BLANK.sets;
  private readonly earlier: Fields[] = [];
  /** The texts after the last change of the toolbar's own. Once they are edited, undo would lose that edit. */
  private latest = '';
  private readonly tools = ['Draw', 'Erase'].map((label, index) =>
    button(label, () => this.choose(index === 1)),
  );
  private readonly undo = button('Undo', () => this.commit(this.earlier.pop() ?? {}));
  private readonly target = html(
    'select',
    { 'aria-label': 'The set to draw on' },
    new Option('1st'),
    new Option('2nd'),
  );
  readonly element = html(
    'span',
    { class: 'toolbar' },
    html('span', { class: 'segments', role: 'group', 'aria-label': 'Tool' }, ...this.tools),
    this.target,
    this.undo,
    button('Clear', () => this.apply({ [this.field]: this.field === 'second' ? 'false' : '' })),
  );

  constructor(private readonly change: (fields: Fields) => void) {
    this.choose(false);
  }

  /** The set that is drawn on. */
  get field(): 'formula' | 'second' {
    return !this.target.hidden && this.target.selectedIndex === 1 ? 'second' : 'formula';
  }

  show(state: SetsState): void {
    this.state = state;
    if (JSON.stringify([state.formula, state.second]) !== this.latest) this.earlier.length = 0;
    this.target.hidden = state.second.trim() === '';
    this.undo.disabled = this.earlier.length === 0;
  }

  /** A change that can be undone. */
  apply(fields: Fields): void {
    const { formula, second, window } = this.state;
    this.earlier.push({ formula, second, window });
    this.commit(fields);
  }

  private commit(fields: Fields): void {
    const { formula, second } = { ...this.state, ...fields };
    this.latest = JSON.stringify([formula, second]);
    this.change(fields);
  }

  private choose(erases: boolean): void {
    this.erases = erases;
    this.tools.forEach((tool, index) => (tool.ariaPressed = String(index === Number(erases))));
  }
}
