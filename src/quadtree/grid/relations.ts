// Recognises sets that a few familiar constraints describe, so that they print as `0 <= i <= 9 and j = 2 * i`.
import type { Bdd } from '../../bdd/index.js';
import { compileTerm, Q, Syntax, type Expression, type Formula } from '../../core/index.js';
import { abs, gcd } from '../circuits/integers.js';
import { satisfying } from './abstraction.js';
import type { Grid } from './grid.js';
import { extent, firstPoint, pointSet, rangeOfTerm } from './measure.js';

const MOST_VARIABLES = 6;
const LARGEST_COEFFICIENT = 1000n;

const { binary, compare } = Syntax;
const numeral = (value: bigint): Expression => Syntax.number(Q.fromBigInt(value));

function plus(expression: Expression, constant: bigint): Expression {
  return constant === 0n ? expression : binary(constant < 0n ? '-' : '+', expression, numeral(abs(constant)));
}

function times(coefficient: bigint, expression: Expression): Expression {
  if (coefficient === -1n) return { kind: 'negate', operand: expression };
  return coefficient === 1n ? expression : binary('*', numeral(coefficient), expression);
}

/** The first two points of a set's projection, if it has two. */
function twoPoints(grid: Grid, set: Bdd, variables: readonly number[]): bigint[][] | undefined {
  const shadow = grid.onto(variables, set);
  const first = firstPoint(grid, shadow);
  const others = grid.minus(shadow, pointSet(grid, first, variables));
  if (grid.isEmpty(others)) return undefined;
  return [first, firstPoint(grid, others)].map((point) =>
    variables.map((variable) => Q.numerator(point[variable])),
  );
}

/** The congruence that the two least values of a variable suggest. */
function strideGuesses(grid: Grid, set: Bdd, variable: number): Formula[] {
  const [[first], [second]] = twoPoints(grid, set, [variable]) ?? [[0n], [0n]];
  const stride = second - first;
  if (stride < 2n || stride > LARGEST_COEFFICIENT) return [];
  const x = Syntax.variable(grid.space.names[variable]);
  const residue = ((first % stride) + stride) % stride;
  const [dividend, remainder] = first < 0n ? [plus(x, -residue), 0n] : [x, residue];
  return [compare(binary('%', dividend, numeral(stride)), '=', numeral(remainder))];
}

/** The line through two points of a pair's projection, with and without wrap-around, and the bounds of its difference and sum. */
function pairGuesses(grid: Grid, set: Bdd, pair: readonly number[]): Formula[] {
  const points = twoPoints(grid, set, pair);
  if (!points) return [];
  const [x, y] = pair.map((variable) => Syntax.variable(grid.space.names[variable]));
  const [[x0, y0], [x1, y1]] = points;
  const guesses: Formula[] = [];
  if (x0 !== x1 && y0 !== y1) {
    const unit = gcd(x1 - x0, y1 - y0) * (x1 < x0 ? -1n : 1n);
    const [run, rise] = [(x1 - x0) / unit, (y1 - y0) / unit];
    if (run <= LARGEST_COEFFICIENT && abs(rise) <= LARGEST_COEFFICIENT) {
      const offset = run * y0 - rise * x0;
      guesses.push(
        rise < 0n
          ? compare(binary('+', times(-rise, x), times(run, y)), '=', numeral(offset))
          : compare(times(run, y), '=', plus(times(rise, x), offset)),
      );
      const type = grid.types[pair[1]];
      const wrapped = plus(times(rise, x), BigInt.asIntN(type.bits, offset));
      if (run === 1n) guesses.push(compare(y, '=', Syntax.wrap(type, wrapped)));
    }
  }
  const endsOf = (expression: Expression): bigint[] => {
    const { lower, upper } = rangeOfTerm(grid, set, compileTerm(grid.space, expression));
    return [lower, upper].map(Q.numerator);
  };
  const [least, most] = endsOf(binary('-', x, y));
  guesses.push(most === -1n ? compare(x, '<', y) : compare(x, '<=', plus(y, most)));
  guesses.push(least === 1n ? compare(x, '>', y) : compare(x, '>=', plus(y, least)));
  const sum = binary('+', x, y);
  const [lowest, highest] = endsOf(sum).map(numeral);
  return [...guesses, compare(x, '!=', y), compare(sum, '>=', lowest), compare(sum, '<=', highest)];
}

/** The bounds of each variable of a set that is not empty. */
export function boundFormulas(grid: Grid, set: Bdd): Formula[] {
  const { names, types } = grid.space;
  return grid
    .support(set)
    .map((variable) =>
      Syntax.within(Syntax.variable(names[variable]), extent(grid, variable, set), types[variable]),
    );
}

/** A conjunction of bounds, strides and relations between two variables that is exactly the set, if one is found. */
export function relationFormula(grid: Grid, set: Bdd): Formula | undefined {
  const { manager } = grid;
  const variables = grid.support(set);
  if (variables.length > MOST_VARIABLES) return undefined;
  const guesses = [
    ...boundFormulas(grid, set),
    ...variables.flatMap((variable) => strideGuesses(grid, set, variable)),
    ...variables.flatMap((y, index) =>
      variables.slice(0, index).flatMap((x) => pairGuesses(grid, set, [x, y])),
    ),
  ];
  let facts = guesses
    .map((formula) => ({ formula, points: satisfying(grid, manager.true, formula) }))
    .filter(({ points }) => manager.leq(set, points));
  const describes = (some: typeof facts): boolean =>
    manager.equals(
      set,
      some.reduce((all, { points }) => manager.and(all, points), manager.true),
    );
  if (!describes(facts)) return undefined;
  // Equalities say the most, so they are the last to be dropped.
  const isEquality = ({ formula }: (typeof facts)[number]): number =>
    Number(
      formula.kind === 'compare' && formula.operator === '=' && Syntax.variablesOf(formula).length === 2,
    );
  for (const fact of facts.toReversed().sort((a, b) => isEquality(a) - isEquality(b))) {
    const others = facts.filter((other) => other !== fact);
    if (describes(others)) facts = others;
  }
  return Syntax.and(facts.map(({ formula }) => formula));
}
