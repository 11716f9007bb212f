// Clauses over the bits of a grid (§5.2), to and from BDDs. The variable of a bit is its level plus one.
import { FALSE, TRUE, type Bdd } from '../../bdd/index.js';
import { normalClause, type Clause, type Literal } from '../../cnf/index.js';
import { reduceBalanced, unionOfVariables } from '../../core/index.js';
import type { Bit, Grid } from '../grid/index.js';
import { Plane } from '../trees/plane.js';
import { Forest } from '../trees/tree.js';

export function variableAt(level: number): Literal {
  return level + 1;
}

export function bitOfLiteral(grid: Grid, literal: Literal): Bit {
  return grid.bitAt(Math.abs(literal) - 1);
}

/** The variables of the space that a clause speaks of. */
export function variablesOfClause(grid: Grid, clause: Clause): number[] {
  return unionOfVariables([clause.map((literal) => bitOfLiteral(grid, literal).variable)]);
}

/** The clauses are sorted by variable, as `ClauseSet` keeps them. */
export function clausesToBdd(grid: Grid, clauses: readonly Clause[]): Bdd {
  const { store } = grid.manager;
  return grid.build(() => {
    const edges = clauses.map((clause) =>
      clause.reduceRight(
        (rest, literal) =>
          literal > 0 ? store.make(literal - 1, rest, TRUE) : store.make(-literal - 1, TRUE, rest),
        FALSE,
      ),
    );
    return reduceBalanced(edges, grid.logic.and, TRUE);
  });
}

/**
 * A clause for each of some empty cubes, none of which can be widened or left out; undefined if they are more than
 * `most`. Outside `care` the clauses may say anything.
 */
export function cubeClauses(
  grid: Grid,
  set: Bdd,
  most: number,
  care = grid.manager.true,
): Clause[] | undefined {
  const { manager } = grid;
  const clauses: Clause[] = [];
  for (const cube of manager.cover(grid.minus(care, set), manager.not(set))) {
    if (clauses.length >= most) return undefined;
    clauses.push(
      [...cube].map(([name, value]) => (value ? -1 : 1) * variableAt(manager.order.declare(name))),
    );
  }
  return clauses;
}

/** A clause for each empty leaf of the tree of a set over one or two variables; undefined if more than `most`. */
export function squareClauses(
  grid: Grid,
  set: Bdd,
  variables: readonly number[],
  most: number,
): Clause[] | undefined {
  const none = grid.variables.length;
  const plane = new Plane(grid, [{ variable: variables[0] ?? none }, { variable: variables[1] ?? none }]);
  const tree = plane.fromBdd(new Forest((steps) => grid.charge(steps)), set);
  const clauses: Clause[] = [];
  for (const square of plane.emptySquares(tree)) {
    if (clauses.length >= most) return undefined;
    clauses.push(
      normalClause(square.map(([level, value]) => (value ? -1 : 1) * variableAt(level))) as Clause,
    );
  }
  return clauses;
}
