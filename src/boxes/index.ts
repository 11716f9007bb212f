export { boxesDomain, isBoxesDomain } from './domain.js';
export { toFormula as sweepTreeFormula } from './formula.js';
export { countBoxes, countPairs, ownPairs, subtreesOf } from './measure.js';
export { EMPTY, merger, segmentOf, SweepTree } from './tree.js';
