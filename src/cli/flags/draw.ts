import { Option } from 'commander';
import type { Theme } from '../../draw/index.js';
import type { CommandSpec } from '../command.js';
import { collect, wholeNumber } from './common.js';
import { setFlags, type SetFlags } from './sets.js';

export interface DrawFlags extends SetFlags {
  readonly as: string;
  readonly out?: string;
  readonly format?: 'svg' | 'dot';
  readonly axes?: string;
  readonly window?: string;
  readonly at?: string;
  readonly threshold?: readonly string[];
  readonly maxParts?: number;
  readonly title?: string;
  readonly theme?: Theme;
}

export const draw: CommandSpec = {
  name: 'draw',
  summary: 'a picture of a region or of its representation',
  declare(command) {
    command
      .argument('[formulas...]', 'text, @FILE or -; a widening takes two, and a sum one or its two parts')
      .option(
        '--as <kind>',
        'region, sweep-line, sweep-tree, sweep-dag, ldd, quadtree, quadtree-tree, bdd, cnf, sum or widening',
        'region',
      )
      .option('-o, --out <file>', 'a .svg or .dot file (default: standard output)')
      .addOption(
        new Option('--format <format>', "by default, the file's extension, or svg").choices(['svg', 'dot']),
      );
    setFlags(command)
      .option('--axes <x,y>', 'the variables to the right and upward (default: the first two)')
      .option('--window <formula>', "what to show, as in '0 <= x <= 9 and -1 <= y <= 1'")
      .option('--at <value>', 'where the sweep line stands')
      .option('--threshold <comparison>', "a widening threshold, such as 'x >= 3'; can be repeated", collect)
      .option('--max-parts <n>', 'the nodes, squares or clauses to draw before cutting short', wholeNumber(1))
      .option('--title <text>', 'a heading')
      .addOption(
        new Option('--theme <theme>', "by default, the viewer's preference").choices([
          'auto',
          'light',
          'dark',
        ]),
      );
  },
  load: () => import('../commands/draw.js'),
};
