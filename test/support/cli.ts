import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { main } from '../../src/cli/main.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/cli/bin.js');

/** Runs a command line on the source, in this process. Workers need the build, so `compare` uses none. */
export async function symdom(args: string[], stdin: string | Uint8Array = '') {
  let [stdout, stderr] = ['', ''];
  const status = await main(args[0] === 'compare' ? [...args, '--jobs', '0'] : args, {
    out: (line) => void (stdout += `${line}\n`),
    err: (line) => void (stderr += `${line}\n`),
    stdin: async () => Buffer.from(stdin),
    progress: async () => ({ step() {}, stop() {} }),
  });
  return { status, stdout, stderr };
}

/** Runs the built command in a process of its own. */
export function builtSymdom(args: string[], options: { cwd?: string; input?: string } = {}) {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
}

/** A folder with these files, which is removed after the running test. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'symdom-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
