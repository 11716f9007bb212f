// Assignments as relations between the current bits and the next ones, with wrap-around.
import { FALSE, TRUE, type Bdd } from '../../bdd/index.js';
import {
  assignedValues,
  compileTerm,
  unionOfVariables,
  type Box,
  type Term,
  type Update,
} from '../../core/index.js';
import { Circuit } from '../circuits/circuit.js';
import { FOR_TESTS, FOR_VALUES, TRIVIAL, variablesToSplit, type Effort } from '../circuits/difficulty.js';
import { CURRENT, NEXT, type Grid } from './grid.js';
import { linearAssignment, suitsRunningSums } from './linear.js';
import { subdivide, type Examine } from './subdivision.js';

/** An update, with its variable as an index. */
export interface Assignment {
  readonly target: number;
  readonly term: Term;
}

export function assignmentsOf({ space }: Grid, updates: readonly Update[]): Assignment[] {
  return updates.map(({ variable, value }) => ({
    target: space.indexOf(variable),
    term: compileTerm(space, value),
  }));
}

export function targetsOf(assignments: readonly Assignment[]): number[] {
  return unionOfVariables([assignments.map(({ target }) => target)]);
}

export function variablesRead(assignments: readonly Assignment[]): number[] {
  return unionOfVariables(assignments.map(({ term }) => term.variables));
}

function variablesToSplitIn(
  grid: Grid,
  assignments: readonly Assignment[],
  box: Box,
  effort: Effort,
): number[] {
  return assignments.flatMap(({ target, term }) =>
    variablesToSplit(term, box, effort, 1n << BigInt(grid.types[target].bits)),
  );
}

/** Are the circuits small whatever the ranges of the variables? */
export function areEasy(grid: Grid, assignments: readonly Assignment[]): boolean {
  return variablesToSplitIn(grid, assignments, grid.fullBox, TRIVIAL).length === 0;
}

/** It may leave out the next bits that are finer than the granularity. */
function circuitOf(grid: Grid, { target, term }: Assignment, box: Box, granularity: number): Bdd {
  const { logic } = grid;
  return grid.build(() => {
    if (term.kind === 'linear' && suitsRunningSums(term.form, box)) {
      return linearAssignment(grid, target, term.form, box);
    }
    const wiring = grid.wiring();
    const circuit = new Circuit(wiring, box);
    const levels = grid.axis(target, NEXT);
    const relation = circuit.assigned(term, grid.types[target]).reduce((lower, bit, index) => {
      if (index < granularity) return lower;
      const next = grid.manager.store.make(levels[index], FALSE, TRUE);
      return logic.and(lower, logic.xor(next, bit) ^ 1);
    }, TRUE);
    return wiring.hideChoices(logic.and(relation, circuit.valid));
  });
}

/**
 * The relation of simultaneous assignments, exact for the cells of `set` and perhaps smaller elsewhere.
 * It says nothing of the variables that stay as they are.
 */
export function transition(grid: Grid, set: Bdd, assignments: readonly Assignment[], granularity = 0): Bdd {
  const { manager } = grid;
  const circuits = (region: Bdd, box: Box): Bdd =>
    assignments.reduce(
      (all, assignment) => manager.and(all, circuitOf(grid, assignment, box, granularity)),
      region,
    );
  if (areEasy(grid, assignments)) {
    const exact = circuits(manager.true, grid.fullBox);
    return grid.coarsen(grid.coarsen(exact, granularity), granularity, NEXT);
  }
  const values = ({ target, term }: Assignment, box: Box): Bdd =>
    assignedValues(term, grid.types[target], box).reduce(
      (all, interval) => manager.or(all, grid.range(target, interval, NEXT)),
      manager.false,
    );
  const examine: Examine = (box) => ({
    box,
    toSplit: variablesToSplitIn(grid, assignments, box, granularity === 0 ? FOR_VALUES : FOR_TESTS),
    exactly: (region) => circuits(region, box),
    atMost: (region) => assignments.reduce((all, each) => manager.and(all, values(each, box)), region),
    examine,
  });
  const read = variablesRead(assignments);
  return subdivide(grid, grid.onto(read, set), read, granularity, examine);
}

/** The states to which a relation that writes `targets` leads from `set`. */
export function imageUnder(grid: Grid, set: Bdd, relation: Bdd, targets: readonly number[]): Bdd {
  return grid.rename(grid.exists(grid.levels(targets), set, relation), [targets, NEXT, CURRENT]);
}

/** The cells that the assignments reach from the cells of `set`. */
export function image(grid: Grid, set: Bdd, assignments: readonly Assignment[], granularity = 0): Bdd {
  return imageUnder(grid, set, transition(grid, set, assignments, granularity), targetsOf(assignments));
}
