// Random well-typed terms, claims and assignments over given variables.
import fc from 'fast-check';
import { order, read } from './fractions.js';
import { constantsOf } from './grid.js';
import type { Assignment, Claim, Term, Types } from './terms.js';

const OPERATORS = ['<=', '>=', '<', '>', '=', '!='];

export const number = (value: string | number): Term => ({ kind: 'number', text: String(value) });
export const variable = (name: string): Term => ({ kind: 'variable', name });
export const binary = (left: Term, operator: string, right: Term): Term => ({
  kind: 'binary',
  operator,
  left,
  right,
});
export const compare = (left: Term, operator: string, right: Term): Claim => ({
  kind: 'compare',
  operator,
  left,
  right,
});

export function weighted<T>(...choices: [weight: number, arbitrary: fc.Arbitrary<T>][]) {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

function binaries(left: fc.Arbitrary<Term>, operators: string[], right: fc.Arbitrary<Term>) {
  return fc.tuple(left, fc.constantFrom(...operators), right).map((parts) => binary(...parts));
}

function comparisons(left: fc.Arbitrary<Term>, right: fc.Arbitrary<Term>) {
  return fc.tuple(left, fc.constantFrom(...OPERATORS), right).map((parts) => compare(...parts));
}

function connect(kind: 'and' | 'or', claims: Claim[]) {
  return claims.reduce((left, right) => ({ kind, left, right }));
}

function combinations(atom: fc.Arbitrary<Claim>, depth: number): fc.Arbitrary<Claim> {
  if (depth === 0) return atom;
  const inner = combinations(atom, depth - 1);
  return weighted<Claim>(
    [3, atom],
    [4, fc.record({ kind: fc.constantFrom('and' as const, 'or' as const), left: inner, right: inner })],
    [1, inner.map((operand) => ({ kind: 'not', operand }))],
  );
}

/** The bounds of one variable in a box: two, one or none. */
function sides(name: string, type: string) {
  const constant = fc.constantFrom(...constantsOf(type));
  const end = (operator: string, value: string) => compare(variable(name), operator, number(value));
  // The two ends are put in order, or most boxes would be empty.
  const ends = fc.tuple(constant, constant).map((pair) => pair.toSorted((a, b) => order(read(a), read(b))));
  const both = fc.tuple(fc.constantFrom('>=', '>=', '>'), fc.constantFrom('<=', '<=', '<'), ends);
  const one = fc.tuple(fc.constantFrom('>=', '>', '<=', '<', '='), constant);
  return weighted<Claim[]>(
    [5, both.map(([above, below, [lower, upper]]) => [end(above, lower), end(below, upper)])],
    [2, one.map((parts) => [end(...parts)])],
    [1, fc.constant([])],
  );
}

export function arbitrariesOver(types: Types) {
  const names = Object.keys(types);
  const integers = names.filter((name) => types[name] !== 'rational');
  const small = fc.integer({ min: -3, max: 4 }).map(number);
  const fraction = fc.constantFrom('1/2', '-1/3', '5/2').map(number);
  const range = fc
    .tuple(fc.integer({ min: -3, max: 2 }), fc.integer({ min: 0, max: 3 }))
    .map(([lower, width]): Term => ({ kind: 'range', lower, upper: lower + width }));

  const leaves = (integral: boolean) => {
    const usable = integral ? integers : names;
    const constant = integral ? small : weighted([3, small], [1, fraction]);
    if (usable.length === 0) return { constant, leaf: constant };
    return { constant, leaf: weighted([3, fc.constantFrom(...usable).map(variable)], [1, constant]) };
  };
  const linear = (integral: boolean) => {
    const { constant, leaf } = leaves(integral);
    const part = weighted([2, leaf], [1, binaries(constant, ['*'], leaf)]);
    const sum = binaries(part, ['+', '-'], part);
    return weighted([2, part], [3, sum], [1, binaries(sum, ['+', '-'], part)]);
  };
  /** A choice is among integers only where an integer is assigned, so elsewhere `div` and casts get none. */
  const terms = (integral: boolean, choices: boolean, depth: number): fc.Arbitrary<Term> => {
    const { leaf } = leaves(integral);
    const simple = weighted([4, leaf], [2, linear(integral)], [choices ? 1 : 0, range]);
    if (depth === 0) return simple;
    const inner = terms(integral, choices, depth - 1);
    const whole = integral ? inner : terms(true, false, depth - 1);
    const cast = fc.tuple(fc.constantFrom('u2', 'i2', 'i3'), whole);
    return weighted<Term>(
      [4, simple],
      [2, binaries(inner, ['+', '-'], inner)],
      [3, binaries(inner, ['*'], inner)],
      [1, leaf.map((factor) => binary(factor, '*', factor))],
      [integers.length > 0 ? 3 : 0, binaries(whole, ['div', '%'], whole)],
      [integral ? 0 : 2, binaries(inner, ['/'], inner)],
      [1, inner.map((operand) => ({ kind: 'negate', operand }))],
      [integers.length > 0 ? 1 : 0, cast.map(([type, operand]) => ({ kind: 'cast', type, operand }))],
    );
  };
  const mixed = (integral: boolean) =>
    weighted([4, linear(integral)], [4, terms(integral, true, 1)], [2, terms(integral, true, 2)]);
  const term =
    integers.length === names.length ? weighted([3, terms(true, false, 1)], [2, mixed(false)]) : mixed(false);

  const constantOf = (name: string) => fc.constantFrom(...constantsOf(types[name])).map(number);
  const bound = fc.oneof(...names.map((name) => comparisons(fc.constant(variable(name)), constantOf(name))));
  const box = fc
    .tuple(...names.map((name) => sides(name, types[name])))
    .map((parts): Claim =>
      parts.flat().length === 0 ? { kind: 'constant', value: true } : connect('and', parts.flat()),
    );
  const union = fc.array(box, { minLength: 1, maxLength: 3 }).map((boxes) => connect('or', boxes));

  const linearComparison = comparisons(linear(false), linear(true));
  const atom = weighted<Claim>(
    [8, bound],
    [8, linearComparison],
    [8, comparisons(term, weighted([2, leaves(false).leaf], [1, term]))],
    [
      1,
      fc.constantFrom<Claim>(
        { kind: 'either' },
        { kind: 'constant', value: true },
        { kind: 'constant', value: false },
      ),
    ],
  );

  const values = [mixed(false), mixed(true)].map((value) =>
    weighted<Term>([12, value], [1, fc.constant({ kind: 'any' })]),
  );
  const assignmentTo = (target: string): fc.Arbitrary<Assignment> =>
    values[Number(integers.includes(target))].map((value) => ({ target, value }));
  const shuffled = fc.shuffledSubarray(names, { minLength: Math.min(2, names.length) });
  const rotation = shuffled
    .map((targets) => targets.filter((name) => integers.includes(name) === integers.includes(targets[0])))
    .map((targets) =>
      targets.map((target, i) => ({ target, value: variable(targets[(i + 1) % targets.length]) })),
    );

  return {
    name: fc.constantFrom(...names),
    term,
    /** One variable against one of the grid's constants. */
    bound,
    box,
    /** A union of boxes that the grid decides. */
    boxes: weighted([3, union], [1, combinations(bound, 3)]),
    linearComparison,
    claim: combinations(atom, 2),
    assignment: fc.oneof(...names.map(assignmentTo)),
    assignments: weighted<Assignment[]>(
      [3, shuffled.chain((targets) => fc.tuple(...targets.map(assignmentTo)))],
      [1, rotation],
    ),
  };
}
