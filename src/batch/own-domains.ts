// Loads the domains that users write as modules.
import { statSync } from 'node:fs';
import {
  defineDomain,
  InputError,
  type Domain,
  type DomainDefinition,
  type DomainFactory,
} from '../core/index.js';
import { tokensOfName } from '../domains/index.js';
import { blame, importOwn, isModuleName, lendLibrary } from './own-module.js';

async function loadModule(path: string): Promise<DomainFactory> {
  const { default: factory } = await importOwn(path);
  if (typeof factory !== 'function') {
    throw new InputError(`the default export of '${path}' must be a function from a space to a domain`);
  }
  return (space) => {
    try {
      const made: Domain | DomainDefinition<unknown> = factory(space);
      return made && 'definition' in made ? made : defineDomain(made);
    } catch (error) {
      throw blame('making the domain of', path, error);
    }
  };
}

/** The user's own domains among some names, such as `./congruences.mjs*intervals`, by their paths. */
export async function loadOwnDomains(names: readonly string[]): Promise<Map<string, DomainFactory>> {
  const isFile = (name: string): boolean => statSync(name, { throwIfNoEntry: false })?.isFile() ?? false;
  const paths = names
    .flatMap((name) => (isModuleName(name) && isFile(name) ? name : tokensOfName(name)))
    .filter((word) => isModuleName(word));
  if (paths.length > 0) lendLibrary();
  const own = new Map<string, DomainFactory>();
  for (const path of new Set(paths)) own.set(path, await loadModule(path));
  return own;
}
