import { describe, expect, it } from 'vitest';
import { FAMILIES, family, measureOrders, measureSharing, measureSizes } from '../../src/compare/index.js';
import { InputError, space } from '../../src/core/index.js';
import { createDomain } from '../../src/domains/index.js';
import { expectLimit } from '../support/errors.js';
import { arbitrariesOver } from '../support/oracle/arbitraries.js';
import { forAll } from '../support/oracle/sampling.js';
import { show } from '../support/oracle/terms.js';

const plane = space({ x: 'rational', y: 'rational' });
const SQUARES = '(0 <= x <= 1 or 2 <= x <= 3) and (0 <= y <= 1 or 2 <= y <= 3)';

describe('the sizes of one set', () => {
  it('are those of Figure 2 of the paper on sweeping', () => {
    expect(measureSizes({ space: plane, formula: SQUARES })).toMatchObject({
      disjointBoxes: 4n,
      representations: {
        sweep: {
          nodes: 12n,
          dag: 8,
          ratio: 1.5,
          exact: true,
          perVariable: [
            { tree: 4n, dag: 4 },
            { tree: 8n, dag: 4 },
          ],
        },
        ldd: { nodes: 8n, tree: 12n },
      },
      missing: { quadtree: { reason: expect.stringContaining('rational') } },
      mostShared: [{ formula: '0 <= y <= 1 or 2 <= y <= 3', parents: 2, paths: 2n, nodes: 4 }],
    });
  });

  it.each<Record<string, string>>([
    { x: 'u3', y: 'i2' },
    { x: 'u2', y: 'u2', z: 'i2' },
  ])('are what each domain counts, over %o', (types) => {
    const vars = space(types);
    const names = {
      sweep: 'boxes',
      ldd: 'ldd',
      quadtree: 'quadtree',
      bdd: 'quadtree:bdd',
      cnf: 'quadtree:cnf',
    };
    forAll(arbitrariesOver(types).boxes, { runs: 6, seed: 1 }, (claim) => {
      const formula = show(claim);
      const { representations, disjointBoxes } = measureSizes({ space: vars, formula });
      for (const [key, name] of Object.entries(names)) {
        const domain = createDomain(name, vars);
        expect(representations[key as 'ldd']?.nodes, `${name} of ${formula}`).toBe(
          domain.size(domain.parse(formula)).exactNodes,
        );
      }
      const boxes = createDomain('boxes', vars);
      expect(disjointBoxes).toBe(BigInt([...boxes.split(boxes.parse(formula))].length));
    });
  });

  it('count huge unfoldings without making them', () => {
    const corners = measureSizes(family('grid', 2, { dimensions: 100 }), {
      representations: ['sweep', 'ldd'],
    });
    expect(corners).toMatchObject({
      disjointBoxes: 2n ** 100n,
      representations: { sweep: { nodes: 4n * (2n ** 100n - 1n) }, ldd: { nodes: 400n } },
    });
    const board = measureSizes(family('chessboard', 2 ** 30), { representations: ['quadtree', 'bdd'] });
    expect(board.representations).toMatchObject({
      quadtree: { nodes: (4n ** 31n - 1n) / 3n, dag: 32 },
      bdd: { nodes: 3n },
    });
  });

  it('say which representations hold only a cover', () => {
    const flags = space({ x: 'u1', y: 'u1', z: 'u1' });
    const exactness = (formula: string, granularity = 0) =>
      Object.values(measureSizes({ space: flags, formula }, { granularity }).representations).map(
        ({ exact }) => exact,
      );
    expect(exactness('x = y and y = z')).toEqual([true, true, true, true, true]);
    expect(exactness('(x + y + z) % 2 = 0')).toEqual([true, true, false, true, true]);
    expect(exactness('x = y', 1)).toEqual([true, true, false, false, false]);
  });

  it('leave out a representation that passes a limit', () => {
    const { representations, missing } = measureSizes(family('grid', 20), {
      maxNodes: 10,
      representations: ['ldd'],
    });
    expect([representations, missing.ldd?.limit]).toEqual([{}, 'nodes']);
  });
});

describe('what sets share', () => {
  it('is counted once', () => {
    const sets = ['x <= 0 and 0 <= y <= 1', 'x <= 5 and 0 <= y <= 1', 'x <= 5 and 0 <= y <= 1', 'y <= 1'];
    expect(measureSharing(sets.map((formula) => ({ space: plane, formula }))).representations.ldd).toEqual({
      apart: 10,
      together: 4,
      exact: true,
      sets: [
        { nodes: 3, added: 3, own: 1 },
        { nodes: 3, added: 1, own: 0 },
        { nodes: 3, added: 0, own: 0 },
        { nodes: 1, added: 0, own: 0 },
      ],
    });
  });

  it('is everything, in every representation, for one set given twice', () => {
    const { representations } = measureSharing([family('disc', 8), family('disc', 8)]);
    expect(Object.values(representations).map(({ apart, together }) => apart / together)).toEqual([
      2, 2, 2, 2, 2,
    ]);
  });
});

describe('the orders of the variables', () => {
  it('range from 2n to 2^(n+1) - 2 nodes for n pairs', () => {
    expect(measureOrders(family('pairs-together', 2))).toMatchObject({
      given: { ldd: 4 },
      best: { ldd: 4 },
      worst: { ldd: 6 },
      exhaustive: true,
      tried: 24,
    });
    const found = measureOrders(family('pairs-apart', 4));
    expect(found).toMatchObject({ given: { ldd: 30 }, best: { ldd: 8 }, exhaustive: false });
    const { space: vars, formula } = family('pairs-apart', 4);
    const reordered = createDomain('ldd', vars.reordered(found.best.order));
    expect(reordered.size(reordered.parse(formula)).nodes).toBe(8);
  });

  it('are not called exhaustive when the effort runs out', () => {
    expect(measureOrders(family('pairs-apart', 3), { effort: 1000 }).exhaustive).toBe(false);
  });
});

describe('the families of sets', () => {
  const pointsOf = ({ space: vars, formula }: ReturnType<typeof family>) => {
    const bdd = createDomain('quadtree:bdd', vars);
    return bdd.count(bdd.parse(formula));
  };

  it.each([
    ['grid', 3, 36n],
    ['staircase', 5, 15n],
    ['chessboard', 5, 13n],
    ['disc', 4, 12n],
    ['band', 5, 13n],
    ['pairs-apart', 3, 64n - 27n],
    ['pairs-together', 3, 64n - 27n],
  ] as const)('%s of size %i has %i points', (name, size, points) => {
    expect(pointsOf(family(name, size))).toBe(points);
  });

  it.each(FAMILIES)('%s is the same set in a wider type, from size 1 on', (name) => {
    for (const size of [1, 4])
      expect(pointsOf(family(name, size, { numbers: 'i7' }))).toBe(pointsOf(family(name, size)));
  });

  it('are settled by their seed', () => {
    const [a, b, c] = [1, 1, 2].map((seed) => family('random-boxes', 5, { seed }).formula);
    expect([a === b, a === c]).toEqual([true, false]);
  });

  it('stop at a size that cannot be written', () => expectLimit('size', () => family('grid', 1e9)));
});

it.each([
  () => family('disk' as never, 3),
  () => family('disc', 0),
  () => family('disc', 300, { numbers: 'u8' }),
  () => family('disc', 3, { dimensions: 3 }),
  () => measureSizes('x > 0' as never),
  () => measureSizes({ space: plane, formula: 'z > 0' }),
  () => measureSizes(family('band', 2), { representations: ['zdd' as never] }),
  () => measureSizes(family('band', 2), { granularity: -1 }),
  () => measureSharing([]),
  () => measureSharing([family('band', 2), family('band', 9)]),
])('refuses bad arguments: %s', (call) => expect(call).toThrow(InputError));
