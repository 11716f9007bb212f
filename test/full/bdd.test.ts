import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BddManager, readDddmp, toDot, writeDddmp, type Bdd } from '../../src/bdd/index.js';
import { queens, range, wide } from '../bdd/functions.js';
import { sharedPath } from '../support/shared.js';

const files = readFileSync(sharedPath('data/dddmp/expected.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

it.each(files)(
  '%s has its expected counts, also after sifting, writing and reading',
  (file, _, roots, support, counts) => {
    const [m, copy] = [new BddManager(), new BddManager()];
    const functions = readDddmp(m, readFileSync(sharedPath('data/dddmp', file)));
    expect([functions.length, m.variables().length]).toEqual([Number(roots), Number(support)]);
    expect(functions.map((f) => m.count(f)).join()).toBe(counts);
    m.reorder();
    expect(
      readDddmp(copy, writeDddmp(m, functions))
        .map((f) => copy.count(f))
        .join(),
    ).toBe(counts);
    expect(copy.variables()).toEqual(m.variables());
  },
);

it('11 queens have 2,680 solutions, through several collections', () => {
  const m = new BddManager();
  expect(m.count(queens(m, 11))).toBe(2680n);
  expect(m.statistics().collections).toBeGreaterThan(1);
});

it('a loop whose rounds repeat an operation is not made to redo it after each of them', () => {
  const m = new BddManager();
  const [f, y, z] = [wide(m, 80, 8000), m.variable('y'), m.variable('z')];
  const round = (): void => m.scope(() => [y, z].forEach((variable) => m.xor(f, variable)));
  range(6).forEach(round);
  const { steps } = m.store;
  range(6).forEach(round);
  expect(m.statistics().collections).toBeGreaterThan(0);
  expect(m.store.steps - steps).toBeLessThan(100);
});

it('a multiplier multiplies, while it is being reordered', () => {
  const m = new BddManager({ autoReorder: true });
  const [a, b] = ['a', 'b'].map((letter) => range(8).map((i) => m.variable(`${letter}${i}`)));
  const sum = range(16).map(() => m.false);
  for (const row of range(8)) {
    let carry = m.false;
    for (const column of range(8)) {
      const product = m.and(a[row], b[column]);
      const half = m.xor(sum[row + column], product);
      [sum[row + column], carry] = [m.xor(half, carry), m.ite(half, carry, product)];
    }
    sum[row + 8] = carry;
  }
  expect(m.statistics().reorderings).toBeGreaterThan(2);
  const wrong = range(2 ** 16).filter((bits) => {
    const point = new Map(range(16).map((i) => [i < 8 ? `a${i}` : `b${i - 8}`, ((bits >> i) & 1) === 1]));
    return (
      sum.reduce((value, f, i) => value + (m.evaluate(f, point) ? 2 ** i : 0), 0) !==
      (bits & 255) * (bits >> 8)
    );
  });
  expect(wrong).toEqual([]);
});

it('a chain over 50,000 variables is built, combined, quantified, counted and saved', () => {
  const names = range(50_000).map((i) => `c${i}`);
  const [first, last] = [names[0], names[49_999]];
  const m = new BddManager();
  m.declare(names);
  const chain = (operation: 'and' | 'or' | 'xor', start: Bdd): Bdd =>
    names.reduceRight((rest, name) => m[operation](m.variable(name), rest), start);
  const [all, any] = [chain('and', m.true), chain('or', m.false)];
  const mixed = m.xor(all, any);
  expect(m.count(mixed) === 2n ** 50_000n - 2n).toBe(true);
  expect(m.equals(m.and(any, m.not(all)), mixed)).toBe(true);
  expect(m.equals(m.ite(mixed, all, any), all)).toBe(true);
  expect(m.equals(m.exists(all, names.slice(1)), m.variable(first))).toBe(true);
  expect(m.equals(m.forall(any, names.slice(0, -1)), m.variable(last))).toBe(true);
  expect(m.size(m.rename(all, { [last]: first }))).toBe(49_999);
  expect(m.size(m.constrain(all, m.variable(last)))).toBe(49_999);
  expect(m.size(m.restrict(any, m.not(m.variable(last))))).toBe(49_999);
  expect([...m.cubes(all), ...m.cover(all), ...m.sample(all, 1)].map((cube) => cube.size)).toEqual([
    50_000, 50_000, 50_000,
  ]);
  expect(toDot(m, all).match(/dashed/g)?.length).toBe(50_000);
  m.setOrder([last]);
  expect(m.equals(readDddmp(m, writeDddmp(m, all))[0], all)).toBe(true);
});

it('sifting a chain of 50,000 variables ends, and keeps it', () => {
  const m = new BddManager();
  const values = new Map(range(50_000).map((i) => [`v${i}`, i % 3 === 0]));
  const f = m.cube(values);
  m.reorder();
  expect(m.equals(m.cube(values), f)).toBe(true);
});
