// Exact model counting by search with components, a cache and clause learning, as in Cachet and sharpSAT, with
// decisions guided by a tree decomposition, as in SharpSAT-TD.
import { LimitError } from '../core/index.js';
import {
  checkCnf,
  chosenVariables,
  normalClause,
  occurringVariables,
  type Clause,
  type Cnf,
} from './clauses.js';
import { ComponentFinder, type Component } from './components.js';
import { eliminationTree } from './elimination-tree.js';
import { enumerateModels } from './enumerate.js';
import { Propagator } from './propagator.js';

const CACHE_BYTES = 2 ** 28;
const BYTES_PER_ENTRY = 100;
/** Up to this many models, MiniSat lists them faster than the counter's plainer search finds them. */
const FEW_MODELS = 32;

/** Counts by component, which can be taken back to an earlier time. When it is full, the older half goes. */
class CountCache {
  private readonly counts = new Map<string, bigint>();
  private readonly keys: string[] = [];
  private evicted = 0;
  private bytes = 0;

  get time(): number {
    return this.evicted + this.keys.length;
  }

  get(key: string): bigint | undefined {
    return this.counts.get(key);
  }

  set(key: string, count: bigint): void {
    this.counts.set(key, count);
    this.keys.push(key);
    this.bytes += key.length + BYTES_PER_ENTRY;
    if (this.bytes < CACHE_BYTES) return;
    const older = this.keys.splice(0, this.keys.length >> 1);
    this.evicted += older.length;
    this.remove(older);
  }

  rewind(time: number): void {
    this.remove(this.keys.splice(Math.max(0, time - this.evicted)));
  }

  private remove(keys: readonly string[]): void {
    for (const key of keys) {
      this.counts.delete(key);
      this.bytes -= key.length + BYTES_PER_ENTRY;
    }
  }
}

/** A computation that yields the components whose counts it needs, so that depth costs no stack. */
type Counting = Generator<Component, bigint, bigint>;

class Counter {
  private readonly propagator: Propagator;
  private readonly finder: ComponentFinder;
  private readonly cache = new CountCache();
  private readonly isCounted: readonly boolean[];
  /** What the tree decomposition takes off each variable's score. */
  private readonly penalties: readonly number[];

  constructor(clauses: readonly Clause[], counted: ReadonlySet<number>) {
    const { order, depths, width } = eliminationTree(clauses);
    const indices = new Map(order.map((variable, index) => [variable, index]));
    const coded = clauses.map((clause) =>
      clause.map((literal) => 2 * (indices.get(Math.abs(literal)) as number) + (literal < 0 ? 1 : 0)),
    );
    this.propagator = new Propagator(order.length, coded);
    this.finder = new ComponentFinder(coded, this.propagator.values);
    this.isCounted = order.map((variable) => counted.has(variable));
    // A narrow decomposition all but dictates the order of decisions; a wide one only breaks ties.
    const weight = Math.min(1e6, Math.exp(order.length / width) / 20);
    this.penalties = order.map((variable) => weight * (depths.get(variable) ?? 0));
  }

  /** How many of the counted variables occur in a clause. */
  get constrained(): number {
    return this.isCounted.filter(Boolean).length;
  }

  count(): bigint {
    const stack = [this.branch(Int32Array.from(this.isCounted.keys()))];
    let count = 0n;
    while (stack.length > 0) {
      const step = stack[stack.length - 1].next(count);
      if (step.done) {
        count = step.value;
        stack.pop();
      } else stack.push(this.component(step.value));
    }
    return count;
  }

  private *branch(variables: Int32Array, decision?: number): Counting {
    let count = 0n;
    if (this.propagator.assume(decision)) {
      const { components, free } = this.finder.decompose(variables);
      const { time } = this.cache;
      count = 1n << BigInt(this.countedAmong(free));
      for (const component of components) {
        count *= component.isOneClause
          ? this.oneClause(component)
          : (this.cache.get(component.key) ?? (yield component));
        if (count > 0n) continue;
        // Learnt clauses follow from the whole formula, so beside a part without models they cut counts short.
        if (components.length > 1) this.cache.rewind(time);
        break;
      }
    }
    this.propagator.retract();
    return count;
  }

  private *component({ variables, key }: Component): Counting {
    const variable = this.choose(variables);
    let count = yield* this.branch(variables, 2 * variable + 1);
    // With no counted variable left, the only question is whether there is a model.
    if (count === 0n || this.isCounted[variable]) count += yield* this.branch(variables, 2 * variable);
    this.cache.set(key, count);
    return count;
  }

  private oneClause({ variables }: Component): bigint {
    const counted = this.countedAmong(variables);
    return (1n << BigInt(counted)) - (counted === variables.length ? 1n : 0n);
  }

  private countedAmong(variables: Iterable<number>): number {
    let counted = 0;
    for (const variable of variables) if (this.isCounted[variable]) counted++;
    return counted;
  }

  /** The best variable to decide: a counted one, while there is any. */
  private choose(variables: Int32Array): number {
    const { isCounted } = this;
    let best = variables[0];
    let bestScore = -Infinity;
    for (const variable of variables) {
      const score =
        this.finder.occurrences[variable] + this.propagator.activity[variable] - this.penalties[variable];
      if (isCounted[variable] === isCounted[best] ? score > bestScore : isCounted[variable]) {
        best = variable;
        bestScore = score;
      }
    }
    return best;
  }
}

/** The number of assignments to `counted` that extend to a model, by the counter's own search alone. */
export function countBySearch(cnf: Cnf, counted: readonly number[]): bigint {
  const clauses = cnf.clauses.map(normalClause).filter((clause) => clause !== undefined);
  if (clauses.some((clause) => clause.length === 0)) return 0n;
  const counter = new Counter(clauses, new Set(counted));
  return counter.count() << BigInt(counted.length - counter.constrained);
}

/** The number of models if it is small and MiniSat has room for the formula. */
function countIfFew(cnf: Cnf, over: readonly number[]): bigint | undefined {
  const models = enumerateModels(cnf, over);
  try {
    for (let count = 0; count <= FEW_MODELS; count++) if (models.next().done) return BigInt(count);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return undefined;
}

/**
 * The exact number of models, over all the variables that the CNF declares. With `over`, the number of
 * assignments to those variables that extend to a model.
 */
export function countModels(cnf: Cnf, over?: readonly number[]): bigint {
  checkCnf(cnf);
  const occurring = new Set(occurringVariables(cnf.clauses));
  const counted = over ? chosenVariables(cnf, over) : undefined;
  const constrained = counted?.filter((variable) => occurring.has(variable)) ?? [...occurring];
  const free = (counted?.length ?? cnf.variables) - constrained.length;
  return (countIfFew(cnf, constrained) ?? countBySearch(cnf, constrained)) << BigInt(free);
}
