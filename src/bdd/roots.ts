import { entries, type ByName } from './arguments.js';
import { Handle } from './handle.js';
import type { Bdd, BddManager } from './manager.js';
import type { Edge } from './node-table.js';

/** One function, a list of them, or functions by name. */
export type Roots = Bdd | readonly Bdd[] | ByName<Bdd>;

export function openRoots(manager: BddManager, roots: Roots): { edges: Edge[]; names?: string[] } {
  const unwrap = (root: Bdd): Edge => manager.store.unwrap(root);
  if (Array.isArray(roots)) return { edges: roots.map(unwrap) };
  if (roots instanceof Handle || typeof roots !== 'object') return { edges: [unwrap(roots)] };
  const named = entries(roots as ByName<Bdd>);
  return { edges: named.map(([, root]) => unwrap(root)), names: named.map(([name]) => String(name)) };
}
