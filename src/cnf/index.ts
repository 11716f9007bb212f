export { bddToCnf, cnfToBdd, countByBdd, solveByBdd, type NamedCnf } from './bdd.js';
export { CnfBuilder } from './builder.js';
export { ClauseSet } from './clause-set.js';
export { negated, normalClause, occurringVariables, type Clause, type Cnf, type Literal } from './clauses.js';
export { countModels } from './count.js';
export { formatDimacs, parseDimacs, type DimacsCnf } from './dimacs.js';
export { enumerateModels } from './enumerate.js';
export { project } from './project.js';
export { entails, solve, Solver } from './solver.js';
