// What happens at a loop head while its value grows: joins at first, then widening, and boxes if that grows too large.
import {
  boxAround,
  boxFormula,
  Thresholds,
  type Box,
  type Comparison,
  type Domain,
  type Widening,
} from '../core/index.js';
import { widenBox } from '../widening/index.js';

export interface HeadSettings<V> {
  readonly delay: number;
  constants(): Thresholds;
  readonly comparisons: () => readonly Comparison[];
  /** Is this value past `maxSize`? */
  isTooLarge(value: V): boolean;
  /** Is it split more finely than a head may be? */
  isTooFine(value: V): boolean;
  /** The variables that the loop assigns. */
  assigned(): readonly string[];
}

/** One step of the ascending sequence at a head. */
export interface Ascent<V> {
  readonly value: V;
  readonly phase: 'start' | 'join' | 'widen';
  readonly thresholds?: Thresholds;
}

/** A box, cut down by a `frame`: a set that says nothing about the variables that the loop assigns. */
interface Coarse<V> {
  readonly box: Box;
  readonly frame: V;
  readonly value: V;
}

/** The frame grows only if the loop is entered anew, and after this many times it is dropped. */
const MOST_FRAMES = 4;

/** The ascending sequence of one head. */
export class Head<V> {
  /** Once set, the sequence goes on in single boxes, which ends soon in any domain. Restarts keep it. */
  isCoarse = false;
  private earlier: V[] = [];
  private first?: V;
  private widening?: Widening<V>;
  private coarse?: Coarse<V>;
  private frames = 0;

  constructor(
    private readonly domain: Domain<V>,
    private readonly settings: HeadSettings<V>,
  ) {}

  /** Starts a new sequence. */
  restart(): void {
    this.earlier = [];
    this.first = this.widening = this.coarse = undefined;
    this.frames = 0;
  }

  /** The next value after `current`, covering `incoming`; undefined if `current` does. */
  advance(current: V, incoming: V): Ascent<V> | undefined {
    const { domain, settings } = this;
    if (domain.leq(incoming, current)) return undefined;
    this.first ??= incoming;
    if (!this.isCoarse) {
      const step = this.step(current, incoming);
      // Where `leq` can miss an inclusion, a widening that adds nothing is the only sign of the end.
      if (step.phase === 'widen' && domain.leq(step.value, current)) return undefined;
      if (!settings.isTooFine(step.value) && !settings.isTooLarge(step.value)) return step;
      this.isCoarse = true;
    }
    return this.coarseStep(current, incoming);
  }

  private step(current: V, incoming: V): Ascent<V> {
    const { domain, earlier, settings } = this;
    if (domain.isBottom(current)) return { value: incoming, phase: 'start' };
    if (earlier.length < settings.delay) {
      earlier.push(current);
      return { value: domain.join(current, incoming), phase: 'join' };
    }
    return this.widen(current, incoming);
  }

  private widen(current: V, incoming: V): Ascent<V> {
    const { domain, earlier, settings } = this;
    this.widening ??= domain.widening({
      constants: settings.constants(),
      comparisons: settings.comparisons,
      earlier,
    });
    return { value: this.widening(current, incoming), phase: 'widen', thresholds: this.widening.thresholds };
  }

  private coarseStep(current: V, incoming: V): Ascent<V> | undefined {
    const { domain, coarse } = this;
    const { space } = domain;
    const before = coarse?.box ?? boxAround(domain, current);
    const around = boxAround(domain, incoming) ?? before;
    if (!around) return undefined;
    const hull = before ? around.map((interval, i) => interval.hull(before[i])) : around;
    const frame = this.frameAround(incoming);
    if (coarse && frame === coarse.frame && hull.every((interval, i) => interval.equals(coarse.box[i]))) {
      // A descending round may have lowered the head since it last had this value.
      return current === coarse.value ? undefined : { value: coarse.value, phase: 'join' };
    }
    // A union of boxes keeps its variant's thresholds, which a step that adds nothing tells.
    const thresholds =
      before && domain.definition.cutCount ? this.widen(current, current).thresholds : undefined;
    const box = before ? widenBox(space, before, hull, thresholds ?? Thresholds.NONE) : hull;
    this.coarse = { box, frame, value: domain.meet(frame, domain.parse(boxFormula(space, box))) };
    return { value: this.coarse.value, phase: before ? 'widen' : 'start', thresholds };
  }

  /** What is known of the variables that the loop leaves alone costs no steps, so it is kept. */
  private frameAround(incoming: V): V {
    const { domain, settings } = this;
    if (this.coarse?.frame === domain.top || !domain.definition.exactMeet) return domain.top;
    const unassigned = (value: V): V =>
      settings.assigned().reduce((rest, name) => domain.forget(rest, name), value);
    let frame = this.coarse?.frame ?? unassigned(this.first as V);
    if (!domain.leq(incoming, frame)) {
      frame = ++this.frames < MOST_FRAMES ? domain.join(frame, unassigned(incoming)) : domain.top;
    }
    return settings.isTooLarge(frame) ? domain.top : frame;
  }
}
