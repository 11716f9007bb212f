/**
 * Measuring: precision of domains, sizes and sharing of representations, and equivalence.
 *
 * @module
 */
export {
  checkEquivalence,
  checkRandomOperations,
  type Equivalence,
  type EquivalenceOperand,
  type EquivalenceOptions,
  type RandomCheck,
  type RandomCheckOptions,
  compareDomains,
  formatSummary,
  summarize,
  type ComparisonOptions,
  type PointComparison,
  type ProgramComparison,
  type Relation,
  type Run,
  type Summary,
} from '../compare/index.js';
