// Signs, powersets, products, partitions and the example of a user's domain, on the shared suites and under z3.
import { expect, it } from 'vitest';
import { createDomain, powersetDomain, productDomain } from '../../src/entries/symdom.js';
import { checkDomain, checkOperator } from '../../src/entries/widening.js';
import { space } from '../../src/core/index.js';
import { domainLaws } from '../support/laws.js';
import { programLaws } from '../support/programs.js';
import { certifiedByZ3 } from '../support/z3.js';

const named = (name) => (vars) => createDomain(name, vars);
const powersetOf = (name, widening) => (vars) => powersetDomain(createDomain(name, vars), { widening });
const productOf = (a, b) => (vars) => productDomain(createDomain(a, vars), createDomain(b, vars));
const relational = productOf('ldd', 'parallelotopes');
const POWERSETS = ['powerset:cardinality', 'powerset:connector', 'powerset:certificate'];

const DOMAINS = [
  ['signs', named('signs'), {}],
  ...POWERSETS.map((name) => [name, named(name), { exact: true }]),
  ['the powerset of signs', powersetOf('signs', 'connector'), {}],
  ['the powerset of parallelotopes', powersetOf('parallelotopes', 'certificate'), { inexactMeet: true }],
  ['intervals*signs', named('intervals*signs'), {}],
  ['the generic product of ldd and parallelotopes', relational, { inexactMeet: true }],
];

for (const [name, domain, options] of DOMAINS) {
  domainLaws(name, domain, { ...options, runs: 20, seed: 6 });
  programLaws(name, { domain }, { runs: 16, seed: 6 });
}

for (const domain of ['signs', ...POWERSETS, 'intervals*signs']) certifiedByZ3(domain, { domain });
certifiedByZ3(
  'a generic product with relations',
  { domain: relational },
  { only: (file) => /^[abg]/.test(file) },
);
certifiedByZ3('partitioned intervals', { domain: 'intervals', partition: { branches: 1, unroll: 1 } });

it.each([...POWERSETS, 'ldd*zonotopes'])('the checker finds no sequence on which %s goes on', (name) => {
  const domain = createDomain(name, space({ x: 'int', t: 'rational' }));
  const { findings } = checkOperator(domain, domain, {
    laws: ['stabilisation', 'strong stabilisation'],
    trials: 40,
  });
  expect(findings.map(({ outcome }) => outcome)).toEqual(['none found', 'none found']);
});

it.each(['powerset*parallelotopes', '(intervals+zonotopes)*ldd'])(
  'the checker finds nothing unsound in %s',
  (name) => {
    const laws = ['parse', 'meet', 'assume', 'assign', 'forget', 'bounds', 'format'];
    expect(String(checkDomain(named(name), { laws, trials: 40 }))).not.toMatch(/counterexample|not checked/);
  },
);
