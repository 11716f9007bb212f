// Spreads files over worker threads, and outlives any of them.
import type { FileResults } from '../compare/index.js';
import { failedFile, fileComparer, fullHeap, type Plan, type Stage, type Task } from './compare-file.js';

export interface Pool {
  compare(file: string, bytes: Uint8Array): Promise<FileResults>;
  close(): Promise<void>;
}

const READING = -1;

/** A pool of `jobs` workers with `megabytes` of heap each; with no jobs, the work is done in this thread. */
export async function openPool(plan: Plan, jobs: number, megabytes: number): Promise<Pool> {
  // Made in any case, so that a mistake in the plan is one error and not one for each file.
  const compareHere = await fileComparer(plan);
  if (jobs === 0)
    return { compare: (file, bytes) => compareHere({ file, bytes, fatal: [] }), close: async () => {} };

  const { Piscina } = await import('piscina');
  const workers = new Piscina<Task, FileResults>({
    filename: new URL('../batch/worker.js', import.meta.url).href,
    workerData: plan,
    minThreads: 0,
    maxThreads: jobs,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: megabytes },
  });
  // A worker's death also rejects its task, which is where it is dealt with.
  workers.on('error', () => {});
  return {
    async compare(file, bytes) {
      const stage = new Int32Array(new SharedArrayBuffer(8));
      for (const fatal: Stage[] = []; ;) {
        stage.fill(READING);
        try {
          // A copy, since a view would take its whole buffer along.
          return await workers.run({ file, bytes: new Uint8Array(bytes), fatal, stage });
        } catch (error) {
          if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY')
            return failedFile(file, plan, error);
          const [program, part] = stage;
          const isKnown = fatal.some((known) => known[0] === program && known[1] === part);
          if (program === READING || isKnown) return failedFile(file, plan, fullHeap());
          fatal.push([program, part]);
        }
      }
    },
    close: () => workers.destroy(),
  };
}
