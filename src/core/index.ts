export type { BooleanAlgebra } from './boolean-algebra.js';
export { InputError, LimitError, SymdomError } from './errors.js';
export { Random } from './random.js';
export { locate, printable, splitLines, type Place, type Source } from './source.js';
export { decodeText, detectEncoding, suggestion, type Encoding } from './text.js';
