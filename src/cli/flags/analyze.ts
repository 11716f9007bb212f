import type { CommandSpec } from '../command.js';
import { analysisFlags, type AnalysisFlags } from './analysis.js';
import { wholeNumber } from './common.js';

export interface AnalyzeFlags extends AnalysisFlags {
  readonly domain?: string;
  readonly trace?: boolean;
  readonly smt2?: string;
  readonly runSteps?: number;
}

export const analyze: CommandSpec = {
  name: 'analyze',
  summary: 'invariants and assertions of one .simple, .fst or .java file',
  declare(command) {
    command
      .argument('<file>', 'the program, or - for standard input')
      .option('-d, --domain <name>', 'the name of a domain, or the path of a module (default: ldd)')
      .option('--trace', 'show the iterates at each loop head, and the thresholds')
      .option(
        '--run-steps <n>',
        'with --exact, the steps shown of each failing run (default: 10)',
        wholeNumber(),
      )
      .option('--smt2 <out>', 'write the claims as SMT-LIB 2, for a solver to check');
    analysisFlags(command);
  },
  load: () => import('../commands/analyze.js'),
};
