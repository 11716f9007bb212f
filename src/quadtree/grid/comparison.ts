// Where one comparison can hold and where it can fail: by interval arithmetic on a box, and exactly by a circuit.
import { FALSE, TRUE, type Edge } from '../../bdd/index.js';
import {
  Arithmetic,
  constantForm,
  evaluateOnBox,
  Interval,
  Q,
  type Box,
  type Term,
} from '../../core/index.js';
import { Circuit } from '../circuits/circuit.js';
import { choosesRationals, variablesToSplit, type Effort } from '../circuits/difficulty.js';
import { abs, max } from '../circuits/integers.js';
import { binaryTerm, linearTerm, type Check, type Outcomes } from './check.js';
import type { Grid } from './grid.js';
import { linearTest, suitsRunningSums } from './linear.js';

/** The variables to narrow before `outcomesOf` is cheap on the box. */
export function variablesToSplitFor({ term, holds }: Check, box: Box, effort: Effort): number[] {
  if (term.kind === 'linear' && term.variables.length <= 1) return [];
  if (term.kind !== 'binary' || term.operator !== '/' || choosesRationals(term))
    return variablesToSplit(term, box, effort);
  // a / b is compared with p / q as q * a with p * b.
  const ends = holds.flatMap(({ lower, upper }) => [lower, upper].filter(Q.isFinite));
  const scaled = (side: Term, factors: bigint[]): Term =>
    binaryTerm('*', linearTerm(constantForm(Q.fromBigInt(max(1n, ...factors.map(abs))))), side);
  const [left, right] = [
    scaled(term.left, ends.map(Q.denominator)),
    scaled(term.right, ends.map(Q.numerator)),
  ];
  return variablesToSplit(binaryTerm('-', left, right), box, effort);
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
