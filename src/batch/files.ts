// Reading and writing files, with errors that a user can act on.
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, LimitError, SymdomError } from '../core/index.js';

/** Above the limit on the size of a text in any encoding, and below what Node can hold as a string. */
export const LARGEST_FILE = 500_000_000;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its links go round in a circle',
};

/** Runs an operation on a file, and turns its failure into an `InputError`. */
export function onFile<T>(verb: 'read' | 'write', path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (error instanceof SymdomError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot ${verb} '${path}': ${CAUSES[code] ?? message}`);
  }
}

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= LARGEST_FILE) return;
  throw new LimitError('size', `'${name}' is larger than the fixed limit of ${LARGEST_FILE} bytes`);
}

export function readBytes(path: string): Uint8Array {
  return onFile('read', path, () => {
    checkFileSize(path, statSync(path).size);
    return readFileSync(path);
  });
}

/** Writes a file, and makes its folder if need be. */
export function writeFile(path: string, content: string | Uint8Array): void {
  onFile('write', path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  });
}
