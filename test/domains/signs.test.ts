import { expect, it } from 'vitest';
import { space } from '../../src/core/index.js';
import { signsDomain } from '../../src/domains/signs.js';

const signs = signsDomain(space({ x: 'int', y: 'int', z: 'int', n: 'u4' }));
const SIGNS = ['<', '=', '>'];

function table(expression) {
  return SIGNS.map((x) =>
    SIGNS.map((y) => {
      const after = signs.assign(signs.parse(`x ${x} 0 and y ${y} 0`), 'z', expression);
      return signs.format(signs.forget(signs.forget(after, 'x'), 'y')).replace(/z (.) 0/, '$1');
    }).join(' '),
  );
}

it('follows the rule of signs (Figures 3.8 and 3.9)', () => {
  expect(table('x * y')).toEqual(['> = <', '= = =', '< = >']);
  expect(table('x + y')).toEqual(['< < true', '< = >', 'true > >']);
});

it.each([
  ['x = 7 and y <= -2', 'x > 0 and y < 0'],
  ['x >= 0', 'true'],
  ['x != 0', 'true'],
  ['x >= 0 and x <= 0', 'x = 0'],
  ['x > 0 and y = 0 and x <= y', 'false'],
  ['n != 0', 'n > 0'],
])('holds %s as %s', (formula, written) => expect(signs.format(signs.parse(formula))).toBe(written));

it('knows that a positive machine integer can wrap to zero', () => {
  expect(signs.format(signs.assign(signs.parse('n > 0'), 'n', 'n + 1'))).toBe('true');
});
