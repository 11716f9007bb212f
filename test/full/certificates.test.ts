import { expect, test } from 'vitest';
import { analyze, formatCertificate, parseProgram } from '../../src/entries/symdom.js';
import { certifiedByZ3, referencePrograms, unconfirmedClaims } from '../support/z3.js';

certifiedByZ3('intervals', { domain: 'intervals' });
certifiedByZ3('ldd', { domain: 'ldd' });
certifiedByZ3(
  'boxes, over the rationals',
  { domain: 'boxes' },
  { numbers: 'rational', only: (file) => /^[a-g].*fst$/.test(file) },
);

const counting = parseProgram('i := 0; while i < 100 do i := i + 1; od assert i = 100; assert i < 50 or ?;');

test('z3 rejects a certificate in whose text a bound was changed', () => {
  const honest = formatCertificate(analyze(counting));
  const tampered = honest.replace(/(; The loop at line 1\.\n.*)100/, (_, before) => `${before}99`);
  expect(tampered).not.toBe(honest);
  const [none, doubts] = unconfirmedClaims([honest, tampered]);
  expect(none).toEqual([]);
  expect(doubts).toEqual([expect.stringMatching(/^sat: the step from/)]);
});

test('z3 rejects a verdict that does not follow, and a start that is not free', () => {
  const result = analyze(counting);
  const { entry } = result.program.flow;
  const boastful = {
    ...result,
    assertions: result.assertions.map(({ line }) => ({ line, status: 'proved' as const })),
  };
  const blinkered = { ...result, values: result.values.with(entry, result.domain.parse('i = 0')) };
  expect(unconfirmedClaims([formatCertificate(boastful), formatCertificate(blinkered)])).toEqual([
    ['sat: the assertion at line 1 is never false'],
    ['sat: runs may start in any state'],
  ]);
});

test('z3 rejects the invariants of real models once a reachable point is taken out', () => {
  const certificates = referencePrograms({ only: (file) => /^[a-c].*fst$/.test(file) }).map(({ program }) => {
    const result = analyze(program, { domain: 'ldd' });
    const { domain } = result;
    // Every FAST model starts with one step from the entry into its initial region.
    const { to, guard } = program.flow.edges.find(({ from }) => from === program.flow.entry)!;
    const point = domain.witness(domain.parse(guard ?? 'true'));
    const start = domain.parse(
      Object.entries(point)
        .map(([name, value]) => `\`${name}\` = ${value}`)
        .join(' and '),
    );
    return formatCertificate({
      ...result,
      values: result.values.with(to, domain.minus(result.values[to], start)),
    });
  });
  // A relational region is only covered by boxes, so now and then the point is no real start.
  const rejected = unconfirmedClaims(certificates).filter((doubts) =>
    doubts.some((doubt) => doubt.startsWith('sat:')),
  );
  expect(rejected.length).toBeGreaterThan(0.8 * certificates.length);
});

test('several analyses make one script', () => {
  const results = ['int', 'rational'].map((numbers) =>
    analyze(parseProgram('x := 1; assert x > 0;', { numbers })),
  );
  expect(unconfirmedClaims([formatCertificate(results)])).toEqual([[]]);
});
