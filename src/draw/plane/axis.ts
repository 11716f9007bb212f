// One axis of a picture of the plane. It is exact until the last step, so that huge numbers keep their places.
import { Arithmetic, Interval, Q, type Rational, type VariableType } from '../../core/index.js';
import { shortened, textWidth } from '../svg.js';

const HALF = Q.divide(1, 2);
const AROUND_ZERO = Interval.of(-5, 5);
/** A machine type of up to this width is shown whole. */
const WHOLE_TYPE_BITS = 5;
const LONGEST_TICK = 22;

/** Where a set of values lies on the axis: an integer is a cell, one unit wide. */
export function extentOf(values: Interval, type: VariableType): Interval {
  return type.integral ? Arithmetic.add(values, Interval.of(Q.negate(HALF), HALF)) : values;
}

/** The least of 1, 2 and 5 times a power of ten that is at least this positive number. */
function roundStep(least: Rational): Rational {
  const digits = String(Q.numerator(least)).length - String(Q.denominator(least)).length - 1;
  for (let power = Q.from(`1e${digits}`); ; power = Q.multiply(power, 10)) {
    const step = [1, 2, 5]
      .map((factor) => Q.multiply(power, factor))
      .find((one) => Q.compare(one, least) >= 0);
    if (step !== undefined) return step;
  }
}

/** A decimal, since every tick is one. */
function tickLabel(value: Rational): string {
  let [scaled, places] = [Q.abs(value), 0];
  for (; !Q.isInteger(scaled); places++) scaled = Q.multiply(scaled, 10);
  const digits = Q.format(scaled).padStart(places + 1, '0');
  const plain = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  const brief = plain.replace(/(?<=^\d+?)0{6,}$/, (zeros) => `e${zeros.length}`);
  return shortened((Q.sign(value) < 0 ? '-' : '') + brief, LONGEST_TICK);
}

/** The values to show, so that all the landmarks are in view with some room around them. */
export function valuesAround(landmarks: readonly Rational[], type: VariableType): Interval {
  if (type.bits !== undefined && (type.bits <= WHOLE_TYPE_BITS || landmarks.length === 0)) return type.range;
  if (landmarks.length === 0) return AROUND_ZERO;
  const [lower, upper] = [landmarks.reduce(Q.min), landmarks.reduce(Q.max)];
  const share = Q.divide(Q.subtract(upper, lower), 6);
  const room = share === 0 ? AROUND_ZERO.upper : type.integral ? Q.max(2, Q.ceil(share)) : share;
  const values = Interval.of(Q.subtract(lower, room), Q.add(upper, room));
  const allowed = type.integral ? values.integers().intersect(type.range) : values;
  return allowed.isEmpty ? type.range : allowed;
}

export class Axis {
  /** What is in view, edge to edge. */
  readonly extent: Interval;
  private readonly span: Rational;

  /** `values` is bounded, and has some width unless the type is integral. */
  constructor(
    readonly name: string,
    readonly type: VariableType,
    readonly values: Interval,
    readonly length: number,
  ) {
    this.extent = extentOf(Interval.of(values.lower, values.upper), type);
    this.span = Q.subtract(this.extent.upper, this.extent.lower);
  }

  /** The distance from the low end, for the nearest place that is in view. */
  offset(value: Rational): number {
    const { lower, upper } = this.extent;
    const inView = Q.max(lower, Q.min(upper, value));
    return this.length * Q.approximate(Q.divide(Q.subtract(inView, lower), this.span));
  }

  /** Round values, as many as fit with their labels. A machine type gets powers of two, as its quadtree has. */
  ticks(isHorizontal: boolean): { offset: number; label: string }[] {
    for (let gap = 30; ; gap *= 1.4) {
      const least = Q.multiply(this.span, Q.divide(Math.ceil(gap), this.length));
      let step = roundStep(this.type.integral ? Q.max(1, least) : least);
      if (this.type.bits !== undefined && this.values.equals(this.type.range)) {
        for (step = 1; Q.compare(step, least) < 0;) step = Q.multiply(step, 2);
      }
      const ticks = [];
      let value = Q.multiply(Q.ceil(Q.divide(this.values.lower, step)), step);
      for (; Q.compare(value, this.values.upper) <= 0; value = Q.add(value, step)) {
        ticks.push({ offset: this.offset(value), label: tickLabel(value) });
      }
      if (!isHorizontal || ticks.length < 2) return ticks;
      const room = ticks[1].offset - ticks[0].offset - 10;
      if (ticks.every(({ label }) => textWidth(label) <= room)) return ticks;
    }
  }

  /** The borders between integers, if they are far enough apart to be told. */
  cellBorders(): number[] | undefined {
    if (!this.type.integral || Q.compare(this.span, Math.floor(this.length / 6)) > 0) return undefined;
    const cells = Number(this.span);
    return Array.from({ length: cells - 1 }, (_, i) => ((i + 1) * this.length) / cells);
  }
}
