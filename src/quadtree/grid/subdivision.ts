// Divides a box until circuits are small on each part, so that `x*x + y*y <= 900` never builds a 32-bit product.
import type { Bdd } from '../../bdd/index.js';
import { Interval, Q, type Box } from '../../core/index.js';
import { spreadOf } from '../circuits/difficulty.js';
import { endsOf } from '../circuits/integers.js';
import { NEXT, type Grid } from './grid.js';
import { boxAroundSet } from './measure.js';

/** About what the interval arithmetic on one part costs, in steps of a BDD operation. */
const STEPS_PER_PART = 100;

/** What is known of the wanted function on one box. */
export interface Part {
  /** The box, shrunk where the function is false. */
  readonly box: Box;
  /** The variables that are too wide for `exactly`. */
  readonly toSplit: readonly number[];
  /** The function on `region`, which lies in the box. */
  exactly(region: Bdd): Bdd;
  /** A cheap cover of that. */
  atMost(region: Bdd): Bdd;
  /** Looks at a smaller box. */
  readonly examine: Examine;
}

/** Gives undefined if the function is false on the whole box. */
export type Examine = (box: Box) => Part | undefined;

/** The two sides of the coarsest line of the grid that crosses the box in one of the variables. */
function halves(box: Box, variables: readonly number[]): [Box, Box] {
  const widest = variables.reduce((a, b) => (spreadOf(b, box) > spreadOf(a, box) ? b : a));
  const [low, high] = endsOf(box[widest]);
  const shift = BigInt(spreadOf(widest, box) - 1);
  const middle = low < 0n && high >= 0n ? 0n : (high >> shift) << shift;
  const side = (from: bigint, to: bigint): Box =>
    box.with(widest, Interval.of(Q.fromBigInt(from), Q.fromBigInt(to)));
  return [side(low, middle - 1n), side(middle, high)];
}

/**
 * The function that `examine` describes, where `care` holds, coarsened to the granularity. `care` is over
 * `variables` alone. Parts that can add no new cell are skipped, so a coarse grid is also a cheap one.
 */
export function subdivide(
  grid: Grid,
  care: Bdd,
  variables: readonly number[],
  granularity: number,
  examine: Examine,
): Bdd {
  const { manager } = grid;
  const cells = (f: Bdd): Bdd => grid.coarsen(grid.coarsen(f, granularity), granularity, NEXT);

  const search = (found: Bdd, outer: Bdd, outerBox: Box | undefined, part: Part | undefined): Bdd => {
    grid.charge(STEPS_PER_PART);
    if (!part) return found;
    return manager.scope(() => {
      const narrowed = variables.filter((variable) => !outerBox?.[variable].equals(part.box[variable]));
      const region = grid.inBox(outer, part.box, narrowed);
      if (grid.isEmpty(region)) return found;
      if (granularity > 0 && manager.leq(cells(part.atMost(region)), found)) return found;
      if (part.toSplit.length === 0) return manager.or(found, cells(part.exactly(region)));
      let all = found;
      for (const half of halves(part.box, part.toSplit))
        all = search(all, region, part.box, part.examine(half));
      return all;
    });
  };
  if (grid.isEmpty(care)) return care;
  return search(manager.false, care, undefined, examine(boxAroundSet(grid, care, variables)));
}
