// Whether two sets are the same, in words.
import type { Outcome } from '../engine/problem.js';
import type { Comparison } from '../engine/sets.js';

export function verdictText(outcome: Outcome<Comparison>): string {
  if (outcome.problem) return `Not compared: ${outcome.problem.reason}.`;
  const { verdict, witness } = outcome.value;
  if (verdict === 'equal') return 'Equal: the diagrams and a SAT solver agree.';
  if (verdict === 'different' && witness)
    return `Different: the marked point ${witness.point} is only in the ${witness.side} set.`;
  return verdict === 'undecided'
    ? 'Undecided: boxes only cover these sets, and no point was found that tells them apart.'
    : 'The checks contradict each other, which is a fault in symdom.';
}
