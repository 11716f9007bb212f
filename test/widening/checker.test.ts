import { describe, expect, it } from 'vitest';
import { convert, createDomain, defineDomain, InputError, space } from '../../src/entries/symdom.js';
import { checkDomain, checkOperator, meetWidenings } from '../../src/entries/widening.js';
import { brokenLaws, growing, order, standard, values } from './paper-intervals.js';

describe('checkOperator', () => {
  it('shrinks a counterexample from a generator', () => {
    const forgetful = (a, b) => (b[1] > 100 ? a : standard(a, b));
    const interval = (draw) => [0, draw(0, 100_000)];
    const { broken } = checkOperator(order, forgetful, { values: interval, laws: ['covering'] });
    expect(broken[0].counterexample.values).toEqual([
      [0, 0],
      [0, 101],
    ]);
    expect(broken[0].counterexample.text).toBe('a: [0, 0]\nb: [0, 101]\na ∇ b: [0, 0]\nit does not cover b');
  });

  it('tries a short list in every combination, says "none found", and says what it could not check', () => {
    const report = checkOperator(order, standard, { values, laws: ['covering', 'stabilisation'] });
    expect(String(report)).toBe(
      `covering: none found in ${values.length ** 2} cases\nstabilisation: not checked, for want of cases`,
    );
  });

  it('counts the changes of a sequence against the budget, across rests', () => {
    const outcome = (budget) =>
      checkOperator(order, order.join, {
        laws: ['stabilisation'],
        budget,
        sequences: [(i) => [0, Math.min(20, Math.floor(i / 9))]],
      }).findings[0].outcome;
    expect([outcome(19), outcome(20)]).toEqual(['counterexample', 'none found']);
  });

  it('passes over a sequence that does not ascend, in a poset with no join', () => {
    const options = { laws: ['stabilisation', 'strong stabilisation'], sequences: [(i) => i % 2] };
    const { findings } = checkOperator({ leq: (a, b) => a <= b }, Math.max, options);
    expect(findings.map(({ outcome }) => outcome)).toEqual(['not checked', 'none found']);
  });

  it.each([
    [{}, /give the option values/],
    [{ values: [] }, /not empty/],
    [{ values, laws: ['covring'] }, /did you mean 'covering'/],
    [{ values, laws: 'covering' }, /list of names/],
    [{ values, trials: 0 }, /trials/],
    [{ values, sequences: growing }, /a sequence is a function/],
    [{ values: (draw) => draw(3, 1) }, /lower one first/],
  ])('refuses bad options (%#)', (options, message) => {
    expect(() => checkOperator(order, standard, options)).toThrow(InputError);
    expect(() => checkOperator(order, standard, options)).toThrow(message);
  });
});

describe('the intersection over all orders of the variables (Lemma 4.6.15)', () => {
  const inAllOrders = (type) => {
    const xy = createDomain('ldd:plain', space({ x: type, y: type }));
    const yx = createDomain('ldd:plain', space({ y: type, x: type }));
    const swapped = (a, b) => convert(yx.widen(convert(a, xy, yx), convert(b, xy, yx)), yx, xy);
    return { xy, operator: meetWidenings(xy, xy, swapped) };
  };
  const options = { laws: ['stabilisation'], budget: 8, trials: 12 };

  it('does not stabilise on the thesis’s sequence, where one order does', () => {
    const { xy, operator } = inAllOrders('rational');
    // Each rectangle leaves out the edge that it shares with the one before.
    const strip = (k, along, across) =>
      `2 - 2/${2 ** k} ${k ? '<' : '<='} ${along} <= 2 - 1/${2 ** k} and 2 + 1/${2 ** k} <= ${across} <= 4`;
    const sequences = [(k) => xy.parse(`${strip(k, 'x', 'y')} or ${strip(k, 'y', 'x')}`)];
    expect(brokenLaws(checkOperator(xy, operator, { ...options, sequences }))).toEqual(['stabilisation']);
    expect(brokenLaws(checkOperator(xy, xy, { ...options, sequences }))).toEqual([]);
  });

  it('is caught with no help, even over the integers, on a diagonal of points', () => {
    const { xy, operator } = inAllOrders('int');
    const { counterexample } = checkOperator(xy, operator, options).findings[0];
    expect(xy.count(counterexample.values[5])).toBe(6n);
    expect(checkOperator(xy, xy, options).findings[0].outcome).toBe('none found');
  });
});

describe('checkDomain', () => {
  const intervals = createDomain('intervals', space({ x: 'int', n: 'u8' }));
  const sound = intervals.definition;
  const shifted = (a) => intervals.assign(a, 'x', 'x + 1');
  const check = (fault, laws) => checkDomain(defineDomain({ ...sound, ...fault }), { laws, trials: 100 });

  it('finds nothing in a sound domain, given as a factory', () => {
    const { findings } = checkDomain((vars) => createDomain('intervals', vars), { trials: 20 });
    expect(new Set(findings.map(({ outcome }) => outcome))).toEqual(new Set(['none found']));
  });

  it.each([
    ['parse', { test: (a, comparison) => shifted(sound.test(a, comparison)) }],
    ['order', { leq: () => true }],
    ['join', { join: (a) => a }],
    ['meet', { meet: (a, b) => shifted(sound.meet(a, b)) }],
    ['assume', { test: (a, c) => sound.test(a, c.operator === '>' ? { ...c, operator: '=' } : c) }],
    ['assign', { update: (a, updates) => updates.reduce((value, one) => sound.update(value, [one]), a) }],
    ['forget', { forget: (a) => a }],
    ['bounds', { bounds: (a, expression) => sound.bounds(shifted(a), expression) }],
    ['narrow', { narrow: () => sound.top }],
    ['format', { toFormula: (a) => sound.toFormula(shifted(a)) }],
    ['covering', { widening: () => (a) => a }],
    ['stabilisation', { widening: undefined }],
  ])('finds a fault in %s', (law, fault) => {
    expect(
      brokenLaws(checkDomain(defineDomain({ ...sound, ...fault }), { laws: [law], budget: 10, trials: 500 })),
    ).toEqual([law]);
  });

  it('reports a small case, with the state that is lost', () => {
    const { text } = check({ forget: (a) => a }, ['forget']).broken[0].counterexample;
    expect(text).toBe(
      'a: x = 1 and n = 0\nforget(a, x): x = 1 and n = 0\nit lacks x = 0, n = 0, which comes from x = 1, n = 0',
    );
  });

  it('reports an exception as a counterexample', () => {
    const report = check({ meet: () => null.box, widening: () => () => null.box }, ['meet', 'covering']);
    expect(report.broken.map(({ counterexample }) => counterexample.text)).toEqual(
      Array(2).fill(expect.stringMatching(/it throws TypeError/)),
    );
  });

  it('refuses what is no domain', () => {
    for (const subject of [undefined, 'ldd', () => 3, order])
      expect(() => checkDomain(subject)).toThrow(InputError);
  });
});
