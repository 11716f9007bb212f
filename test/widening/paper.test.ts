// The examples and theorems of Cortesi's "Widening Operators for Abstract Interpretation", and where it is wrong.
import { describe, expect, it } from 'vitest';
import * as lab from '../../src/entries/widening.js';
import {
  brokenLaws,
  growing,
  order,
  sequences,
  sliding,
  standard,
  take,
  TOP,
  upTo,
  values,
  weak,
} from './paper-intervals.js';

const { checkInsertion, checkOperator, widenSequence } = lab;
const broken = (operator, options = {}) =>
  brokenLaws(checkOperator(order, operator, { values, sequences, ...options }));
const WIDENING = { laws: ['covering', 'stabilisation'] };

describe('the examples', () => {
  it('1: the threshold set-widening is monotone and associative, and not reflexive', () => {
    expect(upTo(7)([[-8, 4]])).toEqual([-Infinity, 4]);
    expect(broken(lab.toPairWidening(upTo(7)))).toEqual([]);
  });

  it('2: the standard widening is not monotone, commutative or associative', () => {
    expect(broken(standard)).toEqual(['monotonicity', 'commutativity', 'associativity']);
    expect(
      widenSequence(standard, [
        [2, 3],
        [1, 4],
      ])[1],
    ).toEqual(TOP);
    expect(
      widenSequence(standard, [
        [1, 4],
        [2, 3],
      ])[1],
    ).toEqual([1, 4]);
    const paper = checkOperator(order, standard, {
      values: [
        [0, 1],
        [0, 2],
        [0, 3],
      ],
      laws: ['monotonicity', 'associativity'],
    });
    expect(brokenLaws(paper)).toEqual(['monotonicity', 'associativity']);
  });

  it('4: a pair-widening need not be strong', () => {
    expect(broken(weak, { laws: ['covering', 'stabilisation', 'strong stabilisation'] })).toEqual([
      'strong stabilisation',
    ]);
    expect(widenSequence(weak, take(50, sliding))).toEqual(take(50, (i) => [0, i + 1]));
  });
});

describe('the theorems', () => {
  it('1: a pair-widening gives a set-widening on chains, in any order, and on pairs', () => {
    const onSets = lab.toSetWidening(order, standard);
    expect(
      onSets([
        [-1, 5],
        [0, 1],
        [0, 5],
        [0, 1],
      ]),
    ).toEqual(TOP);
    expect(
      onSets([
        [0, 2],
        [0, 1],
      ]),
    ).toEqual([0, Infinity]);
    expect(
      onSets([
        [0, 1],
        [3, 4],
      ]),
    ).toEqual([0, Infinity]);
    expect(
      onSets([
        [0, 1],
        [3, 4],
        [0, 9],
      ]),
    ).toBeUndefined();
    expect(onSets([])).toBeUndefined();
    const chain = take(8, (i) => [-Math.floor(i / 3), i]);
    expect(chain.map((_, i) => onSets(chain.slice(0, i + 1)))).toEqual(widenSequence(standard, chain));
  });

  it('2: a set-widening gives a pair-widening with the same sequences', () => {
    const chain = take(10, growing);
    const bySets = chain.map((_, i) => upTo(7)(chain.slice(0, i + 1)));
    expect(widenSequence(lab.toPairWidening(upTo(7)), chain)).toEqual(bySets);
    expect(() => lab.toPairWidening(() => undefined).widen(TOP, TOP)).toThrow(/every pair/);
  });

  it('3 and Corollary 1: a product widens part by part, and projects back', () => {
    const product = lab.productWidening(standard, lab.toPairWidening(upTo(7)));
    expect(
      product.widen(
        [
          [0, 1],
          [0, 1],
        ],
        [
          [0, 2],
          [0, 2],
        ],
      ),
    ).toEqual([
      [0, Infinity],
      [0, 2],
    ]);
    const report = checkOperator(lab.productOrder(order, order), product, {
      ...WIDENING,
      values: (draw) => [0, 1].map(() => values[draw(0, values.length - 1)]),
      sequences: [(i) => [growing(i), sliding(i)]],
    });
    expect(report.findings.map(({ outcome }) => outcome)).toEqual(['none found', 'none found']);
    expect(lab.projectWidening(product, TOP).widen([0, 1], [0, 2])).toEqual([0, Infinity]);
  });

  it('4: the meet and the join of two widenings', () => {
    const bounded = lab.toPairWidening(upTo(7));
    expect(lab.meetWidenings(order, standard, bounded).widen([-8, 1], [0, 2])).toEqual([-8, 2]);
    expect(lab.joinWidenings(order, standard, bounded).widen([-8, 1], [0, 2])).toEqual(TOP);
  });

  it('4 needs the chain condition: two widenings that each wait a step can take turns for ever', () => {
    const waitsOn = (parity) => (a, b) =>
      order.leq(b, a) || (a[1] % 2 === parity && b[1] === a[1] + 1) ? order.join(a, b) : standard(a, b);
    const options = { laws: ['stabilisation'], sequences: [growing] };
    expect([0, 1].flatMap((parity) => broken(waitsOn(parity), options))).toEqual([]);
    expect(broken(lab.meetWidenings(order, waitsOn(0), waitsOn(1)), options)).toEqual(['stabilisation']);
  });

  it('5: strengthening mends Example 4, which is not associative', () => {
    const strong = lab.strengthen(order, weak);
    expect(strong.guarantee).toBe('strong widening');
    expect(broken(weak, { laws: ['associativity'] })).toEqual(['associativity']);
    expect(broken(strong, { laws: ['covering', 'strong stabilisation'] })).toEqual([]);
  });

  it('6 and 7: the widening of Example 1 gives a Galois insertion', () => {
    for (const insertion of [
      lab.insertionFromSetWidening(upTo(7)),
      lab.insertionFromWidening(lab.toPairWidening(upTo(7))),
    ]) {
      expect(insertion.concretize(insertion.abstract([-8, 4]))).toEqual([-Infinity, 4]);
      expect(checkInsertion(order, insertion, { values }).findings.map(({ outcome }) => outcome)).toEqual(
        Array(3).fill('none found'),
      );
    }
  });

  it('6 and 7 need idempotence, which the paper leaves out', () => {
    const [numbers, options] = [{ leq: (a, b) => a <= b }, { values: [0, 1, 2] }];
    const next = (...set) => Math.min(Math.max(...set) + 1, 2);
    expect(checkOperator(numbers, next, { ...options, laws: ['covering', 'monotonicity'] }).broken).toEqual(
      [],
    );
    for (const insertion of [
      lab.insertionFromWidening(next),
      lab.insertionFromSetWidening((set) => next(...set)),
    ]) {
      const report = checkInsertion(numbers, insertion, options);
      expect(brokenLaws(report)).toEqual(['identity']);
      expect(report.broken[0].counterexample.text).toBe('a: 0\nγ(α(a)): 1\nγ(α(γ(α(a)))): 2\nthey differ');
    }
  });

  describe('8', () => {
    const outward = { abstract: (a) => a && [Math.floor(a[0]), Math.ceil(a[1])], concretize: (a) => a };
    const halfStep = (a, b) => {
      const wide = standard(a, b);
      return a && b && b[1] > a[1] && Number.isInteger(a[1]) ? [wide[0], Math.floor(b[1]) + 1.5] : wide;
    };

    it('carries a widening whose results are abstract values already', () => {
      expect(broken(lab.wideningAlong(outward, standard), WIDENING)).toEqual([]);
    });

    it('is false as stated', () => {
      expect(broken(halfStep, WIDENING)).toEqual([]);
      expect(checkInsertion(order, outward, { values: [...values, [0.5, 1.5]] }).broken).toEqual([]);
      expect(broken(lab.wideningAlong(outward, halfStep), { ...WIDENING, sequences: [growing] })).toEqual([
        'stabilisation',
      ]);
    });

    it('holds once the sequence stays concrete', () => {
      const mended = lab.wideningAlong(outward, halfStep, { concrete: order });
      expect(broken(mended, WIDENING)).toEqual([]);
      expect(widenSequence(mended, take(4, growing))).toEqual([
        [0, 0],
        [0, 3],
        [0, 3],
        [0, Infinity],
      ]);
    });
  });

  describe('9', () => {
    // Both parts bound one number: by an even integer, and by an odd one.
    const bounds = { leq: (a, b) => a <= b, join: Math.max, meet: Math.min };
    const above = (n, parity) => (n === Infinity || Math.abs(n % 2) === parity ? n : n + 1);
    const abstract = (n) => [above(n, 0), above(n, 1)];
    const reduce = (pair) => abstract(Math.min(...pair));
    const check = (operator) =>
      brokenLaws(
        checkOperator(lab.productOrder(bounds, bounds), operator, {
          ...WIDENING,
          values: take(6, abstract),
          sequences: [abstract],
        }),
      );
    const jump = (a, b) => (b > a ? Infinity : a);

    it('is only an extrapolator where reduction undoes the widening (Lemma 5)', () => {
      expect(check(lab.productWidening(jump, jump))).toEqual([]);
      expect(check(lab.reducedProductWidening(reduce, jump, jump))).toEqual(['stabilisation']);
    });

    it('is a widening where widened pairs are reduced already', () => {
      const always = () => Infinity;
      expect(check(lab.reducedProductWidening(reduce, always, always))).toEqual([]);
    });
  });
});
