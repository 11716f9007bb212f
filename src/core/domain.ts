// What a domain is to its users (`Domain`), and what its author has to write (`DomainDefinition`).
import type { Box } from './box.js';
import type { State } from './concrete.js';
import type { Interval } from './interval.js';
import type { Rational } from './rational.js';
import type { Point, Space } from './space.js';
import type { Comparison, Expression, Formula, Update } from './syntax.js';
import type { Thresholds } from './thresholds.js';

export interface Size {
  /** Counted as the papers do, with trees unfolded. Past 2^53 it is rounded. */
  readonly nodes: number;
  readonly exactNodes: bigint;
}

/** What an analysis knows as it starts to widen at a loop head. */
export interface WideningContext<V> {
  /**
   * The cuts at the program's constants.
   * @internal
   */
  readonly constants?: Thresholds;
  /**
   * The comparisons in the program's assertions, and then those in its guards.
   * @internal
   */
  readonly comparisons?: () => readonly Comparison[];
  /** The head's values before the first one that is widened, oldest first. */
  readonly earlier?: readonly V[];
}

/** The widening of one sequence: each call widens `a` by `join(a, b)`, and may depend on the calls before it. */
export type Widening<V = unknown> = WideningStep<V>['step'] & {
  /**
   * The thresholds of the latest call, for domains that have them.
   * @internal
   */
  thresholds?: Thresholds;
};

/** Declared as a method, so that a `Domain<V>` passes for a `Domain`. */
interface WideningStep<V> {
  step(a: V, b: V): V;
}

/** A set as "there are rational values of `auxiliary` with which `formula` holds". */
export interface ExactDescription {
  readonly auxiliary: readonly string[];
  readonly formula: Formula;
}

/** An abstract domain over a space. Values are immutable and opaque; formulas and expressions are text or trees. */
export interface Domain<V = unknown> {
  readonly name: string;
  readonly space: Space;
  readonly top: V;
  readonly bottom: V;
  /** The value of a formula: exact where the domain can hold it, and otherwise a cover. */
  parse(formula: string | Formula): V;
  format(a: V): string;
  /** What `format` writes, as a tree. */
  toFormula(a: V): Formula;
  join(a: V, b: V): V;
  meet(a: V, b: V): V;
  leq(a: V, b: V): boolean;
  equals(a: V, b: V): boolean;
  isBottom(a: V): boolean;
  /** Widens `a` by `join(a, b)`: the first step of `widening()`. */
  widen(a: V, b: V): V;
  /** The operator for one sequence, with its history. */
  widening(context?: WideningContext<V>): Widening<V>;
  /** A value between the meet and `a`, such that repeated narrowing ends. */
  narrow(a: V, b: V): V;
  assume(a: V, formula: string | Formula): V;
  assign(a: V, variable: string, expression: string | Expression): V;
  /** Simultaneous assignments, which all read the old values: `assignAll(a, { x: 'y', y: 'x' })`. */
  assignAll(a: V, updates: Readonly<Record<string, string | Expression>> | readonly Update[]): V;
  forget(a: V, variable: string): V;
  contains(a: V, point: Point): boolean;
  /** An interval around the values of an expression. */
  bounds(a: V, expression: string | Expression): Interval;
  size(a: V): Size;
  /** Frees the values made during `work`, but for those in its result. Domains of plain data only run it. */
  scope<T>(work: () => T): T;
  /**
   * The primitives behind this domain, which take checked trees and check nothing.
   * @internal
   */
  readonly definition: DomainDefinition<V>;
}

/** A domain that is closed under negation, so that its values are exact sets. */
export interface SetDomain<V = unknown> extends Domain<V> {
  complement(a: V): V;
  minus(a: V, b: V): V;
  /** Some point of the set. */
  witness(a: V): Record<string, Rational> | undefined;
  /** The number of points, or `Infinity`. */
  count(a: V): bigint | number;
  /** Disjoint boxes whose union is the set, lazily, each as a value of this domain. */
  split(a: V): Generator<V, void, undefined>;
}

/** What the author of a domain writes; `defineDomain` derives the rest. Every tree is already checked. */
export interface DomainDefinition<V> {
  readonly name: string;
  readonly space: Space;
  readonly top: V;
  readonly bottom: V;
  join(a: V, b: V): V;
  meet(a: V, b: V): V;
  leq(a: V, b: V): boolean;
  /** Keeps the states that can pass one comparison, which is never `!=`. `a` is not bottom. */
  test(a: V, comparison: Comparison): V;
  /** Simultaneous assignments, each wrapped into its variable's type. `a` is not bottom. */
  update(a: V, updates: readonly Update[]): V;
  /** A formula that holds of every state in `a`, and if possible of no other. */
  toFormula(a: V): Formula;

  /** Widens `a` by `joined`, which is `join(a, b)`. With neither this nor `widening`, the join is used. */
  widen?(a: V, joined: V): V;
  /** For a widening with a history: the operator for one sequence. It too is given `a` and `join(a, b)`. */
  widening?(context: WideningContext<V>): Widening<V>;
  /** By default, `a`. */
  narrow?(a: V, b: V): V;
  /** By default, `leq(a, bottom)`. */
  isBottom?(a: V): boolean;
  /** By default, `leq` both ways. */
  equals?(a: V, b: V): boolean;
  /** By default, the assignment of `?`. */
  forget?(a: V, variable: string): V;
  /**
   * The union of some non-empty boxes, for domains that can build it faster than by tests and joins.
   * @internal
   */
  unionOf?(boxes: Box[]): V;
  /** By default, `test` on one comparison at a time. */
  assume?(a: V, formula: Formula): V;
  /**
   * `assume` and then `update`, for a domain that loses less by doing both at once. If the step leads to a loop
   * head, `head` is the value there, whose shape is the one to aim at. `a` is not `bottom`.
   * @internal
   */
  step?(a: V, guard: Formula, updates: readonly Update[], head?: V): V;
  /** By default, the formula's truth at the point. */
  contains?(a: V, point: State): boolean;
  /**
   * By default, the expression's range on the box around the formula. `a` is not bottom.
   * @internal
   */
  bounds?(a: V, expression: Expression): Interval;
  /** By default, the number of comparisons in the formula. */
  size?(a: V): number | bigint;
  /** @internal */
  scope?<T>(work: () => T): T;
  /** Is this a value of the domain? If given, any other argument is an `InputError`. */
  owns?(value: unknown): boolean;
  /** Is `meet` the intersection of the sets? */
  readonly exactMeet?: boolean;
  /**
   * Are join, meet and comparisons of one variable with a constant all exact?
   * @internal
   */
  readonly exactOnBoxes?: boolean;
  /**
   * For unions of boxes, the cuts of the sweep tree with equal subtrees merged: a size that no representation changes.
   * @internal
   */
  cutCount?(a: V): number;
  /**
   * Exactly the set, in comparisons of one variable with a constant, if `toFormula` is not of that kind.
   * @internal
   */
  toBoxFormula?(a: V): Formula;
  /**
   * Exactly the set, if `toFormula` only covers it.
   * @internal
   */
  exactDescription?(a: V): ExactDescription;
}

/** What a domain that is closed under negation adds to its definition. */
export interface SetDomainDefinition<V> extends DomainDefinition<V> {
  complement(a: V): V;
  witness(a: V): State | undefined;
  count(a: V): bigint | number;
  split(a: V): Generator<V, void, undefined>;
}

/** Makes a domain for any space, as an analysis needs for each program. */
export type DomainFactory = (space: Space) => Domain;
