// The operations of §5.3 on clauses themselves: disjunction by distribution, and projection by resolution and SAT.
// Each can blow up, and then throws once the grid's budget of steps is spent.
import {
  ClauseSet,
  CnfBuilder,
  negated,
  occurringVariables,
  project,
  Solver,
  type Clause,
  type Cnf,
  type Literal,
} from '../../cnf/index.js';
import { fullBox } from '../../core/index.js';
import { Circuit } from '../circuits/circuit.js';
import { CURRENT, NEXT, targetsOf, type Assignment, type Grid } from '../grid/index.js';
import { variableAt } from './encoding.js';

// What each piece of work costs, in steps of a BDD operation.
const STEPS_PER_QUERY = 400;
const STEPS_PER_PAIR = 50;
/** The budget of one projection, in its own steps. */
const PROJECTION_STEPS = 50_000;

function cnfOf(grid: Grid, clauses: readonly Clause[]): Cnf {
  return { variables: grid.manager.order.names.length, clauses };
}

export function solverOf(grid: Grid, clauses: readonly Clause[]): Solver {
  return new Solver(cnfOf(grid, clauses));
}

/**
 * The same set in fewer clauses: each cube is widened as far as it stays empty, and dropped if those before it
 * cover it. Without this, every join would multiply the clauses of the last.
 */
function reduced(grid: Grid, clauses: readonly Clause[]): Clause[] {
  if (clauses.every((clause) => clause.length <= 1)) return [...clauses];
  const [whole, sofar] = [solverOf(grid, clauses), new Solver()];
  const entails = (solver: Solver, clause: Clause): boolean => {
    grid.charge(STEPS_PER_QUERY);
    return solver.entails(clause);
  };
  const kept = new ClauseSet([]);
  for (const clause of clauses.toSorted((a, b) => a.length - b.length)) {
    let prime = clause;
    if (clause.length > 1) {
      if (entails(sofar, clause)) continue;
      for (const literal of clause.toReversed()) {
        const shorter = prime.filter((other) => other !== literal);
        if (entails(whole, shorter)) prime = shorter;
      }
    }
    sofar.add(prime);
    kept.add(prime);
  }
  return kept.clauses;
}

/** `common` and one of `left` and `right`: an empty cube of the union is where one of each meet. */
export function distribute(
  grid: Grid,
  common: readonly Clause[],
  left: readonly Clause[],
  right: readonly Clause[],
): Clause[] {
  grid.charge(STEPS_PER_PAIR * left.length * right.length);
  const set = new ClauseSet(common);
  for (const first of left) for (const second of right) set.add([...first, ...second]);
  return reduced(grid, set.clauses);
}

/** The projection on the bits at the levels `kept`. */
function projected(grid: Grid, cnf: Cnf, kept: readonly number[]): Clause[] {
  const wanted = new Set(kept.map(variableAt));
  const onto = occurringVariables(cnf.clauses).filter((variable) => wanted.has(variable));
  return reduced(grid, project(cnf, onto, { maxSteps: PROJECTION_STEPS }).clauses);
}

/** The levels of some variables' bits of weight 2^granularity and more. */
function coarseLevels(
  grid: Grid,
  variables: readonly number[],
  granularity: number,
  copy = CURRENT,
): number[] {
  return variables.flatMap((variable) => grid.axis(variable, copy).slice(granularity));
}

export function eliminate(grid: Grid, clauses: readonly Clause[], variable: number): Clause[] {
  const others = grid.variables.filter((other) => other !== variable);
  return projected(grid, cnfOf(grid, clauses), coarseLevels(grid, others, 0));
}

/** The cells of side 2^granularity that have a point of `clauses` at which one of `excluded` is false. */
export function coarseDifference(
  grid: Grid,
  clauses: readonly Clause[],
  excluded: readonly Clause[],
  granularity: number,
): Clause[] {
  const builder = new CnfBuilder(cnfOf(grid, clauses));
  const selectors = excluded.map((clause) => {
    const selector = builder.fresh();
    for (const literal of negated(clause)) builder.add([-selector, literal]);
    return selector;
  });
  builder.add(selectors);
  return projected(grid, builder.toCnf(), coarseLevels(grid, grid.variables, granularity));
}

/** Assignment (§4.7): equates fresh bits with a circuit, projects the old bits away, and renames. */
export function assign(
  grid: Grid,
  clauses: readonly Clause[],
  assignments: readonly Assignment[],
  granularity: number,
): Clause[] {
  const builder = new CnfBuilder(cnfOf(grid, clauses));
  const units = new Set(clauses.flatMap((clause) => (clause.length === 1 ? clause : [])));
  const folded = (bit: Literal): Literal =>
    units.has(bit) ? builder.true : units.has(-bit) ? builder.false : bit;
  const circuit = new Circuit(
    {
      logic: builder,
      types: grid.types,
      input: (variable, index) => folded(variableAt(grid.axis(variable)[index])),
      choice: () => builder.fresh(),
      charge: (gates) => grid.charge(gates),
    },
    fullBox(grid.space),
  );
  for (const { target, term } of assignments) {
    circuit.assigned(term, grid.types[target]).forEach((bit, index) => {
      const next = variableAt(grid.axis(target, NEXT)[index]);
      builder.add([-next, bit]);
      builder.add([next, -bit]);
    });
  }
  const targets = targetsOf(assignments);
  const others = grid.variables.filter((variable) => !targets.includes(variable));
  const next = coarseLevels(grid, targets, granularity, NEXT);
  const result = projected(grid, builder.toCnf([circuit.valid]), [
    ...coarseLevels(grid, others, granularity),
    ...next,
  ]);
  const isNext = new Set(next.map(variableAt));
  const renamed = (literal: Literal): Literal =>
    isNext.has(Math.abs(literal)) ? literal + Math.sign(literal) * (CURRENT - NEXT) : literal;
  return result.map((clause) => clause.map(renamed));
}
