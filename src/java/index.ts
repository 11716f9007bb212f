export type { JavaMethod } from './methods.js';
export { loadJava, type JavaOptions, type JavaReader } from './reader.js';
export type { JavaAssets } from './syntax/parser.js';
