// Loads the domains that users write as modules.
import { statSync } from 'node:fs';
import { register } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  defineDomain,
  InputError,
  SymdomError,
  type Domain,
  type DomainDefinition,
  type DomainFactory,
} from '../core/index.js';
import { tokensOfName } from '../domains/index.js';
import { onFile } from './files.js';

const MODULE = /\.[mc]?[jt]s$/i;

/** Makes `import 'symdom'` find this very copy, wherever the user's file lies. */
function lendLibrary(): void {
  const hook = `export const resolve = (name, context, next) =>
    next(name, /^symdom(\\/|$)/.test(name) ? { ...context, parentURL: ${JSON.stringify(import.meta.url)} } : context);`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
}

async function loadModule(path: string): Promise<DomainFactory> {
  onFile('read', path, () => statSync(path));
  const blame = (doing: string, error: unknown): unknown =>
    error instanceof SymdomError ? error : new InputError(`${doing} '${path}' failed: ${String(error)}`);
  const { default: factory } = await import(pathToFileURL(resolve(path)).href).catch((error: unknown) => {
    throw blame('loading', error);
  });
  if (typeof factory !== 'function') {
    throw new InputError(`the default export of '${path}' must be a function from a space to a domain`);
  }
  return (space) => {
    try {
      const made: Domain | DomainDefinition<unknown> = factory(space);
      return made && 'definition' in made ? made : defineDomain(made);
    } catch (error) {
      throw blame('making the domain of', error);
    }
  };
}

/** The user's own domains among some names, such as `./congruences.mjs*intervals`, by their paths. */
export async function loadOwnDomains(names: readonly string[]): Promise<Map<string, DomainFactory>> {
  const isFile = (name: string): boolean => statSync(name, { throwIfNoEntry: false })?.isFile() ?? false;
  const paths = names
    .flatMap((name) => (MODULE.test(name) && isFile(name) ? name : tokensOfName(name)))
    .filter((word) => MODULE.test(word));
  if (paths.length > 0) lendLibrary();
  const own = new Map<string, DomainFactory>();
  for (const path of new Set(paths)) own.set(path, await loadModule(path));
  return own;
}
