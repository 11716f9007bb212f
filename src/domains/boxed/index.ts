export { boxedProduct } from './domain.js';
