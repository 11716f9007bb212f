import { describe, expect, it } from 'vitest';
import { Arithmetic, Interval, machineType, Q } from '../../src/core/index.js';
import { calculate, liesIn, ratio, read, wrapInto, write, type Ratio } from '../support/oracle/fractions.js';

function upTo(low: number, high: number) {
  return Array.from({ length: high - low + 1 }, (_, i) => low + i);
}

function integerIntervals(low: number, high: number) {
  return upTo(low, high).flatMap((lower) =>
    upTo(lower, high).map((upper) => ({ interval: Interval.of(lower, upper), members: upTo(lower, upper) })),
  );
}

const ENDS = [-Infinity, -2, 0, Q.from('1/2'), Infinity];
const PROBES = ['-1000', '-2', '-1', '-1/1000', '0', '1/1000', '1/2', '1', '1000'].map(read);
const WITH_OPEN_ENDS = [
  ...new Map(
    ENDS.flatMap((lower) =>
      ENDS.flatMap((upper) => [0, 1, 2, 3].map((open) => Interval.of(lower, upper, open > 1, open % 2 > 0))),
    ).map((interval) => [String(interval), interval]),
  ).values(),
].map((interval) => ({ interval, members: PROBES.filter((probe) => liesIn(interval, probe)) }));

function pairs<T>(items: T[]) {
  return items.flatMap((a) => items.map((b) => [a, b]));
}

function results(left: Ratio[], operator: string, right: Ratio[]) {
  return left
    .flatMap((a) => right.map((b) => calculate(a, operator, b)))
    .filter((value) => value !== undefined);
}

function parse(text: string) {
  const [lower, upper] = text
    .slice(1, -1)
    .split(', ')
    .map((end) => (end.endsWith('inf') ? Number(end.replace('inf', 'Infinity')) : Q.from(end)));
  return Interval.of(lower, upper, text.startsWith('('), text.endsWith(')'));
}

const OPERATIONS = {
  '+': Arithmetic.add,
  '-': Arithmetic.subtract,
  '*': Arithmetic.multiply,
  '/': (a: Interval, b: Interval) => Arithmetic.divide(a, b, false),
  div: Arithmetic.quotient,
  '%': Arithmetic.remainder,
};

describe('intervals', () => {
  it('intersect, include and equal as their members do', () => {
    const wrong = pairs(WITH_OPEN_ENDS).filter(([a, b]) => {
      const common = a.members.filter((member) => b.members.includes(member));
      const intersection = a.interval.intersect(b.interval);
      return (
        PROBES.some((probe) => liesIn(intersection, probe) !== common.includes(probe)) ||
        [...a.members, ...b.members].some((member) => !liesIn(a.interval.hull(b.interval), member)) ||
        a.interval.includes(b.interval) !== (common.length === b.members.length) ||
        a.interval.equals(b.interval) !== (a === b)
      );
    });
    expect(wrong).toEqual([]);
  });

  it.each([
    ['(0, 5)', '[1, 4]'],
    ['[-1/2, 7/2]', '[0, 3]'],
    ['(-inf, -1/2)', '(-inf, -1]'],
    ['(0, 1)', 'empty'],
  ])('round %s inward to %s', (given, wanted) => {
    expect(String(parse(given).integers())).toBe(wanted);
  });
});

describe('interval arithmetic', () => {
  it.each(['+', '-', '*', 'div', '%'] as const)(
    'covers %s on integers, tightly but for a wide remainder',
    (operator) => {
      const wrong = pairs(integerIntervals(-4, 4)).filter(([a, b]) => {
        const values = results(
          a.members.map((n) => ratio(n)),
          operator,
          b.members.map((n) => ratio(n)),
        ).map(([n]) => Number(n));
        const tightest = Interval.of(Math.min(...values), Math.max(...values));
        const actual = OPERATIONS[operator](a.interval, b.interval);
        const mayBeLoose = operator === '%' && a.members.length * b.members.length > 1;
        return mayBeLoose ? !actual.includes(tightest) : String(actual) !== String(tightest);
      });
      expect(wrong).toEqual([]);
    },
  );

  it.each(['+', '-', '*', '/'] as const)('covers %s with open and infinite ends', (operator) => {
    const wrong = pairs(WITH_OPEN_ENDS).filter(([a, b]) => {
      const actual = String(OPERATIONS[operator](a.interval, b.interval));
      return results(a.members, operator, b.members).some((value) => !liesIn(actual, value));
    });
    expect(wrong).toEqual([]);
  });

  it.each([
    ['(0, 1]', '*', '[2, 3)', '(0, 3)'],
    ['[0, 1]', '*', '(2, inf)', '[0, inf)'],
    ['[0, 0]', '*', '(-inf, inf)', '[0, 0]'],
    ['[1, 1]', '/', '[0, 2]', '[1/2, inf)'],
    ['[1, 2]', '/', '[1, inf)', '(0, 2]'],
    ['[1, 2]', '/', '[0, 0]', 'empty'],
    ['[5, inf)', 'div', '(-inf, -2]', '(-inf, 0]'],
    ['[7, 11]', '%', '[5, 5]', '[0, 4]'],
    ['[6, 8]', '%', '[-5, -5]', '[1, 3]'],
    ['(-inf, 0]', '%', '[3, 3]', '[-2, 0]'],
  ] as const)('gives %s %s %s as %s', (a, operator, b, wanted) => {
    expect(String(OPERATIONS[operator](parse(a), parse(b)))).toBe(wanted);
  });

  it.each([false, true])('wraps exactly into three bits (signed: %s)', (signed) => {
    const type = machineType(3, signed);
    const wrong = integerIntervals(-10, 12).filter(({ interval, members }) => {
      const wanted = new Set(members.map((n) => Number(write(wrapInto(type.name, ratio(n))))));
      const actual = Arithmetic.wrap(interval, type).flatMap(({ lower, upper }) =>
        upTo(Number(lower), Number(upper)),
      );
      return String(actual) !== String([...wanted].sort((a, b) => a - b));
    });
    expect(wrong).toEqual([]);
  });

  it('wraps 64 bits without rounding', () => {
    const around = Interval.of(2n ** 63n - 2n, 2n ** 63n);
    expect(Arithmetic.wrap(around, machineType(64, true)).join(' ')).toBe(
      '[-9223372036854775808, -9223372036854775808] [9223372036854775806, 9223372036854775807]',
    );
  });
});
