export { convert } from './convert.js';
export { intervalsDomain, type IntervalsValue } from './intervals.js';
export { createDomain, domainFactory, resolveDomain, tokensOfName, type DomainChoice } from './names.js';
export { DOMAINS, type DomainOptions } from './table.js';
