import { isOutOfNodes, tooManyNodes } from './node-table.js';
import type { VariableOrder } from './order.js';
import { sift } from './sifting.js';
import type { NodeStore } from './store.js';
import { SwapTable } from './swap-table.js';

/** The live nodes at which automatic reordering starts. */
const FIRST_REORDERING = 4096;
/** One reordering takes up no new variable after this many swaps. */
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
      if (store.used >= this.reorderAt) this.sift(1);
      this.checkAt = Math.max(this.reorderAt, 1.5 * store.used, store.used + store.extent / 4);
    }
    try {
      return store.run(operation);
    } catch (error) {
      if (!isOutOfNodes(error)) throw error;
      this.sift(1);
      return store.run(operation);
    }
  }

  /** Sifts again and again while that pays, but at most `passes` times. */
  sift(passes: number): void {
    const table = new SwapTable(this.store, this.order.names.length);
    sift(table, passes, MOST_SWAPS);
    // A variable that no node tests stays at its level.
    let next = 0;
    this.commit(
      table,
      table.levels.map((level, variable) => (level < 0 ? variable : table.variables[next++])),
    );
  }

  /** Puts these variables first. If that needs more than `maxNodes` on the way, no level changes. */
  setOrder(names: ReadonlySet<string>): void {
    const first = [...names].map((name) => this.order.declare(name));
    if (first.every((level, index) => level === index)) return;
    const order = [...new Set([...first, ...this.order.names.keys()])];
    const table = new SwapTable(this.store, order.length);
    order
      .filter((variable) => table.sizeOf(variable) > 0)
      .forEach((variable, level) => {
        while (table.levels[variable] > level) {
          table.swap(table.levels[variable] - 1);
          if (table.size > this.store.maxNodes) throw tooManyNodes(this.store.maxNodes);
        }
      });
    this.commit(table, order);
  }

  private commit(table: SwapTable, order: readonly number[]): void {
    table.commit(order);
    this.order.permute(order);
    this.count++;
    this.reorderAt = Math.max(FIRST_REORDERING, 2 * this.store.used);
  }
}
