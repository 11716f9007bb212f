// A box that was drawn or erased, as a change to a formula.
import { compileCondition, formatFormula, Interval, Q, Syntax } from '../../src/core/index.js';
import { lddDomain } from '../../src/ldd/index.js';
import type { SetsState } from '../state/state.js';
import { boxOver } from './formulas.js';
import { readSets } from './sets.js';

export interface Stroke {
  readonly field: 'formula' | 'second';
  readonly erase: boolean;
  /** The least and the greatest value on each axis. */
  readonly ranges: readonly (readonly [string, string])[];
}

/** A union of boxes is written anew, so that it stays short. Any other formula is kept, with the box beside it. */
export function painted(state: SetsState, { field, erase, ranges }: Stroke): string {
  const { space, axes, [field]: before = Syntax.FALSE } = readSets({ ...state, swapped: false });
  const box = boxOver(
    axes,
    ranges.map(([lower, upper]) => Interval.of(Q.from(lower), Q.from(upper))),
  );
  const after = erase ? Syntax.and([before, Syntax.not(box)]) : Syntax.or([before, box]);
  if (!compileCondition(space, after).boxes) return formatFormula(after);
  const ldd = lddDomain(space);
  return ldd.format(ldd.parse(after));
}
