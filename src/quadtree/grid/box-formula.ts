// A set in comparisons of one variable with a constant, shared as an LDD would share them.
import { FALSE, TRUE, type Bdd, type Edge } from '../../bdd/index.js';
import { Interval, postOrder, Q, Syntax, type Formula } from '../../core/index.js';
import type { Grid } from './grid.js';

// What they cost, in steps of a BDD operation.
const STEPS_PER_SEGMENT = 20;
const STEPS_PER_NODE = 3;

/** A run of a variable's values over which the cross-section is the same. */
interface Segment {
  readonly start: bigint;
  end: bigint;
  readonly section: Edge;
}

class BoxWriter {
  private readonly formulas = new Map([
    [TRUE, Syntax.TRUE],
    [FALSE, Syntax.FALSE],
  ]);
  /** For each plain edge, the first variable of the space that it depends on. */
  private readonly leaders = new Map([[FALSE, Infinity]]);

  constructor(
    private readonly grid: Grid,
    private segmentsLeft: number,
  ) {}

  formulaOf(set: Edge): Formula | undefined {
    if (this.formulas.has(set)) return this.formulas.get(set);
    const { names, types } = this.grid.space;
    const variable = this.leaderOf(set);
    const subject = Syntax.variable(names[variable]);
    const places = new Map<Formula, Formula[]>();
    for (const { start, end, section } of this.segmentsOf(set, variable)) {
      const rest = this.segmentsLeft < 0 ? undefined : this.formulaOf(section);
      if (!rest) return undefined;
      if (!places.has(rest)) places.set(rest, []);
      const interval = Interval.of(Q.fromBigInt(start), Q.fromBigInt(end));
      places.get(rest)?.push(Syntax.within(subject, interval, types[variable]));
    }
    const formula = Syntax.or([...places].map(([rest, where]) => Syntax.and([Syntax.or(where), rest])));
    this.formulas.set(set, formula);
    return formula;
  }

  /** Fixes the variable's bits from the top, until what is left does not depend on it. Empty segments are left out. */
  private segmentsOf(set: Edge, variable: number): Segment[] {
    const { grid } = this;
    const { store, apply } = grid.manager;
    const levels = grid.axis(variable);
    const segments: Segment[] = [];
    const visit = (section: Edge, freeBits: number, start: bigint): void => {
      if (section === FALSE || this.segmentsLeft < 0) return;
      if (this.leaderOf(section) === variable) {
        const bit = store.make(levels[freeBits - 1], FALSE, TRUE);
        visit(apply.constrain(section, bit ^ 1), freeBits - 1, start);
        visit(apply.constrain(section, bit), freeBits - 1, start + (1n << BigInt(freeBits - 1)));
        return;
      }
      grid.charge(STEPS_PER_NODE);
      const [last, end] = [segments.at(-1), start + (1n << BigInt(freeBits)) - 1n];
      if (last?.section === section && last.end + 1n === start) last.end = end;
      else {
        grid.charge(STEPS_PER_SEGMENT);
        segments.push({ start, end, section });
        this.segmentsLeft--;
      }
    };
    visit(set, levels.length, grid.origin(variable));
    return segments;
  }

  private leaderOf(edge: Edge): number {
    const { grid, leaders } = this;
    const { store } = grid.manager;
    const known = (child: Edge): number => leaders.get(child & ~1) as number;
    if (leaders.has(edge & ~1)) return known(edge);
    const newChildren = (node: Edge): Edge[] =>
      [store.low(node) & ~1, store.high(node) & ~1].filter((child) => !leaders.has(child));
    for (const node of postOrder(edge & ~1, newChildren)) {
      grid.charge(STEPS_PER_NODE);
      const { variable } = grid.bitAt(store.label(node));
      leaders.set(node, Math.min(variable, known(store.low(node)), known(store.high(node))));
    }
    return known(edge);
  }
}

/** Undefined if it takes more than `mostSegments`. */
export function segmentFormula(grid: Grid, set: Bdd, mostSegments: number): Formula | undefined {
  return grid.manager.store.run(() => new BoxWriter(grid, mostSegments).formulaOf(grid.edge(set)));
}
