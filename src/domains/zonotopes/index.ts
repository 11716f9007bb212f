export { zonotopesDomain, type ZonotopesOptions } from './domain.js';
