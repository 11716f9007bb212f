export { CnfBuilder } from './builder.js';
export { ClauseSet } from './clause-set.js';
export { negated, normalClause, occurringVariables, type Clause, type Cnf, type Literal } from './clauses.js';
export { formatDimacs, parseDimacs, type DimacsCnf } from './dimacs.js';
export { enumerateModels } from './enumerate.js';
export { project } from './project.js';
export { entails, solve, Solver } from './solver.js';
