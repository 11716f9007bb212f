// Where one comparison can hold and where it can fail: by interval arithmetic on a box, and exactly by a circuit.
import { FALSE, TRUE, type Edge } from '../../bdd/index.js';
import {
  Arithmetic,
  compiledOnce,
  compileTest,
  constantForm,
  constantOf,
  evaluateOnBox,
  Interval,
  Q,
  Syntax,
  type Box,
  type Comparison,
  type Term,
} from '../../core/index.js';
import { Circuit } from '../circuits/circuit.js';
import { choosesRationals, variablesToSplit, type Effort } from '../circuits/difficulty.js';
import { abs, max } from '../circuits/integers.js';
import type { Grid } from './grid.js';
import { linearTest, suitsRunningSums } from './linear.js';

/** With a choice both can be possible, and where a divisor is zero neither is. */
export interface Outcomes<T> {
  readonly holds: T;
  readonly fails: T;
}

/** A comparison as the values of a term for which each outcome is possible. */
export interface Check extends Outcomes<readonly Interval[]> {
  readonly term: Term;
}

/** Is the term made of ranges and constants, so that interval arithmetic gives just its values? */
function isPureChoice(term: Term): boolean {
  if (term.kind !== 'binary') return term.kind === 'choice' ? !term.integral : false;
  const fits = (side: Term): boolean => side.kind === 'linear' || isPureChoice(side);
  const divides = term.operator === '/';
  return !term.integral && term.variables.length === 0 && !divides && fits(term.left) && fits(term.right);
}

function withTerm(check: Check, term: Term, move: (target: Interval) => Interval): Check {
  return { term, holds: check.holds.map(move), fails: check.fails.map(move) };
}

/** The quotients that truncate into an interval. */
function beforeTruncation(target: Interval): Interval {
  const { lower, upper, isEmpty } = target.integers();
  if (isEmpty) return Interval.EMPTY;
  const [opensBelow, opensAbove] = [Q.sign(lower) <= 0, Q.sign(upper) >= 0];
  return Interval.of(
    opensBelow ? Q.add(lower, -1) : lower,
    opensAbove ? Q.add(upper, 1) : upper,
    opensBelow,
    opensAbove,
  );
}

/**
 * Moves what it can from the term to the intervals. `x + [0, 1] <= 5` is a matter of `x` alone, and `x div y = 3`
 * is `3 <= x / y < 4`, which takes no division.
 */
function simplified(check: Check): Check {
  const { term } = check;
  if (term.kind !== 'binary') return check;
  const { operator, left, right } = term;
  if (operator === 'div')
    return withTerm(check, { ...term, operator: '/', integral: false }, beforeTruncation);
  if (operator !== '+' && operator !== '-') return check;
  const isMovable = (side: Term): boolean => isPureChoice(side) || constantOf(side) !== undefined;
  if (isMovable(right)) {
    const [range, undo] = [evaluateOnBox(right, []), operator === '+' ? Arithmetic.subtract : Arithmetic.add];
    return simplified(withTerm(check, left, (target) => undo(target, range)));
  }
  if (!isMovable(left)) return check;
  const range = evaluateOnBox(left, []);
  return simplified(
    withTerm(check, right, (target) =>
      operator === '+' ? Arithmetic.subtract(target, range) : Arithmetic.subtract(range, target),
    ),
  );
}

export const checkOf = compiledOnce((space, comparison: Comparison): Check => {
  const differs = comparison.operator === '!=';
  const positive = differs ? Syntax.compare(comparison.left, '=', comparison.right) : comparison;
  const { term, target } = compileTest(space, positive);
  const outside = [
    Interval.of(-Infinity, target.lower, true, !target.lowerOpen),
    Interval.of(target.upper, Infinity, !target.upperOpen),
  ].filter((interval) => !interval.isEmpty);
  const [holds, fails] = differs ? [outside, [target]] : [[target], outside];
  return simplified({ term, holds, fails });
});

/** The variables to narrow before `outcomesOf` is cheap on the box. */
export function variablesToSplitFor({ term, holds }: Check, box: Box, effort: Effort): number[] {
  if (term.kind === 'linear' && term.variables.length <= 1) return [];
  if (term.kind !== 'binary' || term.operator !== '/' || choosesRationals(term))
    return variablesToSplit(term, box, effort);
  // a / b is compared with p / q as q * a with p * b.
  const ends = holds.flatMap(({ lower, upper }) => [lower, upper].filter(Q.isFinite));
  const scaled = (side: Term, factors: bigint[]): Term => {
    const form = constantForm(Q.fromBigInt(max(1n, ...factors.map(abs))));
    const factor: Term = { kind: 'linear', form, integral: true, variables: [] };
    return {
      kind: 'binary',
      operator: '*',
      left: factor,
      right: side,
      integral: side.integral,
      variables: side.variables,
    };
  };
  const [left, right] = [
    scaled(term.left, ends.map(Q.denominator)),
    scaled(term.right, ends.map(Q.numerator)),
  ];
  return variablesToSplit({ ...term, operator: '-', left, right }, box, effort);
}

/** Can a divisor of the term be zero on the box? */
export function mayBeUndefined(term: Term, box: Box): boolean {
  if (term.kind !== 'binary') return 'operand' in term && mayBeUndefined(term.operand, box);
  if (mayBeUndefined(term.left, box) || mayBeUndefined(term.right, box)) return true;
  return ['/', 'div', '%'].includes(term.operator) && evaluateOnBox(term.right, box).contains(0);
}

/** The outcomes that interval arithmetic cannot rule out on the box. */
export function outcomesOnBox({ term, holds, fails }: Check, box: Box): Outcomes<boolean> {
  const range = evaluateOnBox(term, box);
  const meets = (target: Interval): boolean => !range.intersect(target).isEmpty;
  return { holds: holds.some(meets), fails: fails.some(meets) };
}

/** The points of the box where each outcome is possible. For use inside `grid.build`. */
export function outcomesOf(grid: Grid, check: Check, box: Box): Outcomes<Edge> {
  const { term } = check;
  const each = (inside: (target: Interval) => Edge): Outcomes<Edge> => {
    const anyOf = (targets: readonly Interval[]): Edge =>
      targets.reduce((all, target) => grid.logic.or(all, inside(target)), FALSE);
    return { holds: anyOf(check.holds), fails: anyOf(check.fails) };
  };
  if (choosesRationals(term)) {
    // Subdivision has made a point of the box.
    const { holds, fails } = outcomesOnBox(check, box);
    return { holds: holds ? TRUE : FALSE, fails: fails ? TRUE : FALSE };
  }
  if (term.kind === 'linear' && term.variables.length === 1) {
    const { coefficients, constant } = term.form;
    const solved = (target: Interval): Interval =>
      Arithmetic.scale(Arithmetic.subtract(target, Interval.point(constant)), Q.divide(1, coefficients[0]));
    return each((target) => grid.rangeEdge(term.variables[0], solved(target)));
  }
  if (term.kind === 'linear' && suitsRunningSums(term.form, box)) {
    return each((target) => linearTest(grid, term.form, target, box));
  }
  const wiring = grid.wiring();
  const circuit = new Circuit(wiring, box);
  const value = circuit.quotient(term);
  return each((target) => wiring.hideChoices(grid.logic.and(circuit.valid, circuit.liesIn(value, target))));
}
