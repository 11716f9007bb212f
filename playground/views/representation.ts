// The card of one representation of a set, whose parts can be pointed at.
import type { RepresentationName } from '../../src/compare/index.js';
import type { Outcome } from '../engine/problem.js';
import type { Representation } from '../engine/sets.js';
import { fill, html, type Child } from '../page/dom.js';
import { Figure } from '../page/figure.js';
import { counted, nounFor } from '../page/words.js';

interface Kind {
  readonly title: string;
  readonly unit: string;
  explain(found: Representation): string;
}

export const KINDS: Record<RepresentationName, Kind> = {
  sweep: {
    title: 'Sweep tree',
    unit: 'pair',
    explain: ({ size, merged }) =>
      'Each segment of an axis has its own row for the next variable.' +
      (merged < size ? ` With equal rows merged: ${counted(merged, 'pair')}.` : ''),
  },
  ldd: {
    title: 'LDD',
    unit: 'node',
    explain: ({ size, unfolded }) =>
      'Solid is yes, dashed is no.' +
      (unfolded > size ? ` Orange nodes are shared; unshared there would be ${unfolded}.` : ''),
  },
  bdd: { title: 'BDD', unit: 'node', explain: () => 'It tests bits, highest first: x[k] has weight 2ᵏ.' },
  quadtree: { title: 'Quadtree', unit: 'node', explain: () => 'Full, empty, or cut in four.' },
  cnf: { title: 'CNF', unit: 'clause', explain: () => 'A clause rules out an empty square.' },
};

const STEPS: Partial<Record<string, number>> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

export class RepresentationFigure extends Figure {
  private pointedAt?: Element;

  constructor(
    override readonly name: RepresentationName,
    private readonly onPart: (part: Element | undefined) => void,
    ...controls: readonly Child[]
  ) {
    const { title } = KINDS[name];
    super(name, title, ...controls);
    const { canvas } = this;
    canvas.tabIndex = 0;
    canvas.role = 'application';
    canvas.ariaLabel = `${title}. Arrow keys go through its parts.`;
    canvas.addEventListener('pointerover', ({ target }) =>
      this.pointAt((target as Element).closest('.part')),
    );
    // A finger leaves as soon as it is lifted, and what it tapped should stay lit.
    canvas.addEventListener(
      'pointerleave',
      ({ pointerType }) => pointerType === 'touch' || this.pointAt(null),
    );
    canvas.addEventListener('blur', () => this.pointAt(null));
    canvas.addEventListener('keydown', (event) => this.press(event));
  }

  /** `largest` is the greatest size among the cards, against which this one's bar is drawn. */
  present(outcome: Outcome<Representation>, largest: number): void {
    this.pointedAt = undefined;
    const share = outcome.problem ? 0 : Number(outcome.value.size) / largest;
    this.element.style.setProperty('--share', String(share));
    if (outcome.problem) return this.showNothing(outcome.problem.reason);
    const { size, exact, drawing } = outcome.value;
    const { unit, explain } = KINDS[this.name];
    const isNoted = drawing.notes.some((note) => note.includes('cover'));
    const notes = exact || isNoted ? drawing.notes : ['this holds more than the set', ...drawing.notes];
    this.show({ ...drawing, notes }, html('p', {}, explain(outcome.value)));
    fill(this.measure, html('b', {}, String(size)), ` ${nounFor(size, unit)}`);
  }

  private pointAt(part: Element | null): void {
    if ((part ?? undefined) === this.pointedAt) return;
    this.pointedAt = part ?? undefined;
    this.onPart(this.pointedAt);
  }

  private press(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (event.key === 'Escape') this.pointAt(null);
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    const parts = [...this.canvas.querySelectorAll('.part')];
    const index = this.pointedAt ? parts.indexOf(this.pointedAt) + step : Math.min(step, 0);
    this.pointAt(parts.at(index % parts.length) ?? null);
    this.pointedAt?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
}
