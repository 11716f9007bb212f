import type { CommandSpec } from './command.js';
import { analyze } from './flags/analyze.js';
import { compare } from './flags/compare.js';
import { javaDecreases, javaStats } from './flags/java.js';
import { draw } from './flags/draw.js';
import { experiment } from './flags/experiment.js';
import { equiv } from './flags/equiv.js';
import { playground } from './flags/playground.js';
import { report } from './flags/report.js';
import { sat } from './flags/sat.js';
import { sizes } from './flags/sizes.js';

/** In the order of the help. */
export const COMMANDS: readonly CommandSpec[] = [
  analyze,
  compare,
  report,
  sizes,
  equiv,
  draw,
  experiment,
  sat,
  javaStats,
  javaDecreases,
  playground,
];
