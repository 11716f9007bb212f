// Saved results: JSON Lines, a header and then a line for each file. docs/batches.md describes the format.
import { InputError } from '../core/index.js';
import type { PointLoss } from './bits-lost.js';
import { pairsOf, type ProgramComparison } from './precision.js';

export const RESULTS_FORMAT = 'symdom-results';
export const RESULTS_VERSION = 1;

/** The `index`-th of `count` parts of the work, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface ResultsHeader {
  readonly format: typeof RESULTS_FORMAT;
  readonly version: number;
  readonly domains: readonly string[];
  /** The options that can change a result. */
  readonly settings: object;
  readonly shard: Shard;
  /** The number of files in this shard. */
  readonly files: number;
  /** A digest of the files' names in all shards, without their folders. */
  readonly corpus: string;
  /** Set when a run has gone on with other files, and this header replaces the one before it. */
  readonly resumed?: boolean;
}

export interface FileResults {
  readonly file: string;
  /** Of the file's bytes, so that a changed file is run again. */
  readonly digest?: string;
  readonly programs: readonly ProgramComparison[];
  /** The source around the points where two domains differ, by line number. */
  readonly lines?: Readonly<Record<string, string>>;
}

const STATUSES = ['ok', 'timeout', 'limit', 'error'];
const RELATIONS = ['better', 'worse', 'equal', 'incomparable', 'undecided', 'lost'];

function isListOf<T>(list: readonly T[] | undefined, isItem: (item: T) => boolean, length?: number): boolean {
  return Array.isArray(list) && list.length === (length ?? list.length) && list.every((item) => isItem(item));
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isTextOrNone = (value: unknown): boolean => value === undefined || value === null || isText(value);
const isTexts = (record: object | undefined): boolean =>
  record === undefined ||
  (typeof record === 'object' && record !== null && Object.values(record).every(isText));

function isLoss(loss: PointLoss, domains: number): boolean {
  const isCount = (count: unknown): boolean => typeof count === 'string' && /^\d+$/.test(count);
  return (
    isCount(loss?.reachable) &&
    isListOf(loss.admitted, (count) => count === null || isCount(count), domains) &&
    isListOf(loss.bitsLost, (bits) => bits === null || Number.isFinite(bits), domains)
  );
}

/** Is this line a header, of any version? */
export function isHeader(line: unknown): line is ResultsHeader {
  return (line as ResultsHeader | null)?.format === RESULTS_FORMAT;
}

/** `place` names the line in errors. */
export function checkHeader(header: ResultsHeader, place: string): ResultsHeader {
  const { version, domains, settings, shard, files, corpus } = header;
  if (version !== RESULTS_VERSION && Number.isInteger(version)) {
    throw new InputError(
      `${place}: these results have version ${version}, and this symdom reads version ${RESULTS_VERSION}; update symdom`,
    );
  }
  const isShard =
    [shard?.index, shard?.count].every(Number.isInteger) && shard.index >= 1 && shard.index <= shard.count;
  const hasSettings = typeof settings === 'object' && settings !== null;
  if (
    version === RESULTS_VERSION &&
    isListOf(domains, isText) &&
    hasSettings &&
    isShard &&
    shard.count < 1e6 &&
    files >= 0 &&
    isText(corpus)
  )
    return header;
  throw new InputError(`${place}: the header of these results is damaged`);
}

/** Has this line the shape of one file's results, for so many domains? */
export function isFileResults(line: unknown, domains: number): line is FileResults {
  const isProgram = (program: ProgramComparison): boolean =>
    isTextOrNone(program?.method) &&
    isTextOrNone(program?.exactFailure) &&
    isListOf(
      program?.runs,
      (run) =>
        isText(run?.domain) &&
        STATUSES.includes(run.status) &&
        [run.seconds, run.nodes].every(Number.isFinite) &&
        isListOf(run.assertions, isText) &&
        isListOf(run.notes ?? [], isText) &&
        isTextOrNone(run.message),
      domains,
    ) &&
    isListOf(
      program.points,
      (point) =>
        Number.isFinite(point?.line) &&
        isTextOrNone(point.location) &&
        isListOf(point.nonTrivial, (found) => found === null || typeof found === 'boolean', domains) &&
        isListOf(
          point.pairs,
          (pair) => RELATIONS.includes(pair?.relation) && isTexts(pair.onlyA) && isTexts(pair.onlyB),
          pairsOf(domains).length,
        ) &&
        (point.exact === undefined || isLoss(point.exact, domains)) &&
        (point.invariants === undefined || isListOf(point.invariants, isTextOrNone, domains)),
    );
  const results = line as FileResults | null;
  return isText(results?.file) && isTexts(results?.lines) && isListOf(results?.programs, isProgram);
}
