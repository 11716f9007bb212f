export { isEasyFormula, satisfying, variablesIn } from './abstraction.js';
export { bitFormula, boxFormulaOf, formulaOf } from './formulas.js';
export { CURRENT, Grid, isBlowUp, machineTypes, NEXT, SPARE, type Axis, type Bit } from './grid.js';
export { containsPoint, countPoints, firstPoint, pointSet, rangeOfTerm } from './measure.js';
export { boxesOf } from './segments.js';
export {
  areEasy,
  assignmentsOf,
  image,
  imageUnder,
  targetsOf,
  transition,
  variablesRead,
  type Assignment,
} from './transition.js';
