import { LimitError } from '../core/index.js';

/**
 * A node's number times two, plus one if the edge negates the node. So `edge ^ 1` is negation, and
 * equal functions are equal edges. A stored low edge is never negated.
 */
export type Edge = number;

export const FALSE: Edge = 0;
export const TRUE: Edge = 1;
/** The label of the terminal: above every other. */
export const TERMINAL = 0x7fffffff;

// A node is four words: label, low edge, high edge, and its position in the latest traversal.
// A free slot has FREE for its low edge, and the next free slot for its high edge.
const FREE = -1;
const FIRST_CAPACITY = 64;

export function hash(a: number, b: number, c: number): number {
  const mixed = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
  return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
}

/** Unique nodes in typed arrays. It gives labels no meaning, and knows nothing of who holds a node. */
export class NodeTable {
  /** Replaced when the table grows: read it again after `make`. */
  nodes = new Int32Array(4 * FIRST_CAPACITY);
  /** Decision nodes in the table, garbage included. */
  used = 0;
  /** Slots for nodes, a power of two. */
  capacity = FIRST_CAPACITY;
  /** `make` refuses to go past this many nodes. */
  protected ceiling: number;
  // Open addressing, at most half full. An entry is a node's number, with hash bits in the spare high
  // bits, so that a probe seldom has to fetch a node that does not match.
  private unique = new Int32Array(2 * FIRST_CAPACITY);
  private shift = Math.clz32(FIRST_CAPACITY);
  private firstFree = 0;
  private firstUntouched = 1;

  constructor(readonly maxNodes: number) {
    this.ceiling = maxNodes;
    this.nodes[0] = TERMINAL;
  }

  /** The label of an edge's node; `TERMINAL` for a constant. */
  label(edge: Edge): number {
    return this.nodes[(edge >> 1) << 2];
  }

  /** The low child, with the edge's negation pushed into it. A constant is its own child. */
  low(edge: Edge): Edge {
    return this.nodes[((edge >> 1) << 2) + 1] ^ (edge & 1);
  }

  /** The high child, likewise. */
  high(edge: Edge): Edge {
    return this.nodes[((edge >> 1) << 2) + 2] ^ (edge & 1);
  }

  /** The one edge with this label and these children. The only reduction is that of equal children. */
  make(label: number, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    const negated = low & 1;
    low ^= negated;
    high ^= negated;
    const { nodes, unique, capacity } = this;
    const code = hash(label, low, high);
    const tag = Math.imul(code, capacity);
    let slot = code >>> this.shift;
    for (let entry = unique[slot]; entry !== 0; entry = unique[slot]) {
      const node = entry ^ tag;
      if ((node & -capacity) === 0) {
        const at = node << 2;
        if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === label) {
          return (node << 1) | negated;
        }
      }
      slot = (slot + 1) & (2 * capacity - 1);
    }

    if (this.used >= this.ceiling || this.used === capacity - 1) {
      this.grow();
      return this.make(label, low, high) | negated;
    }
    let node = this.firstFree;
    if (node === 0) node = this.firstUntouched++;
    else this.firstFree = nodes[(node << 2) + 2];
    nodes[node << 2] = label;
    nodes[(node << 2) + 1] = low;
    nodes[(node << 2) + 2] = high;
    unique[slot] = tag | node;
    this.used++;
    return (node << 1) | negated;
  }

  /**
   * The plain (not negated) edges of all decision nodes under the roots, children before parents.
   * Until the next traversal, `position` finds each of them in the list.
   */
  postorder(roots: Iterable<Edge>): Edge[] {
    const { nodes } = this;
    const list: Edge[] = [];
    const isDone = (edge: Edge): boolean => {
      const position = nodes[(edge << 1) + 3];
      return edge === FALSE || (position < list.length && list[position] === edge);
    };
    const path: Edge[] = [];
    for (const root of roots) {
      if (!isDone(root & ~1)) path.push(root & ~1);
      while (path.length > 0) {
        const edge = path[path.length - 1];
        const low = nodes[(edge << 1) + 1];
        const high = nodes[(edge << 1) + 2] & ~1;
        if (!isDone(low)) path.push(low);
        else if (!isDone(high)) path.push(high);
        else {
          nodes[(edge << 1) + 3] = list.length;
          list.push(edge);
          path.pop();
        }
      }
    }
    return list;
  }

  /** Where the node of an edge, negated or not, stands in the latest `postorder`. */
  position(edge: Edge): number {
    return this.nodes[((edge >> 1) << 2) + 3];
  }

  /** The decision nodes under the roots, as drawn without complement edges and without terminals. */
  countNodes(roots: readonly Edge[]): number {
    const list = this.postorder(roots);
    // Bit 0: reached plainly. Bit 1: reached negated.
    const signs = new Uint8Array(list.length);
    const reach = (edge: Edge): void => {
      if (edge > TRUE) signs[this.position(edge)] |= 1 << (edge & 1);
    };
    roots.forEach(reach);
    let count = 0;
    for (let position = list.length - 1; position >= 0; position--) {
      for (let sign = 0; sign < 2; sign++) {
        if ((signs[position] & (1 << sign)) === 0) continue;
        count++;
        reach(this.low(list[position] | sign));
        reach(this.high(list[position] | sign));
      }
    }
    return count;
  }

  /** Frees every node that is not under one whose byte in `held` is set. */
  protected sweep(held: Uint8Array): void {
    const { nodes } = this;
    const live = new Uint8Array(this.firstUntouched);
    const pending: number[] = [];
    live[0] = 1;
    for (let root = Math.min(held.length, live.length) - 1; root > 0; root--) {
      if (held[root] === 0) continue;
      for (let node: number | undefined = root; node !== undefined; node = pending.pop()) {
        for (; live[node] === 0; node = nodes[(node << 2) + 1] >> 1) {
          live[node] = 1;
          pending.push(nodes[(node << 2) + 2] >> 1);
        }
      }
    }
    for (let node = 1; node < live.length; node++) if (live[node] === 0) nodes[(node << 2) + 1] = FREE;
    this.unique.fill(0);
    this.index();
  }

  /** Called after the table has doubled. */
  protected grown(): void {}

  private grow(): void {
    if (this.used >= this.ceiling) {
      throw new LimitError(
        'nodes',
        `the diagrams need more than ${this.maxNodes} nodes; raise maxNodes, or free values with scope()`,
      );
    }
    const nodes = allocate(8 * this.capacity);
    this.unique = allocate(4 * this.capacity);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.capacity *= 2;
    this.shift--;
    this.index();
    this.grown();
  }

  /** Enters all nodes into an empty unique table, and chains the free slots, lowest first. */
  private index(): void {
    const { nodes, unique, capacity, shift } = this;
    let used = 0;
    let firstFree = 0;
    for (let node = this.firstUntouched - 1; node > 0; node--) {
      const at = node << 2;
      if (nodes[at + 1] === FREE) {
        nodes[at + 2] = firstFree;
        firstFree = node;
        continue;
      }
      const code = hash(nodes[at], nodes[at + 1], nodes[at + 2]);
      let slot = code >>> shift;
      while (unique[slot] !== 0) slot = (slot + 1) & (2 * capacity - 1);
      unique[slot] = Math.imul(code, capacity) | node;
      used++;
    }
    this.used = used;
    this.firstFree = firstFree;
  }
}

function allocate(words: number): Int32Array<ArrayBuffer> {
  try {
    return new Int32Array(words);
  } catch {
    throw new LimitError('memory', 'there is no memory for more nodes; free values with scope()');
  }
}
