import { expect, it } from 'vitest';
import { BddManager, type Bdd } from '../../src/bdd/index.js';
import { Random } from '../../src/core/index.js';
import { range } from './functions.js';
import { fromTable, namesUpTo, randomTable } from './truth-tables.js';

const chainNames = (length: number): string[] => range(length).map((i) => `c${i}`);

it('the OR of 1,100 variables has 2^1100 - 1 models', () => {
  const m = new BddManager();
  m.declare(chainNames(1100));
  const any = chainNames(1100).reduceRight((rest, name) => m.or(m.variable(name), rest), m.false);
  expect(m.count(any)).toBe(2n ** 1100n - 1n);
  expect(m.count(m.not(any))).toBe(1n);
});

it('operations give the same results far below the depth at which they stop recursing', () => {
  const random = new Random(8);
  const m = new BddManager();
  m.declare([...chainNames(2100), ...namesUpTo(7)]);
  const guard = m.cube(new Map(chainNames(2100).map((name) => [name, true])));
  for (let round = 0; round < 12; round++) {
    const shallow = range(3).map(() => m.scope(() => fromTable(m, randomTable(random, 7))));
    const deep = shallow.map((f) => m.and(guard, f));
    const some = namesUpTo(7).filter(() => random.chance(0.4));
    const operations: ((f: Bdd, g: Bdd, h: Bdd) => Bdd)[] = [
      (f, g) => m.and(f, g),
      (f, g) => m.xor(f, g),
      (f, g, h) => m.ite(f, g, h),
      (f, g) => m.andExists(f, g, some),
      (f) => m.compose(f, { v1: shallow[1], v5: shallow[2] }),
    ];
    for (const operation of operations) {
      // The deep one first, and from an empty cache, or it would find the shallow one's answer there.
      m.scope(() => void m.variable('garbage'));
      m.collect();
      const result = operation(deep[0], deep[1], deep[2]);
      m.scope(() => void m.variable('garbage'));
      m.collect();
      expect(m.equals(result, m.and(guard, operation(shallow[0], shallow[1], shallow[2])))).toBe(true);
    }
  }
});
