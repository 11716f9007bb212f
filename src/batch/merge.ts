// Merges the saved parts of a comparison, and finds what is missing or doubled.
import { type FileResults, type ResultsHeader } from '../compare/index.js';
import { plural, InputError } from '../core/index.js';
import { conflictBetween, readJournal } from './journal.js';

/** The results under one header. */
interface Part {
  readonly path: string;
  header: ResultsHeader;
  /** The line of each file's latest results. */
  readonly lines: Map<string, number>;
}

export interface Merge {
  readonly domains: readonly string[];
  /** What is missing, doubled or damaged. */
  readonly problems: readonly string[];
  /** The results of each file once, read as they are needed. */
  results(): Generator<FileResults, void>;
}

const MOST_NAMED = 10;

function someOf(names: readonly string[]): string {
  const others = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (others > 0 ? ` and ${others} more` : '');
}

function partsOf(path: string, damaged: string[]): Part[] {
  const parts: Part[] = [];
  for (const { line, header, results } of readJournal(path, (line) => damaged.push(`${path}:${line}`))) {
    const part = parts.at(-1);
    if (results) part?.lines.set(results.file, line);
    else if (part && header.resumed) part.header = header;
    else parts.push({ path, header, lines: new Map() });
  }
  if (parts.length === 0)
    throw new InputError(`'${path}' is empty; it should hold results from 'symdom compare --out'`);
  return parts;
}

/** Checks the parts of one split of one corpus, and gives those to use: the fullest of each shard. */
function chooseShards(parts: readonly Part[], problems: string[]): Part[] {
  const { count } = parts[0].header.shard;
  const chosen = new Map<number, Part>();
  for (const part of [...parts].sort((a, b) => b.lines.size - a.lines.size)) {
    const { index } = part.header.shard;
    const other = chosen.get(index);
    if (other)
      problems.push(
        `shard ${index}/${count} is doubled, in '${other.path}' and '${part.path}'; it counts once`,
      );
    else chosen.set(index, part);
  }
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !chosen.has(index));
  if (missing.length > 0) {
    const names = missing.map((index) => `${index}/${count}`).join(', ');
    problems.push(missing.length === 1 ? `shard ${names} is missing` : `shards ${names} are missing`);
  }
  for (const [index, { path, header, lines }] of chosen) {
    if (lines.size >= header.files) continue;
    problems.push(
      `shard ${index}/${count} is unfinished: '${path}' has ${lines.size} of ${plural(header.files, 'file')}; ` +
        'run its command again to resume',
    );
  }
  return [...chosen.values()];
}

export function mergeResults(paths: readonly string[]): Merge {
  const damaged: string[] = [];
  const parts = paths.flatMap((path) => partsOf(path, damaged));
  const splits = new Map<string, Part[]>();
  for (const part of parts) {
    const conflict = conflictBetween(parts[0].header, part.header);
    if (conflict)
      throw new InputError(
        `'${parts[0].path}' and '${part.path}' cannot be merged: they have other ${conflict}`,
      );
    // Unsharded runs on two corpora can have the same names of files, so only their paths tell if they overlap.
    const { shard, corpus } = part.header;
    const key = shard.count === 1 ? `${splits.size}` : `${shard.count} of ${corpus}`;
    splits.set(key, [...(splits.get(key) ?? []), part]);
  }

  const problems: string[] = [];
  const chosen = [...splits.values()].flatMap((split) => chooseShards(split, problems));
  const seen = new Set<string>();
  const doubled = new Set<string>();
  const wanted = new Map<string, Set<number>>(chosen.map(({ path }) => [path, new Set()]));
  for (const { path, lines } of chosen) {
    for (const [file, line] of lines) {
      if (seen.has(file)) doubled.add(file);
      else wanted.get(path)?.add(line);
      seen.add(file);
    }
  }
  if (doubled.size > 0) problems.push(`the results of ${someOf([...doubled])} are doubled; each counts once`);
  // A line that an interruption cut off has been written again, unless a shard is unfinished.
  if (damaged.length > 0 && problems.length > 0)
    problems.push(`damaged lines were passed over: ${someOf(damaged)}`);

  return {
    domains: parts[0].header.domains,
    problems,
    *results() {
      for (const [path, lines] of wanted) {
        for (const { line, results } of readJournal(path)) if (results && lines.has(line)) yield results;
      }
    },
  };
}
