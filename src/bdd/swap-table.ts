import { allocate, MOST_NODES, tooManyNodes, type Edge } from './node-table.js';
import type { Swappable } from './sifting.js';
import type { NodeStore } from './store.js';

/** The nodes of one variable, in hash chains. */
interface Subtable {
  buckets: Int32Array;
  size: number;
}

/**
 * A copy of a store's live nodes in which neighbouring levels can be swapped in place (Rudell 1993).
 * A node keeps its number and its function, so handles need no change. The store is not touched
 * until `commit`, and so a reordering that fails leaves no trace. A variable is named by its first level.
 */
export class SwapTable implements Swappable {
  /** The variable at each level. Those that no live node tests are left out, and cost no swaps. */
  readonly variables: number[];
  /** The index of each variable in `variables`, or -1. */
  readonly levels: number[];
  /** Live nodes. */
  size = 0;
  // As in the store, but a label is a variable, and the last word links a hash chain or the free list.
  private nodes: Int32Array<ArrayBuffer>;
  private references: Int32Array;
  private extent: number;
  private firstFree = 0;
  private readonly subtables: Subtable[];

  constructor(
    private readonly store: NodeStore,
    variableCount: number,
  ) {
    this.subtables = Array.from({ length: variableCount }, () => ({ buckets: new Int32Array(4), size: 0 }));
    this.extent = store.extent;
    this.nodes = allocate(4 * this.extent);
    this.nodes.set(store.nodes.subarray(0, 4 * this.extent));
    this.references = allocate(this.extent);

    const held: Edge[] = [];
    for (let node = 1; node < this.extent; node++) if (store.isHeld(node)) held.push(node << 1);
    for (const edge of held) this.references[edge >> 1]++;
    for (const edge of store.postorder(held)) {
      this.references[store.low(edge) >> 1]++;
      this.references[store.high(edge) >> 1]++;
      this.link(edge >> 1);
    }
    for (let node = this.extent - 1; node > 0; node--) if (this.references[node] === 0) this.free(node);
    this.variables = [...this.subtables.keys()].filter((variable) => this.sizeOf(variable) > 0);
    this.levels = this.subtables.map(() => -1);
    this.variables.forEach((variable, level) => (this.levels[variable] = level));
  }

  sizeOf(variable: number): number {
    return this.subtables[variable].size;
  }

  /** Exchanges the variable at `level` with the one below it. */
  swap(level: number): void {
    const upper = this.variables[level];
    const lower = this.variables[level + 1];
    this.variables[level] = lower;
    this.variables[level + 1] = upper;
    this.levels[lower] = level;
    this.levels[upper] = level + 1;

    for (let node = this.detachParentsOf(lower, upper); node !== 0;) {
      const at = node << 2;
      const next = this.nodes[at + 3];
      const low = this.nodes[at + 1];
      const high = this.nodes[at + 2];
      const newLow = this.reference(upper, this.child(low, lower, 1), this.child(high, lower, 1));
      const newHigh = this.reference(upper, this.child(low, lower, 2), this.child(high, lower, 2));
      this.release(low >> 1);
      this.release(high >> 1);
      this.nodes[at] = lower;
      this.nodes[at + 1] = newLow;
      this.nodes[at + 2] = newHigh;
      this.link(node);
      node = next;
    }
  }

  /** Hands the nodes to the store, in an order of all variables that agrees with `variables`. */
  commit(order: readonly number[]): void {
    order.forEach((variable, level) => (this.levels[variable] = level));
    for (let node = 1; node < this.extent; node++) {
      if (this.references[node] > 0) this.nodes[node << 2] = this.levels[this.nodes[node << 2]];
    }
    this.store.adopt(this.nodes, this.extent);
  }

  /** Takes out the nodes of `upper` with a child that tests `lower`, and gives the head of their chain. */
  private detachParentsOf(lower: number, upper: number): number {
    const { nodes } = this;
    const subtable = this.subtables[upper];
    if (subtable.buckets.length > 8 * subtable.size + 4) this.resize(subtable, subtable.buckets.length >> 2);
    const { buckets } = subtable;
    let detached = 0;
    let count = 0;
    for (let slot = 0; slot < buckets.length; slot++) {
      let staying = 0;
      for (let node = buckets[slot], next; node !== 0; node = next) {
        const at = node << 2;
        next = nodes[at + 3];
        if (nodes[(nodes[at + 1] >> 1) << 2] === lower || nodes[(nodes[at + 2] >> 1) << 2] === lower) {
          nodes[at + 3] = detached;
          detached = node;
          count++;
        } else {
          nodes[at + 3] = staying;
          staying = node;
        }
      }
      buckets[slot] = staying;
    }
    subtable.size -= count;
    this.size -= count;
    return detached;
  }

  /** The cofactor by `variable`; `word` is 1 for the low one and 2 for the high one. */
  private child(edge: Edge, variable: number, word: number): Edge {
    const at = (edge >> 1) << 2;
    return this.nodes[at] === variable ? this.nodes[at + word] ^ (edge & 1) : edge;
  }

  /** Finds or makes a node, and counts one more reference to it. */
  private reference(variable: number, low: Edge, high: Edge): Edge {
    if (low === high) {
      this.references[low >> 1]++;
      return low;
    }
    const negated = low & 1;
    low ^= negated;
    high ^= negated;
    const { buckets } = this.subtables[variable];
    let node = buckets[slotOf(buckets, low, high)];
    while (node !== 0 && (this.nodes[(node << 2) + 1] !== low || this.nodes[(node << 2) + 2] !== high)) {
      node = this.nodes[(node << 2) + 3];
    }
    if (node === 0) {
      node = this.takeSlot();
      this.nodes[node << 2] = variable;
      this.nodes[(node << 2) + 1] = low;
      this.nodes[(node << 2) + 2] = high;
      this.references[low >> 1]++;
      this.references[high >> 1]++;
      this.link(node);
    }
    this.references[node]++;
    return (node << 1) | negated;
  }

  /** The children of a node that dies in a swap never die: the nodes that replace it hold them. */
  private release(node: number): void {
    if (node === 0 || --this.references[node] > 0) return;
    const { nodes } = this;
    const at = node << 2;
    const subtable = this.subtables[nodes[at]];
    const slot = slotOf(subtable.buckets, nodes[at + 1], nodes[at + 2]);
    let before = subtable.buckets[slot];
    if (before === node) subtable.buckets[slot] = nodes[at + 3];
    else {
      while (nodes[(before << 2) + 3] !== node) before = nodes[(before << 2) + 3];
      nodes[(before << 2) + 3] = nodes[at + 3];
    }
    subtable.size--;
    this.size--;
    this.references[nodes[at + 1] >> 1]--;
    this.references[nodes[at + 2] >> 1]--;
    this.free(node);
  }

  private link(node: number): void {
    const subtable = this.subtables[this.nodes[node << 2]];
    if (++subtable.size > subtable.buckets.length) this.resize(subtable, 2 * subtable.buckets.length);
    this.size++;
    this.chain(subtable.buckets, node);
  }

  private chain(buckets: Int32Array, node: number): void {
    const at = node << 2;
    const slot = slotOf(buckets, this.nodes[at + 1], this.nodes[at + 2]);
    this.nodes[at + 3] = buckets[slot];
    buckets[slot] = node;
  }

  private resize(subtable: Subtable, length: number): void {
    const old = subtable.buckets;
    subtable.buckets = new Int32Array(length);
    for (let slot = 0; slot < old.length; slot++) {
      for (let node = old[slot], next; node !== 0; node = next) {
        next = this.nodes[(node << 2) + 3];
        this.chain(subtable.buckets, node);
      }
    }
  }

  private free(node: number): void {
    this.nodes[(node << 2) + 3] = this.firstFree;
    this.firstFree = node;
  }

  private takeSlot(): number {
    const node = this.firstFree;
    if (node !== 0) {
      this.firstFree = this.nodes[(node << 2) + 3];
      return node;
    }
    if (this.extent > MOST_NODES) throw tooManyNodes(MOST_NODES);
    if (this.extent === this.references.length) {
      const [nodes, references] = [allocate(8 * this.extent), allocate(2 * this.extent)];
      nodes.set(this.nodes);
      references.set(this.references);
      this.nodes = nodes;
      this.references = references;
    }
    return this.extent++;
  }
}

/** For a table whose length is a power of two, from 2 up. */
function slotOf(buckets: Int32Array, low: Edge, high: Edge): number {
  return (Math.imul(low, 0x9e3779b1) + Math.imul(high, 0x85ebca6b)) >>> (Math.clz32(buckets.length) + 1);
}
