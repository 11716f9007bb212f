import type { CommandSpec } from '../command.js';
import { collect, jsonFlag, wholeNumber } from './common.js';

export interface ExperimentFlags {
  readonly out?: string;
  readonly seed?: number;
  readonly set?: readonly string[];
  readonly jobs?: number;
  readonly source?: boolean;
  readonly json?: boolean;
}

export const experiment: CommandSpec = {
  name: 'experiment',
  summary: 'list or run the experiments of the papers',
  declare(command) {
    jsonFlag(command)
      .argument('[name]', 'an experiment, or the path of your own; with none, list them')
      .argument('[paths...]', 'the corpus: files, folders, globs and zips')
      .option('-o, --out <folder>', 'write the tables as text, CSV and JSON, and the plots as SVG')
      .option('--seed <n>', 'for whatever is random (default: 1)', wholeNumber())
      .option('--set <name=value>', 'change a parameter; a list takes commas; can be repeated', collect)
      .option('-j, --jobs <n>', 'worker threads for a comparison over the corpus', wholeNumber())
      .option('--source', 'print the script, to copy and change');
  },
  load: () => import('../commands/experiment.js'),
};
