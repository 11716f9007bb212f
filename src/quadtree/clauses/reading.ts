// Reading points, bounds and views off clauses.
import type { Clause, Literal } from '../../cnf/index.js';
import { Interval, Q, type State } from '../../core/index.js';
import { bitOf } from '../circuits/integers.js';
import type { Grid } from '../grid/index.js';
import type { ClauseView } from '../structure.js';
import { bitOfLiteral, variableAt } from './encoding.js';
import type { ClauseValue } from './value.js';

export function viewOf(grid: Grid, clause: Clause): ClauseView {
  const literals = clause.map((literal) => {
    const { variable, index } = bitOfLiteral(grid, literal);
    return { variable: grid.space.names[variable], bit: index, value: literal > 0 };
  });
  return { literals, empty: literals.map((literal) => ({ ...literal, value: !literal.value })) };
}

export function satisfies(grid: Grid, point: State, clauses: readonly Clause[]): boolean {
  const coordinates = point.map((value, variable) => Q.numerator(value) - grid.origin(variable));
  return clauses.every((clause) =>
    clause.some((literal) => {
      const { variable, index } = bitOfLiteral(grid, literal);
      return bitOf(coordinates[variable], index) === literal > 0;
    }),
  );
}

export function witnessOf(grid: Grid, a: ClauseValue): State | undefined {
  const model = a.solver.solve([], grid.levels(grid.variables).map(variableAt));
  const values = grid.variables.map((variable) => grid.origin(variable));
  for (const literal of model ?? []) {
    const { variable, index } = bitOfLiteral(grid, literal);
    if (literal > 0) values[variable] += 1n << BigInt(index);
  }
  return model && values.map(Q.fromBigInt);
}

/** The least and the greatest value of a variable in a set that is not empty, bit by bit from the top. */
export function extentOf(grid: Grid, a: ClauseValue, variable: number): Interval {
  const end = (sign: number): Q.Rational => {
    const fixed: Literal[] = [];
    for (const level of grid.axis(variable).toReversed()) {
      const wanted = sign * variableAt(level);
      fixed.push(a.solver.isSatisfiable([...fixed, wanted]) ? wanted : -wanted);
    }
    const coordinate = fixed.reduce((value, literal) => 2n * value + BigInt(literal > 0), 0n);
    return Q.fromBigInt(coordinate + grid.origin(variable));
  };
  return Interval.of(end(-1), end(1));
}
