import { InvalidArgumentError } from 'commander';
import type { Shard } from '../../compare/index.js';
import type { CommandSpec } from '../command.js';
import { analysisFlags, type AnalysisFlags } from './analysis.js';
import { collect, wholeNumber } from './common.js';
import { outputFlags, type ReportFlags } from './report.js';

export interface CompareFlags extends AnalysisFlags, ReportFlags {
  readonly domain?: readonly string[];
  readonly out?: string;
  readonly shard?: Shard;
  readonly jobs?: number;
  readonly memory?: number;
  readonly orders?: boolean;
  readonly maxOrders?: number;
}

function shard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N, with I from 1 to N.');
}

export const compare: CommandSpec = {
  name: 'compare',
  summary: 'precision, size and time of several domains over files and folders',
  declare(command) {
    command
      .argument('<paths...>', 'files, folders, globs and zips; a.zip/folder names a part of a zip')
      .option('-d, --domain <name>', 'a domain; can be repeated (default: intervals and ldd)', collect)
      .option('--orders', 'compare orders of the variables in each domain instead (default domain: ldd)')
      .option('--max-orders <n>', 'the most orders for each program (default: 24)', wholeNumber(1))
      .option('-o, --out <results>', 'append the results to this JSON Lines file, and resume from it')
      .option('--shard <I/N>', 'do only the I-th of N parts of the work, counted from 1', shard)
      .option(
        '-j, --jobs <n>',
        'worker threads; 0 works in this one (default: one for each core)',
        wholeNumber(),
      )
      .option('--memory <megabytes>', 'the heap of each worker (default: 2048)', wholeNumber(32));
    outputFlags(analysisFlags(command));
  },
  load: () => import('../commands/compare.js'),
};
