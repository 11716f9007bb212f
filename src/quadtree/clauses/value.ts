import type { Bdd } from '../../bdd/index.js';
import { unsubsumed, type Clause, type Solver } from '../../cnf/index.js';
import type { Grid } from '../grid/index.js';
import { clausesToBdd, variablesOfClause } from './encoding.js';
import { independentGroups, type Group } from './groups.js';
import { solverOf } from './operations.js';

/** A set as clauses, none of which subsumes another. What is derived from them is kept, and never changes. */
export class ClauseValue {
  readonly clauses: readonly Clause[];
  #solver?: Solver;
  #isEmpty?: boolean;
  #groups?: Group<Clause>[];
  #texts?: Set<string>;
  readonly #grid: Grid;

  constructor(grid: Grid, clauses: Iterable<Clause>) {
    this.#grid = grid;
    this.clauses = unsubsumed(clauses);
  }

  static isOver(grid: Grid, value: unknown): boolean {
    return value instanceof ClauseValue && value.#grid === grid;
  }

  get solver(): Solver {
    return (this.#solver ??= solverOf(this.#grid, this.clauses));
  }

  get isEmpty(): boolean {
    // With no clause, or the empty one, MiniSat need not even be loaded.
    return (this.#isEmpty ??=
      this.clauses.length > 0 && (this.clauses[0].length === 0 || !this.solver.isSatisfiable()));
  }

  /** The clauses in groups over different variables of the space. The set is the product of the groups' sets. */
  get groups(): readonly Group<Clause>[] {
    return (this.#groups ??= independentGroups(this.clauses, (clause) =>
      variablesOfClause(this.#grid, clause),
    ));
  }

  entails(clause: Clause): boolean {
    this.#texts ??= new Set(this.clauses.map(String));
    return this.#texts.has(String(clause)) || this.solver.entails(clause);
  }

  /** The clauses that bear on some variables, directly or through others, and the rest. */
  around(variables: readonly number[]): { near: Clause[]; far: Clause[] } {
    const isNear = (group: Group<Clause>): boolean =>
      variables.some((variable) => group.variables.has(variable));
    return {
      near: this.groups.filter(isNear).flatMap(({ items }) => items),
      far: this.groups.filter((group) => !isNear(group)).flatMap(({ items }) => items),
    };
  }

  /** A BDD with the same projection on some variables as this set, if that is not empty. */
  bddAround(variables: readonly number[]): Bdd {
    return clausesToBdd(this.#grid, this.around(variables).near);
  }
}
