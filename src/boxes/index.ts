export { boxesDomain, isBoxesDomain } from './domain.js';
export { toFormula as sweepTreeFormula } from './formula.js';
export { countBoxes, countPairs, ownPairs, split as splitTree, subtreesOf } from './measure.js';
export { EMPTY, fullTrees, merger, segmentOf, SweepTree } from './tree.js';
