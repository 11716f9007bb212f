import type { Command } from 'commander';
import type { Io } from './io.js';

/** Runs a command, and gives its exit status. */
export type Run<Flags> = (operands: string[], flags: Flags, io: Io) => number | Promise<number>;

/** What is known of a command before it runs. Its code loads only then, so that each starts quickly. */
export interface CommandSpec {
  /** One word, or two for a sub-command. */
  readonly name: string;
  readonly summary: string;
  /** Adds the operands and the flags. */
  declare(command: Command): void;
  load(): Promise<{ run: Run<never> }>;
}
