import type { Clause, Cnf } from '../../src/cnf/index.js';
import type { Random } from '../../src/core/index.js';

export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

export function randomClause(random: Random, variables: number, length: number): number[] {
  return range(length).map(() => random.integer(1, variables) * random.pick([1, -1]));
}

/** Clauses of mixed lengths, with repeated and opposed literals, from nearly free to contradictory. */
export function randomCnf(random: Random, variables: number): Cnf {
  const clauses = range(random.integer(0, 4 * variables)).map(() =>
    randomClause(random, variables, random.pick([1, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 5])),
  );
  return { variables, clauses };
}

export function satisfies(model: readonly number[], clauses: readonly Clause[]): boolean {
  return clauses.every((clause) => clause.some((literal) => model[Math.abs(literal) - 1] === literal));
}

export function allModels({ variables, clauses }: Cnf): number[][] {
  const names = range(variables);
  return range(2 ** variables)
    .map((bits) => names.map((variable) => ((bits >> (variable - 1)) & 1 ? variable : -variable)))
    .filter((model) => satisfies(model, clauses));
}

/** The distinct restrictions of some models, as sorted text. */
export function restrictions(models: readonly number[][], over: readonly number[]): string[] {
  return [...new Set(models.map((model) => over.map((variable) => model[variable - 1]).join()))].sort();
}

/** So many pigeons in so many holes, no two in one. */
export function pigeons(count: number, holes: number): Cnf {
  const sits = (pigeon: number, hole: number): number => (pigeon - 1) * holes + hole;
  const clauses = range(count).map((pigeon) => range(holes).map((hole) => sits(pigeon, hole)));
  for (const hole of range(holes)) {
    for (const a of range(count))
      for (const b of range(a - 1)) clauses.push([-sits(a, hole), -sits(b, hole)]);
  }
  return { variables: count * holes, clauses };
}
