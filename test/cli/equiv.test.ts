import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, symdom } from '../support/cli.js';

const equiv = (...args) => symdom(['equiv', ...args]);

test('each method has a line, and a difference has a witness', async () => {
  expect(await equiv('x > 0', 'x >= 1')).toMatchObject({
    status: 0,
    stdout: 'adapter  equal\nROBDD    equal\nSAT      equal\nequal: A and B are equivalent\n',
  });
  const { status, stdout } = await equiv('t < 1/3', 't <= 1/3', '--vars', 't:rational');
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/(different\n.*){3}\nwitness: t = 1\/3 lies only in B\n$/),
  ]);
  expect(await equiv('0 <= x <= 1 or y > 2')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('the LDD and the sweep tree are the same set'),
  });
});

test('JSON has exact coordinates', async () => {
  const { stdout } = await equiv(
    't = 1/3 and x = 1e20 and y = 2',
    'false',
    '--numbers',
    'rational',
    '--json',
  );
  expect(JSON.parse(stdout)).toEqual({
    verdict: 'different',
    methods: { adapter: 'different', bdd: 'different', sat: 'different' },
    approximate: [],
    witness: { point: { t: '1/3', x: '100000000000000000000', y: 2 }, side: 'first' },
  });
});

test('formulas that boxes only approximate are never called equivalent', async () => {
  for (const [status, ...formulas] of [
    [1, 'x < y', 'y > x'],
    [1, 'x < y', 'x > y'],
    [0, 'x < y'],
  ]) {
    const result = await equiv(...formulas);
    expect([result.status, result.stdout]).toEqual([status, expect.stringContaining('can only approximate')]);
    expect(result.stdout).not.toMatch(/equivalent|^equal/m);
  }
});

test('formulas come from files too, and the miter stays as in its sample', async () => {
  const folder = scratchFolder({ 'a.txt': '0 <= x <= 3\r\n' });
  const out = join(folder, 'miter.cnf');
  expect(
    (await symdom(['equiv', `@${join(folder, 'a.txt')}`, '-', '--dimacs', out], '0 <= x <= 4')).status,
  ).toBe(1);
  await expect(readFileSync(out, 'utf8')).toMatchFileSnapshot('samples/miter-1.cnf');
});

test('the random mode says how much it compared', async () => {
  expect(await equiv('--random', '2', '--seed', '7')).toMatchObject({
    status: 0,
    stdout: 'the domains agree on 2 random sequences (28 operations, seed 7)\n',
  });
});

test.each([
  [[]],
  [['x <']],
  [['-', '-']],
  [['true', '--seed', '1']],
  [['true', '--random', '1']],
  [['--random', '0']],
  [['--random', '1', '--dimacs', 'm']],
  [['true', 'true', 'true']],
])('%j is bad usage', async (args) =>
  expect(await equiv(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^symdom: /),
  }),
);
