export { loadJava } from '../java/index.js';
export type { JavaAssets, JavaMethod, JavaOptions, JavaReader } from '../java/index.js';
