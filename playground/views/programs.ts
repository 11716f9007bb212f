// The view of one program under two domains.
import type { Theme } from '../engine/drawing.js';
import type { ProgramsResult, Side } from '../engine/programs.js';
import { fill, formula, html } from '../page/dom.js';
import { Figure } from '../page/figure.js';
import { Form, labelled, setChoices, setSlider, slider } from '../page/form.js';
import type { Host, View } from '../page/view.js';
import { counted, sentence } from '../page/words.js';
import { BLANK, type ProgramsState } from '../state/state.js';
import { asChoices, UNBOUNDED_TYPES, unsignedTypes } from './choices.js';
import { Editor } from './editor.js';

const EXAMPLES = new Map(
  Object.entries(
    import.meta.glob<string>('../../examples/programs/*.{simple,fst}', {
      query: '?raw',
      import: 'default',
      eager: true,
    }),
  ).map(([path, text]) => [path.replace(/.*\//, ''), text]),
);
const DOMAINS = asChoices([
  ...['signs', 'intervals', 'boxes', 'ldd', 'ldd:plain', 'ldd:classic', 'ldd:first-box', 'ldd:first-steps'],
  ...['powerset', 'quadtree', 'quadtree:bdd', 'quadtree:cnf', 'parallelotopes', 'zonotopes'],
  ...['intervals+parallelotopes', 'intervals*parallelotopes', 'ldd*parallelotopes'],
]);
const ROUNDS = asChoices([0, 1, 2, 3, 5, 10, 20]);
const PHASES: Record<Side['phase'], string> = {
  start: 'The first value',
  join: 'After a join',
  widen: 'After a widening',
  descend: 'After a descending step',
  invariant: 'The invariant',
};

function present(figure: Figure, side: Side, { assertions, states }: ProgramsResult): void {
  const { drawing, phase, formula: text, nodes, missed, proved, notes } = side;
  if (!drawing) return figure.showNothing('the program has no variables');
  const dots =
    missed === 0
      ? `It holds all ${counted(states, 'dot')}.`
      : `It lacks ${missed} of the ${counted(states, 'dot')}.`;
  figure.show(
    drawing,
    html(
      'p',
      {},
      html('strong', {}, PHASES[phase]),
      `, of size ${nodes}. `,
      states > 0 ? dots : 'No run came here.',
    ),
    html('p', {}, formula(text)),
    ...notes.map((note) => html('p', { class: 'note' }, sentence(note))),
  );
  fill(
    figure.measure,
    ...(assertions > 0 ? [html('b', {}, String(proved)), ` of ${assertions} proved`] : []),
  );
}

export class ProgramsView implements View<ProgramsState> {
  readonly element: HTMLElement;
  private state = BLANK.programs;
  private readonly form = new Form<ProgramsState>((fields) => this.host.change(fields));
  private readonly editor: Editor;
  private readonly figures = [new Figure('left', 'Left domain'), new Figure('right', 'Right domain')];
  private readonly examples = html('select', { name: 'example' });
  private readonly places = html('select', { name: 'place' });
  private readonly axes = [html('select', { name: 'across' }), html('select', { name: 'up' })];
  private shownAxes: readonly string[] = [];
  private readonly stepLabel = html('span');
  private readonly stepSlider: HTMLInputElement = slider((value) =>
    this.host.change({ step: value === this.stepSlider.max ? 0 : Number(value) }),
  );

  constructor(private readonly host: Host<ProgramsState>) {
    const { form, examples, places, axes, figures } = this;
    const frame = html('div', { class: 'editor' });
    this.editor = new Editor(frame, (source) => host.change({ source }));
    this.stepSlider.name = 'step';
    examples.addEventListener('change', () =>
      host.replace({ source: EXAMPLES.get(examples.value) ?? '', place: 0, step: 0, across: '', up: '' }),
    );
    places.addEventListener('change', () => host.change({ place: Number(places.value), step: 0 }));
    axes.forEach((select, axis) =>
      select.addEventListener('change', () => this.chooseAxis(axis, select.value)),
    );
    (['left', 'right'] as const).forEach((name, side) => {
      const select = form.select(name, DOMAINS);
      select.ariaLabel = figures[side].heading.textContent;
      figures[side].heading.classList.add('unseen');
      figures[side].heading.after(select);
      figures[side].element.classList.add(`side${side}`);
    });

    const settings = html(
      'div',
      { class: 'row' },
      labelled('Program, in Simple or FAST', examples, 'wide'),
      labelled('Numbers', form.select('numbers', [...UNBOUNDED_TYPES, ...unsignedTypes(4, 6, 8)])),
      labelled('Delay', form.select('delay', ROUNDS)),
      labelled('Descending', form.select('descending', ROUNDS)),
    );
    const plotting = html(
      'div',
      { class: 'row' },
      labelled(this.stepLabel, this.stepSlider, 'wide'),
      labelled('At', places),
      labelled('Across', axes[0]),
      labelled('Up', axes[1]),
    );
    const legend = html(
      'p',
      { class: 'hint' },
      'Dots are states of concrete runs. An invariant must hold them all.',
    );
    this.element = html(
      'section',
      { class: 'view programs', 'aria-label': 'Programs' },
      html('div', { class: 'side' }, html('div', { class: 'panel' }, settings, frame, form.message)),
      html(
        'div',
        { class: 'stack' },
        html('div', { class: 'panel' }, plotting, legend),
        html('div', { class: 'figures' }, ...figures.map(({ element }) => element)),
      ),
    );
  }

  async show(state: ProgramsState, theme: Theme): Promise<void> {
    this.state = state;
    this.form.show(state);
    this.editor.showSource(state.source);
    const [example = ''] = [...EXAMPLES].find(([, text]) => text === state.source) ?? [];
    setChoices(this.examples, [['', 'your own'], ...asChoices([...EXAMPLES.keys()])], example);
    this.examples.options[0].disabled = true;
    this.element.classList.add('stale');
    const outcome = await this.host.engine.ask('programs', { ...state, theme });
    // The lines of an older text are not those in the editor.
    if (!outcome || state.source !== this.state.source) return;
    this.form.report(outcome.problem);
    if (outcome.problem) return this.editor.showProblem(outcome.problem);
    const result = outcome.value;
    this.editor.showRemarks(result.remarks, [state.left, state.right]);
    result.sides.forEach((side, index) => {
      if (side.problem) this.figures[index].showNothing(side.problem.reason);
      else present(this.figures[index], side.value, result);
    });
    if (state !== this.state) return;
    this.element.classList.remove('stale');
    this.showPlotting(result, state.step);
  }

  private showPlotting({ places, place, variables, axes, sides }: ProgramsResult, asked: number): void {
    setChoices(
      this.places,
      places.map((label, index) => [index, label]),
      place,
    );
    this.shownAxes = axes;
    this.axes.forEach((select, axis) => {
      setChoices(select, asChoices(variables), axes[axis] ?? '');
      select.disabled = variables.length < 2;
    });
    const iterates = Math.max(...sides.map((side) => (side.problem ? 0 : side.value.iterates)));
    const step = asked >= 1 && asked <= iterates ? asked : iterates + 1;
    setSlider(this.stepSlider, { min: 1, max: iterates + 1 }, step);
    this.stepSlider.disabled = iterates === 0;
    const whole =
      iterates === 0 ? 'No iterates here' : `The invariants, after ${counted(iterates, 'iterate')}`;
    fill(this.stepLabel, step <= iterates ? `Iterate ${step} of ${iterates}` : whole);
  }

  /** Choosing the other axis's variable swaps the two. */
  private chooseAxis(axis: number, name: string): void {
    const axes = this.shownAxes;
    const [across, up] = axes[1 - axis] === name ? axes.toReversed() : axes.with(axis, name);
    this.host.change({ across, up });
  }
}
