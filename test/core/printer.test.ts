import { describe, expect, it } from 'vitest';
import * as Core from '../../src/core/index.js';
import { arbitrariesOver } from '../support/oracle/arbitraries.js';
import { forAll } from '../support/oracle/sampling.js';
import { show } from '../support/oracle/terms.js';

const { formatExpression, formatFormula, parseExpression, parseFormula, Q, Syntax } = Core;
const types = { x: 'int', y: 'int', t: 'rational' };
const vars = Core.space(types);
const STATES = [-2, 0, 1, 3].flatMap((x) => [-1, 0, 2].map((y) => [x, y, Q.divide(x + y, 2)]));

function truthTable(formula: Core.Formula) {
  return STATES.map((state) => Core.holdsAt(vars, formula, state, new Core.Random(1)));
}

describe('the printer', () => {
  it('writes formulas that read back with the same meaning, and then print the same', () => {
    forAll(arbitrariesOver(types).claim, { runs: 200, seed: 1 }, (claim) => {
      const formula = parseFormula(show(claim));
      const text = formatFormula(formula);
      expect(formatFormula(parseFormula(text))).toBe(text);
      expect(truthTable(parseFormula(text)), `${show(claim)} as ${text}`).toEqual(truthTable(formula));
    });
  });

  it.each([
    'x - (y - 1)',
    'x - y - 1',
    'x * (y div 2)',
    '-(x * y)',
    '-x * y',
    'x - -1',
    'i8(x + [0, 3))',
    '[-inf, 2] + ?',
  ])('keeps just the parentheses that %s needs', (text) =>
    expect(formatExpression(parseExpression(`(${text})`))).toBe(text),
  );

  it('brackets a fraction where it would come apart', () => {
    const half = Syntax.number(Q.from('-1/2'));
    expect(formatExpression(Syntax.binary('/', half, half))).toBe('-1/2 / (-1/2)');
  });

  it.each(['while', 'OR', 'a b', '1x', '', '`', 'a\nb', 'ﬁ', 'e\u0301', 'let', 'bit', 'u8', 'inf', 'größe'])(
    'writes the name %j so that it reads back',
    (name) => {
      const text = formatFormula(Syntax.compare(Syntax.variable(name), '<', Syntax.variable(name)));
      expect(Syntax.variablesOf(parseFormula(text))).toEqual([name]);
    },
  );

  it('stays linear where sharing makes plain text exponential, or depth would pass the limit', () => {
    let formula = parseFormula('x > 0');
    for (let i = 0; i < 600; i++) {
      const test = parseFormula(`y + x > ${(i % 5) - 2}`);
      formula = Syntax.or([Syntax.and([test, formula]), Syntax.and([Syntax.not(test), Syntax.not(formula)])]);
    }
    const text = formatFormula(formula);
    expect(text.length).toBeLessThan(600 * 100);
    expect(truthTable(parseFormula(text))).toEqual(truthTable(formula));
  });
});
