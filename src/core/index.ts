export type { BooleanAlgebra } from './boolean-algebra.js';
export { boxFormula, boxLattice } from './box-lattice.js';
export {
  applyOperator,
  assignedValues,
  evaluateOnBox,
  fullBox,
  refineBox,
  sortBoxes,
  type Box,
} from './box.js';
export { evaluateAt, holdsAt, sampleFrom, updateState, type State } from './concrete.js';
export { assumeCondition, compileCondition, type Condition } from './condition.js';
export {
  between,
  compareCuts,
  cutPrecedes,
  cutsAround,
  firstIndex,
  lowerCut,
  upperCut,
  type Cut,
} from './cut.js';
export { boxAround, defineDomain, defineSetDomain, isSetDomain } from './define-domain.js';
export type {
  Domain,
  DomainDefinition,
  DomainFactory,
  ExactDescription,
  SetDomain,
  SetDomainDefinition,
  Size,
  Widening,
  WideningContext,
} from './domain.js';
export { InputError, LimitError, SymdomError } from './errors.js';
export * as Arithmetic from './interval-arithmetic.js';
export { compareLower, compareUpper, Interval } from './interval.js';
export { FORMULA_KEYWORDS, Lexer, STATEMENT_KEYWORDS, type Token } from './lexer.js';
export { LIMITS } from './limits.js';
export { checkedCount, checkOptionNames } from './options.js';
export { addForms, constantForm, scaleForm, type LinearForm } from './linear-form.js';
export { FormulaParser, parseExpression, parseFormula } from './parser.js';
export { formatExpression, formatFormula, formatName } from './printer.js';
export { Random } from './random.js';
export * as Q from './rational.js';
export type { Numeric, Rational } from './rational.js';
export { locate, printable, splitLines, type Place, type Source } from './source.js';
export {
  machineType,
  parseType,
  restrictToType,
  Space,
  space,
  type MachineType,
  type Point,
  type TypeName,
  type VariableType,
} from './space.js';
export * as Syntax from './syntax.js';
export { foldGraph, postOrder, reduceBalanced } from './traversal.js';
export type { Comparison, ComparisonOperator, Expression, Formula, Update } from './syntax.js';
export {
  checkedUpdate,
  compiledOnce,
  compileTerm,
  compileTest,
  constantOf,
  isBoxTest,
  unionOfVariables,
  type Term,
  type Test,
} from './term.js';
export { decodeText, detectEncoding, plural, suggestion, type Encoding } from './text.js';
export { thresholdFormula, Thresholds, thresholdsOf, type Threshold } from './thresholds.js';
