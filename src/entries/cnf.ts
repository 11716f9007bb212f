// `symdom/cnf`: clauses, circuits and MiniSat. docs/sat.md is its manual.
export {
  bddToCnf,
  CnfBuilder,
  cnfToBdd,
  countModels,
  entails,
  enumerateModels,
  formatDimacs,
  parseDimacs,
  project,
  solve,
  Solver,
  type Clause,
  type Cnf,
  type DimacsCnf,
  type Literal,
  type NamedCnf,
} from '../cnf/index.js';
