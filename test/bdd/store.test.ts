import { describe, expect, it } from 'vitest';
import { BddManager } from '../../src/bdd/index.js';
import { pairs } from './functions.js';

describe('a budget of steps', () => {
  const outOfSteps = expect.objectContaining({ name: 'LimitError', limit: 'steps' });

  it('allows exactly the steps that the work needs', () => {
    const unlimited = new BddManager();
    pairs(unlimited, 8);
    const { steps } = unlimited.store;
    const [enough, short] = [new BddManager(), new BddManager()];
    expect(enough.size(enough.store.within(steps, () => pairs(enough, 8)))).toBe(510);
    expect(() => short.store.within(steps - 1, () => pairs(short, 8))).toThrow(outOfSteps);
    expect(short.size(pairs(short, 8))).toBe(510);
  });

  it('nests, and counts what is spent inside against the outer budget', () => {
    const { store } = new BddManager();
    store.within(10, () => {
      store.within(100, () => store.spend(4));
      expect(() => store.within(2, () => store.spend(3))).toThrow(outOfSteps);
      store.spend(3);
      expect(() => store.within(100, () => store.spend(1))).toThrow(outOfSteps);
    });
    store.spend(1000);
    expect(store.steps).toBe(1011);
  });
});
