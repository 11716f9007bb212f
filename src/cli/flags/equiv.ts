import { Option } from 'commander';
import type { CommandSpec } from '../command.js';
import { jsonFlag, seconds, variableFlags, wholeNumber, type VariableFlags } from './common.js';

export interface EquivFlags extends VariableFlags {
  readonly dimacs?: string;
  readonly random?: number;
  readonly seed?: number;
  readonly timeout?: number;
  readonly json?: boolean;
}

export const equiv: CommandSpec = {
  name: 'equiv',
  summary: 'do two formulas, or the LDD and the sweep tree of one, denote the same set?',
  declare(command) {
    command
      .argument('[a]', 'a formula, @FILE, or - for standard input')
      .argument('[b]', 'another')
      .option('--dimacs <out>', 'write the SAT miter, which has a model just if the sets differ')
      .addOption(
        new Option('--random <n>', 'instead, run n random sequences of operations on pairs of domains')
          .argParser(wholeNumber(1))
          .conflicts(['dimacs', 'numbers', 'vars']),
      )
      .option('--seed <s>', 'the seed of --random (default: 1)', wholeNumber())
      .option('--timeout <seconds>', 'give up after this long', seconds);
    jsonFlag(variableFlags(command));
  },
  load: () => import('../commands/equiv.js'),
};
