import { InputError, printable } from '../core/index.js';

/** Something for each of some names: a Map or a plain object. */
export type ByName<T> = ReadonlyMap<string, T> | Readonly<Record<string, T>>;

/** A name as errors show it. */
export function quote(name: string): string {
  return `'${printable(name.length > 60 ? `${name.slice(0, 60)}…` : name)}'`;
}

/** The distinct names of a user's list. A lone string is refused: it would read as its letters. */
export function distinctNames(names: Iterable<string>): Set<string> {
  if (typeof names !== 'object' || names === null || !(Symbol.iterator in names)) {
    throw new InputError("expected a list of variable names, such as ['a', 'b']");
  }
  const distinct = new Set(names);
  distinct.forEach(checkName);
  return distinct;
}

export function checkName(name: unknown): void {
  if (typeof name !== 'string')
    throw new InputError(`a variable's name must be a string, not ${typeof name}`);
}

export function entries<T>(byName: ByName<T>): [string, T][] {
  if (byName instanceof Map) return [...byName];
  if (typeof byName !== 'object' || byName === null || Array.isArray(byName)) {
    throw new InputError('expected a Map or a plain object, with names for keys');
  }
  return Object.entries(byName);
}

export function truth(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  const found = value === undefined ? 'it has no value' : `it has a value of type ${typeof value}`;
  throw new InputError(`${quote(name)} must be true or false, but ${found}`);
}
