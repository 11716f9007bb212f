// The reduced product of any two domains (Cortesi, §4.2).
// Reducing a widened value can undo the widening for ever (Lemma 5 gives only an extrapolator), so joins and
// widenings leave their results as they are, and the transfer functions reduce what they read and what they return.
import {
  compileCondition,
  defineDomain,
  InputError,
  reduceBalanced,
  Syntax,
  Thresholds,
  type Domain,
  type DomainDefinition,
  type Formula,
  type Widening,
  type WideningContext,
} from '../../core/index.js';
import { casesOf, negatableFormula } from '../cases.js';
import { productDescription, productFormula } from './description.js';
import { partWidening } from './part-widening.js';
import { reduce, type Part } from './reduction.js';

/** A guard with at most this many convex cases is taken one case at a time. */
const MOST_GUARD_CASES = 8;

/** The states that are in both values. A plain object, so that each part's `scope` finds its value. */
interface Pair {
  readonly owner: symbol;
  readonly values: readonly unknown[];
  readonly isReduced: boolean;
}

/** `first*second`: the states that both domains allow, where each part is tightened by the other. */
export function productDomain<A, B>(first: Domain<A>, second: Domain<B>): Domain {
  if (!first?.definition || !second?.definition) {
    throw new InputError('a product needs two domains, as from createDomain');
  }
  const { space } = first;
  if (!space.equals(second.space)) throw new InputError('the two domains of a product need the same space');
  const domains = [first, second] as Domain[];
  const owner = Symbol('product');
  const top: Pair = { owner, values: domains.map((domain) => domain.top), isReduced: true };
  const bottom: Pair = { owner, values: domains.map((domain) => domain.bottom), isReduced: true };

  const partsOf = (a: Pair): Part[] => domains.map((domain, i) => ({ domain, value: a.values[i] }));
  const byParts = (operation: (domain: Domain, i: number) => unknown): Pair => {
    const values = domains.map(operation);
    return values.some((value, i) => domains[i].isBottom(value))
      ? bottom
      : { owner, values, isReduced: false };
  };
  const reduced = (a: Pair, guard?: Formula): Pair => {
    if (a.isReduced) return a;
    const values = reduce(partsOf(a), guard);
    return values ? { owner, values, isReduced: true } : bottom;
  };
  const join = (a: Pair, b: Pair): Pair => {
    if (a === bottom || b === bottom) return a === bottom ? b : a;
    return byParts((domain, i) => domain.join(a.values[i], b.values[i]));
  };
  const restrict = (a: Pair, formula: Formula, guard = formula): Pair =>
    reduced(
      byParts((domain, i) => domain.assume(a.values[i], formula)),
      guard,
    );

  /** For a formula of many cases. If one part holds it exactly, the other need not join its way through them all. */
  function restrictAtOnce(a: Pair, formula: Formula, guard: Formula): Pair {
    const exact = compileCondition(space, formula).boxes
      ? domains.findIndex((d) => d.definition.exactOnBoxes)
      : -1;
    if (exact < 0) return restrict(a, formula, Syntax.and([guard, formula]));
    return reduced(
      byParts((domain, i) => (i === exact ? domain.assume(a.values[i], formula) : a.values[i])),
      guard,
    );
  }

  function assume(a: Pair, formula: Formula): Pair {
    // Relations go first: a part with room for few constraints should spend it on what boxes cannot hold.
    const conjuncts = Syntax.conjunctsOf(formula);
    const width = (part: Formula): number => Math.min(2, Syntax.variablesOf(part).length);
    const isConvex = (part: Formula): boolean => part.kind === 'compare' && part.operator !== '!=';
    const facts = Syntax.and(conjuncts.filter(isConvex).sort((x, y) => width(y) - width(x)));
    const rest = Syntax.and(conjuncts.filter((part) => !isConvex(part)));
    if (rest === Syntax.TRUE) return facts === Syntax.TRUE ? a : restrict(a, facts);
    const whole = byParts((domain, i) => domain.assume(a.values[i], facts));
    const cases = casesOf(space, rest, MOST_GUARD_CASES)?.map(Syntax.and);
    if (!cases) return restrictAtOnce(whole, rest, facts);
    const results = cases.map((one) => restrict(whole, one, Syntax.and([facts, one])));
    const union = reduceBalanced(results, join, bottom);
    // A part's join of the cases can lose what held before them.
    const isInside = (i: number): boolean => domains[i].leq(union.values[i], whole.values[i]);
    if (isInside(0) && isInside(1)) return union;
    return byParts((domain, i) =>
      isInside(i) ? union.values[i] : domain.meet(whole.values[i], union.values[i]),
    );
  }

  /** Does `a`, as a whole, lie in part `i` of `b`? */
  function liesInPart(a: Pair, b: Pair, i: number): boolean {
    const domain = domains[i];
    if (domain.leq(a.values[i], b.values[i])) return true;
    const formula = negatableFormula(domain, b.values[i]);
    if (!formula) return false;
    if (domain.definition.exactOnBoxes) return restrictAtOnce(a, Syntax.not(formula), Syntax.TRUE) === bottom;
    return Syntax.conjunctsOf(formula).every((conjunct) => restrict(a, Syntax.not(conjunct)) === bottom);
  }

  function widening({ constants, earlier }: WideningContext<Pair> = {}): Widening<Pair> {
    const operators = domains.map((domain, i) =>
      partWidening(domain, { constants, earlier: earlier?.map(({ values }) => values[i]) }),
    );
    const operator: Widening<Pair> = (a, b) => {
      if (a === bottom) return b;
      const result = byParts((_, i) =>
        liesInPart(b, a, i) ? a.values[i] : operators[i](a.values[i], b.values[i]),
      );
      const used = operators.flatMap(({ thresholds }) => thresholds ?? []);
      if (used.length > 0) operator.thresholds = used.reduce((x, y) => x.union(y), Thresholds.NONE);
      return result;
    };
    return operator;
  }

  const describe = <T>(write: (first: Part, second: Part) => T, a: Pair): T =>
    write(...(partsOf(a) as [Part, Part]));
  const hasDescription = domains.some(({ definition }) => definition.exactDescription);
  const definition: DomainDefinition<Pair> = {
    name: domains.map(({ name }) => (name.includes('+') ? `(${name})` : name)).join('*'),
    space,
    top,
    bottom,
    exactMeet: domains.every((domain) => domain.definition.exactMeet),
    owns: (value) => (value as Partial<Pair> | undefined)?.owner === owner,
    isBottom: (a) => a === bottom,
    join,
    meet: (a, b) => reduced(byParts((domain, i) => domain.meet(a.values[i], b.values[i]))),
    leq: (a, b) => a === bottom || (b !== bottom && liesInPart(a, b, 0) && liesInPart(a, b, 1)),
    test: assume,
    assume,
    update(a, updates) {
      const { values } = reduced(a);
      return reduced(byParts((domain, i) => domain.assignAll(values[i], updates)));
    },
    forget(a, variable) {
      const { values } = reduced(a);
      return reduced(byParts((domain, i) => domain.forget(values[i], variable)));
    },
    widening,
    narrow: (a, b) => byParts((domain, i) => domain.narrow(a.values[i], b.values[i])),
    toFormula: (a) => (a === bottom ? Syntax.FALSE : describe(productFormula, a)),
    contains: (a, state) => domains.every((domain, i) => domain.contains(a.values[i], space.point(state))),
    bounds(a, expression) {
      const { values } = reduced(a);
      return first.bounds(values[0] as A, expression).intersect(second.bounds(values[1] as B, expression));
    },
    size: (a) => domains.reduce((sum, domain, i) => sum + domain.size(a.values[i]).exactNodes, 0n),
    cutCount: domains.some(({ definition }) => definition.cutCount)
      ? (a) => domains.reduce((sum, { definition }, i) => sum + (definition.cutCount?.(a.values[i]) ?? 0), 0)
      : undefined,
    scope: (work) => first.scope(() => second.scope(work)),
    exactDescription: hasDescription ? (a) => describe(productDescription, a) : undefined,
  };
  return defineDomain(definition);
}
