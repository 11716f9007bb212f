import { filesOfShard, listSources, runBatch, type SourceFile } from '../../batch/index.js';
import { plural, InputError, parseFormula, parseType, Q } from '../../core/index.js';
import { settingsOf } from '../flags/analysis.js';
import type { CompareFlags } from '../flags/compare.js';
import { readInput } from '../input.js';
import { EXIT, type Io } from '../io.js';
import { printOrders } from '../orders.js';
import { checkOutputs, unlessPrinted } from '../outputs.js';
import { ResultsOutput } from '../results-output.js';

async function sourcesOf(paths: readonly string[], io: Io): Promise<SourceFile[]> {
  const files = await listSources(paths.filter((path) => path !== '-'));
  if (!paths.includes('-')) return files;
  const { file, bytes } = await readInput('-', io);
  return [{ name: file, isZipped: false, read: () => bytes }, ...files];
}

export async function run(paths: string[], flags: CompareFlags, io: Io): Promise<number> {
  const { domain: domains = ['intervals', 'ldd'] } = flags;
  const twice = domains.find((name, index) => domains.indexOf(name) < index);
  if (twice !== undefined) throw new InputError(`the domain '${twice}' is given twice`);
  // A mistake in a flag is one error, and not a failed run of each file.
  parseType(flags.numbers ?? 'int');
  if (flags.weight !== undefined) Q.from(flags.weight as string);
  for (const threshold of flags.threshold ?? []) parseFormula(threshold, { file: '--threshold' });

  const outputs = { '--out': flags.out, '--csv': unlessPrinted(flags.csv), '--html': flags.html };
  checkOutputs(outputs, [...paths, ...domains], '--out');

  if (flags.orders) {
    await printOrders(await sourcesOf(paths, io), flags, io);
    return EXIT.done;
  }
  if (flags.maxOrders !== undefined) throw new InputError('--max-orders goes with --orders');

  const output = new ResultsOutput(domains, flags);
  const files = await sourcesOf(paths, io);
  const progress = await io.progress('files', filesOfShard(files, flags.shard).length);
  const resumed = await runBatch(files, { domains, settings: settingsOf(flags) }, flags, {
    onResults: (results) => output.add(results),
    onProgress: () => progress.step(),
  }).finally(() => progress.stop());
  if (resumed > 0) io.err(`symdom: the results of ${plural(resumed, 'file')} were taken from '${flags.out}'`);
  await output.print(io);
  return EXIT.done;
}
