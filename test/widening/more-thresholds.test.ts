// Theorem 4.6.13 of the thesis: more thresholds never make one step worse. Theorem 4.6.14 is its case of none.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createDomain, space } from '../../src/entries/symdom.js';
import { forAll } from '../support/oracle/sampling.js';

const names = ['x', 't', 'n'];
const vars = space({ x: 'int', t: 'rational', n: 'u3' });
const constant = fc.integer({ min: 0, max: 7 });
const bound = (name, operators) =>
  fc.tuple(fc.constantFrom(...operators), constant).map(([operator, k]) => `${name} ${operator} ${k}`);
const side = (name) =>
  fc.oneof(
    bound(name, ['<', '<=', '=', '>=', '>']),
    fc.tuple(constant, fc.nat(3)).map(([k, width]) => `${k} <= ${name} <= ${k + width}`),
  );
const box = fc.tuple(...names.map(side)).map((sides) => sides.join(' and '));
const boxes = fc.array(box, { minLength: 1, maxLength: 3 }).map((list) => list.join(' or '));
const thresholds = fc.array(fc.oneof(...names.map((name) => bound(name, ['>=', '>']))), { maxLength: 5 });

it.each(['boxes:plain', 'ldd:plain'])('%s widens no further with more thresholds', (name) => {
  let better = 0;
  const reference = createDomain(name, vars);
  forAll(fc.tuple(boxes, boxes, thresholds, thresholds), { runs: 40, seed: 4613 }, ([a, b, some, more]) => {
    const [none, few, many] = [[], some, [...some, ...more]].map((list) => {
      const domain = createDomain(name, vars, { thresholds: list });
      return reference.parse(domain.toFormula(domain.widen(domain.parse(a), domain.parse(b))));
    });
    expect([reference.leq(many, few), reference.leq(few, none)]).toEqual([true, true]);
    if (!reference.leq(few, many)) better++;
  });
  expect(better).toBeGreaterThan(4);
});
