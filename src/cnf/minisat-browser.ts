// @ts-expect-error logic-solver has no type declarations.
import instantiate from 'logic-solver/minisat.js';
import type { MinisatModule } from './minisat-module.js';

/** A new instance of MiniSat. A browser cannot load code synchronously, so here the import is static. */
export function instantiateMinisat(): MinisatModule {
  return (instantiate as () => MinisatModule)();
}
