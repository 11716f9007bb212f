import { it } from 'vitest';
import { QUADTREE_BACKENDS } from '../../src/quadtree/index.js';
import { checkAgainstBruteForce } from './brute-force.js';

const backends = QUADTREE_BACKENDS;

it('agrees with brute force on two variables of mixed widths, in all three back ends', () => {
  checkAgainstBruteForce({ types: { x: 'i3', y: 'u2' }, backends, runs: 10 });
});

it('is exact at a coarser granularity', () => {
  checkAgainstBruteForce({ types: { x: 'u3', y: 'i3' }, backends, granularity: 1, runs: 4 });
});

it('agrees with brute force on three and four variables, as a BDD and as a CNF', () => {
  checkAgainstBruteForce({ types: { x: 'i2', y: 'u2', z: 'u2' }, backends: ['bdd', 'cnf'], runs: 4 });
  checkAgainstBruteForce({
    types: { w: 'u1', x: 'i2', y: 'u2', z: 'i1' },
    backends: ['bdd', 'cnf'],
    runs: 4,
  });
});
