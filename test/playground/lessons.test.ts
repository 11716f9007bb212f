// Whatever a lesson claims is so.
import { expect, test } from 'vitest';
import { LESSONS, sceneOf } from '../../playground/lessons.js';
import { formatLink, parseLink } from '../../playground/state/link.js';
import { jobs, run } from './jobs.js';

function lesson(id) {
  const { scene, answer } = LESSONS.find((one) => one.id === id)!;
  const result = (fields = {}) => run(scene.view, { ...scene.state, ...fields });
  const sizes = async (fields = {}) =>
    Object.fromEntries(
      Object.entries((await result(fields)).representations).map(([name, { value }]) => [name, value.size]),
    );
  return { state: scene.state, answer, result, sizes };
}

test('each lesson has a link', () => {
  for (const scene of LESSONS.map(sceneOf))
    expect(parseLink(formatLink(scene))).toEqual({ scene, faults: [] });
});

test('sharing', async () => {
  const { state, answer, sizes } = lesson('sharing');
  const before = await sizes();
  const ranges = [
    ['2', '2'],
    ['4', '4'],
  ];
  const after = await sizes({ formula: await jobs.paint(state, { field: 'formula', erase: true, ranges }) });
  expect(answer).toContain(`${before.sweep} pairs need only ${before.ldd} nodes`);
  expect(answer).toContain(`${after.sweep} pairs, and the LDD ${after.ldd} nodes`);
  expect(after.sweep - before.sweep).toBeGreaterThan(after.ldd - before.ldd);
});

test('order', async () => {
  const { answer, sizes } = lesson('order');
  const [alongX, alongY] = [await sizes(), await sizes({ swapped: true })];
  expect(answer).toMatch(new RegExp(`needs ${alongX.sweep} pairs.*needs ${alongY.sweep}\\.`));
  expect(alongY.quadtree).toBe(alongX.quadtree);
});

test('alignment', async () => {
  const { answer, sizes, result } = lesson('alignment');
  const formula = '7 <= x <= 14 and 7 <= y <= 14';
  const [aligned, moved] = [await sizes(), await sizes({ formula })];
  const coarse = (await result({ formula, granularity: 2 })).representations.quadtree.value;
  expect(answer).toContain(`at most ${moved.ldd} nodes for a box`);
  expect(answer).toContain(`from ${aligned.quadtree} nodes to ${moved.quadtree}`);
  expect(answer).toContain(`down to ${coarse.size},`);
  expect(coarse.exact).toBe(false);
});

test('chessboard', async () => {
  const { answer, sizes } = lesson('chessboard');
  const [small, large] = [await sizes(), await sizes({ numbers: 'u4' })];
  expect([small.bdd, large.bdd]).toEqual([3n, 3n]);
  expect(answer).toContain(`side, from ${small.ldd} to ${large.ldd}`);
  expect(answer).toContain(`area, from ${small.quadtree} to ${large.quadtree}`);
});

test('equivalence', async () => {
  const { state, result } = lesson('equivalence');
  expect((await result()).comparison.value.witness).toEqual({ point: 'x = 6, y = 5', side: 'first' });
  const mended = await result({ second: state.second.replace('y >= 5', 'y >= 6') });
  expect(mended.comparison.value).toEqual({ verdict: 'equal' });
});

test('widening', async () => {
  const { answer, result } = lesson('widening');
  const losses = async (thresholds) =>
    (await result({ thresholds })).variants.map(({ outcome }) => outcome.value);
  const [intervals, plain, classic] = (await losses('x >= 10, y >= 7')).map(({ lostInView }) => lostInView);
  // The box of 10 × 7 points, less the three sets.
  expect(intervals).toBe(String(70 - 9 - 12 - 10));
  expect(answer).toContain(`lose ${intervals} points, plain ${plain} and classic ${classic}.`);
  expect((await losses('x >= 9, y >= 7')).map(({ isUnbounded }) => isUnbounded)).toEqual([true, true, true]);
});

const provedBy = ({ sides }) => sides.map(({ value }) => value.proved);

test('disjunction', async () => {
  const { result } = lesson('disjunction');
  expect(provedBy(await result())).toEqual([0, 1]);
  expect(provedBy(await result({ delay: 20 }))).toEqual([0, 1]);
});

test('relation', async () => {
  const { result } = lesson('relation');
  const [early, late] = [await result(), await result({ delay: 20 })];
  expect([provedBy(early), provedBy(late)]).toEqual([
    [0, 1],
    [1, 1],
  ]);
  expect(early.sides[1].value.formula).toContain('2 * tortoise - hare = 0');
  expect(late.sides[0].value.formula.split(' or ')).toHaveLength(13);
});
