import { describe, expect, it } from 'vitest';
import { family } from '../../src/compare/index.js';
import { space } from '../../src/core/index.js';
import { createDomain, isSumDomain } from '../../src/domains/index.js';
import { draw, drawSets, drawWidening } from '../../src/draw/index.js';
import { arbitrariesOver } from '../support/oracle/arbitraries.js';
import { gridOf } from '../support/oracle/grid.js';
import { forAll } from '../support/oracle/sampling.js';
import { canBe, keyOf, show } from '../support/oracle/terms.js';
import { elementsOf, isShaded, shapesOf, textsOf, written } from './reading.js';

const rationals = space({ x: 'rational', y: 'rational' });
const integers = space({ x: 'int', y: 'int' });

function linesOf(formula: string, vars = rationals) {
  const picture = drawSets([{ space: vars, formula }], { window: '-5 <= x <= 5 and -5 <= y <= 5' });
  const [closed, open, hollow] = ['edge', 'edge dashed', 'edge hollow'].map((name) =>
    written(shapesOf(picture, name)),
  );
  const solid = shapesOf(picture, 'solid');
  const dots = written(solid.filter(({ length }) => length === 1));
  return { closed, open, hollow, dots, arrows: solid.length - dots.length };
}

describe('a region', () => {
  it('shades exactly the cells of a formula over integers, whatever the other variables do', () => {
    const types = { x: 'i3', z: 'u1', y: 'u2' };
    const claims = arbitrariesOver(types).claim.filter((claim) => !show(claim).includes('['));
    forAll(claims, { runs: 25, seed: 1 }, (claim) => {
      const areas = shapesOf(
        drawSets([{ space: space(types), formula: show(claim) }], { axes: ['y', 'x'] }),
        'area',
      );
      const wrong = gridOf({ y: 'u2', x: 'i3' }).filter((point) => {
        const holds = gridOf({ z: 'u1' }).some((rest) => canBe(true, claim, { ...point, ...rest }));
        return holds !== isShaded(areas, [Number(point.y[0]), Number(point.x[0])]);
      });
      expect(wrong.map(keyOf), show(claim)).toEqual([]);
    });
  });

  it('tells open edges from closed ones, and draws none inside the set', () => {
    expect(linesOf('(0 <= x < 1 or 1 <= x < 2) and 0 < y <= 3')).toMatchObject({
      closed: ['0,0 0,3', '0,3 2,3'],
      open: ['0,0 2,0', '2,0 2,3'],
      arrows: 0,
    });
  });

  it('shows holes, lines and lone points', () => {
    expect(linesOf('x != 1 or y != 2')).toEqual({
      closed: [],
      open: [],
      hollow: ['1,2'],
      dots: [],
      arrows: 4,
    });
    expect(linesOf('x = 1 and 0 < y <= 2 or x = 3 and y = 3')).toMatchObject({
      closed: ['1,0 1,2'],
      hollow: ['1,0'],
      dots: ['1,2', '3,3'],
    });
  });

  it('has an arrow, and no edge, on each unbounded side', () => {
    expect(linesOf('x >= 1 and y < 0')).toMatchObject({ closed: ['1,-5 1,0'], open: ['1,0 5,0'], arrows: 2 });
    expect(linesOf('true')).toMatchObject({ closed: [], arrows: 4 });
    expect(linesOf('x = 1 and y = 1', integers).closed).toEqual([
      '0.5,0.5 0.5,1.5',
      '0.5,0.5 1.5,0.5',
      '0.5,1.5 1.5,1.5',
      '1.5,0.5 1.5,1.5',
    ]);
  });

  it('is a polygon for linear relations', () => {
    expect(linesOf('x >= 0 and y >= 0 and x + 2 * y < 4')).toMatchObject({
      closed: ['0,0 0,2', '0,0 4,0'],
      open: ['0,2 4,0'],
      arrows: 0,
    });
    const shadow = linesOf(
      '0 <= z <= 1 and x = 2 * z and y = z',
      space({ x: 'rational', y: 'rational', z: 'rational' }),
    );
    expect(new Set(shadow.closed)).toEqual(new Set(['0,0 2,1']));
  });

  it('is a fine cover, with a note, for a curve', () => {
    const picture = drawSets([{ space: rationals, formula: 'x * x + y * y <= 4' }]);
    const areas = shapesOf(picture, 'area');
    expect([isShaded(areas, [1.401, 1.401]), isShaded(areas, [1.5, 1.5])]).toEqual([true, false]);
    expect(picture.notes.join()).toContain('cover');
  });

  it('keeps its shape where doubles cannot tell its ends apart', () => {
    const areaOf = (offset: string) =>
      elementsOf(
        drawSets([{ space: integers, formula: `${offset} <= x <= ${offset} + 5 and 0 <= y <= 1` }]),
        'path',
        'area',
      )[0].getAttribute('d');
    expect(areaOf('1e400')).toBe(areaOf('0'));
  });

  it('stays small, with a note, when the boxes are too many to see', () => {
    const { svg, notes } = drawSets([family('grid', 200)]);
    expect([svg.length < 50_000, notes.length]).toEqual([true, 1]);
  });

  it('marks points, and gives a window that shows the same view', () => {
    const layers = [{ space: rationals, formula: '0 <= x <= 1 and 0 <= y <= 1/3' }];
    const picture = drawSets(layers, { points: [{ x: 4, y: '1/2' }] });
    expect(written(shapesOf(picture, 'ink'))).toEqual(['4,0.5']);
    expect(drawSets(layers, { window: picture.plane!.window }).plane).toEqual(picture.plane);
  });
});

it('the sweep line says what it sees, and has a part for each segment', async () => {
  const picture = await draw(
    { space: rationals, formula: '0 <= x < 2 and (y = 0 or 1 < y <= 3)' },
    { as: 'sweep-line', at: '3/2' },
  );
  expect(textsOf(picture).join(' ')).toContain('At x = 3/2 the line sees: y = 0 or 1 < y <= 3');
  expect(picture.parts.map((part) => part.region())).toEqual(['x < 0', '0 <= x < 2', 'x >= 2']);
  expect(written(shapesOf(picture, 'edge section'))).toContain('1.5,1 1.5,3');
});

it('a widening step shows the old value, the new one, the result and the thresholds', () => {
  const intervals = createDomain('intervals', rationals, { thresholds: ['x > 7'] });
  const [old, next] = ['0 <= x <= 1', '0 <= x <= 2'].map((text) =>
    intervals.parse(`${text} and 0 <= y <= 1`),
  );
  const picture = drawWidening(intervals, old, next);
  expect(
    ['blue', 'purple', 'orange'].flatMap((colour) => written(shapesOf(picture, 'area', colour))),
  ).toEqual([1, 2, 7].map((right) => `0,0 0,1 ${right},0 ${right},1`));
  expect(picture.parts.map(({ label }) => label)).toEqual(['x > 7']);
});

it('a sum shows its two parts and itself', async () => {
  const sum = createDomain('intervals+parallelotopes', rationals);
  if (!isSumDomain(sum)) throw new Error('no sum');
  const value = sum.sumOf(
    sum.parts[0].parse('0 <= x <= 2 and y = 0'),
    sum.parts[1].parse('x = y and 0 <= x <= 1'),
  );
  const picture = await draw({ domain: sum, value }, { as: 'sum' });
  expect(written(shapesOf(picture, 'edge', 'orange'))).toEqual(['0,0 1,1', '0,0 2,0', '1,1 3,1', '2,0 3,1']);
  expect(textsOf(picture)).toEqual(expect.arrayContaining(['intervals', 'parallelotopes']));
});
