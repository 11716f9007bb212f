import { expect, it } from 'vitest';
import { parseExpression, space } from '../../src/core/index.js';
import { createDomain } from '../../src/domains/index.js';

it('assignAll reads a list of updates anew once its caller has changed it', () => {
  const ldd = createDomain('ldd', space({ x: 'int', y: 'int' }));
  const updates = [{ variable: 'x', value: parseExpression('1') }];
  const result = () => ldd.format(ldd.assignAll(ldd.top, updates));
  expect(result()).toBe('x = 1');
  updates[0].value = parseExpression('2');
  expect(result()).toBe('x = 2');
  updates.push({ variable: 'y', value: parseExpression('3') });
  expect(result()).toBe('x = 2 and y = 3');
});
