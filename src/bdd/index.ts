export { Handle } from './handle.js';
export { BddManager, type Bdd, type BddOptions, type ByName } from './manager.js';
export { FALSE, TERMINAL, TRUE, type Edge } from './node-table.js';
export { DEFAULT_MAX_NODES, MISS, NodeStore, type StoreStatistics } from './store.js';
