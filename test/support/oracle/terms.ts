// The oracle's own expressions and conditions: how they are written, and what they mean.
import { calculate, order, ratio, read, wrapInto, write, type Ratio } from './fractions.js';

/** The type of each variable, as `space` takes them. */
export type Types = Readonly<Record<string, string>>;
export type Valuation = Readonly<Record<string, Ratio>>;

export type Term =
  | { kind: 'number'; text: string }
  | { kind: 'variable'; name: string }
  | { kind: 'any' }
  | { kind: 'range'; lower: number; upper: number }
  | { kind: 'negate'; operand: Term }
  | { kind: 'cast'; type: string; operand: Term }
  | { kind: 'binary'; operator: string; left: Term; right: Term };

export type Claim =
  | { kind: 'constant'; value: boolean }
  | { kind: 'either' }
  | { kind: 'compare'; operator: string; left: Term; right: Term }
  | { kind: 'not'; operand: Claim }
  | { kind: 'and' | 'or'; left: Claim; right: Claim };

export interface Assignment {
  target: string;
  value: Term;
}

export function show(tree: Term | Claim): string {
  const inner = (part: Term | Claim) =>
    'operand' in part || 'left' in part || (part.kind === 'number' && part.text.includes('/'))
      ? `(${show(part)})`
      : show(part);
  switch (tree.kind) {
    case 'number':
      return tree.text;
    case 'variable':
      return tree.name;
    case 'constant':
      return String(tree.value);
    case 'any':
    case 'either':
      return '?';
    case 'range':
      return `[${tree.lower}, ${tree.upper}]`;
    case 'negate':
      return `-${inner(tree.operand)}`;
    case 'not':
      return `not ${inner(tree.operand)}`;
    case 'cast':
      return `${tree.type}(${show(tree.operand)})`;
    case 'compare':
      return `${show(tree.left)} ${tree.operator} ${show(tree.right)}`;
    default:
      return `${inner(tree.left)} ${tree.kind === 'binary' ? tree.operator : tree.kind} ${inner(tree.right)}`;
  }
}

export function showAssignments(assignments: readonly Assignment[]) {
  const targets = assignments.map(({ target }) => target);
  return `${targets.join(', ')} := ${assignments.map(({ value }) => show(value)).join(', ')}`;
}

/** A valuation as domains take it. */
export function asPoint(valuation: Valuation) {
  return Object.fromEntries(Object.entries(valuation).map(([name, value]) => [name, write(value)]));
}

export function keyOf(valuation: Valuation) {
  return Object.entries(valuation)
    .map(([name, value]) => `${name} = ${write(value)}`)
    .join(' and ');
}

export function distinct(valuations: readonly Valuation[]) {
  return [...new Map(valuations.map((valuation) => [keyOf(valuation), valuation])).values()];
}

/** What `?` is tried with. These meet every residue of up to four bits. */
const ANY_INTEGER = [-1008, ...Array.from({ length: 16 }, (_, i) => i - 8), 999].map((value) => ratio(value));

/**
 * Values that the term can take: none if it divides by zero, and several if it has a choice.
 * A choice among infinitely many gives a sample, so these are all possible, but need not be all.
 */
export function valuesOf(term: Term, at: Valuation, integral: boolean): Ratio[] {
  switch (term.kind) {
    case 'number':
      return [read(term.text)];
    case 'variable':
      return [at[term.name]];
    case 'any':
      return integral ? ANY_INTEGER : [...ANY_INTEGER, ratio(-7, 3), ratio(1, 7)];
    case 'range': {
      const whole = Array.from({ length: term.upper - term.lower + 1 }, (_, i) => ratio(term.lower + i));
      return integral || whole.length === 1 ? whole : [...whole, ratio(3 * term.lower + 1, 3)];
    }
    case 'negate':
      return valuesOf(term.operand, at, integral).map(([n, d]) => [-n, d]);
    case 'cast':
      return valuesOf(term.operand, at, integral).map((value) => wrapInto(term.type, value));
    case 'binary': {
      const rights = valuesOf(term.right, at, integral);
      return valuesOf(term.left, at, integral)
        .flatMap((left) => rights.map((right) => calculate(left, term.operator, right)))
        .filter((value) => value !== undefined);
    }
  }
}

const ACCEPTED: Record<string, number[]> = {
  '<': [-1],
  '<=': [-1, 0],
  '=': [0],
  '!=': [-1, 1],
  '>=': [0, 1],
  '>': [1],
};

/** Can the claim come out as `outcome`? One that divides by zero comes out as neither. */
export function canBe(outcome: boolean, claim: Claim, at: Valuation): boolean {
  switch (claim.kind) {
    case 'constant':
      return claim.value === outcome;
    case 'either':
      return true;
    case 'compare': {
      const rights = valuesOf(claim.right, at, false);
      return valuesOf(claim.left, at, false).some((left) =>
        rights.some((right) => ACCEPTED[claim.operator].includes(order(left, right)) === outcome),
      );
    }
    case 'not':
      return canBe(!outcome, claim.operand, at);
    default: {
      const decisive = claim.kind === 'or';
      if (outcome === decisive && canBe(decisive, claim.left, at)) return true;
      return canBe(!decisive, claim.left, at) && canBe(outcome, claim.right, at);
    }
  }
}

/** The valuations after simultaneous assignments. */
export function successors(types: Types, assignments: readonly Assignment[], at: Valuation) {
  let results = [at];
  for (const { target, value } of assignments) {
    const values = valuesOf(value, at, types[target] !== 'rational');
    results = results.flatMap((partial) =>
      values.map((exact) => ({ ...partial, [target]: wrapInto(types[target], exact) })),
    );
  }
  return results;
}
