import { describe, expect, it } from 'vitest';
import { BddManager, type Bdd } from '../../src/bdd/index.js';
import { LimitError, Random } from '../../src/core/index.js';
import { queens, range } from './functions.js';
import { fromTable, namesUpTo, randomTable, shuffled } from './truth-tables.js';

const parity = (m: BddManager, count: number): Bdd =>
  namesUpTo(count).reduce((sum, name) => m.xor(sum, m.variable(name)), m.false);

it('the queens have their known numbers of solutions', () => {
  const counts = range(8).map((n) => {
    const m = new BddManager();
    return m.count(queens(m, n + 1));
  });
  expect(counts).toEqual([1n, 0n, 0n, 2n, 10n, 4n, 40n, 92n]);
});

it('a count is over the names given, known or not, and each only once', () => {
  const m = new BddManager();
  m.declare(['a', 'b', 'c']);
  const f = m.variable('b');
  expect([m.count(f), m.count(f, ['b']), m.count(f, ['b', 'new', 'b']), m.count(m.true, [])]).toEqual([
    4n,
    1n,
    2n,
    1n,
  ]);
});

it('cubes and covers come lazily', () => {
  const m = new BddManager();
  const f = parity(m, 100);
  for (const [cube] of [m.cubes(f), m.cover(f)]) expect(m.leq(m.cube(cube), f)).toBe(true);
});

it('a cover lies between its bounds, and can lose no cube and no literal', () => {
  const random = new Random(6);
  const small = range(256).map((code) => range(8).map((point) => ((code >> point) & 1) === 1));
  for (const table of [...small, ...range(30).map((round) => randomTable(random, 4 + (round % 4)))]) {
    const count = Math.log2(table.length);
    const m = new BddManager();
    m.declare(shuffled(random, namesUpTo(count)));
    const f = fromTable(m, table);
    for (const upper of [f, m.or(f, fromTable(m, randomTable(random, count)))]) {
      const cubes = [...m.cover(f, upper)];
      const sum = (list: typeof cubes): Bdd => list.reduce((some, cube) => m.or(some, m.cube(cube)), m.false);
      const isNeeded = (cube: (typeof cubes)[0]): boolean =>
        !m.leq(f, sum(cubes.filter((other) => other !== cube)));
      const isPrime = (cube: (typeof cubes)[0]): boolean =>
        [...cube.keys()].every((name) => !m.leq(m.exists(m.cube(cube), [name]), upper));
      expect([
        m.leq(f, sum(cubes)),
        m.leq(sum(cubes), upper),
        cubes.every(isNeeded),
        cubes.every(isPrime),
      ]).not.toContain(false);
    }
  }
});

describe('sampling', () => {
  it('is uniform over models, not over paths', () => {
    const m = new BddManager();
    const [a, , c, d] = ['a', 'free', 'c', 'd'].map((name) => m.variable(name));
    const f = m.not(m.or(m.and(a, m.or(c, d)), m.and(c, d)));
    const tally = new Map<string, number>();
    for (const point of m.sample(f, 4000, { seed: 1 })) {
      const key = `${m.evaluate(f, point)} ${[...point.values()].map(Number).join('')}`;
      tally.set(key, (tally.get(key) ?? 0) + 1);
    }
    expect([...tally.keys()].map((key) => key.split(' ')[0])).toEqual(Array(8).fill('true'));
    // The 99.9th percentile of chi-squared with 7 degrees of freedom.
    expect([...tally.values()].reduce((sum, seen) => sum + (seen - 500) ** 2 / 500, 0)).toBeLessThan(24.3);
  });

  it('follows its seed, and varies every variable of a space beyond 2^53', () => {
    const m = new BddManager();
    const f = parity(m, 200);
    const points = m.sample(f, 30, { seed: 7 });
    expect(m.sample(f, 2, { seed: 7 })).toEqual(points.slice(0, 2));
    expect(m.sample(f, 2, { seed: 8 })).not.toEqual(points.slice(0, 2));
    expect(points.every((point) => m.evaluate(f, point))).toBe(true);
    expect(namesUpTo(200).filter((name) => new Set(points.map((point) => point.get(name))).size < 2)).toEqual(
      [],
    );
  });

  it('gives nothing for false, just the names asked for, and not more than fits in memory', () => {
    const m = new BddManager();
    m.declare(['a', 'b']);
    expect(m.sample(m.false, 3)).toEqual([]);
    expect(m.sample(m.variable('b'), 1, { names: ['b'] })).toEqual([new Map([['b', true]])]);
    expect(() => m.sample(m.true, 1e9)).toThrow(LimitError);
  });
});
