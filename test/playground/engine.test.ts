import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { holdsAt, parseFormula, Random, space } from '../../src/core/index.js';
import { inputOf, jobs, problemWith, run } from './jobs.js';

const PLANE = space({ x: 'u3', y: 'u3' });
const CELLS = Array.from({ length: 64 }, (_, index) => [index % 8, index >> 3]);
const cellsOf = (formula) => {
  const tree = parseFormula(formula);
  return CELLS.filter((cell) => holdsAt(PLANE, tree, cell, new Random(0))).map(String);
};
const example = (name) => readFileSync(new URL(`../../examples/programs/${name}`, import.meta.url), 'utf8');

describe('sets', () => {
  test.each(['', 'x < y // a relation', 'y >= 6'])(
    'drawing on "%s" changes just the cells of each box',
    async (formula) => {
      const random = new Random(3);
      const expected = new Set(cellsOf(formula || 'false'));
      for (let stroke = 0; stroke < 8; stroke++) {
        const ranges = [0, 1].map(() => [random.integer(0, 7), random.integer(0, 7)].sort());
        const erase = stroke % 3 === 2;
        const state = inputOf('sets', { formula, numbers: 'u3', swapped: stroke % 2 === 0 });
        formula = await jobs.paint(state, {
          field: 'formula',
          erase,
          ranges: ranges.map((range) => range.map(String)),
        });
        for (const cell of CELLS.filter((one) =>
          ranges.every(([low, high], i) => low <= one[i] && one[i] <= high),
        ))
          expected[erase ? 'delete' : 'add'](String(cell));
        expect(new Set(cellsOf(formula))).toEqual(expected);
      }
    },
  );

  test.each([
    { numbers: 'u3', swapped: true },
    { numbers: 'int', swapped: false },
  ])('a point breaks a clause just if it is outside the set: %o', async (fields) => {
    const formula = '1 <= x <= 4 and 2 <= y <= 7 and x != 3';
    const input = inputOf('sets', { formula, ...fields });
    const inside = cellsOf(formula);
    for (const cell of CELLS) {
      const parts = await jobs.parts(input, cell.map(String));
      expect(
        parts.some((id) => id.startsWith('cnf')),
        String(cell),
      ).toBe(!inside.includes(String(cell)));
      expect(parts.filter((id) => id.startsWith('quadtree'))).toHaveLength(1);
    }
  });

  test('the sweep line follows the order, and stands only at values', async () => {
    const fields = { formula: '1 <= x <= 2 and 5 <= y <= 6' };
    expect((await jobs.section(inputOf('sets', fields), '1')).sees).toBe('5 <= y <= 6');
    expect((await jobs.section(inputOf('sets', { ...fields, swapped: true }), '5')).sees).toBe('1 <= x <= 2');
    expect((await jobs.section(inputOf('sets', fields), '5')).sees).toBe('false');
    await expect(jobs.section(inputOf('sets', fields), '1/2')).rejects.toMatchObject({ field: 'sweep' });
  });

  test('relations on a grid are compared exactly', async () => {
    const fields = { formula: '(x + y) % 2 = 0', second: 'x % 2 = y % 2', numbers: 'u3' };
    expect((await run('sets', fields)).comparison.value).toEqual({ verdict: 'equal' });
  });

  test('what cannot hold a set says why, with no word of flags, and the others are still drawn', async () => {
    const formula = '(0 <= x <= 1 or 2 <= x <= 3) and (0 <= y <= 1 or 2 <= y <= 3)';
    const { sweep, ldd, bdd } = (await run('sets', { formula, numbers: 'rational' })).representations;
    expect([sweep.value.size, ldd.value.size]).toEqual([12n, 8n]);
    expect(bdd.problem.reason).toBe("quadtrees need bounded integers, and 'x' is rational");
  });
});

describe('widening', () => {
  const sequence = '0 <= x <= 1 and 0 <= y <= 1\n\n// grows\n0 <= x <= 3/2 and 0 <= y <= 1';

  test('over the rationals the loss is an exact area', async () => {
    const fields = { sequence, numbers: 'rational', thresholds: 'x > 7/4', variants: 'ldd:plain,nothing' };
    const { variants, handles } = await run('widening', fields);
    expect(variants[0].outcome.value).toMatchObject({ lostInView: '1/4', isUnbounded: false });
    expect(variants[1].outcome.problem.reason).toContain("unknown domain 'nothing'");
    expect(handles).toEqual([{ test: 'x >', value: '7/4', at: 1.75, axis: 0 }]);
  });

  test('the window stands still as a threshold moves inside it', async () => {
    const windowWith = async (thresholds) =>
      (await run('widening', { sequence, thresholds, variants: 'intervals' })).variants[0].outcome.value
        .drawing.plane;
    const plane = await windowWith('');
    expect(await windowWith(`x >= ${Math.floor(plane.x.upper)}`)).toEqual(plane);
    expect((await windowWith('x >= 99')).x.upper).toBeGreaterThan(99);
  });
});

describe('programs', () => {
  test('early iterates lack concrete states, and the invariant none', async () => {
    const source = example('bouncing-ball.simple');
    const [first, last] = [await run('programs', { source, step: 1 }), await run('programs', { source })];
    // There and back between the walls, although the loop may be left at any time.
    expect(last.states).toBe(60);
    expect(first.sides.map(({ value }) => [value.phase, value.missed])).toEqual([
      ['start', 59],
      ['start', 59],
    ]);
    expect(last.sides.map(({ value }) => [value.phase, value.missed])).toEqual([
      ['invariant', 0],
      ['invariant', 0],
    ]);
  });

  test('a FAST model has its states as places, and one domain can fail alone', async () => {
    const result = await run('programs', {
      source: example('vending-machine.fst'),
      right: 'quadtree',
      place: 9,
    });
    expect([result.places, result.place]).toEqual([['state collecting', 'state paying'], 1]);
    expect(result.sides[0].value.formula).toBe('0 <= credit <= 24');
    expect(result.sides[1].problem.reason).toContain('machine integers');
  });

  test.each(['', 'skip;', 'x := 2; while true do x := x * x; od', 'x := ?; y := 1 div x;'])(
    'an odd program still gives a result: "%s"',
    async (source) => {
      const { sides } = await run('programs', { source });
      expect(sides.map(({ value, problem }) => problem ?? value.missed)).toEqual([0, 0]);
    },
  );
});

test.each([
  ['sets', { formula: 'x <\n and' }, { field: 'formula', line: 2, column: 2 }],
  ['sets', { formula: 'x < 1', second: '(y' }, { field: 'second', line: 1 }],
  ['sets', { numbers: 'float' }, { field: 'numbers' }],
  ['sets', { window: 'z < 1' }, { field: 'window' }],
  ['sets', { window: 'x < 0' }, { field: 'window', reason: 'the window is empty' }],
  ['widening', { sequence: 'x = 1' }, { field: 'sequence' }],
  ['widening', { sequence: 'x = 1\n\nx = = 2' }, { field: 'sequence', line: 3, column: 5 }],
  ['widening', { sequence: 'x = 1\nx = 2', thresholds: 'x < y' }, { field: 'thresholds' }],
  ['programs', { source: 'x := 1;\nwhile x do od' }, { field: 'source', line: 2 }],
])('bad input to %s is put down to its field: %o', async (view, fields, problem) => {
  expect(await problemWith(view, fields)).toMatchObject(problem);
});
