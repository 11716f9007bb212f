// Widening and narrowing of parallelotopes. Each step that changes the value drops, or fills, one of at most
// 2n finite bounds, and rotation never adds one; so both end.
import { compareLower, compareUpper, Interval } from '../../core/index.js';
import { withEnds } from '../linear/index.js';
import { Parallelotope, type Shaped } from './parallelotope.js';

/** The bounds of `old` that `next` respects. */
function stableBounds(old: Parallelotope, next: Shaped): Parallelotope {
  const reached = Parallelotope.around(next, old.shape).bounds;
  const bounds = old.bounds.map((range, i) =>
    withEnds(
      compareLower(range, reached[i]) <= 0 ? range : Interval.ALL,
      compareUpper(range, reached[i]) >= 0 ? range : Interval.ALL,
    ),
  );
  return new Parallelotope(old.shape, bounds);
}

/** Takes the new shape if the set grows in one of its directions, and otherwise keeps the old one. */
export function widen(old: Shaped, next: Shaped): Parallelotope {
  const rotated = Parallelotope.around(old, next.shape);
  return stableBounds(rotated.includes(next) ? Parallelotope.around(old, old.shape) : rotated, next);
}

/** Fills the infinite bounds of `old`; undefined if the two are disjoint along one of its rows. */
export function narrow(old: Parallelotope, next: Shaped): Parallelotope | undefined {
  return old.withBounds(
    old.bounds.map((range, i) => {
      if (range.isBounded) return range;
      const reached = next.range(old.shape.rows[i]);
      return withEnds(
        range.lower === -Infinity ? reached : range,
        range.upper === Infinity ? reached : range,
      );
    }),
  );
}
