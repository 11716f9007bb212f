// What a short script or command waits for, as a ratio to starting Node.
import { spawnSync } from 'node:child_process';
import { table } from './harness/race.mjs';

const ROUNDS = 21;
const COMMANDS = {
  'node, doing nothing': ['--eval', '0'],
  "import 'symdom'": ['--input-type=module', '--eval', "import 'symdom'"],
  'symdom analyze': ['dist/cli/bin.js', 'analyze', 'examples/strides.simple'],
};

const times = Object.values(COMMANDS).map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  Object.values(COMMANDS).forEach((words, i) => {
    const start = performance.now();
    // No environment: extra certificates or options would slow Node's own start, and flatter the ratio.
    const { status } = spawnSync(process.execPath, words, { env: {} });
    if (status > 1) throw new Error(`node ${words.join(' ')} failed.`);
    times[i].push(performance.now() - start);
  });
}
const medians = times.map((list) => list.sort((a, b) => a - b)[ROUNDS >> 1]);
const row = table('command', 'ms', 'ratio');
Object.keys(COMMANDS).forEach((name, i) =>
  row(name, medians[i].toFixed(0), (medians[i] / medians[0]).toFixed(1)),
);
