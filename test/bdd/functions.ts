import type { Bdd, BddManager } from '../../src/bdd/index.js';

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** a0 b0 + a1 b1 + …, with every a above every b: 2^(n+1) - 2 nodes, where the best order has 2n. */
export function pairs(m: BddManager, count: number): Bdd {
  m.declare(['a', 'b'].flatMap((letter) => range(count).map((i) => `${letter}${i}`)));
  return m.scope(() =>
    range(count).reduce((sum, i) => m.or(sum, m.and(m.variable(`a${i}`), m.variable(`b${i}`))), m.false),
  );
}
