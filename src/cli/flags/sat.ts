import { Option } from 'commander';
import type { CommandSpec } from '../command.js';
import { jsonFlag, seconds } from './common.js';

export interface SatFlags {
  readonly count?: boolean;
  readonly engine: 'sat' | 'bdd';
  readonly timeout?: number;
  readonly json?: boolean;
}

export const sat: CommandSpec = {
  name: 'sat',
  summary: 'solves or counts a DIMACS file; exits 10 if it has a model, and 20 if not',
  declare(command) {
    command
      .argument('<file>', 'the CNF, plain or gzipped, or - for standard input')
      .option('--count', 'count the models exactly, over all declared variables')
      .addOption(new Option('--engine <engine>', 'search, or BDDs').choices(['sat', 'bdd']).default('sat'))
      .option('--timeout <seconds>', 'give up after this long', seconds);
    jsonFlag(command);
  },
  load: () => import('../commands/sat.js'),
};
