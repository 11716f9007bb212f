import { expect, it } from 'vitest';
import { checkEquivalence } from '../../src/compare/index.js';

it('decides formulas over machine integers that boxes only cover', () => {
  expect(checkEquivalence('x < y', 'x + 1 <= y', { numbers: 'i4' })).toMatchObject({
    verdict: 'equal',
    quadtrees: { verdict: 'equal', backends: ['bdd', 'cnf', 'trees'] },
  });
});

it('finds the one point of a wide grid where two formulas differ, without the CNF that is too large', () => {
  expect(checkEquivalence('x < y and (x != 12345 or y != 99999)', 'x < y', { numbers: 'u32' })).toMatchObject(
    {
      verdict: 'different',
      witness: { point: { x: 12345, y: 99999 }, side: 'second' },
      quadtrees: { backends: ['bdd', 'trees'] },
    },
  );
});
