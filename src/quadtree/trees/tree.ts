// Quadtrees over two variables (§2, §4), as immutable data with equal subtrees shared.

/**
 * A leaf, or four quadrants at index 2x + y, where x and y are the next bits of the two coordinates.
 * A node does not know its depth, so one subtree can stand at several.
 */
export interface Tree {
  readonly id: number;
  readonly quadrants?: readonly Tree[];
}

export const EMPTY: Tree = { id: 0 };
export const FULL: Tree = { id: 1 };

/** A leaf is its own quadrant. */
export function quadrant(tree: Tree, index: number): Tree {
  return tree.quadrants ? tree.quadrants[index] : tree;
}

const [MEET, JOIN, MINUS, RESOLVE, TRANSPOSE, COARSEN] = [1, 2, 3, 4, 5, 6];
/** The tables are emptied at this size. That loses sharing and no more: nothing relies on it for its answer. */
const MOST_ENTRIES = 1_000_000;
/** What making a node costs, in steps of a BDD operation. */
const STEPS_PER_NODE = 8;

interface Result {
  readonly operation: number;
  readonly a: Tree;
  readonly b: Tree | number;
  readonly result: Tree;
}

function hash(a: number, b: number, c: number, d: number): number {
  const mixed =
    Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35) + Math.imul(d, 0x27d4eb2f);
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

/** Makes trees, and remembers the results of operations on them. */
export class Forest {
  private readonly nodes = new Map<number, Tree>();
  private readonly results = new Map<number, Result>();
  private nextId = 2;

  /** `charge` hears of each piece of work, and may throw to end it. */
  constructor(private readonly charge: (steps: number) => void) {}

  /** The tree with these quadrants. Four equal leaves are one. */
  node(make: (index: number) => Tree): Tree {
    const [a, b, c, d] = [make(0), make(1), make(2), make(3)];
    if (!a.quadrants && a === b && a === c && a === d) return a;
    const key = hash(a.id, b.id, c.id, d.id);
    const known = this.nodes.get(key);
    const found = known?.quadrants;
    if (found && found[0] === a && found[1] === b && found[2] === c && found[3] === d) return known;
    if (this.nodes.size >= MOST_ENTRIES) this.nodes.clear();
    const tree = { id: this.nextId++, quadrants: [a, b, c, d] };
    this.nodes.set(key, tree);
    return tree;
  }

  /** Gives `a` itself if that is the result, so that callers can tell by identity that nothing changed. */
  meet(a: Tree, b: Tree): Tree {
    if (a === b || a === EMPTY || b === FULL) return a;
    if (b === EMPTY || a === FULL) return b;
    return this.remembered(MEET, a, b, (i) => this.meet(quadrant(a, i), quadrant(b, i)));
  }

  join(a: Tree, b: Tree): Tree {
    if (a === b || a === FULL || b === EMPTY) return a;
    if (b === FULL || a === EMPTY) return b;
    return this.remembered(JOIN, a, b, (i) => this.join(quadrant(a, i), quadrant(b, i)));
  }

  minus(a: Tree, b: Tree): Tree {
    if (a === b || a === EMPTY || b === FULL) return EMPTY;
    if (b === EMPTY) return a;
    return this.remembered(MINUS, a, b, (i) => this.minus(quadrant(a, i), quadrant(b, i)));
  }

  includes(a: Tree, b: Tree): boolean {
    return this.minus(b, a) === EMPTY;
  }

  /** Swaps the two variables. */
  transpose(a: Tree): Tree {
    if (!a.quadrants) return a;
    return this.remembered(TRANSPOSE, a, 0, (i) => this.transpose(quadrant(a, (i >> 1) | ((i & 1) << 1))));
  }

  /** Resolution (§4.3): from trees over (x, y) and (y, z), that over (x, z). It is a Boolean matrix product. */
  resolve(a: Tree, b: Tree): Tree {
    if (a === EMPTY || b === EMPTY) return EMPTY;
    if (a === FULL && b === FULL) return FULL;
    return this.remembered(RESOLVE, a, b, (i) => {
      const through = (y: number): Tree =>
        this.resolve(quadrant(a, (i & 2) + y), quadrant(b, 2 * y + (i & 1)));
      const low = through(0);
      return low === FULL ? FULL : this.join(low, through(1));
    });
  }

  /** The least tree around `a` that is at most `depth` deep. */
  coarsen(a: Tree, depth: number): Tree {
    if (!a.quadrants) return a;
    if (depth <= 0) return FULL;
    return this.remembered(COARSEN, a, depth, (i) => this.coarsen(quadrant(a, i), depth - 1));
  }

  private remembered(operation: number, a: Tree, b: Tree | number, make: (index: number) => Tree): Tree {
    const key = hash(operation, a.id, typeof b === 'number' ? b : b.id, 0);
    const known = this.results.get(key);
    if (known?.a === a && known.b === b && known.operation === operation) return known.result;
    this.charge(STEPS_PER_NODE);
    const made = this.node(make);
    const result = made.quadrants?.every((part, i) => part === a.quadrants?.[i]) ? a : made;
    if (this.results.size >= MOST_ENTRIES) this.results.clear();
    this.results.set(key, { operation, a, b, result });
    return result;
  }
}
