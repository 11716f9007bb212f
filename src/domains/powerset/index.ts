export { POWERSET_WIDENINGS, powersetDomain, type PowersetOptions } from './domain.js';
