export {
  checkEquivalence,
  type Equivalence,
  type EquivalenceOperand,
  type EquivalenceOptions,
} from './check.js';
export { checkRandomOperations, type RandomCheck, type RandomCheckOptions } from './random.js';
export { describePoint } from './sets.js';
