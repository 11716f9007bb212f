// The real terminal.
import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { checkFileSize, onFile } from '../batch/index.js';
import type { Io, Progress } from './io.js';

const [OUTPUT, ERRORS] = [1, 2];
/** In a log, progress is a line now and then, and none for short work. */
const MILLISECONDS_BETWEEN_LINES = 10_000;
const MILLISECONDS_AFTER_CLOSING = 300;
/** The codes that save the cursor's place, and go back to it. */
const CURSOR_MEMORY = ['\x1b7', '\x1b8'];

/** When standard output was found closed. */
let closedAt: number | undefined;

/**
 * Ends a command whose reader has gone, as with `| head`. One that is all but done keeps its own status, so that an
 * assertion that is not proved never ends in 0.
 */
function endSoon(): void {
  closedAt ??= Date.now();
  if (Date.now() - closedAt > MILLISECONDS_AFTER_CLOSING) process.exit(0);
}

/** Synchronous, so that what long work prints shows at once, and nothing is lost at exit. */
function write(descriptor: number, line: string): void {
  // Users' text may not steer a terminal. A file or a pipe gets it as it is.
  const bytes = Buffer.from(`${isatty(descriptor) ? line.replace(/[^\P{Cc}\n\t]/gu, ' ') : line}\n`);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      // With nowhere to report to, the results still count.
      else if (descriptor === ERRORS) return;
      else if (code === 'EPIPE') return endSoon();
      else throw error;
    }
  }
}

/** Progress that can make way for a line. */
interface Display extends Progress {
  around(print: () => void): void;
}

async function bar(label: string, total: number): Promise<Display> {
  const { Format, SingleBar } = (await import('cli-progress')).default;
  // The bar would end by taking the cursor back to where it began, and the results would then overwrite whatever
  // a user's module, or the other end of a pipe, has printed since.
  const stream = Object.create(process.stderr, {
    write: { value: (text: string) => CURSOR_MEMORY.includes(text) || process.stderr.write(text) },
  }) as NodeJS.WriteStream;
  const shown = new SingleBar({
    format: `${label} {bar} {value}/{total}, {eta_formatted} left`,
    // The estimate is 0 until a step is done.
    formatTime: (seconds, ...rest) => (seconds > 0 ? Format.TimeFormat(seconds, ...rest) : '?'),
    stream,
    barsize: 30,
    clearOnComplete: true,
    linewrap: true,
    etaBuffer: 200,
  });
  let done = 0;
  shown.start(total, done);
  return {
    step: () => shown.update(++done),
    stop: () => shown.stop(),
    around(print) {
      shown.stop();
      print();
      shown.start(total, done);
    },
  };
}

function log(label: string, total: number): Display {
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
    around: (print) => print(),
  };
}

async function stdin(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    checkFileSize('-', (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function openTerminal(): Io {
  let display: Display | undefined;
  const print = (descriptor: number, line: string): void => {
    if (display && isatty(descriptor)) display.around(() => write(descriptor, line));
    else write(descriptor, line);
  };
  return {
    out: (line) => onFile('write', '<stdout>', () => print(OUTPUT, line)),
    err: (line) => print(ERRORS, line),
    stdin,
    async progress(label, total) {
      const outer = display;
      const { step, stop } = (display = isatty(ERRORS) ? await bar(label, total) : log(label, total));
      return {
        step,
        stop() {
          display = outer;
          stop();
        },
      };
    },
  };
}
