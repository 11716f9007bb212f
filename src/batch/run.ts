// A comparison over many files.
import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RESULTS_FORMAT, RESULTS_VERSION, type FileResults, type Shard } from '../compare/index.js';
import { failedFile, type Plan } from './compare-file.js';
import { Journal, readJournal } from './journal.js';
import { openPool } from './pool.js';
import type { SourceFile } from './sources.js';

export interface BatchOptions {
  /** The file of results to append to, and to resume from. */
  readonly out?: string;
  readonly shard?: Shard;
  readonly jobs?: number;
  /** Megabytes of heap for each worker. */
  readonly memory?: number;
}

export interface BatchListener {
  /** Called once for each file, in no particular order. */
  onResults(results: FileResults): void;
  /** Called as each file is done, or found to be done already. */
  onProgress(): void;
}

/**
 * A new worker keeps a second core busy with V8's compiler for a few seconds. To take the last core in that time
 * would end a batch no sooner, and would inflate the times that it reports.
 */
const WARM_UP_MILLISECONDS = 4_000;

function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

/** Every n-th file of the sorted list: the same on every machine, and even in cost since neighbours are alike. */
export function filesOfShard(files: readonly SourceFile[], shard?: Shard): SourceFile[] {
  return files.filter((_, position) => !shard || position % shard.count === shard.index - 1);
}

/** Runs a plan on the files of one shard. Gives the number of those whose saved results were used. */
export async function runBatch(
  allFiles: readonly SourceFile[],
  plan: Plan,
  { out, shard = { index: 1, count: 1 }, jobs: chosenJobs, memory = 2048 }: BatchOptions,
  listener: BatchListener,
): Promise<number> {
  const jobs = chosenJobs ?? availableParallelism();
  const files = filesOfShard(allFiles, shard);
  const pool = await openPool(plan, jobs, memory);
  const reusedLines = new Set<number>();
  let journal: Journal | undefined;

  const resultsOf = async ({ name, read }: SourceFile): Promise<FileResults | undefined> => {
    let bytes: Uint8Array;
    try {
      bytes = read();
    } catch (error) {
      return failedFile(name, plan, error);
    }
    const digest = digestOf(bytes);
    const saved = journal?.done.get(name);
    if (saved?.digest !== digest) return { ...(await pool.compare(name, bytes)), digest };
    reusedLines.add(saved.line);
    return undefined;
  };
  // Each lane takes the next file when it is free, so only a few files are in memory at a time.
  const queue = files.values();
  const lane = async (): Promise<void> => {
    for (const file of queue) {
      const results = await resultsOf(file);
      if (results) journal?.append(results);
      if (results) listener.onResults(results);
      listener.onProgress();
    }
  };

  try {
    const corpus = digestOf(allFiles.map(({ name }) => basename(name)).join('\n'));
    const header = {
      format: RESULTS_FORMAT,
      version: RESULTS_VERSION,
      ...plan,
      shard,
      files: files.length,
      corpus,
    } as const;
    journal = out === undefined ? undefined : new Journal(out, header);
    // One lane more than workers, so that the next file is read while they work.
    const lanes = Math.min(files.length, jobs + 1);
    const atFirst = chosenJobs === undefined ? Math.min(lanes, Math.max(1, jobs - 1)) : lanes;
    const first = Promise.all(Array.from({ length: atFirst }, lane));
    await Promise.race([first, sleep(WARM_UP_MILLISECONDS, undefined, { ref: false })]);
    await Promise.all([first, ...Array.from({ length: lanes - atFirst }, lane)]);
  } finally {
    journal?.close();
    await pool.close();
  }
  for (const { line, results } of journal && reusedLines.size > 0 ? readJournal(journal.path) : []) {
    if (results && reusedLines.has(line)) listener.onResults(results);
  }
  return reusedLines.size;
}
