// The view of one set in every representation.
import type { RepresentationName } from '../../src/compare/index.js';
import type { Theme } from '../engine/drawing.js';
import type { Stroke } from '../engine/painting.js';
import type { SetsInput, SetsResult } from '../engine/sets.js';
import { button, fill, formula, html, parseSvg, svg, type Child } from '../page/dom.js';
import { Figure } from '../page/figure.js';
import { checkbox, Form, labelled, setSlider, slider } from '../page/form.js';
import { Plane, type Pair } from '../page/plane.js';
import type { Host, View } from '../page/view.js';
import { BLANK, type SetsState } from '../state/state.js';
import { Brush } from './brush.js';
import { unsignedTypes, UNBOUNDED_TYPES } from './choices.js';
import { KINDS, RepresentationFigure } from './representation.js';
import { Toolbar } from './toolbar.js';
import { verdictText } from './verdict.js';

const HINT =
  'Drag to draw a box, with Shift to erase. Point at a node, a square or a clause to see its points.';
const NUMBERS = [...unsignedTypes(2, 3, 4, 5, 6, 8), ...UNBOUNDED_TYPES];
const GRANULARITIES = [0, 1, 2, 3, 4].map((power) => [power, `${2 ** power} × ${2 ** power}`] as const);

/** The shapes of the one set in a picture. */
function shapesOf(picture: string, colour: string): Element[] {
  return [...parseSvg(picture).querySelectorAll(`g.${colour}`)];
}

export class SetsView implements View<SetsState> {
  readonly element: HTMLElement;
  private state = BLANK.sets;
  /** What the pictures are of, which lags behind the state. */
  private shown?: { input: SetsInput; result: SetsResult };
  private wanted = '';
  /** Counts what was pointed at, so that a late answer is dropped. */
  private pointings = 0;
  private strokes = Promise.resolve();

  private readonly form = new Form<SetsState>((fields) =>
    // A window or a sweep line of other numbers is seldom of use.
    this.host.change('numbers' in fields ? { ...fields, window: '', sweep: '' } : fields),
  );
  private readonly toolbar = new Toolbar((fields) => this.host.change(fields));
  private readonly verdict = html('p', { class: 'verdict', role: 'status' });
  private readonly readout = html('p', { class: 'readout', role: 'status' }, HINT);
  private readonly sight = html('p', { class: 'sight', role: 'status' });
  private readonly sweepSlider = slider((sweep) => this.host.change({ sweep }), 'Place of the sweep line');
  private readonly sweepSwitch = checkbox('Sweep line', (isOn) =>
    this.host.change({ sweep: isOn ? this.sweepSlider.value : '' }),
  );
  private readonly order = button('', () => this.host.change({ swapped: !this.state.swapped }), {
    name: 'swapped',
    title: 'Swap the variable order',
  });
  private readonly region = new Figure('region', 'Region');
  private readonly cards = (Object.keys(KINDS) as RepresentationName[]).map(
    (name) =>
      new RepresentationFigure(
        name,
        (part) => void this.lightRegion(name, part),
        name === 'quadtree' && this.form.check('tree', 'Tree'),
      ),
  );
  private readonly brush = new Brush(this.region, {
    plane: () => this.plane(),
    onPoint: (point) => void this.lightParts(point),
    onBox: (...box) => void (this.strokes = this.strokes.then(() => this.paint(...box))),
  });

  constructor(private readonly host: Host<SetsState>) {
    const { form, region } = this;
    region.measure.replaceWith(this.toolbar.element);
    const panel = (...children: Child[]): HTMLElement => html('div', { class: 'panel' }, ...children);
    const row = (...children: Child[]): HTMLElement => html('div', { class: 'row' }, ...children);
    this.element = html(
      'section',
      { class: 'view sets', 'aria-label': 'Sets' },
      html(
        'div',
        { class: 'side' },
        panel(
          labelled('Formula', form.text('formula', { rows: 2, placeholder: '2 <= x <= 9 and y > 3' })),
          form.message,
        ),
        region.element,
        panel(
          row(this.sweepSwitch[0], this.sweepSlider),
          this.sight,
          labelled('Compare with a second set', form.text('second', { rows: 2, placeholder: 'none' })),
          this.verdict,
          row(
            labelled('Numbers', form.select('numbers', NUMBERS)),
            html('div', { class: 'field' }, html('span', {}, 'Order'), this.order),
            labelled('Granularity', form.select('granularity', GRANULARITIES)),
            labelled('Window', form.text('window', { placeholder: 'auto' }), 'wide'),
          ),
        ),
      ),
      html('div', { class: 'figures' }, ...this.cards.map(({ element }) => element)),
    );
  }

  async show(state: SetsState, theme: Theme): Promise<void> {
    const { sweep, ...drawn } = (this.state = state);
    const input = { ...drawn, theme };
    this.form.show(state);
    this.toolbar.show(state);
    this.sweepSwitch[1].checked = sweep !== '';
    this.element.classList.add('stale');
    this.wanted = JSON.stringify(input);
    const outcome = await this.host.engine.ask('sets', input);
    if (!outcome) return;
    if (outcome.problem) return this.form.report(outcome.problem);
    this.present(input, outcome.value);
    if (!this.currentInput()) return;
    this.element.classList.remove('stale');
    await this.showSweep(input, sweep);
  }

  /** What the pictures are of, unless that is past: a question about it would have the worker draw it all again. */
  private currentInput(): SetsInput | undefined {
    return JSON.stringify(this.shown?.input) === this.wanted ? this.shown?.input : undefined;
  }

  private plane(): Plane | undefined {
    return Plane.of(this.region, this.shown?.result.integral ?? true);
  }

  private present(input: SetsInput, result: SetsResult): void {
    const { region, comparison, representations, order } = result;
    this.shown = { input, result };
    this.region.show(region, this.readout);
    const sizes = Object.values(representations).map((one) => (one.problem ? 0 : Number(one.value.size)));
    for (const card of this.cards) card.present(representations[card.name], Math.max(1, ...sizes));
    this.order.textContent = `${order.slice(0, 2).join(', then ')} ⇄`;
    this.verdict.textContent = comparison ? verdictText(comparison) : '';
    this.verdict.dataset.verdict = comparison && !comparison.problem ? comparison.value.verdict : '';
    this.brush.draw();
    this.dim();
  }

  private async showSweep(input: SetsInput, sweep: string): Promise<void> {
    const outcome = sweep === '' ? null : await this.host.engine.ask('section', input, sweep);
    const plane = this.plane();
    if (outcome === undefined || !plane) return;
    this.form.report(outcome?.problem);
    const section = outcome && !outcome.problem && this.state.sweep !== '' ? outcome.value : undefined;
    const axis = Number(input.swapped);
    const stops = plane.stops(axis);
    if (sweep === this.state.sweep)
      setSlider(this.sweepSlider, stops, section?.at ?? (stops.min + stops.max) / 2);
    this.cards[0].mark('swept', new Set(section?.parts));
    if (!section) {
      this.region.overlay('sweep');
      return fill(this.sight);
    }
    const line =
      plane.shows(axis, section.at) && svg('g', { class: 'red' }, plane.line(axis, section.at, 'edge'));
    const seen = shapesOf(section.svg, 'red');
    // Over the rationals what is seen has no width, and would hide under the line.
    if (!plane.integral) for (const shape of seen) shape.querySelector('.edge')?.classList.add('section');
    this.region.overlay('sweep', line, ...seen);
    const sees = { true: 'everything', false: 'nothing' }[section.sees] ?? formula(section.sees);
    fill(
      this.sight,
      `At ${this.shown?.result.order[0]} = ${sweep} the line sees `,
      !section.exact && 'at most ',
      sees,
    );
  }

  /** Puts out all that is lit, and gives a test of whether anything was pointed at since. */
  private dim(): () => boolean {
    const pointing = ++this.pointings;
    this.region.overlay('lit');
    for (const card of this.cards) card.mark('lit', new Set());
    fill(this.readout, HINT);
    return () => pointing === this.pointings;
  }

  private async lightRegion(name: RepresentationName, part: Element | undefined): Promise<void> {
    const isCurrent = this.dim();
    const input = this.currentInput();
    if (!part || !input) return;
    part.classList.add('lit');
    const outcome = await this.host.engine.ask('region', input, name, part.id);
    if (!outcome || !isCurrent()) return;
    if (outcome.problem) return fill(this.readout, outcome.problem.reason);
    if (!outcome.value) return;
    this.region.overlay('lit', ...shapesOf(outcome.value.svg, 'orange'));
    const verb =
      { cnf: 'This clause rules out', quadtree: 'This square is' }[name as string] ??
      'The points that come here:';
    fill(this.readout, `${verb} `, formula(outcome.value.formula));
  }

  private async lightParts(point: Pair | undefined): Promise<void> {
    const isCurrent = this.dim();
    const input = this.currentInput();
    if (!point || !input) return;
    const { x, y } = this.region.plane ?? {};
    fill(this.readout, formula(`${x?.name} = ${point[0]}, ${y?.name} = ${point[1]}`));
    const outcome = await this.host.engine.ask('parts', input, point.map(String));
    if (!outcome || outcome.problem || outcome.value.length === 0 || !isCurrent()) return;
    for (const card of this.cards) card.mark('lit', new Set(outcome.value));
    this.readout.append(': its way through each representation is lit.');
  }

  private async paint(from: Pair, to: Pair, isInverted: boolean): Promise<void> {
    const { state, toolbar } = this;
    const ranges = [0, 1].map(
      (axis) => [from[axis], to[axis]].sort((a, b) => a - b).map(String) as [string, string],
    );
    const stroke: Stroke = { field: toolbar.field, erase: toolbar.erases !== isInverted, ranges };
    const outcome = await this.host.engine.ask('paint', state, stroke);
    // What was typed meanwhile is not to be lost.
    if (!outcome || state[stroke.field] !== this.state[stroke.field]) return;
    if (outcome.problem) return this.form.report(outcome.problem);
    // An automatic window would follow the set, and the plane would move under the pointer.
    const isUnbounded = UNBOUNDED_TYPES.some(([name]) => name === state.numbers);
    const window = state.window || (isUnbounded && this.region.plane?.window) || '';
    toolbar.apply({ [stroke.field]: outcome.value, window });
  }
}
