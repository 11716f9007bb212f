import { expect, it } from 'vitest';
import { fitGrowth } from '../../src/compare/index.js';
import { InputError } from '../../src/core/index.js';

const SCALES = [2, 4, 8, 16, 32];

it.each<[string, (n: number) => number | bigint]>([
  ['1', () => 7],
  ['log n', (n) => 3 * Math.log2(n) + 1],
  ['n^1.00', (n) => 5 * n],
  ['n^2.50', (n) => n ** 2.5],
  ['3.00^n', (n) => 4n * 3n ** BigInt(n)],
  ['2.00^n', (n) => 10n ** 400n * 2n ** BigInt(n)],
])('finds the growth %s', async (text, size) => {
  const fit = await fitGrowth(SCALES.map((n) => [n, size(n)]));
  expect([fit.text, fit.r2.toFixed(6)]).toEqual([text, '1.000000']);
});

it('shows by r2 that no law fits', async () => {
  expect((await fitGrowth(SCALES.map((n) => [n, n === 8 ? 1000 : 2]))).r2).toBeLessThan(0.5);
});

it.each([
  [
    [
      [1, 1],
      [2, 2],
    ],
  ],
  [
    [
      [1, 0],
      [2, 2],
      [3, 3],
    ],
  ],
  ['sizes'],
])('refuses %j', async (points) => {
  await expect(fitGrowth(points as never)).rejects.toThrow(InputError);
});
