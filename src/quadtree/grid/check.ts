// A comparison in the form that is cheapest to decide: a term, and the values of it that give each outcome.
import {
  addForms,
  Arithmetic,
  compiledOnce,
  compileTest,
  constantForm,
  evaluateOnBox,
  Interval,
  Q,
  scaleForm,
  Syntax,
  unionOfVariables,
  type Comparison,
  type LinearForm,
  type Term,
} from '../../core/index.js';
import { gcd, withCommonDenominator } from '../circuits/integers.js';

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

/** A term of machine integers. */
export function linearTerm(form: LinearForm): Term {
  const integral = [form.constant, ...form.coefficients].every(Q.isInteger);
  return { kind: 'linear', form, integral, variables: form.variables };
}

export function binaryTerm(operator: '+' | '-' | '*', left: Term, right: Term): Term {
  const variables = unionOfVariables([left.variables, right.variables]);
  return { kind: 'binary', operator, left, right, integral: left.integral && right.integral, variables };
}

/** The terms of a sum, each with its sign. */
function summands(term: Term, sign = 1, found: [Term, number][] = []): [Term, number][] {
  if (term.kind !== 'binary' || (term.operator !== '+' && term.operator !== '-')) found.push([term, sign]);
  else summands(term.right, term.operator === '+' ? sign : -sign, summands(term.left, sign, found));
  return found;
}

/** Moves ranges and constants from the term to the intervals: `x + [0, 1] <= y` is a matter of `x - y` alone. */
function withoutOffsets(check: Check): Check {
  let [form, offset] = [constantForm(0), Interval.point(0)];
  const others: [Term, number][] = [];
  for (const [term, sign] of summands(check.term)) {
    if (term.kind === 'linear') form = addForms(form, scaleForm(term.form, sign));
    else if (isPureChoice(term))
      offset = Arithmetic.add(offset, Arithmetic.scale(evaluateOnBox(term, []), sign));
    else others.push([term, sign]);
  }
  offset = Arithmetic.add(offset, Interval.point(form.constant));
  const moved = (target: Interval): Interval => Arithmetic.subtract(target, offset);
  if (form.variables.length === 0 && others.length === 1) {
    const [[term, sign]] = others;
    return withTerm(check, term, (target) => Arithmetic.scale(moved(target), sign));
  }
  if (others.length === 0 && form.variables.length > 0) {
    const { coefficients, denominator } = withCommonDenominator({ ...form, constant: 0 });
    const factor = Q.ratio(
      denominator,
      coefficients.reduce((a, b) => gcd(a, b), 0n),
    );
    const reduced = linearTerm(scaleForm({ ...form, constant: 0 }, factor));
    return withTerm(check, reduced, (target) => Arithmetic.scale(moved(target), factor));
  }
  const sum = others.reduce(
    (all, [term, sign]) => binaryTerm(sign > 0 ? '+' : '-', all, term),
    linearTerm({ ...form, constant: 0 }),
  );
  return withTerm(check, sum, moved);
}

/** `x div y = 3` is `3 <= x / y < 4`, which takes no division. */
function withoutTruncation(check: Check): Check {
  const { term } = check;
  if (term.kind !== 'binary' || term.operator !== 'div') return check;
  return withTerm(check, { ...term, operator: '/', integral: false }, beforeTruncation);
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
  return withoutTruncation(withoutOffsets({ term, holds, fails }));
});
