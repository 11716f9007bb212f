export { edgesBy } from './program.js';
export type { Assertion, ControlFlow, Edge, Location, Program, SourcePoint } from './program.js';
export { runProgram, type Step } from './run.js';
export { analyze, type AnalysisOptions, type AnalysisResult } from './analyze.js';
export { timeLimit } from './deadline.js';
export { thresholdsUsed, type Iterate } from './trace.js';
export type { AssertionStatus } from './assertions.js';
export { weakTopologicalOrder, type Component, type Element } from './order.js';
export { formatCertificate } from './smt/index.js';
export { parsePartition, type Partition } from './partition.js';
export {
  analyzeExactly,
  reachableStates,
  solveByCells,
  type Counterexample,
  type ExactOptions,
  type ExactResult,
  type ReachableStates,
  type RunStep,
} from './exact/index.js';
