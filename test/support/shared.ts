import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = process.env.SYMDOM_SHARED ?? fileURLToPath(new URL('../../../shared', import.meta.url));

/** The path of a file of the reference data, which stands beside the checkout unless SYMDOM_SHARED names it. */
export function sharedPath(...parts: string[]) {
  const path = join(folder, ...parts);
  if (!existsSync(path))
    throw new Error(`${path} is missing; set SYMDOM_SHARED to the reference data's folder`);
  return path;
}
