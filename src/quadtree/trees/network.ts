// One tree for each pair of variables (§4.1), with completion (§4.4) and variable elimination (§4.3).
import { EMPTY, FULL, type Forest, type Tree } from './tree.js';

export type Pair = readonly [number, number];

/** The pairs of so many variables, in the order in which their trees are kept. More variables only add to it. */
export function pairsOf(size: number): Pair[] {
  return Array.from({ length: size }, (_, y) => Array.from({ length: y }, (_, x): Pair => [x, y])).flat();
}

function positionOf(x: number, y: number): number {
  return x < y ? (y * (y - 1)) / 2 + x : positionOf(y, x);
}

/** A set of trees that is being worked on. */
export class Network {
  readonly trees: Tree[];
  /** The pairs that have shrunk since they were last resolved with the others. */
  private readonly pending = new Map<number, Pair>();

  /** Variables past those that `trees` cover are fresh, and can have any value. */
  constructor(
    private readonly forest: Forest,
    private readonly size: number,
    trees: readonly Tree[],
  ) {
    this.trees = [...trees];
    // A fresh variable inherits each bound that the others have.
    for (let y = 2; y < size; y++) {
      for (let x = 0; x < y; x++)
        this.trees[positionOf(x, y)] ??= forest.resolve(this.get(x, x === 0 ? 1 : 0), FULL);
    }
  }

  get(x: number, y: number): Tree {
    const tree = this.trees[positionOf(x, y)];
    return x < y ? tree : this.forest.transpose(tree);
  }

  /** Meets the tree of a pair with another. */
  tighten(x: number, y: number, tree: Tree): void {
    if (tree === FULL) return;
    const position = positionOf(x, y);
    const met = this.forest.meet(this.trees[position], x < y ? tree : this.forest.transpose(tree));
    if (met === this.trees[position]) return;
    this.trees[position] = met;
    this.pending.set(position, [x, y]);
  }

  /** Resolves until nothing changes, given that the first trees were complete. False if the set is empty. */
  complete(): boolean {
    // A Map's iterator also visits what is added on the way.
    for (const [position, [x, y]] of this.pending) {
      this.pending.delete(position);
      if (this.trees[position] === EMPTY) return false;
      for (let z = 0; z < this.size; z++) {
        if (z === x || z === y) continue;
        this.tighten(x, z, this.resolve(this.get(x, y), this.get(y, z)));
        this.tighten(y, z, this.resolve(this.get(y, x), this.get(x, z)));
      }
    }
    return true;
  }

  /** The trees over the given variables, in that order. Of complete trees, this eliminates the others. */
  restrictedTo(variables: readonly number[]): Tree[] {
    return pairsOf(variables.length).map(([x, y]) => this.get(variables[x], variables[y]));
  }

  /**
   * Most pairs are unrelated, and their tree is the product of its two shadows. Resolving with it gives another
   * product, which is remembered for the two outer variables whatever the middle one.
   */
  private resolve(a: Tree, b: Tree): Tree {
    const { forest } = this;
    const [aFirst, aSecond] = [forest.resolve(a, FULL), forest.resolve(FULL, a)];
    const [bFirst, bSecond] = [forest.resolve(b, FULL), forest.resolve(FULL, b)];
    const isProduct = a === forest.meet(aFirst, aSecond) || b === forest.meet(bFirst, bSecond);
    return isProduct && forest.transpose(aSecond) === bFirst
      ? forest.meet(aFirst, bSecond)
      : forest.resolve(a, b);
  }
}
