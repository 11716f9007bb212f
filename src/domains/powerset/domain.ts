// The finite powerset of any domain (thesis Definition 3.4.2).
import {
  Arithmetic,
  checkedCount,
  defineDomain,
  InputError,
  reduceBalanced,
  suggestion,
  Syntax,
  type Domain,
  type DomainDefinition,
  type ExactDescription,
  type Widening,
} from '../../core/index.js';
import { collapse } from './collapse.js';
import { hullOf, liesInUnion, passing, reducedUnion, type Disjuncts } from './disjuncts.js';
import { byCardinality, byCertificate, byConnector } from './widenings.js';

export const POWERSET_WIDENINGS = ['cardinality', 'connector', 'certificate'] as const;

export interface PowersetOptions {
  /** `cardinality` by default. */
  readonly widening?: (typeof POWERSET_WIDENINGS)[number];
  /** The k of the cardinality widening: how many disjuncts it keeps. 8 by default. */
  readonly disjuncts?: number;
  /** Any result with more disjuncts than this is collapsed. 256 by default; `Infinity` never collapses. */
  readonly maxDisjuncts?: number;
}

/** A plain object, so that the base's `scope` finds the disjuncts. */
interface Union<V> {
  readonly disjuncts: Disjuncts<V>;
}

function checkedOptions(options: PowersetOptions): Required<PowersetOptions> {
  const { widening = 'cardinality', disjuncts = 8, maxDisjuncts = Math.max(256, disjuncts) } = options;
  if (!POWERSET_WIDENINGS.includes(widening)) {
    const hint =
      suggestion(String(widening), POWERSET_WIDENINGS) || `; it has ${POWERSET_WIDENINGS.join(', ')}`;
    throw new InputError(`the powerset has no widening '${widening}'${hint}`);
  }
  if (checkedCount('disjuncts', disjuncts, 1) === Infinity) {
    throw new InputError('disjuncts must be finite, or the widening would not end');
  }
  return { widening, disjuncts, maxDisjuncts: checkedCount('maxDisjuncts', maxDisjuncts, 1) };
}

/** The members that describe a union exactly, for a base whose formulas do not. */
function descriptions<V>({ definition }: Domain<V>): Partial<DomainDefinition<Union<V>>> {
  const toBoxFormula = definition.toBoxFormula?.bind(definition);
  const describe = definition.exactDescription?.bind(definition);
  // "There are values" distributes over `or`, so the disjuncts can share their auxiliary variables.
  const either = (parts: ExactDescription[]): ExactDescription => ({
    auxiliary: [...new Set(parts.flatMap(({ auxiliary }) => auxiliary))],
    formula: Syntax.or(parts.map(({ formula }) => formula)),
  });
  return {
    toBoxFormula: toBoxFormula && ((a) => Syntax.or(a.disjuncts.map(toBoxFormula))),
    exactDescription: describe && ((a) => either(a.disjuncts.map(describe))),
  };
}

/** Finite unions of values of `base`. The domain named `powerset` is this over `intervals`. */
export function powersetDomain<V>(base: Domain<V>, options: PowersetOptions = {}): Domain {
  if (!base?.definition) throw new InputError('a powerset needs a base domain, as from createDomain');
  const { widening, disjuncts: k, maxDisjuncts } = checkedOptions(options);
  const { space } = base;
  const union = (set: Disjuncts<V>): Union<V> => ({ disjuncts: collapse(base, set, maxDisjuncts) });
  const map = (a: Union<V>, transfer: (value: V) => V[]): Union<V> =>
    union(reducedUnion(base, [], a.disjuncts.flatMap(transfer)));
  const [top, bottom] = [union([base.top]), union([])];
  const join = (a: Union<V>, b: Union<V>): Union<V> => union(reducedUnion(base, a.disjuncts, b.disjuncts));
  const leq = (a: Union<V>, b: Union<V>): boolean =>
    a.disjuncts.every((x) => liesInUnion(base, x, b.disjuncts));
  const partsWithin = (x: V, b: Union<V>): Union<V> => map(b, (y) => [base.meet(x, y)]);
  const stem = base.name === 'intervals' ? 'powerset' : `powerset(${base.name})`;

  const definition: DomainDefinition<Union<V>> = {
    name: widening === 'cardinality' ? stem : `${stem}:${widening}`,
    space,
    top,
    bottom,
    owns: (value) => {
      const disjuncts = (value as Partial<Union<V>> | undefined)?.disjuncts;
      return (
        Array.isArray(disjuncts) && (disjuncts.length === 0 || base.definition.owns?.(disjuncts[0]) !== false)
      );
    },
    isBottom: (a) => a.disjuncts.length === 0,
    join,
    leq,
    meet: (a, b) =>
      reduceBalanced(
        a.disjuncts.map((x) => partsWithin(x, b)),
        join,
        bottom,
      ),
    test: (a, comparison) => map(a, (x) => passing(base, x, comparison)),
    update: (a, updates) => map(a, (x) => [base.assignAll(x, updates)]),
    forget: (a, variable) => map(a, (x) => [base.forget(x, variable)]),
    widening({ constants, earlier }) {
      const widen = base.widening({ constants, earlier: earlier?.flatMap((value) => value.disjuncts) });
      const operator: Widening<Union<V>> = (a, joined) => {
        if (a.disjuncts.length === 0) return joined;
        const added = joined.disjuncts.filter((y) => !liesInUnion(base, y, a.disjuncts));
        if (added.length === 0) return a;
        const step = { base, widen, old: a.disjuncts, grown: reducedUnion(base, a.disjuncts, added) };
        const widenings = { cardinality: byCardinality, connector: byConnector, certificate: byCertificate };
        const disjuncts = widenings[widening](step, k);
        operator.thresholds = widen.thresholds;
        return { disjuncts };
      };
      return operator;
    },
    // Disjunct by disjunct, so that their number never grows.
    narrow: (a, b) =>
      map(a, (x) => {
        const { disjuncts } = partsWithin(x, b);
        return disjuncts.length === 0 ? [] : [base.narrow(x, hullOf(base, disjuncts))];
      }),
    toFormula: (a) => Syntax.or(a.disjuncts.map((x) => base.toFormula(x))),
    contains: (a, state) => a.disjuncts.some((x) => base.contains(x, space.point(state))),
    bounds: (a, expression) => Arithmetic.hull(a.disjuncts.map((x) => base.bounds(x, expression))),
    size: (a) => a.disjuncts.reduce((sum, x) => sum + base.size(x).exactNodes, 0n),
    scope: (work) => base.scope(work),
    ...descriptions(base),
  };
  return defineDomain(definition);
}
