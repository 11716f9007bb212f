export { solveByCells } from './cells.js';
export { analyzeExactly, reachableStates, type ExactOptions, type ExactResult } from './reachability.js';
export type { Counterexample, RunStep } from './runs.js';
export type { ReachableStates } from './states.js';
