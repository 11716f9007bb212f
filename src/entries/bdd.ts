export { BddManager, readDddmp, toDot, writeDddmp } from '../bdd/index.js';
export type {
  Bdd,
  BddOptions,
  BddStatistics,
  ByName,
  DddmpOptions,
  KeepOnly,
  Roots,
  SampleOptions,
} from '../bdd/index.js';
