/**
 * Quadtrees over machine integers, views of how their values are stored, and exact reachability.
 *
 *     const trees = quadtreeDomain(space({ x: 'i8', y: 'i8' }));
 *     trees.size(trees.parse('x*x + y*y <= 900')).nodes;
 *
 * @module
 */
export {
  analyzeExactly,
  solveByCells,
  type Counterexample,
  type ExactOptions,
  type ExactResult,
  type ReachableStates,
  type RunStep,
} from '../analysis/index.js';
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
