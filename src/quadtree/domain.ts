import { InputError, Space, type Domain, type SetDomain } from '../core/index.js';
import { bddDomain } from './bdd-domain.js';
import { cnfDomain } from './clauses/domain.js';
import { settingsOf, type QuadtreeOptions } from './options.js';
import { treesDomain } from './trees/domain.js';

/** Quadtrees over a space of machine integers: as a tree for each pair of variables, as one BDD, or as one CNF. */
export function quadtreeDomain(
  space: Space,
  options: QuadtreeOptions & { backend: 'bdd' | 'cnf' },
): SetDomain;
export function quadtreeDomain(space: Space, options?: QuadtreeOptions): Domain;
export function quadtreeDomain(space: Space, options?: QuadtreeOptions): Domain {
  if (!(space instanceof Space)) throw new InputError("a domain needs a space, as from space({ x: 'u8' })");
  const settings = settingsOf(space, options ?? {});
  return { trees: treesDomain, bdd: bddDomain, cnf: cnfDomain }[settings.backend](settings) as Domain;
}
