export { commonEqualities, inversions, type Candidate } from './directions.js';
export { parallelotopesDomain, type ParallelotopesOptions } from './domain.js';
export { join as joinShaped } from './join.js';
export { Parallelotope, type Shaped } from './parallelotope.js';
export { narrow as narrowShaped, widen as widenShaped } from './widen.js';
