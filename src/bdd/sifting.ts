// The search for a small variable order (Rudell 1993), for any diagram that can swap neighbouring levels.

/** A variable is moved no further once the nodes have grown by this factor. */
const MOST_GROWTH = 1.2;
/** Another pass follows if the last one left less than this share of the nodes. */
const WORTH_ANOTHER_PASS = 0.95;

export interface Swappable {
  /** The variable at each level. */
  readonly variables: readonly number[];
  /** The level of each variable. */
  readonly levels: readonly number[];
  /** All nodes. */
  readonly size: number;
  sizeOf(variable: number): number;
  /** Exchanges the variable at `level` with the one below it. */
  swap(level: number): void;
}

/**
 * In a pass each variable, the one with most nodes first, goes to its best level. Passes follow each other
 * while that pays. After `swaps` swaps no further variable is taken up.
 */
export function sift(diagram: Swappable, passes: number, swaps: number): void {
  for (let before = Infinity; passes > 0 && diagram.size < WORTH_ANOTHER_PASS * before; passes--) {
    before = diagram.size;
    for (const variable of diagram.variables.toSorted((a, b) => diagram.sizeOf(b) - diagram.sizeOf(a))) {
      if (swaps > 0) swaps -= siftVariable(diagram, variable);
    }
  }
}

/** Gives the number of swaps. */
export function moveVariable(diagram: Swappable, variable: number, level: number): number {
  const { levels } = diagram;
  const swaps = Math.abs(levels[variable] - level);
  while (levels[variable] !== level) diagram.swap(levels[variable] - (levels[variable] > level ? 1 : 0));
  return swaps;
}

/** Moves a variable towards both ends, the nearer one first, then to its best level. Gives the swaps. */
function siftVariable(diagram: Swappable, variable: number): number {
  const { levels } = diagram;
  const start = levels[variable];
  const bottom = diagram.variables.length - 1;
  const mostSize = MOST_GROWTH * diagram.size;
  let [bestLevel, bestSize] = [start, diagram.size];
  let swaps = 0;
  for (const end of start < bottom - start ? [0, bottom] : [bottom, 0]) {
    swaps += moveVariable(diagram, variable, start);
    while (levels[variable] !== end && diagram.size <= mostSize) {
      swaps += moveVariable(diagram, variable, levels[variable] + Math.sign(end - start));
      if (diagram.size < bestSize) [bestLevel, bestSize] = [levels[variable], diagram.size];
    }
  }
  return swaps + moveVariable(diagram, variable, bestLevel);
}
