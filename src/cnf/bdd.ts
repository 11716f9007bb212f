import { BddManager, type Bdd, type BddOptions } from '../bdd/index.js';
import { InputError, LimitError, type BooleanAlgebra } from '../core/index.js';
import { CnfBuilder } from './builder.js';
import {
  checkCnf,
  chosenVariables,
  MAX_CLAUSES,
  normalClause,
  occurringVariables,
  tooMany,
  type Clause,
  type Cnf,
  type Literal,
} from './clauses.js';
import { eliminationTree } from './elimination-tree.js';
import { Propagator } from './propagator.js';

/** A CNF whose first variables have names: `names[0]` is that of variable 1. Any others are auxiliary. */
export interface NamedCnf extends Cnf {
  readonly names: readonly string[];
}

/** Builds a BDD's function in another algebra, with one `ite` for each node. */
function foldBdd<B>(manager: BddManager, f: Bdd, algebra: BooleanAlgebra<B>, input: (name: string) => B): B {
  const images = new Map([
    [manager.id(manager.true), algebra.true],
    [manager.id(manager.false), algebra.false],
  ]);
  const imageOf = (node: Bdd): B | undefined => images.get(manager.id(node));
  for (const stack = [f]; imageOf(f) === undefined;) {
    const node = stack[stack.length - 1];
    const children = [manager.high(node), manager.low(node)];
    const [high, low] = children.map(imageOf);
    if (high === undefined || low === undefined) stack.push(children[high === undefined ? 0 : 1]);
    else {
      images.set(manager.id(node), algebra.ite(input(manager.topVariable(node) as string), high, low));
      stack.pop();
    }
  }
  return imageOf(f) as B;
}

/**
 * Clauses with the models of a BDD, over the manager's variables in their order. By default each node gets an
 * auxiliary variable, which keeps the size linear and the number of models the same. Without auxiliaries
 * there is a clause for each path to false, and there can be exponentially many.
 */
export function bddToCnf(manager: BddManager, f: Bdd, { auxiliaries = true } = {}): NamedCnf {
  const names = manager.variables();
  const numbers = new Map(names.map((name, index) => [name, index + 1]));
  const number = (name: string): Literal => numbers.get(name) as Literal;
  if (!auxiliaries) {
    const clauses: Clause[] = [];
    for (const cube of manager.cubes(manager.not(f))) {
      if (clauses.length >= MAX_CLAUSES) throw new LimitError('clauses', tooMany('clauses'));
      clauses.push([...cube].map(([name, value]) => (value ? -number(name) : number(name))));
    }
    return { variables: names.length, clauses, names };
  }
  const builder = new CnfBuilder({ variables: names.length, clauses: [] });
  const root = manager.scope(() => foldBdd(manager, f, builder, number));
  return { ...builder.toCnf([root]), names };
}

/** A function, and the places in the order of the variables that it may depend on, rising. */
interface Factor {
  readonly f: Bdd;
  readonly scope: number[];
}

/**
 * Bucket elimination: from the last variable of `order` to the first, conjoins all that depends on it, and
 * quantifies it if it is hidden. Gives the result, and the conjunction in each bucket.
 */
function eliminateBuckets(
  manager: BddManager,
  clauses: readonly Clause[],
  order: readonly number[],
  nameOf: (variable: number) => string,
  isHidden: (variable: number) => boolean,
): { result: Bdd; buckets: Bdd[] } {
  const places = new Map(order.map((variable, place) => [variable, place]));
  const waiting = order.map((): Factor[] => []);
  const finished: Factor[] = [];
  const file = (factor: Factor): number => (waiting[factor.scope.at(-1) ?? -1] ?? finished).push(factor);
  const rising = (scope: number[]): number[] => [...new Set(scope)].sort((a, b) => a - b);
  const conjoin = (factors: readonly Factor[]): Bdd => {
    if (factors.length <= 1) return factors[0]?.f ?? manager.true;
    const middle = factors.length >> 1;
    return manager.scope(() =>
      manager.and(conjoin(factors.slice(0, middle)), conjoin(factors.slice(middle))),
    );
  };

  for (const clause of clauses) {
    const f = manager.not(
      manager.cube(new Map(clause.map((literal) => [nameOf(Math.abs(literal)), literal < 0]))),
    );
    file({ f, scope: rising(clause.map((literal) => places.get(Math.abs(literal)) as number)) });
  }
  const buckets = order.map(() => manager.true);
  for (let place = order.length - 1; place >= 0; place--) {
    const factors = waiting[place];
    const f = (buckets[place] = conjoin(factors));
    if (manager.equals(f, manager.false)) return { result: f, buckets };
    const scope = factors.length === 1 ? factors[0].scope : rising(factors.flatMap((factor) => factor.scope));
    scope.pop();
    file({ f: isHidden(order[place]) ? manager.exists(f, [nameOf(order[place])]) : f, scope });
  }
  return { result: conjoin(finished), buckets };
}

/** Equivalent normal clauses, in which a variable that unit propagation fixes occurs in a unit clause alone. */
function propagateUnits(cnf: Cnf): Clause[] {
  const clauses = cnf.clauses.map(normalClause).filter((clause) => clause !== undefined);
  if (clauses.some((clause) => clause.length === 0)) return [[]];
  const variables = occurringVariables(clauses);
  const indices = new Map(variables.map((variable, index) => [variable, index]));
  const code = (literal: Literal): number =>
    2 * (indices.get(Math.abs(literal)) as number) + (literal < 0 ? 1 : 0);
  const propagator = new Propagator(
    variables.length,
    clauses.map((clause) => clause.map(code)),
  );
  if (!propagator.assume()) return [[]];
  const value = (literal: Literal): number => propagator.values[code(literal)];
  return clauses
    .filter((clause) => clause.every((literal) => value(literal) <= 0))
    .map((clause) => clause.filter((literal) => value(literal) === 0))
    .concat(variables.filter(value).map((variable) => [variable * value(variable)]));
}

/**
 * The BDD of a CNF. Variable v gets the name `names[v - 1]`, and variables past the end of `names` are
 * quantified away, so this undoes `bddToCnf`. The names are by default the CNF's own, or else x1, x2 and so on.
 */
export function cnfToBdd(manager: BddManager, cnf: Cnf | NamedCnf, names?: readonly string[]): Bdd {
  checkCnf(cnf);
  const visible =
    names ?? ('names' in cnf ? cnf.names : chosenVariables(cnf).map((variable) => `x${variable}`));
  if (new Set(visible).size < visible.length) throw new InputError('each variable needs a name of its own');
  manager.declare(visible);
  const clauses = propagateUnits(cnf);
  const { order } = eliminationTree(clauses);
  const isHidden = (variable: number): boolean => variable > visible.length;
  if (!order.some(isHidden)) {
    const nameOf = (variable: number): string => visible[variable - 1];
    return manager.scope(() => eliminateBuckets(manager, clauses, order, nameOf, isHidden).result);
  }
  // Auxiliary variables stay out of the caller's manager, where they would change every count.
  const scratch = new BddManager({ maxNodes: manager.store.maxNodes });
  scratch.declare(order.map(String));
  const { result } = eliminateBuckets(scratch, clauses, order, String, isHidden);
  return manager.scope(() =>
    foldBdd(scratch, result, manager, (name) => manager.variable(visible[Number(name) - 1])),
  );
}

function orderedManager(
  cnf: Cnf,
  options: BddOptions,
): { manager: BddManager; clauses: Clause[]; order: readonly number[] } {
  checkCnf(cnf);
  const clauses = propagateUnits(cnf);
  const { order } = eliminationTree(clauses);
  const manager = new BddManager(options);
  manager.declare(order.map(String));
  return { manager, clauses, order };
}

/** As `solve`, but by BDDs alone. */
export function solveByBdd(cnf: Cnf, options: BddOptions = {}): Literal[] | undefined {
  const { manager, clauses, order } = orderedManager(cnf, options);
  const { result, buckets } = eliminateBuckets(manager, clauses, order, String, () => true);
  if (manager.equals(result, manager.false)) return undefined;
  // A bucket depends only on its own variable and on earlier ones, and the elimination left it a way to hold.
  const point = new Map<string, boolean>();
  order.forEach((variable, place) => {
    point.set(String(variable), false);
    if (!manager.evaluate(buckets[place], point)) point.set(String(variable), true);
  });
  return chosenVariables(cnf).map((variable) => (point.get(String(variable)) ? variable : -variable));
}

/** As `countModels`, but by BDDs alone. */
export function countByBdd(cnf: Cnf, options: BddOptions = {}): bigint {
  const { manager, clauses, order } = orderedManager(cnf, options);
  const { result } = eliminateBuckets(manager, clauses, order, String, () => false);
  return manager.count(result) << BigInt(cnf.variables - order.length);
}
