export { edgesBy } from './program.js';
export type { Assertion, ControlFlow, Edge, Location, Program, SourcePoint } from './program.js';
export { runProgram, type RunOptions, type Step } from './run.js';
export {
  analyze,
  deadline,
  timeLimit,
  type AnalysisOptions,
  type AnalysisResult,
  type Iterate,
} from './analyze.js';
export type { AssertionStatus } from './assertions.js';
export { weakTopologicalOrder, type Component, type Element } from './order.js';
export { formatCertificate } from './smt/index.js';
