// Where one comparison can hold and where it can fail: by interval arithmetic on a box, and exactly by a circuit.
import { FALSE, TRUE, type Edge } from '../../bdd/index.js';
import {
  Arithmetic,
  compiledOnce,
  compileTest,
  evaluateOnBox,
  Interval,
  Q,
  Syntax,
  type Box,
  type Comparison,
  type Term,
} from '../../core/index.js';
import { Circuit } from '../circuits/circuit.js';
import { choosesRationals } from '../circuits/difficulty.js';
import type { Grid } from './grid.js';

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

/** Takes the ranges that are added to a term out of it: `x + [0, 1] <= 5` is a matter of `x` alone. */
function withoutAddedChoices(check: Check): Check {
  const { term } = check;
  if (term.kind !== 'binary' || (term.operator !== '+' && term.operator !== '-')) return check;
  const adds = term.operator === '+';
  const moved = (rest: Term, move: (target: Interval) => Interval): Check =>
    withoutAddedChoices({ term: rest, holds: check.holds.map(move), fails: check.fails.map(move) });
  const isMovable = (side: Term, other: Term): boolean =>
    isPureChoice(side) || (side.kind === 'linear' && side.variables.length === 0 && choosesRationals(other));
  if (isMovable(term.right, term.left)) {
    const range = evaluateOnBox(term.right, []);
    return moved(term.left, (target) => (adds ? Arithmetic.subtract : Arithmetic.add)(target, range));
  }
  if (!isMovable(term.left, term.right)) return check;
  const range = evaluateOnBox(term.left, []);
  return moved(term.right, (target) =>
    adds ? Arithmetic.subtract(target, range) : Arithmetic.subtract(range, target),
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
  return withoutAddedChoices({ term, holds, fails });
});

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
  const wiring = grid.wiring();
  const circuit = new Circuit(wiring, box);
  const value = circuit.quotient(term);
  return each((target) => wiring.hideChoices(grid.logic.and(circuit.valid, circuit.liesIn(value, target))));
}
