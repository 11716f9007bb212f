// A suite that every domain passes is worth something only if a faulty domain fails it.
import { describe, expect, it } from 'vitest';
import * as Core from '../../src/core/index.js';
import { createDomain } from '../../src/domains/index.js';
import { lawsOf } from '../support/laws.js';
import { checkRandomPrograms } from '../support/programs.js';

type Definition = Core.SetDomainDefinition<unknown>;
type Fault = (sound: Definition) => Partial<Definition>;

function withFault(fault: Fault) {
  return (vars: Core.Space) => {
    const sound = createDomain('boxes', vars).definition as Definition;
    return Core.defineSetDomain({ ...sound, ...fault(sound) });
  };
}

const strictTests: Fault = (d) => ({
  assume: undefined,
  test: (a, test) => d.test(a, { ...test, operator: test.operator === '<=' ? '<' : test.operator }),
});
const noWrapAround: Fault = (d) => ({
  update(a, updates) {
    const fitting = updates.map(({ variable, value }) =>
      Core.Syntax.within(value, d.space.typeOf(variable).range),
    );
    const kept = Core.defineDomain(d).assume(a, Core.Syntax.and(fitting));
    return d.leq(kept, d.bottom) ? kept : d.update(kept, updates);
  },
});
const noWidening: Fault = () => ({ widening: () => (a) => a });

describe('the suite of laws', () => {
  it.each<[string, string, Fault]>([
    ['a join that drops an operand', 'upper bound', () => ({ join: (a) => a })],
    ['a meet that ignores an operand', 'intersection', () => ({ meet: (a) => a })],
    ['an inclusion that always holds', 'claims no inclusion', () => ({ leq: () => true })],
    ['a test that takes <= for <', 'pass a condition', strictTests],
    ['an assignment that does not wrap', 'an assignment', noWrapAround],
    [
      'simultaneous updates made in turn',
      'simultaneous',
      (d) => ({
        update: (a, updates) => updates.reduce((b, one) => (d.leq(b, d.bottom) ? b : d.update(b, [one])), a),
      }),
    ],
    ['a forget that does nothing', 'forgotten', () => ({ forget: (a) => a })],
    ['bounds that are too tight', 'bounds each value', () => ({ bounds: () => Core.Interval.of(-9, 9) })],
    ['a format that loses the value', 'reads back', () => ({ toFormula: () => Core.Syntax.TRUE })],
    ['a widening that does not cover', 'widens to a cover', noWidening],
    ['the join as a widening', 'stabilises when widened', () => ({ widening: () => (_, joined) => joined })],
    ['the meet as a narrowing', 'stabilises when narrowed', (d) => ({ narrow: (a, b) => d.meet(a, b) })],
    ['a narrowing to nothing', 'narrows to a value', (d) => ({ narrow: () => d.bottom })],
    ['a complement that is too large', 'complements', (d) => ({ complement: () => d.top })],
    [
      'a count that is never infinite',
      'counts',
      (d) => ({ count: (a) => (d.count(a) === Infinity ? 0n : d.count(a)) }),
    ],
    ['a witness from outside', 'finds one', (d) => ({ witness: (a) => d.witness(a) && d.witness(d.top) })],
    [
      'a split that stops early',
      'splits',
      (d) => ({
        *split(a) {
          yield* [...d.split(a)].slice(0, 2);
        },
      }),
    ],
  ])('catches %s', (_, title, fault) => {
    const lawFor = (create: Core.DomainFactory) => lawsOf(create).find((law) => law.title.includes(title))!;
    expect(lawFor(withFault(() => ({}))).run).not.toThrow();
    expect(lawFor(withFault(fault)).run).toThrow();
  });
});

describe('the suite of random programs', () => {
  it.each<[string, Fault]>([
    ['a test that takes <= for <', strictTests],
    ['an assignment that does not wrap', noWrapAround],
  ])('catches %s', (_, fault) => {
    expect(() => checkRandomPrograms({ domain: withFault(fault) })).toThrow(/misses|refutes/);
  });
});
