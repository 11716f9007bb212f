// The view of one sequence of sets under several widenings.
import type { Theme } from '../engine/drawing.js';
import type { Widened, WideningResult } from '../engine/widening.js';
import { fill, formula, html } from '../page/dom.js';
import { Figure } from '../page/figure.js';
import { checkbox, Form, labelled, setSlider, slider } from '../page/form.js';
import type { Host, View } from '../page/view.js';
import { nounFor } from '../page/words.js';
import { BLANK, entriesOf, type WideningState } from '../state/state.js';
import { UNBOUNDED_TYPES } from './choices.js';
import { ThresholdControls } from './thresholds.js';

/** `ldd:constants` is not offered: with no program to take constants from, it is `ldd:plain`. */
const VARIANTS = new Map([
  ['intervals', 'One box. A side that moves goes to the next threshold.'],
  ['ldd:plain', 'Growth spreads to the old set’s next edge, or the next threshold.'],
  ['ldd:classic', 'As plain, but it keeps the gaps beyond the old set’s end.'],
  ['ldd:first-box', 'The sides of the first set’s box are thresholds too.'],
  ['ldd:first-steps', 'Every edge of the first three values is a threshold too.'],
  ['powerset:cardinality', 'A list of boxes of bounded length; one that grows is widened.'],
  ['powerset:connector', 'A list of boxes; a new one is joined to the nearest old one.'],
  ['powerset:certificate', 'A list of boxes, with what widening the box around them adds.'],
]);

function present(figure: Figure, name: string, widened: Widened, integral: boolean): void {
  const { drawing, formula: text, lostInView, isUnbounded, isStable } = widened;
  const amount = html('b', {}, lostInView);
  const parts = integral ? [amount, ` ${nounFor(lostInView, 'point')}`] : ['area ', amount];
  fill(figure.measure, ...parts, isUnbounded ? ' lost in view, ∞ in all' : ' lost in view');
  figure.show(
    drawing,
    html('p', {}, formula(text)),
    html('p', {}, VARIANTS.get(name), isStable && html('strong', {}, ' This step changed nothing.')),
  );
}

export class WideningView implements View<WideningState> {
  readonly element: HTMLElement;
  private state = BLANK.widening;
  private figures = new Map<string, Figure>();
  private readonly form = new Form<WideningState>((fields) => this.host.change(fields));
  private readonly grid = html('div', { class: 'figures' });
  private readonly thresholds = new ThresholdControls((thresholds) => this.host.change({ thresholds }));
  private readonly stepLabel = html('span');
  private readonly stepSlider: HTMLInputElement = slider((value) =>
    this.host.change({ step: value === this.stepSlider.max ? 0 : Number(value) }),
  );
  private readonly switches = [...VARIANTS.keys()].map((name) => ({
    name,
    control: checkbox(name, (isOn) => {
      const others = entriesOf(this.state.variants).filter((one) => one !== name);
      this.host.change({ variants: (isOn ? [...others, name] : others).join() });
    }),
  }));

  constructor(private readonly host: Host<WideningState>) {
    const { form } = this;
    this.stepSlider.name = 'step';
    this.element = html(
      'section',
      { class: 'view widening', 'aria-label': 'Widening' },
      html(
        'div',
        { class: 'side' },
        html(
          'div',
          { class: 'panel' },
          labelled('The sets, one on each line', form.text('sequence', { rows: 4 })),
          form.message,
          labelled(this.stepLabel, this.stepSlider),
        ),
        html(
          'div',
          { class: 'panel' },
          labelled(
            'Thresholds: drag them in a picture',
            form.text('thresholds', { placeholder: 'x >= 12, y >= 9' }),
          ),
          this.thresholds.element,
        ),
        html(
          'div',
          { class: 'panel' },
          html(
            'fieldset',
            {},
            html('legend', {}, 'Widenings'),
            ...this.switches.map(({ control }) => control[0]),
          ),
          html(
            'div',
            { class: 'row' },
            labelled('Numbers', form.select('numbers', UNBOUNDED_TYPES)),
            labelled('Window', form.text('window', { placeholder: 'automatic' }), 'wide'),
          ),
        ),
      ),
      this.grid,
    );
  }

  async show(state: WideningState, theme: Theme): Promise<void> {
    this.state = state;
    this.form.show(state);
    for (const { name, control } of this.switches)
      control[1].checked = entriesOf(state.variants).includes(name);
    this.element.classList.add('stale');
    const outcome = await this.host.engine.ask('widening', { ...state, theme });
    if (!outcome) return;
    this.form.report(outcome.problem);
    if (outcome.problem) return;
    const isLatest = state === this.state;
    const { step, steps } = outcome.value;
    this.showVariants(outcome.value);
    this.thresholds.show(outcome.value, [...this.figures.values()], isLatest);
    if (!isLatest) return;
    this.element.classList.remove('stale');
    fill(this.stepLabel, `Widening ${step} of ${steps}`);
    setSlider(this.stepSlider, { min: 1, max: steps }, step);
    this.stepSlider.disabled = steps === 1;
  }

  private showVariants({ variants, integral }: WideningResult): void {
    const before = this.figures;
    this.figures = new Map(variants.map(({ name }) => [name, before.get(name) ?? this.newFigure(name)]));
    // Moving a figure would end a drag in it.
    if ([...before.keys()].join() !== [...this.figures.keys()].join())
      fill(this.grid, ...[...this.figures.values()].map(({ element }) => element));
    for (const { name, outcome } of variants) {
      const figure = this.figures.get(name) as Figure;
      if (outcome.problem) figure.showNothing(outcome.problem.reason);
      else present(figure, name, outcome.value, integral);
    }
  }

  private newFigure(name: string): Figure {
    const figure = new Figure(name.replace(/\W+/g, '-'), name);
    this.thresholds.watch(figure);
    return figure;
  }
}
