// Cuts, the thesis's special points (§4.4): (k, ⊕) is the cut before k, and (k, ⊖) the cut after it.
import { Interval } from './interval.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';
import type { VariableType } from './space.js';

/**
 * A place on an axis, just before or just after `value`. On an axis of integers a cut is always before an
 * integer, and strictly inside the type's range, so that equal sets have equal cuts.
 */
export interface Cut {
  readonly value: Rational;
  readonly after: boolean;
}

export function compareCuts(a: Cut, b: Cut): number {
  return Q.compare(a.value, b.value) || Number(a.after) - Number(b.after);
}

/** Does the cut lie to the left of this number? */
export function cutPrecedes(cut: Cut, value: Rational): boolean {
  return Q.compare(cut.value, value) < (cut.after ? 0 : 1);
}

/** Where a non-empty interval of the type's values starts; undefined if it starts with the axis. */
export function lowerCut(interval: Interval, type: VariableType): Cut | undefined {
  return interval.lower === type.range.lower
    ? undefined
    : { value: interval.lower, after: interval.lowerOpen };
}

/** Where a non-empty interval of the type's values ends; undefined if it ends with the axis. */
export function upperCut(interval: Interval, type: VariableType): Cut | undefined {
  if (interval.upper === type.range.upper) return undefined;
  if (type.integral) return { value: Q.add(interval.upper, 1), after: false };
  return { value: interval.upper, after: !interval.upperOpen };
}

/** The cuts at the ends of an interval of the type's values: none, one or two. */
export function cutsAround(interval: Interval, type: VariableType): Cut[] {
  if (interval.isEmpty) return [];
  return [lowerCut(interval, type), upperCut(interval, type)].filter((cut) => cut !== undefined);
}

/** The type's values between two cuts; a missing cut is the end of the axis. */
export function between(start: Cut | undefined, end: Cut | undefined, type: VariableType): Interval {
  const lower = start ? start.value : type.range.lower;
  if (!end) return start ? Interval.of(lower, type.range.upper, start.after) : type.range;
  if (type.integral) return Interval.of(lower, Q.add(end.value, -1));
  return Interval.of(lower, end.value, start?.after, !end.after);
}

/** The first index in `0..count` at which `reached` holds, for a test that never turns false again. */
export function firstIndex(count: number, reached: (index: number) => boolean): number {
  let low = 0;
  while (low < count) {
    const middle = (low + count) >>> 1;
    if (reached(middle)) count = middle;
    else low = middle + 1;
  }
  return low;
}
