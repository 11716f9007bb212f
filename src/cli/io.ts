/** A command's terminal. Tests pass one of their own. */
export interface Io {
  /** Writes a line of results. */
  out(line: string): void;
  /** Writes a line of diagnostics. */
  err(line: string): void;
  /** All of standard input. */
  stdin(): Promise<Uint8Array>;
  /** Starts to show the progress of `total` steps on standard error. */
  progress(label: string, total: number): Promise<Progress>;
}

export interface Progress {
  step(): void;
  /** Must be called, on failure too. */
  stop(): void;
}

/** The exit statuses of all commands but `sat`. */
export const EXIT = { done: 0, no: 1, badInput: 2, limit: 3 } as const;

/** Prints a result for `--json`. Integers too large for a double, and infinities, become strings. */
export function printJson(io: Io, result: unknown): void {
  const exactly = (_: string, value: unknown): unknown => {
    if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    return value === Infinity || value === -Infinity ? String(value) : value;
  };
  io.out(JSON.stringify(result, exactly, 2));
}
