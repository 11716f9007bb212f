// The flags that `sizes` and `draw` share.
import type { Command } from 'commander';
import { jsonFlag, variableFlags, wholeNumber, type VariableFlags } from './common.js';

export interface SetFlags extends VariableFlags {
  readonly family?: string;
  readonly seed?: number;
  readonly dimensions?: number;
  readonly domain?: string;
  readonly granularity?: number;
  readonly json?: boolean;
}

export function setFlags(command: Command): Command {
  return jsonFlag(variableFlags(command))
    .option('--family <name:size>', 'in place of a formula, a set such as disc:32')
    .option('--seed <n>', 'for the family random-boxes (default: 0)', wholeNumber())
    .option('--dimensions <n>', 'for the families grid and random-boxes (default: 2)', wholeNumber(1))
    .option('-d, --domain <name>', 'take what this domain makes of the formula, and not its exact set')
    .option(
      '--granularity <bits>',
      "a quadtree's smallest square has side 2^bits (default: 0)",
      wholeNumber(),
    );
}
