// The real terminal.
import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { checkFileSize } from '../batch/index.js';
import type { Io, Progress } from './io.js';

const [OUTPUT, ERRORS] = [1, 2];
/** In a log, progress is a line now and then, and none for short work. */
const MILLISECONDS_BETWEEN_LINES = 10_000;

/** Synchronous, so that what long work prints shows at once, and nothing is lost at exit. */
function write(descriptor: number, line: string): void {
  // Users' text may not steer a terminal. A file or a pipe gets it as it is.
  const bytes = Buffer.from(`${isatty(descriptor) ? line.replace(/[^\P{Cc}\n\t]/gu, ' ') : line}\n`);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      else if (code !== 'EPIPE') throw error;
      else if (descriptor === OUTPUT) process.exit(0);
      else return;
    }
  }
}

async function progress(label: string, total: number): Promise<Progress> {
  if (isatty(ERRORS)) {
    const { SingleBar } = await import('cli-progress');
    const format = `${label} {bar} {value}/{total}, {eta_formatted} left`;
    const bar = new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true, etaBuffer: 200 });
    bar.start(total, 0);
    return { step: () => bar.increment(), stop: () => bar.stop() };
  }
  let done = 0;
  let shownAt = Date.now();
  return {
    step() {
      done++;
      if (Date.now() - shownAt < MILLISECONDS_BETWEEN_LINES) return;
      shownAt = Date.now();
      write(ERRORS, `${label} ${done}/${total}`);
    },
    stop() {},
  };
}

export const terminal: Io = {
  out: (line) => write(OUTPUT, line),
  err: (line) => write(ERRORS, line),
  async stdin() {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      checkFileSize('-', (size += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  },
  progress,
};
