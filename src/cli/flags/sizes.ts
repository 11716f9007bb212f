import type { CommandSpec } from '../command.js';
import { wholeNumber } from './common.js';
import { setFlags, type SetFlags } from './sets.js';

export interface SizesFlags extends SetFlags {
  readonly iterates?: string;
  readonly orders?: boolean;
  readonly effort?: number;
  readonly only?: string;
  readonly top?: number;
  readonly maxNodes?: number;
}

export const sizes: CommandSpec = {
  name: 'sizes',
  summary: 'one set in every representation, with its node sharing',
  declare(command) {
    setFlags(command.argument('[formulas...]', 'text, @FILE or -; with several, what they share'))
      .option('--iterates <file>', 'in place of formulas, the iterates of the analysis of this program')
      .option('--orders', 'look for the best and the worst order of the variables')
      .option('--effort <nodes>', 'the nodes that this search may build (default: 1000000)', wholeNumber(1))
      .option('--only <list>', 'some of sweep, ldd, quadtree, bdd and cnf')
      .option('--top <n>', 'how many of the most shared nodes to list (default: 5)', wholeNumber())
      .option(
        '--max-nodes <nodes>',
        'leave out a representation that needs more nodes than this',
        wholeNumber(1),
      );
  },
  load: () => import('../commands/sizes.js'),
};
