/**
 * Measuring: precision of domains, sizes and sharing of representations, and equivalence.
 *
 * @module
 */
export {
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
