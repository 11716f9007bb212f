import type { Command } from 'commander';
import type { CommandSpec } from '../command.js';
import { jsonFlag } from './common.js';

export interface ReportFlags {
  readonly json?: boolean;
  readonly csv?: string;
  readonly html?: string;
}

/** The ways to put out results, which `compare` has too. */
export function outputFlags(command: Command): Command {
  return command
    .option('--csv <out>', 'write a row for each run, or with - print them')
    .option(
      '--html <out>',
      'write one page with the matrix of precision, plots, and each point where domains differ',
    );
}

export const report: CommandSpec = {
  name: 'report',
  summary: 'merge saved results into tables and plots',
  declare(command) {
    outputFlags(jsonFlag(command.argument('<results...>', 'files from compare --out, or folders of them')));
  },
  load: () => import('../commands/report.js'),
};
