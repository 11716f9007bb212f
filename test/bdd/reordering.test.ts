import { expect, it } from 'vitest';
import { BddManager, readDddmp, writeDddmp } from '../../src/bdd/index.js';
import { LimitError, Random } from '../../src/core/index.js';
import { pairs, queens, range } from './functions.js';
import { fromTable, namesUpTo, randomTable, shuffled, sizeOfTables, toTable } from './truth-tables.js';

const interleaved = (count: number): string[] => range(count).flatMap((i) => [`a${i}`, `b${i}`]);

it('values keep their functions, and stay canonical, through any changes of order', () => {
  const random = new Random(2);
  for (let round = 0; round < 30; round++) {
    const count = 2 + (round % 7);
    const m = new BddManager();
    m.declare(namesUpTo(count));
    const tables = range(3).map(() => randomTable(random, count));
    const values = tables.map((table) => fromTable(m, table));
    for (let change = 0; change < 4; change++) {
      if (change === 2) m.reorder();
      else {
        const first = shuffled(random, namesUpTo(count)).slice(change);
        const rest = m.variables().filter((name) => !first.includes(name));
        m.setOrder(first);
        expect(m.variables()).toEqual([...first, ...rest]);
      }
      expect(values.map((f) => toTable(m, f, count).join())).toEqual(tables.map(String));
      expect(m.size(values)).toBe(sizeOfTables(tables, m.variables()));
      expect(tables.map((table) => m.id(fromTable(m, table)))).toEqual(values.map((f) => m.id(f)));
    }
  }
});

it('sifting finds the linear order of a sum of pairs, and leaves unused variables at their levels', () => {
  const m = new BddManager();
  m.declare(['unused']);
  const f = pairs(m, 10);
  expect(m.size(f)).toBe(2046);
  m.reorder();
  expect([m.size(f), m.variables()[0], m.statistics().reorderings]).toEqual([20, 'unused', 1]);
  expect(m.count(f)).toBe(2n * (4n ** 10n - 3n ** 10n));
});

it('automatic reordering builds what would otherwise need 2^41 nodes', () => {
  const m = new BddManager({ autoReorder: true, maxNodes: 100_000 });
  m.declare(['a', 'b'].flatMap((letter) => range(40).map((i) => `${letter}${i}`)));
  const f = m.scope((keepOnly) =>
    range(40).reduce((sum, i) => keepOnly(m.or(sum, m.cube({ [`a${i}`]: true, [`b${i}`]: true }))), m.false),
  );
  expect(m.count(f)).toBe(4n ** 40n - 3n ** 40n);
});

it('automatic reordering disturbs no operation', () => {
  const m = new BddManager({ autoReorder: true });
  expect(m.count(queens(m, 7))).toBe(40n);
  expect(m.statistics().reorderings).toBeGreaterThan(0);
});

it.each<[string, (m: BddManager, f: ReturnType<typeof pairs>) => ReturnType<typeof pairs>]>([
  ['exists', (m, f) => m.exists(f, ['a3', 'b7'])],
  ['rename', (m, f) => m.rename(f, { a0: 'b1', b1: 'a0' })],
  ['compose', (m, f) => m.compose(f, { b2: f })],
  ['cube', (m) => m.cube({ a11: true, b0: false })],
])('%s follows the names when a reordering falls just before it', (_, operation) => {
  const [automatic, fixed] = [new BddManager({ autoReorder: true }), new BddManager()];
  automatic.declare(interleaved(12));
  const f = pairs(automatic, 12);
  const bad = [...interleaved(12)].sort();
  // This passes the threshold of automatic reordering, which must wait for it to finish.
  automatic.setOrder(bad);
  expect([automatic.variables(), automatic.size(f)]).toEqual([bad, 8190]);
  const fresh = new BddManager({ autoReorder: true });
  const [g] = readDddmp(fresh, writeDddmp(automatic, f));
  const result = operation(fresh, g);
  expect(fresh.statistics().reorderings).toBe(1);
  fixed.declare(interleaved(12));
  const expected = operation(fixed, pairs(fixed, 12));
  expect(fixed.equals(readDddmp(fixed, writeDddmp(fresh, result))[0], expected)).toBe(true);
});

it('an order that needs more than maxNodes is refused, and nothing changes', () => {
  const m = new BddManager({ maxNodes: 300 });
  m.declare(interleaved(10));
  const f = pairs(m, 10);
  expect(() => m.setOrder(interleaved(10).sort())).toThrow(LimitError);
  expect(m.variables()).toEqual(interleaved(10));
  expect(m.equals(pairs(m, 10), f)).toBe(true);
});

it('the cubes of a function stay disjoint and complete when the order changes between two of them', () => {
  const random = new Random(4);
  for (let round = 0; round < 20; round++) {
    const m = new BddManager();
    const f = fromTable(m, randomTable(random, 6));
    let union = m.false;
    for (const cube of m.cubes(f)) {
      expect(m.equals(m.and(union, m.cube(cube)), m.false)).toBe(true);
      union = m.or(union, m.cube(cube));
      m.setOrder(shuffled(random, namesUpTo(6)));
    }
    expect(m.equals(union, f)).toBe(true);
  }
});
