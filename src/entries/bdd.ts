export { BddManager, type Bdd, type BddOptions, type ByName } from '../bdd/index.js';
