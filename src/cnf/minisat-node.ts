import { createRequire } from 'node:module';
import type { MinisatModule } from './minisat-module.js';

/** A new instance of MiniSat. Its code is loaded by the first call, as that takes a fifth of a second. */
export function instantiateMinisat(): MinisatModule {
  return (createRequire(import.meta.url)('logic-solver/minisat.js') as () => MinisatModule)();
}
