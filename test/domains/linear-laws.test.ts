// A few cases of each shared suite. test/full/sums.test.ts runs more, on more combinations.
import { domainFactory } from '../../src/domains/index.js';
import { domainLaws } from '../support/laws.js';
import { programLaws } from '../support/programs.js';

for (const [name, options] of [
  ['parallelotopes', {}],
  ['zonotopes', { coveringFormat: true }],
  ['intervals+parallelotopes', { coveringFormat: true, incompleteLeq: true }],
  ['parallelotopes*intervals', {}],
] as const) {
  domainLaws(name, domainFactory(name), { inexactMeet: true, runs: 8, points: 20, ...options });
  programLaws(name, { domain: name }, { runs: 4 });
}
