export { edgesBy } from './program.js';
export type { Assertion, ControlFlow, Edge, Location, Program, SourcePoint } from './program.js';
export { runProgram, type RunOptions, type Step } from './run.js';
