// symdom/bdd against BuDDy. docs/performance.md has the method and the figures.
import { compile, isChosen, race, script, table } from './harness/race.mjs';

// BuDDy's first node table and its cache are the fastest that a sweep found for each workload. Ours has no settings.
const WORKLOADS = [
  ['queens', 10, 600_000, 20_000],
  ['queens', 11, 3_000_000, 50_000],
  ['queens', 12, 14_000_000, 1_000_000],
  ['multiplier', 11, 100_000, 30_000],
  ['multiplier', 12, 100_000, 30_000],
  ['ring', 100, 250_000, 62_500],
  ['ring', 200, 1_000_000, 300_000],
];

const buddy = compile('buddy.cpp', ['bdd'], 'libbdd-dev');
const row = table('workload', 'symdom s', 'BuDDy s', 'time ratio', 'symdom MB', 'BuDDy MB', 'memory ratio');
for (const [name, size, nodes, cache] of WORKLOADS) {
  if (!isChosen(`${name} ${size}`)) continue;
  const { ours, theirs } = race({
    ours: [...script('bdd.mjs'), name, size],
    theirs: [...buddy, name, size, nodes, cache],
  });
  const compared = (key, digits) => [
    ours[key].toFixed(digits),
    theirs[key].toFixed(digits),
    (ours[key] / theirs[key]).toFixed(2),
  ];
  row(`${name} ${size}`, ...compared('seconds', 2), ...compared('megabytes', 0));
}
