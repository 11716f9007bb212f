export { checkSameVariables, convert } from './convert.js';
export { intervalsDomain } from './intervals.js';
export { createDomain, domainFactory, resolveDomain, tokensOfName, type DomainChoice } from './names.js';
export { DOMAINS, type DomainOptions } from './table.js';
export { describe, pointOutside } from './linear/index.js';
export { isSumDomain, type SumDomain } from './sum/index.js';
export { powersetDomain, type PowersetOptions } from './powerset/index.js';
export { productDomain } from './product/index.js';
export {
  asLdd,
  checkedSource,
  formulaOfSource,
  gridFor,
  onGrid,
  type CheckedSource,
  type Represented,
  type SetSource,
} from './represent/index.js';
export { polyhedraOf } from './linear/index.js';
