// A set as disjoint boxes, one at a time: cut along each variable in turn, wherever the cross-section changes.
import type { Bdd } from '../../bdd/index.js';
import { fullBox, Interval, Q, type Box } from '../../core/index.js';
import type { Grid } from './grid.js';
import { extent } from './measure.js';

/** A longest run of a variable's values over which the cross-section stays the same, and is not empty. */
interface Segment {
  readonly interval: Interval;
  readonly section: Bdd;
}

function sectionAt(grid: Grid, f: Bdd, variable: number, value: Q.Rational): Bdd {
  return grid.exists(grid.levels([variable]), f, grid.range(variable, Interval.point(value)));
}

/** The first segment that starts after the value `after`. */
function segmentAfter(grid: Grid, f: Bdd, variable: number, after: Q.Rational): Segment | undefined {
  const firstAfter = (set: Bdd, value: Q.Rational): Interval =>
    extent(grid, variable, set, grid.range(variable, Interval.of(value, Infinity, true)));
  const ahead = firstAfter(f, after);
  if (ahead.isEmpty) return undefined;
  const section = sectionAt(grid, f, variable, ahead.lower);
  const changes = firstAfter(grid.manager.xor(f, section), ahead.lower);
  const end = changes.isEmpty ? ahead.upper : Q.subtract(changes.lower, 1);
  return { interval: Interval.of(ahead.lower, end), section };
}

/** The box after `previous` from one variable on, or without `previous` the first. */
function nextBox(grid: Grid, f: Bdd, variable: number, previous?: Box): Box | undefined {
  if (variable === grid.variables.length) return previous ? undefined : fullBox(grid.space);
  const interval = previous?.[variable];
  if (interval) {
    const later = nextBox(grid, sectionAt(grid, f, variable, interval.lower), variable + 1, previous);
    if (later) return later.with(variable, interval);
  }
  const segment = segmentAfter(grid, f, variable, interval?.upper ?? -Infinity);
  return segment && nextBox(grid, segment.section, variable + 1)?.with(variable, segment.interval);
}

/** Disjoint boxes whose union is the set, lazily. Nothing is held between two of them, so scopes may come and go. */
export function* boxesOf(grid: Grid, set: () => Bdd): Generator<Box, void, undefined> {
  const after = (previous?: Box): Box | undefined =>
    grid.limited(() => {
      const f = set();
      return grid.isEmpty(f) ? undefined : nextBox(grid, f, 0, previous);
    });
  for (let box = after(); box; box = after(box)) yield box;
}
