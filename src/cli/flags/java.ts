import { InvalidArgumentError, Option, type Command } from 'commander';
import type { CommandSpec } from '../command.js';
import { jsonFlag, seconds, wholeNumber } from './common.js';

export type Level = 'total' | 'file' | 'full';

export interface StatsFlags {
  readonly xpath?: string;
  readonly config?: string;
  readonly xml?: boolean;
  readonly level: Level;
  readonly domain?: Readonly<Record<string, string>>;
  readonly ignoreOverflow?: boolean;
  readonly maxSize?: number;
  readonly timeout: number;
  readonly json?: boolean;
}

export interface DecreasesFlags {
  readonly write?: boolean;
  readonly patch: boolean;
  readonly json?: boolean;
}

/** By our names, and by those of the thesis. */
const LEVELS = new Map<string, Level>([
  ['total', 'total'],
  ['total_count', 'total'],
  ['file', 'file'],
  ['count_for_file', 'file'],
  ['full', 'full'],
]);

function level(text: string): Level {
  const found = LEVELS.get(text.toLowerCase());
  if (found) return found;
  throw new InvalidArgumentError('It must be total, file or full.');
}

function namedDomain(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [name, domain = name] = text.split(/=(.*)/);
  return { ...earlier, [name]: domain };
}

function sources(command: Command): Command {
  return jsonFlag(
    command.argument('<paths...>', 'Java files, folders, globs or zips, or - for standard input'),
  );
}

export const javaStats: CommandSpec = {
  name: 'java stats',
  summary: 'count and list the code that XPath patterns match',
  declare(command) {
    sources(command)
      .addOption(
        new Option('-x, --xpath <expression>', 'one pattern, such as //ForStatement').conflicts('config'),
      )
      .option('-c, --config <file>', 'an XML file of patterns: one <all> and any <description>')
      .addOption(
        new Option('--xml', 'print the syntax tree that patterns see').conflicts(['xpath', 'config', 'json']),
      )
      .option('--level <level>', 'total counts, counts for each file, or the full code', level, 'total')
      .option('-d, --domain <name=domain>', 'a name for the cs: functions; can be repeated', namedDomain)
      .option('--ignore-overflow', "for the cs: functions, read Java's integers as unbounded")
      .option('--max-size <nodes>', 'replace a larger value by the box around it', wholeNumber(1))
      .option('--timeout <seconds>', 'the time for each method in each domain', seconds, 60);
  },
  load: () => import('../commands/java-stats.js'),
};

export const javaDecreases: CommandSpec = {
  name: 'java decreases',
  summary: 'find JML decreases clauses for the for loops, and print them as a patch',
  declare(command) {
    sources(command)
      .option('--write', 'change the files, and print no patch')
      .option('--no-patch', 'print only the coverage and the suspicious loops');
  },
  load: () => import('../commands/java-decreases.js'),
};
