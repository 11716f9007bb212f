import fc from 'fast-check';
import { Fraction } from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { InputError, Q, type Rational } from '../../src/core/index.js';
import { expectLimit } from '../support/errors.js';
import { calculate, order, ratio, write, type Ratio } from '../support/oracle/fractions.js';
import { forAll } from '../support/oracle/sampling.js';

// Around the edges where one form of number gives way to another: 2^53, and its square root.
const integers = fc
  .tuple(
    fc.constantFrom(0n, 0n, 94906266n, 2n ** 52n, 2n ** 53n, 2n ** 64n),
    fc.bigInt(-4n, 4n),
    fc.boolean(),
  )
  .map(([edge, offset, negative]) => (negative ? -edge : edge) + offset);
const ratios = fc
  .tuple(integers, fc.constantFrom(1n, 1n, 1n, 2n, 3n, 2n ** 53n + 1n))
  .map((parts) => ratio(...parts));

function expectNumber(actual: Rational, wanted: Ratio) {
  const form = wanted[1] !== 1n ? 'object' : Number.isSafeInteger(Number(wanted[0])) ? 'number' : 'bigint';
  const shown = Object.is(actual, -0) ? '-0' : Q.format(actual);
  expect(`${typeof actual} ${shown}`).toBe(`${form} ${write(wanted)}`);
}

describe('exact numbers', () => {
  it('calculate and compare as fractions of big integers do, and stay in their cheapest form', () => {
    const operations = { '+': Q.add, '-': Q.subtract, '*': Q.multiply, '/': Q.divide };
    forAll(fc.tuple(ratios, ratios), { runs: 500, seed: 1 }, ([a, b]) => {
      const [x, y] = [Q.from(write(a)), Q.from(write(b))];
      for (const [operator, operation] of Object.entries(operations)) {
        const wanted = calculate(a, operator, b);
        if (wanted) expectNumber(operation(x, y), wanted);
      }
      expect([Q.compare(x, y), Q.equals(x, y)]).toEqual([order(a, b), order(a, b) === 0]);
    });
  });

  it.each([
    ['7/2', '3 4 3'],
    ['-7/2', '-4 -3 -3'],
    ['-1/2', '-1 0 0'],
    ['-5', '-5 -5 -5'],
    ['18014398509481987/2', '9007199254740993 9007199254740994 9007199254740993'],
  ])('round %s down, up and toward zero', (text, wanted) => {
    expect([Q.floor, Q.ceil, Q.truncate].map((round) => Q.format(round(Q.from(text)))).join(' ')).toBe(
      wanted,
    );
  });

  it('treat infinities as the ends of intervals need', () => {
    const half = Q.from('1/2');
    expect([Q.add(Infinity, half), Q.multiply(0, Infinity), Q.multiply(Q.negate(half), Infinity)]).toEqual([
      Infinity,
      0,
      -Infinity,
    ]);
    expect([Q.divide(half, -Infinity), Q.compare(half, Infinity), Q.compare(10n ** 400n, Infinity)]).toEqual([
      0, -1, -1,
    ]);
  });

  it.each([
    ['0.1', '1/10'],
    ['1e-8', '1/100000000'],
    ['1.5E3', '1500'],
    ['0xFF', '255'],
    [' −3 / 6 ', '-1/2'],
    ['-0', '0'],
    ['9007199254740993', '9007199254740993'],
    [new Fraction(-2, 6), '-1/3'],
    [12n, '12'],
  ])('read %s exactly', (given, wanted) => {
    expect(Q.format(Q.from(given))).toBe(wanted);
  });

  it.each([0.1, NaN, Infinity, 2 ** 53, '', '1/0', '1,5', 'x', null, undefined, {}])('refuse %s', (given) => {
    expect(() => Q.from(given as never)).toThrow(InputError);
  });

  it('stop at the limit on digits, whether a number is read or computed', () => {
    expect(Q.format(Q.from('1e9999'))).toHaveLength(10_000);
    expectLimit('digits', () => Q.from('1e999999999'));
    expectLimit('digits', () => Q.from('1e-999999999'));
    expectLimit('digits', () => Q.multiply(Q.from('1e9999'), 10));
    expectLimit('digits', () => Q.divide(Q.from('1e-9999'), 100));
  });
});
