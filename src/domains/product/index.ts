export { productDomain } from './domain.js';
