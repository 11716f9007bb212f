import { expect, it } from 'vitest';
import { BddManager } from '../../src/bdd/index.js';
import { queens, wide } from './functions.js';

it('the cache grows before a wide diagram makes an operation repeat much of its work', () => {
  const m = new BddManager();
  const f = wide(m, 40, 8000);
  m.store.within(3 * m.store.postorder([m.id(f)]).length, () => m.xor(f, m.variable('last')));
  expect(m.statistics().cacheEntries).toBeGreaterThan(2 ** 15);
});

it('the cache stays small where little work comes back', () => {
  const m = new BddManager();
  queens(m, 9);
  const { cacheEntries, peakNodes } = m.statistics();
  expect(cacheEntries).toBeLessThan(peakNodes / 4);
});
