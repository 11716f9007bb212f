import { InputError, type BooleanAlgebra } from '../core/index.js';
import { Apply } from './apply.js';
import { compose } from './compose.js';
import { ModelCounts, supportLevels } from './count.js';
import { cubes } from './cubes.js';
import type { Handle } from './handle.js';
import { FALSE, TRUE, type Edge } from './node-table.js';
import { distinctNames, quote, VariableOrder } from './order.js';
import { NodeStore } from './store.js';

/** A Boolean function, as a reduced ordered binary decision diagram of one manager. */
export type Bdd = Handle<'bdd'>;

/** Something for each of some variables: a Map or a plain object, with names for keys. */
export type ByName<T> = ReadonlyMap<string, T> | Readonly<Record<string, T>>;

export interface BddOptions {
  /** The most nodes that the manager may hold; past it comes a `LimitError`. 2^25 - 1 by default. */
  readonly maxNodes?: number;
}

/** Makes and combines BDDs. Variables are named, and ordered by first use. */
export class BddManager implements BooleanAlgebra<Bdd> {
  readonly true: Bdd;
  readonly false: Bdd;
  /** @internal A node's label is its level. */
  readonly store: NodeStore<'bdd'>;
  /** @internal */
  readonly order = new VariableOrder();
  private readonly apply: Apply;

  constructor({ maxNodes }: BddOptions = {}) {
    this.store = new NodeStore(maxNodes, 'a BDD', 'manager');
    this.apply = new Apply(this.store);
    this.true = this.store.wrap(TRUE);
    this.false = this.store.wrap(FALSE);
  }

  /** The function that is true where the variable is. A new variable goes below all others. */
  variable(name: string): Bdd {
    return this.build(() => this.literal(name));
  }

  /** Adds the new ones among these variables, in this order, below all others. */
  declare(names: Iterable<string>): void {
    for (const name of distinctNames(names)) this.order.declare(name);
  }

  /** The names of all variables, the root's first. */
  variables(): string[] {
    return [...this.order.names];
  }

  not(f: Bdd): Bdd {
    return this.store.wrap(this.edge(f) ^ 1);
  }

  and(f: Bdd, g: Bdd): Bdd {
    return this.build(() => this.apply.and(this.edge(f), this.edge(g)));
  }

  or(f: Bdd, g: Bdd): Bdd {
    return this.build(() => this.apply.or(this.edge(f), this.edge(g)));
  }

  xor(f: Bdd, g: Bdd): Bdd {
    return this.build(() => this.apply.xor(this.edge(f), this.edge(g)));
  }

  iff(f: Bdd, g: Bdd): Bdd {
    return this.build(() => this.apply.xor(this.edge(f), this.edge(g)) ^ 1);
  }

  /** The function `not f or g`. To test an implication, use `leq`. */
  implies(f: Bdd, g: Bdd): Bdd {
    return this.build(() => this.apply.or(this.edge(f) ^ 1, this.edge(g)));
  }

  ite(condition: Bdd, then: Bdd, otherwise: Bdd): Bdd {
    return this.build(() => this.apply.ite(this.edge(condition), this.edge(then), this.edge(otherwise)));
  }

  /** Whether two values are the same function. Constant time. */
  equals(f: Bdd, g: Bdd): boolean {
    return this.edge(f) === this.edge(g);
  }

  /** Whether `g` holds wherever `f` does. */
  leq(f: Bdd, g: Bdd): boolean {
    return this.store.run(() => this.apply.and(this.edge(f), this.edge(g) ^ 1)) === FALSE;
  }

  exists(f: Bdd, names: Iterable<string>): Bdd {
    return this.andExists(f, this.true, names);
  }

  forall(f: Bdd, names: Iterable<string>): Bdd {
    return this.not(this.exists(this.not(f), names));
  }

  /** `exists(and(f, g), names)`, without building the conjunction: the relational product. */
  andExists(f: Bdd, g: Bdd, names: Iterable<string>): Bdd {
    const distinct = distinctNames(names);
    return this.build(() => this.apply.andExists(this.edge(f), this.edge(g), this.order.levelsOf(distinct)));
  }

  /** Replaces variables by functions, all at once. */
  compose(f: Bdd, replacements: ByName<Bdd>): Bdd {
    return this.substitute(f, replacements, (replacement) => this.edge(replacement));
  }

  /** Replaces variables by variables, all at once, so that `{ a: 'b', b: 'a' }` swaps two. */
  rename(f: Bdd, names: ByName<string>): Bdd {
    return this.substitute(f, names, (name) => this.literal(name));
  }

  /** The conjunction of the given literals. */
  cube(values: ByName<boolean>): Bdd {
    const literals = entries(values);
    return this.build(() =>
      literals
        .map(([name, value]) => ({ level: this.order.declare(name), value: truth(name, value) }))
        .sort((a, b) => b.level - a.level)
        .reduce(
          (rest, { level, value }) => this.store.make(level, value ? FALSE : rest, value ? rest : FALSE),
          TRUE,
        ),
    );
  }

  /** A function that agrees with `f` where `care` holds, is mostly smaller, and has no new variable. */
  restrict(f: Bdd, care: Bdd): Bdd {
    return this.build(() => this.apply.restrict(this.edge(f), this.edge(care)));
  }

  /** The generalised cofactor: at each point, the value of `f` at the nearest point of `care`. */
  constrain(f: Bdd, care: Bdd): Bdd {
    return this.build(() => this.apply.constrain(this.edge(f), this.edge(care)));
  }

  /** The variables that `f` depends on, in their order. */
  support(f: Bdd): string[] {
    return supportLevels(this.store, [this.edge(f)]).map((level) => this.order.names[level]);
  }

  /** The value of `f` at a point, which has to give each variable that is tested on the way. */
  evaluate(f: Bdd, point: ByName<boolean>): boolean {
    const values: ReadonlyMap<string, boolean> = point instanceof Map ? point : new Map(entries(point));
    let edge = this.edge(f);
    while (edge > TRUE) {
      const name = this.order.names[this.store.label(edge)];
      edge = truth(name, values.get(name)) ? this.store.high(edge) : this.store.low(edge);
    }
    return edge === TRUE;
  }

  /** The number of models over `names`, which must hold the support; by default, over all variables. */
  count(f: Bdd, names?: Iterable<string>): bigint {
    const counts = new ModelCounts(this.store, this.edge(f), false);
    const variables = names === undefined ? this.order.names : this.covering(names, counts.levels);
    return counts.total << BigInt(variables.length - counts.levels.length);
  }

  /** The paths to true, lazily: disjoint cubes whose union is `f`. */
  cubes(f: Bdd): IterableIterator<Map<string, boolean>> {
    this.edge(f);
    return cubes(this.store, this.apply, this.order, () => this.edge(f));
  }

  /** Decision nodes, as drawn without complement edges. For several roots, a shared node counts once. */
  size(roots: Bdd | readonly Bdd[]): number {
    return this.store.countNodes([roots].flat().map((root) => this.edge(root)));
  }

  /** The variable that `f` tests first; `undefined` for a constant. */
  topVariable(f: Bdd): string | undefined {
    const edge = this.edge(f);
    return edge <= TRUE ? undefined : this.order.names[this.store.label(edge)];
  }

  /** `f` where its top variable is false. A constant is its own child. */
  low(f: Bdd): Bdd {
    return this.store.wrap(this.store.low(this.edge(f)));
  }

  /** `f` where its top variable is true. */
  high(f: Bdd): Bdd {
    return this.store.wrap(this.store.high(this.edge(f)));
  }

  /** A key for Maps: two live values have the same one just when they are equal. False is 0, true is 1. */
  id(f: Bdd): number {
    return this.edge(f);
  }

  /**
   * Runs `body` and frees every value made in it, but for those that it returns, alone or in arrays,
   * plain objects, Maps and Sets. Using a freed value is an `InputError`.
   */
  scope<T>(body: () => T): T {
    return this.store.scope(body);
  }

  private edge(f: Bdd): Edge {
    return this.store.unwrap(f);
  }

  private build(operation: () => Edge): Bdd {
    return this.store.wrap(this.store.run(operation));
  }

  private literal(name: string): Edge {
    return this.store.make(this.order.declare(name), FALSE, TRUE);
  }

  private substitute<T>(f: Bdd, replacements: ByName<T>, toEdge: (replacement: T) => Edge): Bdd {
    const pairs = entries(replacements);
    return this.build(() => {
      const byLevel = new Map<number, Edge>();
      for (const [name, replacement] of pairs) {
        const level = this.order.find(name);
        if (level !== undefined) byLevel.set(level, toEdge(replacement));
      }
      return compose(this.store, this.apply, this.edge(f), byLevel);
    });
  }

  /** The distinct names, once it is clear that they include those at `levels`. */
  private covering(names: Iterable<string>, levels: readonly number[]): string[] {
    const distinct = distinctNames(names);
    for (const level of levels) {
      const name = this.order.names[level];
      if (!distinct.has(name)) {
        throw new InputError(
          `the function depends on ${quote(name)}, which is not among the variables given`,
        );
      }
    }
    return [...distinct];
  }
}

function entries<T>(byName: ByName<T>): [string, T][] {
  if (byName instanceof Map) return [...byName];
  if (typeof byName !== 'object' || byName === null || Array.isArray(byName)) {
    throw new InputError('expected a Map or a plain object, with variable names for keys');
  }
  return Object.entries(byName);
}

function truth(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  const found = value === undefined ? 'it has no value' : `it has a value of type ${typeof value}`;
  throw new InputError(`${quote(name)} must be true or false, but ${found}`);
}
