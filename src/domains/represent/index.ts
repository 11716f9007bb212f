export { gridFor, onGrid } from './grid.js';
export { asLdd } from './ldd.js';
export {
  checkedSource,
  formulaOfSource,
  type CheckedSource,
  type Represented,
  type SetSource,
} from './source.js';
