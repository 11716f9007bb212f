// The abstraction of a formula (§4.7): exactly the cells in which some point can satisfy it.
import { FALSE, TRUE, type Bdd, type Edge } from '../../bdd/index.js';
import {
  assumeCondition,
  boxLattice,
  compileCondition,
  compiledOnce,
  fullBox,
  Interval,
  reduceBalanced,
  Syntax,
  unionOfVariables,
  type Box,
  type Formula,
} from '../../core/index.js';
import { FOR_TESTS, spreadOf, TRIVIAL, type Effort } from '../circuits/difficulty.js';
import { endsOf } from '../circuits/integers.js';
import { checkOf, type Outcomes } from './check.js';
import { mayBeUndefined, outcomesOf, outcomesOnBox, variablesToSplitFor } from './comparison.js';
import type { Grid } from './grid.js';
import { subdivide, type Examine } from './subdivision.js';

/** What interval arithmetic costs, in steps of a BDD operation. */
const STEPS_PER_OPERATOR = 10;
/** The corners of a cell are tried only while they are few. */
const MOST_CORNER_VARIABLES = 3;

/** The variables that a formula depends on, ascending. Remembered. */
export const variablesIn = compiledOnce((space, formula: Formula): number[] =>
  unionOfVariables(Syntax.comparisonsOf(formula).map((part) => checkOf(space, part).term.variables)),
);

const operatorsIn = compiledOnce((_, formula: Formula): number => Syntax.subexpressions(formula).length);

function variablesToSplitIn(grid: Grid, formula: Formula, box: Box, effort: Effort): number[] {
  return Syntax.comparisonsOf(formula).flatMap((part) =>
    variablesToSplitFor(checkOf(grid.space, part), box, effort),
  );
}

/** Is the formula's circuit small whatever the ranges of its variables? */
export function isEasyFormula(grid: Grid, formula: Formula): boolean {
  return variablesToSplitIn(grid, formula, fullBox(grid.space), TRIVIAL).length === 0;
}

/** The points of the box where the formula can hold, with `and` and `or` short-circuiting. */
function circuitOf(grid: Grid, formula: Formula, box: Box): Edge {
  const { and, or } = grid.logic;
  const swap = ({ holds, fails }: Outcomes<Edge>): Outcomes<Edge> => ({ holds: fails, fails: holds });
  const both = (a: Outcomes<Edge>, b: Outcomes<Edge>): Outcomes<Edge> => {
    const holds = and(a.holds, b.holds);
    const areSimple = a.fails === (a.holds ^ 1) && b.fails === (b.holds ^ 1);
    return { holds, fails: areSimple ? holds ^ 1 : or(a.fails, and(a.holds, b.fails)) };
  };
  const always = { holds: TRUE, fails: FALSE };
  return Syntax.foldFormula<Outcomes<Edge>>(formula, (node, operands) => {
    switch (node.kind) {
      case 'constant':
        return node.value ? always : swap(always);
      case 'either':
        return { holds: TRUE, fails: TRUE };
      case 'compare':
        return outcomesOf(grid, checkOf(grid.space, node), box);
      case 'not':
        return swap(operands[0]);
      case 'and':
        return reduceBalanced(operands, both, always);
      case 'or':
        return swap(reduceBalanced(operands.map(swap), both, always));
    }
  }).holds;
}

/** The formula on a box, without what interval arithmetic settles there. */
function simplifyOnBox(grid: Grid, formula: Formula, box: Box): Formula {
  return Syntax.foldFormula<{ formula: Formula; mayStop: boolean }>(formula, (node, operands) => {
    if (node.kind === 'compare') {
      grid.charge(STEPS_PER_OPERATOR * operatorsIn(grid.space, node));
      const check = checkOf(grid.space, node);
      if (mayBeUndefined(check.term, box)) return { formula: node, mayStop: true };
      const { holds, fails } = outcomesOnBox(check, box);
      return { formula: holds === fails ? node : holds ? Syntax.TRUE : Syntax.FALSE, mayStop: false };
    }
    if (node.kind === 'constant' || node.kind === 'either') return { formula: node, mayStop: false };
    const mayStop = operands.some((operand) => operand.mayStop);
    const parts = operands.map((operand) => operand.formula);
    if (parts.every((part, i) => part === Syntax.operandsOf(node)[i])) return { formula: node, mayStop };
    if (node.kind === 'not') return { formula: Syntax.not(parts[0]), mayStop };
    const decisive = parts.findIndex(
      (part) => part.kind === 'constant' && part.value === (node.kind === 'or'),
    );
    if (decisive >= 0 && !operands.slice(0, decisive).some((operand) => operand.mayStop)) {
      return { formula: parts[decisive], mayStop: false };
    }
    return { formula: Syntax[node.kind](decisive < 0 ? parts : parts.slice(0, decisive + 1)), mayStop };
  }).formula;
}

/** In a box within one cell, a single point that satisfies the formula settles the cell. */
function holdsAtCorner(grid: Grid, formula: Formula, box: Box, granularity: number): boolean {
  const varying = variablesIn(grid.space, formula).filter((variable) => !box[variable].isPoint);
  const isInCell = (variable: number): boolean => {
    const [low, high] = endsOf(box[variable]);
    const crossesZero = low < 0n && high >= 0n;
    return (crossesZero ? grid.types[variable].bits : spreadOf(variable, box)) <= granularity;
  };
  if (varying.length > MOST_CORNER_VARIABLES || !varying.every(isInCell)) return false;
  let corners = [box];
  for (const variable of varying) {
    const ends = [box[variable].lower, box[variable].upper].map(Interval.point);
    corners = corners.flatMap((corner) => ends.map((end) => corner.with(variable, end)));
  }
  return corners.some((corner) => simplifyOnBox(grid, formula, corner) === Syntax.TRUE);
}

function examineFormula(grid: Grid, formula: Formula, granularity: number): Examine {
  const { space, manager } = grid;
  const boxes = boxLattice(space);
  const examine: Examine = (outer) => {
    const box = assumeCondition(boxes, outer, compileCondition(space, formula));
    let rest = box ? simplifyOnBox(grid, formula, box) : Syntax.FALSE;
    if (!box || rest === Syntax.FALSE) return undefined;
    if (granularity > 0 && holdsAtCorner(grid, rest, box, granularity)) rest = Syntax.TRUE;
    return {
      box,
      toSplit: variablesToSplitIn(grid, rest, box, FOR_TESTS),
      exactly: (region) =>
        manager.and(
          region,
          grid.build(() => circuitOf(grid, rest, box)),
        ),
      atMost: (region) => region,
      examine: rest === formula ? examine : examineFormula(grid, rest, granularity),
    };
  };
  return examine;
}

/** The cells of `set` in which some point can satisfy the formula. `set` is itself a union of cells. */
export function satisfying(grid: Grid, set: Bdd, formula: Formula, granularity = 0): Bdd {
  const { manager, space } = grid;
  const everywhere = fullBox(space);
  const hard: Formula[] = [];
  let narrowed = set;
  // One conjunct at a time, since their conjunction alone can be far larger than it is inside the set.
  for (const conjunct of Syntax.conjunctsOf(formula)) {
    if (grid.isEmpty(narrowed)) return narrowed;
    if (!isEasyFormula(grid, conjunct)) hard.push(conjunct);
    else
      narrowed = manager.and(
        narrowed,
        grid.build(() => circuitOf(grid, conjunct, everywhere)),
      );
  }
  if (hard.length === 0) return grid.coarsen(narrowed, granularity);
  // A cell needs one point that satisfies all the conjuncts, so a coarse search has to see them all.
  const [rest, base] = granularity === 0 ? [Syntax.and(hard), narrowed] : [formula, set];
  const variables = variablesIn(space, rest);
  const care = grid.onto(variables, narrowed);
  return manager.and(
    base,
    subdivide(grid, care, variables, granularity, examineFormula(grid, rest, granularity)),
  );
}
