import { expect, it } from 'vitest';
import { BddManager, FALSE, TRUE } from '../../src/bdd/index.js';
import { Random } from '../../src/core/index.js';
import { queens, range } from './functions.js';

it('the cache grows before a wide diagram makes an operation repeat much of its work', () => {
  const { store, apply } = new BddManager();
  const random = new Random(1);
  let row = [FALSE, TRUE];
  for (let level = 39; level >= 0; level--) {
    row = range(Math.min(2 ** level, 8000)).map(() => store.make(level, random.pick(row), random.pick(row)));
  }
  const nodes = store.postorder([row[0]]).length;
  store.within(3 * nodes, () => apply.xor(row[0], store.make(40, FALSE, TRUE)));
  expect(store.statistics().cacheEntries).toBeGreaterThan(2 ** 15);
});

it('the cache stays small where little work comes back', () => {
  const m = new BddManager();
  queens(m, 9);
  const { cacheEntries, peakNodes } = m.statistics();
  expect(cacheEntries).toBeLessThan(peakNodes / 4);
});
