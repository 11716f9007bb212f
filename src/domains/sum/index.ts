export { isSumDomain, sumDomain, type SumDomain } from './domain.js';
export type { SumOptions, Translation } from './weights.js';
