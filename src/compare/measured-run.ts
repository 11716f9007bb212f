// One analysis as a row of results.
import type { AnalysisResult } from '../analysis/index.js';
import { failedRun, type Run } from './precision.js';

/** At each loop head, and then at each state of a FAST model. */
export function invariantsOf({ loops, locations }: AnalysisResult): unknown[] {
  return [...loops, ...locations].map((point) => point.invariant);
}

/** Times and measures an analysis under a guard of the caller's. One that fails has a run, and no result. */
export function measuredRun(
  domain: string,
  guard: <T>(work: () => T) => T,
  analysis: () => AnalysisResult,
): { readonly run: Run; readonly result?: AnalysisResult } {
  let seconds: number | undefined;
  let start = performance.now();
  const elapsed = (): number => Math.round(1000 * (performance.now() - start)) / 1e6;
  try {
    return guard(() => {
      start = performance.now();
      const result = analysis();
      seconds = elapsed();
      const total = invariantsOf(result).reduce<number>(
        (sum, value) => sum + result.domain.size(value).nodes,
        0,
      );
      const nodes = Math.min(total, Number.MAX_VALUE);
      const assertions = result.assertions.map(({ status }) => status);
      const notes = result.notes.length > 0 ? result.notes : undefined;
      return { run: { domain, status: 'ok', seconds, nodes, assertions, notes }, result };
    });
  } catch (error) {
    return { run: failedRun(domain, error, seconds ?? elapsed()) };
  }
}
