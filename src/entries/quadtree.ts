// symdom/quadtree: quadtrees over machine integers, and views of how their values are stored.
export {
  cubeFormula,
  cubeIntervals,
  cubesThrough,
  quadtreeDomain,
  structureOf,
  type BddNodeView,
  type BitLiteral,
  type ClauseView,
  type Cube,
  type QuadtreeBackend,
  type QuadtreeNode,
  type QuadtreeOptions,
  type QuadtreeStructure,
  type QuadtreeView,
  type Schedule,
} from '../quadtree/index.js';
