export { quadtreeDomain } from './domain.js';
export { QUADTREE_BACKENDS, type QuadtreeBackend, type QuadtreeOptions, type Schedule } from './options.js';
export {
  cubeFormula,
  cubeIntervals,
  cubesThrough,
  structureOf,
  type BddNodeView,
  type BitLiteral,
  type ClauseView,
  type Cube,
  type QuadtreeNode,
  type QuadtreeStructure,
  type QuadtreeView,
} from './structure.js';
