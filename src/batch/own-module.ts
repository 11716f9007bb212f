// Imports a module that a user wrote: a domain, or an experiment.
import { statSync } from 'node:fs';
import { register } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, SymdomError } from '../core/index.js';
import { onFile } from './files.js';

export function isModuleName(name: string): boolean {
  return /\.[mc]?[jt]s$/i.test(name);
}

/** Makes `import 'symdom'` find this very copy, wherever the user's file lies. */
export function lendLibrary(): void {
  const hook = `export const resolve = (name, context, next) =>
    next(name, /^symdom(\\/|$)/.test(name) ? { ...context, parentURL: ${JSON.stringify(import.meta.url)} } : context);`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
}

/** A fault in a user's code is bad input, and not a fault of ours. */
export function blame(doing: string, path: string, error: unknown): SymdomError {
  return error instanceof SymdomError ? error : new InputError(`${doing} '${path}' failed: ${String(error)}`);
}

export async function importOwn(path: string): Promise<Record<string, unknown>> {
  onFile('read', path, () => statSync(path));
  return import(pathToFileURL(resolve(path)).href).catch((error: unknown) => {
    throw blame('loading', path, error);
  });
}
