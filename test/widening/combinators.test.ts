import { expect, it } from 'vitest';
import { analyze, createDomain, InputError, parseProgram, space } from '../../src/entries/symdom.js';
import * as lab from '../../src/entries/widening.js';
import { brokenLaws, growing, order, sequences, standard, take, values } from './paper-intervals.js';

const uppers = (operator, count) =>
  lab.widenSequence(operator, take(count, growing)).map(([, upper]) => upper);

it('delays each sequence anew', () => {
  const delayed = lab.withDelay(order, standard, 2);
  for (let i = 0; i < 2; i++) expect(uppers(delayed, 4)).toEqual([0, 1, 2, Infinity]);
  expect(uppers(lab.withDelay(order, standard, 0), 2)).toEqual([0, Infinity]);
});

it('stops at each threshold in turn', () => {
  const stepped = lab.withThresholds(order, standard, [
    [-Infinity, 4],
    [-Infinity, 2],
    [5, 9],
  ]);
  expect(uppers(stepped, 6)).toEqual([0, 2, 2, 4, 4, Infinity]);
  expect(
    brokenLaws(lab.checkOperator(order, stepped, { values, sequences, laws: ['covering', 'stabilisation'] })),
  ).toEqual([]);
});

it('ends with thresholds even for an operator that cutting its results would keep going', () => {
  // It gives up the lower bound first, and the upper one only once the lower one is gone.
  const lowerFirst = (a, b) => [-Infinity, a[0] === -Infinity ? Infinity : Math.max(a[1], b[1])];
  const cutEachTime = (a, b) => order.meet(lowerFirst(a, b), [0, Infinity]);
  expect(uppers(cutEachTime, 30)).toEqual(take(30, (i) => i));
  expect(
    lab.widenSequence(lab.withThresholds(order, lowerFirst, [[0, Infinity]]), take(3, growing))[2],
  ).toEqual([0, Infinity]);
});

it('keeps the history of a domain’s own widening', () => {
  const ldd = createDomain('ldd:first-box', space({ x: 'int' }));
  const inputs = ['x = 0 or x = 9', 'x = 1', 'x = 12'].map((formula) => ldd.parse(formula));
  const widen = ldd.widening();
  const expected = widen(widen(inputs[0], inputs[1]), inputs[2]);
  expect(ldd.equals(lab.widenSequence(lab.strengthen(ldd, ldd), inputs)[2], expected)).toBe(true);
});

it('puts an operator into a domain, for the analyser', () => {
  const program = parseProgram('x := 0; while ? do if x < 7 then x := x + 1; fi od');
  const invariant = (domain) => {
    const result = analyze(program, { domain });
    return result.domain.format(result.loops[0].invariant);
  };
  const plain = createDomain('ldd:plain', program.space);
  const patient = lab.withWidening(plain, lab.withDelay(plain, plain, 10), 'patient');
  expect([invariant(plain), invariant(patient)]).toEqual(['x >= 0', '0 <= x <= 7']);
  expect([patient.name, patient.count(plain.parse('0 <= x <= 2'))]).toEqual(['patient', 3n]);
});

it.each([
  [() => lab.withDelay(order, standard, -1), /delay/],
  [() => lab.withDelay(standard, 2), /no join/],
  [() => lab.strengthen(order, 'standard'), /expected an operator/],
  [() => lab.withThresholds(order, standard, 5), /list of values/],
  [() => lab.widenSequence(standard), /list of values/],
  [() => lab.toPairWidening(), /set-widening/],
  [() => lab.wideningAlong({}, standard), /no abstract and no concretize/],
  [() => lab.withWidening(order, standard), /expected a domain/],
])('refuses a bad argument: %s', (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
