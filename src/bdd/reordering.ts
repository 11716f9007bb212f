import { isOutOfNodes, tooManyNodes } from './node-table.js';
import type { VariableOrder } from './order.js';
import type { NodeStore } from './store.js';
import { SwapTable } from './swap-table.js';

/** The live nodes at which automatic reordering starts. */
const FIRST_REORDERING = 4096;
/** A variable is moved no further once the nodes have grown by this factor over the best seen. */
const MOST_GROWTH = 1.2;
/** One sifting takes up no new variable after this many swaps. */
const MOST_SWAPS = 2_000_000;

/**
 * Changes the order of a manager's variables. It does so between operations only, so no operation
 * ever sees two orders, and it calls no operation itself, so one reordering cannot start another.
 */
export class Reordering {
  /** Reorderings so far. */
  count = 0;
  private reorderAt = FIRST_REORDERING;
  /** Garbage must not set off a reordering, so the live nodes are counted when the store is this full. */
  private checkAt = FIRST_REORDERING;

  constructor(
    private readonly store: NodeStore,
    private readonly order: VariableOrder,
    private readonly isAutomatic: boolean,
  ) {}

  /** Like the store's `run`. The operation has to look up levels itself, each time that it is run. */
  run<T>(operation: () => T): T {
    const { store } = this;
    if (!this.isAutomatic) return store.run(operation);
    if (store.used >= this.checkAt) {
      store.collect();
      if (store.used >= this.reorderAt) this.sift();
      this.checkAt = Math.max(this.reorderAt, 1.5 * store.used, store.used + store.extent / 4);
    }
    try {
      return store.run(operation);
    } catch (error) {
      if (!isOutOfNodes(error)) throw error;
      this.sift();
      return store.run(operation);
    }
  }

  /** Rudell's sifting: each variable, the one with most nodes first, goes to its best level. */
  sift(): void {
    const table = new SwapTable(this.store, this.order.names.length);
    const largestFirst = table.variables
      .filter((variable) => table.sizeOf(variable) > 0)
      .sort((a, b) => table.sizeOf(b) - table.sizeOf(a));
    const bottom = table.variables.length - 1;
    let swaps = 0;
    for (const variable of largestFirst) {
      if (swaps > MOST_SWAPS) break;
      const start = table.levels[variable];
      let [bestLevel, bestSize] = [start, table.size];
      for (const end of start < bottom - start ? [0, bottom] : [bottom, 0]) {
        swaps += move(table, variable, start, Infinity);
        while (table.levels[variable] !== end && table.size <= MOST_GROWTH * bestSize) {
          swaps += move(table, variable, table.levels[variable] + Math.sign(end - start), Infinity);
          if (table.size < bestSize) [bestLevel, bestSize] = [table.levels[variable], table.size];
        }
      }
      swaps += move(table, variable, bestLevel, Infinity);
    }
    this.commit(table);
  }

  /** Puts these variables first. If that needs more than `maxNodes` on the way, no level changes. */
  setOrder(names: ReadonlySet<string>): void {
    const wanted = [...names].map((name) => this.order.declare(name));
    if (wanted.every((level, index) => level === index)) return;
    const table = new SwapTable(this.store, this.order.names.length);
    wanted.forEach((variable, level) => move(table, variable, level, this.store.maxNodes));
    this.commit(table);
  }

  private commit(table: SwapTable): void {
    table.commit();
    this.order.permute(table.variables);
    this.count++;
    this.reorderAt = Math.max(FIRST_REORDERING, 2 * this.store.used);
  }
}

/** Moves a variable to a level, and gives the number of swaps. */
function move(table: SwapTable, variable: number, level: number, maxNodes: number): number {
  const swaps = Math.abs(table.levels[variable] - level);
  while (table.levels[variable] !== level) {
    table.swap(table.levels[variable] - (table.levels[variable] > level ? 1 : 0));
    if (table.size > maxNodes) throw tooManyNodes(maxNodes);
  }
  return swaps;
}
