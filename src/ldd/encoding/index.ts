export { encodeBoxes, type BoxesEncoding } from './encode.js';
export { diagramOf, type BoxesValue, type Diagram } from './diagrams.js';
