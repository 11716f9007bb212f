// A set as boxes: cut along each variable in turn, wherever the cross-section changes.
import type { Bdd } from '../../bdd/index.js';
import { fullBox, Interval, Q, Syntax, type Box, type Formula } from '../../core/index.js';
import type { Grid } from './grid.js';
import { extent } from './measure.js';

/** The cost of keeping one segment of a formula, in steps of a BDD operation. */
const STEPS_PER_SEGMENT = 20;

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

/** The set in comparisons of one variable with a constant, or undefined if that takes too many segments. */
export function segmentFormula(grid: Grid, set: Bdd, mostSegments: number): Formula | undefined {
  const { manager, space } = grid;
  const known = new Map([
    [grid.edge(manager.true), Syntax.TRUE],
    [grid.edge(manager.false), Syntax.FALSE],
  ]);
  let segments = 0;
  const formulaOf = (f: Bdd): Formula | undefined => {
    if (known.has(grid.edge(f))) return known.get(grid.edge(f));
    const [variable] = grid.support(f);
    const subject = Syntax.variable(space.names[variable]);
    const places = new Map<Formula, Formula[]>();
    for (let after: Q.Rational = -Infinity; ;) {
      const segment: Segment | undefined = manager.scope(() => segmentAfter(grid, f, variable, after));
      if (!segment) break;
      grid.charge(STEPS_PER_SEGMENT);
      const section = ++segments > mostSegments ? undefined : formulaOf(segment.section);
      if (!section) return undefined;
      if (!places.has(section)) places.set(section, []);
      places.get(section)?.push(Syntax.within(subject, segment.interval, space.types[variable]));
      after = segment.interval.upper;
    }
    const formula = Syntax.or([...places].map(([section, where]) => Syntax.and([Syntax.or(where), section])));
    known.set(grid.edge(f), formula);
    return formula;
  };
  return formulaOf(set);
}
