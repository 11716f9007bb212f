import { describe, expect, it } from 'vitest';
import { InputError, space, type Interval } from '../../src/core/index.js';
import { createDomain } from '../../src/domains/index.js';
import {
  cubeFormula,
  cubeIntervals,
  cubesThrough,
  quadtreeDomain,
  structureOf,
} from '../../src/quadtree/index.js';
import type { Cube, QuadtreeBackend, QuadtreeNode, QuadtreeStructure } from '../../src/quadtree/index.js';

const vars = space({ x: 'i3', y: 'u3' });
const FORMULA = 'x*x + y*y <= 17 or x = y - 4';
const points = Array.from({ length: 64 }, (_, i) => [(i >> 3) - 4, i & 7]);
const isInside = ([x, y]: number[]) => x * x + y * y <= 17 || x === y - 4;
const [inside, outside] = [points.filter(isInside), points.filter((point) => !isInside(point))];

function viewOf<B extends QuadtreeBackend>(backend: B, formula = FORMULA) {
  const d = quadtreeDomain(vars, { backend });
  return structureOf(d, d.parse(formula)) as Extract<QuadtreeStructure, { backend: B }>;
}

const inSquare = (square: readonly Interval[]) =>
  points.filter((point) => square.every((side, i) => side.contains(point[i])));
const inCube = (cube: Cube) =>
  [...cubeIntervals(vars, cube, 'x')].flatMap((x) =>
    [...cubeIntervals(vars, cube, 'y')].flatMap((y) => inSquare([x, y])),
  );
const sorted = (list: number[][]) => list.map(String).sort();
const allNodes = (node: QuadtreeNode): QuadtreeNode[] => [node, ...node.children().flatMap(allNodes)];

describe('structureOf', () => {
  it("gives a tree's squares in the paper's order, and its full leaves tile the set", () => {
    const [{ variables, root }] = viewOf('trees').trees;
    expect(variables).toEqual(['x', 'y']);
    expect(root.children().map(({ square }) => square.join(' '))).toEqual([
      '[0, 3] [4, 7]',
      '[-4, -1] [4, 7]',
      '[-4, -1] [0, 3]',
      '[0, 3] [0, 3]',
    ]);
    const full = allNodes(root).filter(({ kind }) => kind === 'full');
    expect(sorted(full.flatMap(({ square }) => inSquare(square)))).toEqual(sorted(inside));
    expect(root.size).toBe(BigInt(allNodes(root).length));
  });

  it('gives a clause for each empty leaf of that tree', () => {
    const empty = allNodes(viewOf('trees').trees[0].root).filter(({ kind }) => kind === 'empty');
    const ruledOut = viewOf('cnf').clauses.map((clause) => String(inCube(clause.empty)));
    expect(ruledOut.sort()).toEqual(empty.map(({ square }) => String(inSquare(square))).sort());
  });

  it('gives a diagram with the top bits first, whose paths part the grid', () => {
    const view = viewOf('bdd');
    expect(view.nodes[0]).toMatchObject({ id: view.root, variable: 'x', bit: 2 });
    expect(sorted([...cubesThrough(view, 1)].flatMap(inCube))).toEqual(sorted(inside));
    expect(sorted([...cubesThrough(view, 0)].flatMap(inCube))).toEqual(sorted(outside));
    expect([...cubesThrough(view, view.root)]).toEqual([[]]);
  });

  it('reads a cube with gaps as intervals and as a formula', () => {
    const cube = [{ variable: 'x', bit: 1, value: true }];
    expect([...cubeIntervals(vars, cube, 'x')].join(' ')).toBe('[-2, -1] [2, 3]');
    const d = quadtreeDomain(vars);
    expect(d.format(d.parse(cubeFormula(vars, [...cube, { variable: 'x', bit: 2, value: false }])))).toBe(
      '-2 <= x <= -1',
    );
  });

  it('refuses other domains', () => {
    const ldd = createDomain('ldd', vars);
    expect(() => structureOf(ldd, ldd.top)).toThrow(InputError);
  });
});
