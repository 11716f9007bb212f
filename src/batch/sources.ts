// Finds the source files that paths name: files, folders, globs and zips.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, extname, join, sep } from 'node:path';
import { decodeText, InputError } from '../core/index.js';
import { checkFileSize, onFile, readBytes } from './files.js';

export interface SourceFile {
  /** Its path with forward slashes. In a zip, the path goes on inside it. */
  readonly name: string;
  /** Is it inside a zip, and so cannot be written? */
  readonly isZipped: boolean;
  /** Throws an `InputError` if the file cannot be read. */
  read(): Uint8Array;
}

export const PROGRAM_EXTENSIONS = ['.simple', '.fst', '.java'];
/** Each pass over a zip reads its whole directory, so one pass unpacks many entries, up to about this many bytes. */
const UNPACKED_AT_ONCE = 4_000_000;

function plainFile(path: string): SourceFile {
  return { name: path.split(sep).join('/'), isZipped: false, read: () => readBytes(path) };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function isZip(path: string): boolean {
  return /\.(zip|jar)$/i.test(path) && existsSync(path) && !isFolder(path);
}

function inFolder(root: string, isWanted: (name: string) => boolean): SourceFile[] {
  const files: SourceFile[] = [];
  const visited = new Set<string>();
  for (const pending = [root]; pending.length > 0;) {
    const folder = pending.shift() as string;
    try {
      const entries = onFile('read', folder, () => readdirSync(folder, { withFileTypes: true }));
      const real = realpathSync(folder);
      if (visited.has(real)) continue;
      visited.add(real);
      for (const entry of entries.sort(byName)) {
        const path = join(folder, entry.name);
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path))) pending.push(path);
        else if (isWanted(entry.name)) files.push(plainFile(path));
      }
    } catch (error) {
      // A folder that cannot be listed is reported as an entry of its own.
      files.push({
        ...plainFile(folder),
        read: () => {
          throw error;
        },
      });
    }
  }
  return files;
}

/** Windows PowerShell writes the names in a zip with backslashes. */
function withSlashes(name: string): string {
  return name.replaceAll('\\', '/');
}

async function inZip(
  path: string,
  inner: string,
  isWanted: (name: string) => boolean,
): Promise<SourceFile[]> {
  const { unzipSync } = await import('fflate');
  const bytes = readBytes(path);
  const unpack = (
    filter: (entry: { name: string; originalSize: number }) => boolean,
  ): Record<string, Uint8Array> => {
    try {
      // Some archivers write names in UTF-8 without the flag that says so.
      return unzipSync(bytes, { filter, filenameDecoder: decodeText });
    } catch (error) {
      throw new InputError(`cannot unpack '${path}': ${(error as Error).message}`);
    }
  };
  const entries: { name: string; originalSize: number }[] = [];
  unpack((entry) => {
    const name = withSlashes(entry.name);
    const isInside = inner === '' || name === inner || name.startsWith(`${inner}/`);
    if (isInside && isWanted(name) && !name.startsWith('__MACOSX/')) entries.push(entry);
    return false;
  });
  entries.sort(byName);

  let unpacked: Record<string, Uint8Array> = {};
  const read = (index: number): Uint8Array => {
    const { name, originalSize } = entries[index];
    checkFileSize(name, originalSize);
    if (Object.hasOwn(unpacked, name)) return unpacked[name];
    const window = new Set([name]);
    for (let i = index + 1, size = 0; i < entries.length; i++) {
      if ((size += entries[i].originalSize) > UNPACKED_AT_ONCE) break;
      window.add(entries[i].name);
    }
    try {
      unpacked = unpack((entry) => window.has(entry.name));
    } catch {
      // A damaged neighbour must not cost this entry.
      unpacked = unpack((entry) => entry.name === name);
    }
    return unpacked[name];
  };
  const prefix = plainFile(path).name;
  return entries.map(({ name }, index) => ({
    name: `${prefix}/${withSlashes(name)}`,
    isZipped: true,
    read: () => read(index),
  }));
}

async function expand(path: string, isWanted: (name: string) => boolean): Promise<SourceFile[]> {
  if (isFolder(path)) return inFolder(path, isWanted);
  if (isZip(path)) return inZip(path, '', isWanted);
  if (existsSync(path)) return [plainFile(path)];
  for (let outer = dirname(path); outer !== dirname(outer); outer = dirname(outer)) {
    if (!isZip(outer)) continue;
    return inZip(outer, path.slice(outer.length).split(/[\\/]/).filter(Boolean).join('/'), isWanted);
  }
  const { globSync, isDynamicPattern } = await import('tinyglobby');
  if (!isDynamicPattern(path)) throw new InputError(`cannot read '${path}': there is no such file or folder`);
  const files: SourceFile[][] = [];
  for (const match of globSync(path, {
    onlyFiles: false,
    expandDirectories: false,
    absolute: path.startsWith('/'),
  })) {
    if (isWanted(match) || isFolder(match) || isZip(match)) files.push(await expand(match, isWanted));
  }
  return files.flat();
}

/** By code unit, which no locale changes. */
function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : a.name > b.name ? 1 : 0;
}

/** The files under some paths, once each and in the same order everywhere. `a.zip/java.base` is a folder of a zip. */
export async function listSources(
  paths: readonly string[],
  extensions: readonly string[] = PROGRAM_EXTENSIONS,
): Promise<SourceFile[]> {
  const isWanted = (name: string): boolean => extensions.includes(extname(name).toLowerCase());
  const found = new Map<string, SourceFile>();
  for (const path of paths) {
    const files = await expand(path, isWanted);
    if (files.length === 0) throw new InputError(`'${path}' holds no ${extensions.join(', ')} file`);
    for (const file of files) found.set(join(file.name), file);
  }
  return [...found.values()].sort(byName);
}
