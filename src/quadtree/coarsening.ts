// What a back end does when a test or an assignment is too large for it: it reasons on intervals, and says so.
import {
  assignedValues,
  assumeCondition,
  compileCondition,
  compileTerm,
  compileTest,
  evaluateOnBox,
  formatExpression,
  formatFormula,
  formatName,
  fullBox,
  isBoxTest,
  refineBox,
  Syntax,
  type Comparison,
  type DomainDefinition,
  type Expression,
  type Formula,
  type Interval,
  type Update,
} from '../core/index.js';
import { spreadOf } from './circuits/difficulty.js';
import { isBlowUp, variablesIn } from './grid/index.js';
import type { Settings } from './options.js';

const LONGEST_QUOTE = 60;

type Transfers<V> = Pick<DomainDefinition<V>, 'assume' | 'test' | 'update' | 'bounds'>;

/** What each back end writes itself. Its `assume`, `update` and `bounds` are as exact as it can be, or throw. */
export type Backend<V> = Omit<DomainDefinition<V>, 'test'> &
  Required<Pick<DomainDefinition<V>, 'assume' | 'bounds' | 'forget' | 'isBottom'>>;

export function withCoarsening<V>(backend: Backend<V>, { onNote }: Settings): Transfers<V> {
  const { space } = backend;
  /** For what has failed, the fewest varying bits with which it did: failing again would take as long. */
  const failures = new WeakMap<object, number>();

  const boxOf = (a: V, variables: readonly number[]): Interval[] => {
    const box = fullBox(space);
    for (const variable of variables)
      box[variable] = backend.bounds(a, Syntax.variable(space.names[variable]));
    return box;
  };

  /** The exact result, or undefined if a coarse one has to do. */
  function attempt(key: object, a: V, variables: readonly number[], exact: () => V): V | undefined {
    const spread = (): number => {
      const box = boxOf(a, variables);
      return variables.reduce((sum, variable) => sum + spreadOf(variable, box), 0);
    };
    const failedAt = failures.get(key);
    if (failedAt !== undefined && spread() >= failedAt) return undefined;
    try {
      return exact();
    } catch (error) {
      // An unbounded choice is no matter of size: as in any domain, the result just covers it.
      if (!isBlowUp(error) || (!onNote && error.limit !== 'choice')) throw error;
      failures.set(key, spread());
      return undefined;
    }
  }

  const noted = new Set<string>();
  function note(text: string): void {
    const quoted = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
    if (noted.has(quoted)) return;
    noted.add(quoted);
    onNote?.(`'${quoted}' is too large for ${backend.name} to follow exactly, so it was coarsened`);
  }

  const inRanges = (a: V, variable: number, ranges: readonly Interval[]): V => {
    const subject: Expression = Syntax.variable(space.names[variable]);
    return backend.assume(a, Syntax.or(ranges.map((range) => Syntax.within(subject, range))));
  };

  function testOnBox(a: V, comparison: Comparison): V {
    const compiled = compileTest(space, comparison);
    const { variables } = compiled.term;
    const box = boxOf(a, variables);
    if (!refineBox(space, compiled, box)) return backend.bottom;
    return variables.reduce((value, variable) => inRanges(value, variable, [box[variable]]), a);
  }

  function assume(a: V, formula: Formula): V {
    const exact = attempt(formula, a, variablesIn(space, formula), () => backend.assume(a, formula));
    if (exact !== undefined) return exact;
    note(formatFormula(formula));
    const isBox = (comparison: Comparison): boolean => isBoxTest(compileTest(space, comparison));
    // Where there are several relations, most of them may be harmless.
    const retries = Syntax.comparisonsOf(formula).filter((comparison) => !isBox(comparison)).length > 1;
    const test = (value: V, comparison: Comparison): V => {
      const precise = (): V => backend.assume(value, comparison);
      if (isBox(comparison)) return precise();
      const retried = retries
        ? attempt(comparison, value, variablesIn(space, comparison), precise)
        : undefined;
      return retried ?? testOnBox(value, comparison);
    };
    return assumeCondition({ ...backend, exactOnBoxes: false, test }, a, compileCondition(space, formula));
  }

  function update(a: V, updates: readonly Update[]): V {
    const terms = updates.map(({ value }) => compileTerm(space, value));
    const read = [...new Set(terms.flatMap((term) => term.variables))];
    const exact = attempt(updates, a, read, () => backend.update(a, updates));
    if (exact !== undefined) return exact;
    note(
      updates
        .map(({ variable, value }) => `${formatName(variable)} := ${formatExpression(value)}`)
        .join(', '),
    );
    const box = boxOf(a, read);
    const forgotten = updates.reduce((value, { variable }) => backend.forget(value, variable), a);
    return updates.reduce(
      (value, { variable }, i) =>
        inRanges(value, space.indexOf(variable), assignedValues(terms[i], space.typeOf(variable), box)),
      forgotten,
    );
  }

  function bounds(a: V, expression: Expression): Interval {
    try {
      return backend.bounds(a, expression);
    } catch (error) {
      if (!isBlowUp(error)) throw error;
      const term = compileTerm(space, expression);
      return evaluateOnBox(term, boxOf(a, term.variables));
    }
  }

  return { assume, test: assume, update, bounds };
}
