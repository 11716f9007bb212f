// A tree in its place on the grid: its squares, its size, and the same set as a BDD (§5.1).
import { FALSE, TRUE, type Bdd, type Edge } from '../../bdd/index.js';
import { Interval, Q, type State } from '../../core/index.js';
import { bitOf } from '../circuits/integers.js';
import { CURRENT, type Axis, type Grid } from '../grid/index.js';
import type { QuadtreeNode, QuadtreeView } from '../structure.js';
import { EMPTY, FULL, quadrant, type Forest, type Tree } from './tree.js';

const STEPS_PER_NODE = 8;
/** North-east, north-west, south-west, south-east. */
const PAPER_ORDER = [3, 1, 0, 2];

/** One of a tree's two variables. A variable past the end of the space has no bits, and fills a pair. */
export interface Side {
  readonly variable: number;
  readonly copy?: number;
}

/** The bit of the first variable (0) or of the second (1) in a quadrant's index. */
function sideOf(index: number, variable: number): number {
  return (index >> (1 - variable)) & 1;
}

/** Results for each node at each height. */
function memoByHeight<Key, Value>(
  compute: (key: Key, height: number) => Value,
): (key: Key, height: number) => Value {
  const tables: Map<Key, Value>[] = [];
  return (key, height) => {
    const table = (tables[height] ??= new Map());
    let value = table.get(key);
    if (value === undefined) table.set(key, (value = compute(key, height)));
    return value;
  };
}

/**
 * The root of every tree has the side of the widest variable, so that any two can be resolved. Above a narrower
 * variable's top bit the quadrants come in equal pairs, and only one of each pair is counted or shown.
 */
export class Plane {
  private readonly axes: readonly Axis[];

  constructor(
    private readonly grid: Grid,
    private readonly sides: readonly [Side, Side],
  ) {
    this.axes = sides.map(({ variable, copy = CURRENT }) =>
      variable < grid.variables.length ? grid.axis(variable, copy) : [],
    );
  }

  toBdd(root: Tree): Bdd {
    const { grid } = this;
    const { store } = grid.manager;
    const split = (level: number | undefined, low: Edge, high: Edge): Edge =>
      level === undefined ? low : store.make(level, low, high);
    return grid.build(() => {
      const edgeOf = memoByHeight((tree: Tree, height): Edge => {
        if (!tree.quadrants) return tree === FULL ? TRUE : FALSE;
        grid.charge(STEPS_PER_NODE);
        const [x, y] = this.axes.map((axis) => axis[height - 1]);
        const [a, b, c, d] = tree.quadrants.map((part) => edgeOf(part, height - 1));
        return x > y ? split(y, split(x, a, c), split(x, b, d)) : split(x, split(y, a, b), split(y, c, d));
      });
      return edgeOf(root, grid.height);
    });
  }

  /** The tree of a set that depends on the two variables alone. */
  fromBdd(forest: Forest, set: Bdd): Tree {
    const { grid } = this;
    const { store } = grid.manager;
    const side = (edge: Edge, level: number | undefined, isHigh: number): Edge =>
      store.label(edge) !== level ? edge : isHigh ? store.high(edge) : store.low(edge);
    const treeOf = memoByHeight((edge: Edge, height): Tree => {
      if (edge <= TRUE) return edge === TRUE ? FULL : EMPTY;
      grid.charge(STEPS_PER_NODE);
      const [x, y] = this.axes.map((axis) => axis[height - 1]);
      return forest.node((i) => {
        const part = x > y ? side(side(edge, y, i & 1), x, i & 2) : side(side(edge, x, i & 2), y, i & 1);
        return treeOf(part, height - 1);
      });
    });
    return treeOf(grid.edge(set), grid.height);
  }

  contains(tree: Tree, point: State): boolean {
    const [x, y] = this.sides.map(({ variable }, i) =>
      this.axes[i].length === 0 ? 0n : Q.numerator(point[variable]) - this.grid.origin(variable),
    );
    for (let index = this.grid.height - 1; tree.quadrants; index--) {
      tree = tree.quadrants[2 * Number(bitOf(x, index)) + Number(bitOf(y, index))];
    }
    return tree === FULL;
  }

  /** The bits that lead to each empty leaf, as levels with their values, lazily. */
  *emptySquares(tree: Tree, height = this.grid.height): Generator<[level: number, value: boolean][]> {
    if (tree === EMPTY) yield [];
    if (!tree.quadrants) return;
    for (const index of this.distinctQuadrants(height)) {
      const bits = this.axes.flatMap((axis, i): [number, boolean][] =>
        height > axis.length ? [] : [[axis[height - 1], sideOf(index, i) === 1]],
      );
      for (const below of this.emptySquares(tree.quadrants[index], height - 1)) yield [...bits, ...below];
    }
  }

  view(root: Tree): QuadtreeView {
    const { grid, axes } = this;
    const shown = this.sides.map(({ variable }) => variable).filter((_, i) => axes[i].length > 0);
    const sizeOf = memoByHeight((tree: Tree, height): bigint =>
      tree.quadrants
        ? this.distinctQuadrants(height).reduce((sum, i) => sum + sizeOf(quadrant(tree, i), height - 1), 1n)
        : 1n,
    );
    const nodeAt = (tree: Tree, height: number, corner: readonly bigint[]): QuadtreeNode => ({
      kind: tree.quadrants ? 'mixed' : tree === FULL ? 'full' : 'empty',
      square: corner.map((start, i) => {
        const side = 1n << BigInt(Math.min(height, axes[i].length));
        return Interval.of(Q.fromBigInt(start), Q.fromBigInt(start + side - 1n));
      }),
      shape: tree.id,
      size: sizeOf(tree, height),
      children: () =>
        (tree.quadrants ? this.distinctQuadrants(height) : []).map((index) => {
          const moved = corner.map((start, i) => start + (BigInt(sideOf(index, i)) << BigInt(height - 1)));
          return nodeAt(quadrant(tree, index), height - 1, moved);
        }),
    });
    let height = grid.height;
    for (; height > Math.max(axes[0].length, axes[1].length); height--) root = quadrant(root, 0);
    const origin = shown.map((variable) => grid.origin(variable));
    return {
      variables: shown.map((variable) => grid.space.names[variable]),
      root: nodeAt(root, height, origin),
    };
  }

  private distinctQuadrants(height: number): number[] {
    const distinct = PAPER_ORDER.filter((index) =>
      this.axes.every((axis, i) => height <= axis.length || sideOf(index, i) === 0),
    );
    return distinct.length === 4 ? distinct : distinct.sort((a, b) => b - a);
  }
}
