import type { CommandSpec } from './command.js';
import { analyze } from './flags/analyze.js';
import { compare } from './flags/compare.js';
import { javaDecreases, javaStats } from './flags/java.js';
import { report } from './flags/report.js';

/** In the order of the help. */
export const COMMANDS: readonly CommandSpec[] = [analyze, compare, report, javaStats, javaDecreases];
