// Reading numbers off the BDD of a set: bounds, points, and its number of points.
import { FALSE, TRUE, type Bdd, type Edge } from '../../bdd/index.js';
import { evaluateOnBox, fullBox, Interval, Q, type Box, type State, type Term } from '../../core/index.js';
import { Circuit } from '../circuits/circuit.js';
import { choosesRationals, FOR_VALUES, variablesToSplit } from '../circuits/difficulty.js';
import { bitOf, endsOf } from '../circuits/integers.js';
import type { Word } from '../circuits/words.js';
import { CURRENT, type Grid } from './grid.js';

/** Follows the path to true that takes high edges, or low ones, wherever it can. Gives the bits where it cannot. */
function exceptions(grid: Grid, f: Bdd, high: boolean): Map<number, bigint> {
  const { store } = grid.manager;
  const masks = new Map<number, bigint>();
  for (let edge = grid.edge(f); edge > TRUE;) {
    const [wanted, other] = high ? [store.high(edge), store.low(edge)] : [store.low(edge), store.high(edge)];
    if (wanted === FALSE) {
      const { variable, index } = grid.bitAt(store.label(edge));
      masks.set(variable, (masks.get(variable) ?? 0n) | (1n << BigInt(index)));
    }
    edge = wanted === FALSE ? other : wanted;
  }
  return masks;
}

/** A point of a set that is not empty: the first along the Z-order curve. */
export function firstPoint(grid: Grid, f: Bdd): State {
  const ones = exceptions(grid, f, false);
  return grid.types.map((_, variable) => Q.fromBigInt(grid.origin(variable) + (ones.get(variable) ?? 0n)));
}

/** The set of one point, in the given variables. */
export function pointSet(grid: Grid, state: State, variables: readonly number[], copy = CURRENT): Bdd {
  const { store } = grid.manager;
  const coordinates = state.map((value, i) => Q.numerator(value) - grid.origin(i));
  return grid.build(() =>
    grid.levels(variables, copy).reduceRight((rest, level) => {
      const { variable, index } = grid.bitAt(level);
      return bitOf(coordinates[variable], index)
        ? store.make(level, FALSE, rest)
        : store.make(level, rest, FALSE);
    }, TRUE),
  );
}

export function containsPoint(grid: Grid, f: Bdd, state: State): boolean {
  const { store } = grid.manager;
  const coordinates = state.map((value, i) => Q.numerator(value) - grid.origin(i));
  let edge = grid.edge(f);
  while (edge > TRUE) {
    const { variable, index } = grid.bitAt(store.label(edge));
    edge = bitOf(coordinates[variable], index) ? store.high(edge) : store.low(edge);
  }
  return edge === TRUE;
}

/** Over some variables, which include those that the set depends on. */
export function countPoints(grid: Grid, f: Bdd, variables = grid.variables): bigint {
  const { manager } = grid;
  const names = grid.levels(variables).map((level) => manager.order.names[level]);
  return manager.count(f, names);
}

/** The least and the greatest value of a variable in f ∧ g. */
export function extent(grid: Grid, variable: number, f: Bdd, g?: Bdd): Interval {
  const values = grid.onto([variable], f, g);
  if (grid.isEmpty(values)) return Interval.EMPTY;
  const [least, greatest] = endsOf(grid.types[variable].range);
  const [ones, zeros] = [false, true].map((high) => exceptions(grid, values, high).get(variable) ?? 0n);
  return Interval.of(Q.fromBigInt(least + ones), Q.fromBigInt(greatest - zeros));
}

/** The least box around a set that is not empty, in the given variables. The others keep their whole range. */
export function boxAroundSet(grid: Grid, f: Bdd, variables: readonly number[]): Box {
  const box = fullBox(grid.space);
  for (const variable of variables) box[variable] = extent(grid, variable, f);
  return box;
}

/** The greatest or least value of a word on a set that is not empty, bit by bit from the sign down. */
function optimum(grid: Grid, set: Edge, { bits }: Word<Edge>, greatest: boolean): bigint {
  let value = 0n;
  bits.toReversed().forEach((bit, position) => {
    const wanted = greatest !== (position === 0);
    const better = grid.logic.and(set, wanted ? bit : bit ^ 1);
    if (better !== FALSE) set = better;
    value = 2n * value + (wanted === (better !== FALSE) ? 1n : 0n);
  });
  return BigInt.asIntN(bits.length, value);
}

/** The range of a term on a set that is not empty: exact where its circuit is small, and else from the box. */
export function rangeOfTerm(grid: Grid, f: Bdd, term: Term): Interval {
  const set = grid.onto(term.variables, f);
  const box = boxAroundSet(grid, set, term.variables);
  const onBox = evaluateOnBox(term, box);
  const isPlain = term.kind === 'linear' && term.variables.length <= 1;
  if (isPlain || !onBox.isBounded || choosesRationals(term)) return onBox;
  if (variablesToSplit(term, box, FOR_VALUES).length > 0) return onBox;
  return grid.manager.store.run(() => {
    const circuit = new Circuit(grid.wiring(), box);
    const { top, bottom } = circuit.quotient(term);
    const defined = grid.logic.and(grid.edge(set), circuit.valid);
    if (defined === FALSE) return Interval.EMPTY;
    if (bottom.low !== bottom.high) return onBox;
    const end = (greatest: boolean): Q.Rational => Q.ratio(optimum(grid, defined, top, greatest), bottom.low);
    return Interval.of(end(false), end(true));
  });
}
