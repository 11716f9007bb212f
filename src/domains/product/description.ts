// How a value of a product is written.
import { Syntax, type ExactDescription, type Formula } from '../../core/index.js';
import { negatableFormula } from '../cases.js';
import type { Part } from './reduction.js';

/** The conjunction of the parts' formulas, less those conjuncts of one part that the other part says already. */
export function productFormula(first: Part, second: Part): Formula {
  // A union of boxes is the harder one to read with bounds left out, so it is kept whole.
  const isFirstKept = first.domain.definition.exactOnBoxes || !second.domain.definition.exactOnBoxes;
  const [{ domain, value }, other] = isFirstKept ? [first, second] : [second, first];
  const isExact = negatableFormula(domain, value) !== undefined;
  const isNews = (conjunct: Formula): boolean =>
    !isExact || !domain.isBottom(domain.assume(value, Syntax.not(conjunct)));
  const news = Syntax.conjunctsOf(other.domain.toFormula(other.value)).filter(isNews);
  return Syntax.and([...Syntax.conjunctsOf(domain.toFormula(value)), ...news]);
}

function descriptionOf({ domain, value }: Part): ExactDescription {
  return domain.definition.exactDescription?.(value) ?? { auxiliary: [], formula: domain.toFormula(value) };
}

/** The conjunction of the parts' exact descriptions, with their auxiliary variables kept apart. */
export function productDescription(first: Part, second: Part): ExactDescription {
  const [a, b] = [descriptionOf(first), descriptionOf(second)];
  const taken = new Set([...first.domain.space.names, ...a.auxiliary]);
  const renamed = new Map<string, string>();
  for (const name of b.auxiliary) {
    let fresh = name;
    while (taken.has(fresh)) fresh += "'";
    taken.add(fresh);
    renamed.set(name, fresh);
  }
  const rename: Parameters<typeof Syntax.mapLeaves>[1] = (leaf) =>
    leaf.kind === 'variable' ? Syntax.variable(renamed.get(leaf.name) ?? leaf.name) : leaf;
  const formula = Syntax.mapComparisons(b.formula, ({ left, operator, right }) =>
    Syntax.compare(Syntax.mapLeaves(left, rename), operator, Syntax.mapLeaves(right, rename)),
  );
  return { auxiliary: [...a.auxiliary, ...renamed.values()], formula: Syntax.and([a.formula, formula]) };
}
