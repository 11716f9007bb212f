// A relation cuts a union of boxes into ever finer stairs, and the part that holds the relation has no need of them.
import {
  boxAround,
  boxFormula,
  Thresholds,
  type Domain,
  type Widening,
  type WideningContext,
} from '../../core/index.js';
import { widenBox } from '../../widening/index.js';

/** How many cuts a union of boxes may gain along one sequence. */
const MOST_NEW_CUTS = 24;

/** A part's own widening, but a union of boxes that grows too fine goes on as a single box. The other part stays whole. */
export function partWidening<V>(domain: Domain<V>, context: WideningContext<V>): Widening<V> {
  const { definition, space } = domain;
  const own = domain.widening(context);
  if (!definition.cutCount) return own;
  const cutsOf = (value: V): number => definition.cutCount?.(value) ?? 0;
  let mostCuts: number | undefined;
  let isCoarse = false;
  const step: Widening<V> = (a, b) => {
    mostCuts ??= cutsOf(context.earlier?.[0] ?? a) + MOST_NEW_CUTS;
    if (!isCoarse) {
      const fine = own(a, b);
      step.thresholds = own.thresholds;
      isCoarse = cutsOf(fine) > mostCuts;
      if (!isCoarse) return fine;
    }
    const [before, around] = [boxAround(domain, a), boxAround(domain, domain.join(a, b))];
    const box =
      before && around ? widenBox(space, before, around, step.thresholds ?? Thresholds.NONE) : around;
    return domain.parse(boxFormula(space, box));
  };
  return step;
}
