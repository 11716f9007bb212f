import { describe, expect, it } from 'vitest';
import * as Core from '../../src/core/index.js';
import { expectErrorAtMark, expectLimit } from '../support/errors.js';
import { fuzz } from '../support/fuzz.js';

const { formatFormula, parseExpression, parseFormula, LIMITS } = Core;
const vars = Core.space({ x: 'int', y: 'int', t: 'rational' });

function valueOf(text: string) {
  return Core.Q.format(Core.evaluateAt(vars, parseExpression(text), [1, 2, 3], new Core.Random(0))!);
}

/** Everything that is done with a formula, each of which walks it in its own way. */
function useFully(text: string) {
  const formula = parseFormula(text);
  const boxes = Core.boxLattice(vars);
  Core.assumeCondition(boxes, boxes.top, Core.compileCondition(vars, formula));
  const again = parseFormula(formatFormula(formula));
  return [formula, again].map((tree) => Core.holdsAt(vars, tree, [1, 2, 3], new Core.Random(0)));
}

describe('the parser of formulas', () => {
  it.each([
    ['1 + 2 * 3', '7'],
    ['10 - 4 - 3', '3'],
    ['12 / 2 / 4', '3/2'],
    ['-7 div 2', '-3'],
    ['-7 % 2 + 7 % -2 * 10', '9'],
    ['2 - -y * +t', '8'],
    ['0.1 + 0.2 + .5', '4/5'],
    ['1e3 + 0xff', '1255'],
    ['u8(-x) + i4(8)', '247'],
    ['9007199254740992 + x', '9007199254740993'],
    [`100${' - 1 + 2 - 3'.repeat(20)}`, '60'],
  ])('evaluates %s', (text, wanted) => expect(valueOf(text)).toBe(wanted));

  it.each([
    ['x == 1 && y <> 2 || !(t != 3)', '(x = 1 and y != 2) or not (t != 3)'],
    ['x ≤ −1 ∧ y ≥ 2 × t ∨ ¬ x ≠ 0', '(x <= -1 and y >= 2 * t) or not (x != 0)'],
    ['NOT x = 1 AND True', 'not (x = 1) and true'],
    ['0 <= x < y = 3', '0 <= x < y and y = 3'],
    ['x in [0, 5) or t ∈ (-inf, 1] or y in (2, ∞)', '0 <= x < 5 or t <= 1 or 2 < y'],
    ['((x) + 1) * 2 > (y)', '(x + 1) * 2 > y'],
    ['\uFEFFx\u00A0>\t0 // a\r\n# b\n/* c\n*/', 'x > 0'],
    ['`and` < `a``b` + größe + __proto__', '`and` < `a``b` + größe + __proto__'],
    ['e\u0301 > 0', 'é > 0'],
    ['let $a = x > 0, $b = $a or y > 0; $b and not $a', '(x > 0 or y > 0) and not (x > 0)'],
    ['bit(x, 3) or ?', 'bit(x, 3) or ?'],
  ])('reads %s', (text, wanted) => expect(formatFormula(parseFormula(text))).toBe(wanted));

  it.each([
    ['‸', 'the text ends'],
    ['x >‸  ', 'the text ends'],
    ['x > 0 and\n  y < ‸* 2', "found '*'"],
    ['(x > 0 or\n(y > 0)‸', "close the '(' of line 1"],
    ['x > 0‸)', 'an operator or the end'],
    ['‸x + 1', 'expected a condition'],
    ['1 + ‸(x > 0) = 2', 'this is a condition'],
    ['2‸x > 0', "a product needs a '*'"],
    ['y < 2‸x', "a product needs a '*'"],
    ['x ‸^ 2 > 0', "found '^'"],
    ['x > ‸\u0007', 'U+0007'],
    ['x > 0 ‸/* open', 'never closed'],
    ['‸`x > 0', 'never closed'],
    ['‸abs(x) > 0', 'no function'],
    ['‸u65(x) > 0', 'unknown type'],
    ['bit(x, ‸64)', 'from 0 to 63'],
    ['‸$1', "no 'let'"],
    ['x = ‸[3, 2]', 'empty'],
    ['x = ‸[0, y]', 'must be constants'],
    ['x > ‸tt', "unknown variable 'tt'; did you mean 't'?"],
    ['t ‸div 2 = 0', 'takes integers'],
    ['‸u8(t) = 0', 'only an integer'],
  ])('points at the fault in %j', (marked, reason) => expectErrorAtMark(useFully, marked, reason));

  it('shows the file, the line and a caret', () => {
    expect(() => parseFormula('x > 0 and\r\n\ty < * 2\r\n', { file: 'a.txt' })).toThrow(
      "a.txt:2:6: expected a number, a name or a condition, but found '*'\n   y < * 2\n       ^",
    );
  });

  it('shows only the neighbourhood of a fault in a long line', () => {
    expect(() => parseFormula(`${'x > 0 and '.repeat(500)}@`)).toThrow(/^1:5001: .*\n {2}….{70}@\n {73}\^$/);
  });

  it.each<[string, (depth: number) => string]>([
    ['parentheses', (n) => `${'('.repeat(n)}x${')'.repeat(n)} = 1`],
    ['connectives', (n) => `${'x > 0 and (y < 0 or ('.repeat(n / 2)}t = 3${'))'.repeat(n / 2)}`],
    ['negations', (n) => `${'not '.repeat(n)}x = 1`],
    ['signs', (n) => `${'-'.repeat(n)}x = 1`],
    ['products', (n) => `x${' * x'.repeat(n)} = 1`],
    ['differences', (n) => `${'(y - '.repeat(n)}x${')'.repeat(n)} = 1`],
  ])('takes %s up to the limit on nesting, and no further', (_, nested) => {
    expect(useFully(nested(LIMITS.nesting))).toEqual([true, true]);
    expectLimit('nesting', () => parseFormula(nested(LIMITS.nesting + 2)));
  });

  it('takes chains that are long but not deep', () => {
    expect(useFully(`x${' + x'.repeat(2999)} = 3000${' and y > 0'.repeat(3000)}`)).toEqual([true, true]);
  });

  it('refuses damaged formulas only with errors of its own', () => {
    const samples = [
      '0 <= x < 5 and not (y != 2 * x or t / 3 > -1.5)',
      'let $1 = x in [0, 5), $2 = bit(y, 2); $1 or $2 and u8(x div y) % 3 = [0, 2] or ?',
    ];
    const { accepted, refused } = fuzz(samples, 1000, useFully);
    expect(Math.min(accepted, refused)).toBeGreaterThan(30);
  });
});
