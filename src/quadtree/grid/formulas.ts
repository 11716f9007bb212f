// Sets as formulas: the most readable exact one that is short, and otherwise the diagram itself in tests of bits.
import { FALSE, TRUE, type Bdd, type Edge } from '../../bdd/index.js';
import { foldGraph, LimitError, machineType, Syntax, type Formula, type Space } from '../../core/index.js';
import { segmentFormula } from './box-formula.js';
import type { Bit, Grid } from './grid.js';
import { boxAroundSet } from './measure.js';
import { boundFormulas, relationFormula } from './relations.js';

/** Up to the first number, segments read best. Up to the second, they still beat tests of bits. */
const [FEW_SEGMENTS, MOST_SEGMENTS] = [6, 200];
/** The work that one attempt at a readable formula may take. */
const STEPS_PER_ATTEMPT = 500_000;

/** A bit of a coordinate has the given value. */
export function bitFormula(space: Space, { variable, index }: Bit, value: boolean): Formula {
  const type = space.types[variable];
  const isSign = type.bits === index + 1 && type.signed;
  const isSet = Syntax.bit(Syntax.variable(space.names[variable]), machineType(index + 1, false));
  return value === isSign ? Syntax.not(isSet) : isSet;
}

/** One case split for each node, so that the formula is as shared as the diagram. */
function diagramFormula(grid: Grid, f: Bdd): Formula {
  const { store } = grid.manager;
  const tests = new Map<number, Formula[]>();
  const childrenOf = (edge: Edge): Edge[] => (edge <= TRUE ? [] : [store.low(edge), store.high(edge)]);
  return foldGraph<Edge, Formula>(grid.edge(f), childrenOf, (edge, children) => {
    if (edge <= TRUE) return edge === FALSE ? Syntax.FALSE : Syntax.TRUE;
    const level = store.label(edge);
    const sides =
      tests.get(level) ?? [false, true].map((value) => bitFormula(grid.space, grid.bitAt(level), value));
    tests.set(level, sides);
    const sure = children.indexOf(Syntax.TRUE);
    if (sure >= 0) return Syntax.or([sides[sure], children[1 - sure]]);
    return Syntax.or(
      children.flatMap((child, side) => (child === Syntax.FALSE ? [] : [Syntax.and([sides[side], child])])),
    );
  });
}

/** The bounds, which any domain can read, and then what the diagram adds to them. */
function boundedDiagramFormula(grid: Grid, set: Bdd): Formula {
  const { manager } = grid;
  const variables = grid.support(set);
  const box = grid.inBox(manager.true, boxAroundSet(grid, set, variables), variables);
  const inside = manager.restrict(set, box);
  const shorter = manager.size(inside) < manager.size(set) ? inside : set;
  return Syntax.and([...boundFormulas(grid, set), diagramFormula(grid, shorter)]);
}

/** A formula for exactly the set, at most linear in the size of its diagram. */
export function formulaOf(grid: Grid, set: Bdd): Formula {
  const attempt = (describe: () => Formula | undefined): Formula | undefined =>
    grid.attempt(STEPS_PER_ATTEMPT, describe);
  return (
    attempt(() => segmentFormula(grid, set, FEW_SEGMENTS)) ??
    attempt(() => relationFormula(grid, set)) ??
    attempt(() => segmentFormula(grid, set, MOST_SEGMENTS)) ??
    attempt(() => boundedDiagramFormula(grid, set)) ??
    diagramFormula(grid, set)
  );
}

/** Exactly the set, in comparisons of one variable with a constant. */
export function boxFormulaOf(grid: Grid, set: Bdd): Formula {
  const formula = grid.attempt(2 * grid.maxSteps, () => segmentFormula(grid, set, Infinity));
  if (formula) return formula;
  throw new LimitError(
    'nodes',
    `this set is too many boxes for maxNodes (${grid.maxNodes}); raise maxNodes or the granularity`,
  );
}
