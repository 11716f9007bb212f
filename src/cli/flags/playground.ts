import type { CommandSpec } from '../command.js';
import { wholeNumber } from './common.js';

export interface PlaygroundFlags {
  readonly port?: number;
}

/** Always the same where it can be, so that yesterday's links still open. */
export const USUAL_PORT = 8642;

export const playground: CommandSpec = {
  name: 'playground',
  summary: 'serves the browser playground on the loopback address',
  declare(command) {
    command.option(
      '--port <n>',
      `0 for any free port (default: ${USUAL_PORT}, or if that is taken any free one)`,
      wholeNumber(),
    );
  },
  load: () => import('../commands/playground.js'),
};
