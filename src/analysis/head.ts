// What happens at a loop head while its value grows: joins at first, and then widening.
import { boxAround, boxFormula, Thresholds, type Box, type Domain, type Widening } from '../core/index.js';
import { widenBox } from '../widening/index.js';

export interface HeadSettings {
  readonly delay: number;
  constants(): Thresholds;
  /** Is this value past `maxSize`? */
  isTooLarge(value: unknown): boolean;
}

/** One step of the ascending sequence at a head. */
export interface Ascent<V> {
  readonly value: V;
  readonly phase: 'start' | 'join' | 'widen';
  readonly thresholds?: Thresholds;
}

/** The ascending sequence of one head. */
export class Head<V> {
  private readonly earlier: V[] = [];
  private widening?: Widening<V>;
  /** Once a value has been too large, the sequence goes on in single boxes, which ends in any domain. */
  private coarse?: { box: Box; value: V };

  constructor(
    private readonly domain: Domain<V>,
    private readonly settings: HeadSettings,
  ) {}

  /** The next value after `current`, covering `incoming`; undefined if `current` does. */
  advance(current: V, incoming: V): Ascent<V> | undefined {
    const { domain } = this;
    if (domain.leq(incoming, current)) return undefined;
    if (this.coarse) return this.advanceBox(this.coarse, current, incoming);
    const step = this.step(current, incoming);
    // Where `leq` can miss an inclusion, a widening that adds nothing is the only sign of the end.
    if (step.phase === 'widen' && domain.leq(step.value, current)) return undefined;
    if (!this.settings.isTooLarge(step.value)) return step;
    const box = boxAround(domain, step.value);
    return box ? { ...step, value: this.coarsen(box) } : step;
  }

  private step(current: V, incoming: V): Ascent<V> {
    const { domain, earlier, settings } = this;
    if (domain.isBottom(current)) return { value: incoming, phase: 'start' };
    if (earlier.length < settings.delay) {
      earlier.push(current);
      return { value: domain.join(current, incoming), phase: 'join' };
    }
    this.widening ??= domain.widening({ constants: settings.constants(), earlier });
    return { value: this.widening(current, incoming), phase: 'widen', thresholds: this.widening.thresholds };
  }

  private coarsen(box: Box): V {
    this.coarse = { box, value: this.domain.parse(boxFormula(this.domain.space, box)) };
    return this.coarse.value;
  }

  private advanceBox({ box, value }: { box: Box; value: V }, current: V, incoming: V): Ascent<V> | undefined {
    const around = boxAround(this.domain, incoming) ?? box;
    if (around.every((interval, i) => box[i].includes(interval))) {
      // A descending round may have lowered the head since it was last the whole box.
      return current === value ? undefined : { value, phase: 'join' };
    }
    const hull = around.map((interval, i) => interval.hull(box[i]));
    return { value: this.coarsen(widenBox(this.domain.space, box, hull, Thresholds.NONE)), phase: 'widen' };
  }
}
