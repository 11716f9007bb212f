// The work on one file of a batch, wherever it runs.
import {
  compareGuarded,
  failedRun,
  lostPoint,
  type FileResults,
  type ProgramComparison,
} from '../compare/index.js';
import { decodeText, LimitError, splitLines } from '../core/index.js';
import { domainFactory } from '../domains/index.js';
import { loadOwnDomains } from './own-domains.js';
import { programReader, settingsFor, type AnalysisSettings, type Unit } from './programs.js';
import { timeLimiter } from './time-limit.js';

export interface Plan {
  readonly domains: readonly string[];
  readonly settings: AnalysisSettings;
}

/** A program's index in its file, and a part of the work on it as `compareGuarded` counts them, or `LOWERING`. */
export type Stage = readonly [program: number, part: number];
const LOWERING = -1;

export interface Task {
  readonly file: string;
  readonly bytes: Uint8Array;
  /** The stages that filled the heap in earlier tries. They are not tried again. */
  readonly fatal: readonly Stage[];
  /** Shared memory that gets the stage under way, so that it is known if the worker dies. */
  readonly stage?: Int32Array;
}

const LINES_BEFORE = 2;
const LINES_AFTER = 10;
const LONGEST_LINE = 200;

export function fullHeap(): LimitError {
  return new LimitError('memory', "the worker's heap is full; raise --memory, or set --max-size");
}

/** The results of a file that could not be read or parsed. */
export function failedFile(file: string, { domains }: Plan, error: unknown): FileResults {
  return { file, programs: [{ runs: domains.map((domain) => failedRun(domain, error)), points: [] }] };
}

function excerpts(text: string, programs: readonly ProgramComparison[]): Record<string, string> | undefined {
  const differing = programs.flatMap(({ points }) => points.filter((point) => point.invariants));
  if (differing.length === 0) return undefined;
  const all = splitLines(text);
  const lines: Record<string, string> = {};
  for (const { line } of differing) {
    for (let i = Math.max(1, line - LINES_BEFORE); i <= Math.min(all.length, line + LINES_AFTER); i++) {
      lines[i] = all[i - 1].slice(0, LONGEST_LINE);
    }
  }
  return lines;
}

/** Checks a plan, and makes the function that carries it out on a file. Whatever fails there becomes a result. */
export async function fileComparer(plan: Plan): Promise<(task: Task) => Promise<FileResults>> {
  const { domains, settings } = plan;
  const own = await loadOwnDomains(domains);
  for (const name of domains) domainFactory(name, { ownDomains: own });
  const read = programReader(settings);
  const withTimeLimit = timeLimiter();

  const compareUnit = (
    { program, loopLines }: Unit,
    index: number,
    { fatal, stage }: Task,
  ): ProgramComparison => {
    const guard = <T>(part: number, work: () => T): T => {
      if (fatal.some((known) => known[0] === index && known[1] === part)) throw fullHeap();
      stage?.set([index, part]);
      return withTimeLimit(settings.timeout, work);
    };
    try {
      const options = guard(LOWERING, () => settingsFor(program, settings));
      const contenders = domains.map((name) => ({ name, domain: name }));
      return compareGuarded(program, contenders, { ...options, ownDomains: own }, guard);
    } catch (error) {
      return {
        method: program.method,
        runs: domains.map((domain) => failedRun(domain, error)),
        points: loopLines.map((line) => lostPoint({ line }, domains.length)),
      };
    }
  };

  return async (task) => {
    const { file } = task;
    try {
      const text = decodeText(task.bytes);
      const programs = (await read(file, text)).map((unit, index) => compareUnit(unit, index, task));
      return { file, programs, lines: excerpts(text, programs) };
    } catch (error) {
      return failedFile(file, plan, error);
    }
  };
}
