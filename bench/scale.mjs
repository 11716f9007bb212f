// How time and memory grow when the input is ten times as large.
import { isChosen, race, script, table } from './harness/race.mjs';

const row = table('workload', 'domain', 'size', 'seconds', 'MB', 'time × at 10×', 'memory × at 10×');
for (const [title, workload, size, domains] of [
  ['intervals of one variable', 'intervals', 10_000, ['ldd', 'boxes']],
  ['statements', 'statements', 1_000, ['intervals', 'ldd', 'boxes']],
  ['statements', 'statements', 10_000, ['ldd']],
  ['variables, 2^n boxes', 'boxes', 40, ['ldd']],
]) {
  for (const domain of isChosen(title) ? domains : []) {
    const [small, large] = [size, 10 * size].map(
      (n) => race({ run: [...script('scale.mjs'), workload, domain, n] }).run,
    );
    const growth = (key) => (large[key] / small[key]).toFixed(1);
    row(
      title,
      domain,
      size,
      small.seconds.toFixed(3),
      small.megabytes.toFixed(0),
      growth('seconds'),
      growth('megabytes'),
    );
  }
}
