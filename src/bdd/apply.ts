import { FALSE, TRUE, type Edge } from './node-table.js';
import { MISS, type NodeStore } from './store.js';

const AND = 1;
const XOR = 2;
const ITE = 3;
const AND_EXISTS = 4;
const CONSTRAIN = 5;
const RESTRICT = 6;

// A frame: operation, negation of the result, three operands, level, three high cofactors, low result.
const FRAME = 10;
const PENDING = -1;

/**
 * The operations that descend several ROBDDs together (Bryant 1986; Brace, Rudell and Bryant 1990).
 * A node's label is its level. The stack is explicit, so the number of variables does not matter.
 */
export class Apply {
  private stack = new Int32Array(0);
  /** The levels being quantified are those that hold the current stamp. */
  private readonly stamps: number[] = [];
  private stamp = 0;
  private lastQuantified = -1;

  constructor(private readonly store: NodeStore) {}

  and(f: Edge, g: Edge): Edge {
    return this.solve(AND, f, g, FALSE, 0);
  }

  or(f: Edge, g: Edge): Edge {
    return this.and(f ^ 1, g ^ 1) ^ 1;
  }

  xor(f: Edge, g: Edge): Edge {
    return this.solve(XOR, f, g, FALSE, 0);
  }

  ite(f: Edge, g: Edge, h: Edge): Edge {
    return this.solve(ITE, f, g, h, 0);
  }

  /** ∃ levels. f ∧ g, without building the conjunction. The levels are distinct and ascending. */
  andExists(f: Edge, g: Edge, levels: readonly number[]): Edge {
    this.lastQuantified = levels.at(-1) ?? -1;
    while (this.stamps.length <= this.lastQuantified) this.stamps.push(0);
    this.stamp++;
    for (const level of levels) this.stamps[level] = this.stamp;
    // The cube only names the set in the cache.
    const cube = levels.reduceRight((rest, level) => this.store.make(level, FALSE, rest), TRUE);
    return this.solve(AND_EXISTS, f, g, cube, 0);
  }

  /** The generalised cofactor of Coudert and Madre. */
  constrain(f: Edge, care: Edge): Edge {
    return this.solve(CONSTRAIN, f, care, FALSE, 0);
  }

  /** Like `constrain`, but first quantifies from `care` the variables that `f` does not test. */
  restrict(f: Edge, care: Edge): Edge {
    return this.solve(RESTRICT, f, care, FALSE, 0);
  }

  /** Uses the stack from `base` up. */
  private solve(operation: number, f: Edge, g: Edge, h: Edge, base: number): Edge {
    const { store } = this;
    let top = base;
    let negated = 0;
    for (;;) {
      // Settle the problem at once, or bring it to the form that the cache knows.
      let result = MISS;
      if (operation === ITE) {
        if (f & 1) [f, g, h] = [f ^ 1, h, g];
        if (g >> 1 === f >> 1) g = g === f ? TRUE : FALSE;
        if (h >> 1 === f >> 1) h = h === f ? FALSE : TRUE;
        if (f === FALSE || g === h) result = h;
        else if (h <= TRUE || g <= TRUE) {
          if (h > TRUE) [f, g, h] = [f ^ 1, h, g];
          negated ^= h;
          g ^= h;
          h = FALSE;
          operation = AND;
          continue;
        } else if (h & 1) {
          negated ^= 1;
          g ^= 1;
          h ^= 1;
        }
      } else if (operation >= CONSTRAIN) {
        if (g === FALSE || f === (g ^ 1)) result = FALSE;
        else if (g === TRUE || f <= TRUE) result = f;
        else if (f === g) result = TRUE;
        else if (store.label(g) <= store.label(f)) {
          const isShared = store.label(g) === store.label(f);
          const low = store.low(g);
          const high = store.high(g);
          if (low === FALSE || high === FALSE) {
            if (isShared) f = low === FALSE ? store.high(f) : store.low(f);
            g = low | high;
            continue;
          }
          if (operation === RESTRICT && !isShared) {
            g = this.solve(AND, low ^ 1, high ^ 1, FALSE, top) ^ 1;
            continue;
          }
        }
      } else {
        if (f > g) {
          const larger = f;
          f = g;
          g = larger;
        }
        if (operation === XOR) {
          negated ^= (f ^ g) & 1;
          f &= ~1;
          g &= ~1;
          if (f === g) result = FALSE;
          else if (f === FALSE) result = g;
        } else if (f === FALSE || f === (g ^ 1)) result = FALSE;
        else if (operation === AND) {
          if (f === TRUE || f === g) result = g;
        } else if (Math.min(store.label(f), store.label(g)) > this.lastQuantified) {
          h = FALSE;
          operation = AND;
          continue;
        } else if (f === g) f = TRUE;
      }
      if (result === MISS) result = store.lookup(operation, f, g, h);

      if (result === MISS) {
        if (top + FRAME > this.stack.length) this.growStack();
        const { stack } = this;
        const fLevel = store.label(f);
        const gLevel = store.label(g);
        const hLevel = operation === ITE ? store.label(h) : fLevel;
        const level = Math.min(fLevel, gLevel, hLevel);
        const splitsH = operation === ITE && hLevel === level;
        stack[top] = operation;
        stack[top + 1] = negated;
        stack[top + 2] = f;
        stack[top + 3] = g;
        stack[top + 4] = h;
        stack[top + 5] = level;
        stack[top + 6] = fLevel === level ? store.high(f) : f;
        stack[top + 7] = gLevel === level ? store.high(g) : g;
        stack[top + 8] = splitsH ? store.high(h) : h;
        stack[top + 9] = PENDING;
        top += FRAME;
        if (fLevel === level) f = store.low(f);
        if (gLevel === level) g = store.low(g);
        if (splitsH) h = store.low(h);
        negated = 0;
        continue;
      }

      // Hand the result up, until some frame still has its high branch to do.
      for (result ^= negated; ; top -= FRAME) {
        if (top === base) return result;
        const { stack } = this;
        const frame = top - FRAME;
        const level = stack[frame + 5];
        const low = stack[frame + 9];
        operation = stack[frame];
        const isQuantified = operation === AND_EXISTS && this.stamps[level] === this.stamp;
        if (low !== PENDING) {
          if (isQuantified) result = this.solve(AND, low ^ 1, result ^ 1, FALSE, top) ^ 1;
          else result = store.make(level, low, result);
        } else if (!isQuantified || result !== TRUE) {
          stack[frame + 9] = result;
          f = stack[frame + 6];
          g = stack[frame + 7];
          h = stack[frame + 8];
          negated = 0;
          break;
        }
        store.insert(operation, stack[frame + 2], stack[frame + 3], stack[frame + 4], result);
        result ^= stack[frame + 1];
      }
    }
  }

  private growStack(): void {
    const stack = new Int32Array(2 * this.stack.length + 16 * FRAME);
    stack.set(this.stack);
    this.stack = stack;
  }
}
