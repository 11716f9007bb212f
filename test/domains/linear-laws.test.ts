import { intervalsDomain } from '../../src/domains/index.js';
import { parallelotopesDomain } from '../../src/domains/parallelotopes/index.js';
import { sumDomain } from '../../src/domains/sum/index.js';
import { zonotopesDomain } from '../../src/domains/zonotopes/index.js';
import { lddDomain } from '../../src/ldd/index.js';
import { domainLaws } from '../support/laws.js';
import { programLaws } from '../support/programs.js';

const SUM = { inexactMeet: true, coveringFormat: true, incompleteLeq: true, runs: 24 };
const sumOf = (first, second, options?) => (vars) => sumDomain(vars, first, second, options);

for (const [name, domain, options] of [
  ['parallelotopes', (vars) => parallelotopesDomain(vars), { inexactMeet: true }],
  ['zonotopes', (vars) => zonotopesDomain(vars), { inexactMeet: true, coveringFormat: true }],
  ['intervals+parallelotopes', sumOf(intervalsDomain, parallelotopesDomain), SUM],
  ['intervals+zonotopes', sumOf(intervalsDomain, zonotopesDomain), SUM],
  ['ldd+parallelotopes', sumOf(lddDomain, parallelotopesDomain), SUM],
  [
    'a sum with other weights',
    sumOf(zonotopesDomain, intervalsDomain, { weight: '1/3', forgetIn: 'second' }),
    SUM,
  ],
] as const) {
  domainLaws(name, domain, options);
  programLaws(name, { domain }, { runs: 16 });
}
