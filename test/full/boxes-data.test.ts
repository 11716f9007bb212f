import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { boxesDomain } from '../../src/boxes/index.js';
import { space } from '../../src/core/index.js';
import { lddDomain } from '../../src/ldd/index.js';
import { sharedPath } from '../support/shared.js';

const rows = readFileSync(sharedPath('data/boxes.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

describe.each([
  ['boxes', boxesDomain, 'joinTreeNodes'],
  ['ldd', lddDomain, 'joinLddNodes'],
])('%s on the 300 reference pairs', (_, create, nodes) => {
  const check = (field, compute, variant?) => {
    expect(rows).toHaveLength(300);
    for (const row of rows) {
      const thresholds = field === 'withThresholds' ? row.thresholds : [];
      const d = create(space(row.vars), { thresholds }, variant);
      const result = compute(d, d.parse(row.a), d.parse(row.b));
      expect(d.format(result), JSON.stringify(row)).toBe(d.format(d.parse(row[field])));
      expect(d.equals(d.parse(d.format(result)), d.parse(row[field]))).toBe(true);
      if (field === 'join') expect(d.size(result).nodes).toBe(row[nodes]);
    }
  };
  test('joins, with the right size', () => check('join', (d, a, b) => d.join(a, b)));
  test('meets', () => check('meet', (d, a, b) => d.meet(a, b)));
  test('forgets', () => check('joinForgetX', (d, a, b) => d.forget(d.join(a, b), 'x')));
  test('widens as the LDD library does', () => check('classic', (d, a, b) => d.widen(a, b), 'classic'));
  test('widens as the thesis does', () => check('plain', (d, a, b) => d.widen(a, b), 'plain'));
  test('widens with thresholds', () => check('withThresholds', (d, a, b) => d.widen(a, b), 'plain'));
});
