import { checkCnf, chosenVariables, negated, type Clause, type Cnf, type Literal } from './clauses.js';
import { Solver } from './solver.js';

/** Each model found is ruled out by a clause. Past this many the space is halved, so that they never pile up. */
const MAX_BLOCKING_CLAUSES = 512;

/**
 * The models, lazily and each once. With `over`, the assignments to those variables that extend to a model.
 * Memory stays bounded however many there are.
 */
export function enumerateModels(cnf: Cnf, over?: readonly number[]): Generator<Literal[], void> {
  checkCnf(cnf);
  return modelsOver(cnf, chosenVariables(cnf, over));
}

function* modelsOver(cnf: Cnf, variables: readonly number[]): Generator<Literal[], void> {
  const regions: { fixed: Clause; blocking: Clause[] }[] = [{ fixed: [], blocking: [] }];
  for (let region = regions.pop(); region; region = regions.pop()) {
    const { fixed, blocking } = region;
    const solver = new Solver(cnf);
    for (const literal of fixed) solver.add([literal]);
    for (const clause of blocking) solver.add(clause);
    while (blocking.length < MAX_BLOCKING_CLAUSES) {
      const model = solver.solve([], variables);
      if (model === undefined) break;
      const clause = negated(model);
      blocking.push(clause);
      solver.add(clause);
      yield model;
    }
    if (blocking.length < MAX_BLOCKING_CLAUSES) continue;
    const index = evenestPosition(blocking);
    for (const literal of [variables[index], -variables[index]]) {
      regions.push({
        fixed: [...fixed, literal],
        blocking: blocking.filter((clause) => clause[index] === -literal),
      });
    }
  }
}

/** The position whose sign divides some distinct clauses over the same variables most evenly. */
function evenestPosition(clauses: readonly Clause[]): number {
  const skews = clauses[0].map((_, index) =>
    Math.abs(clauses.reduce((sum, clause) => sum + Math.sign(clause[index]), 0)),
  );
  return skews.reduce((best, skew, index) => (skew < skews[best] ? index : best), 0);
}
