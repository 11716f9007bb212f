import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Compiles and runs one source file, whose first class has `main`, and gives the lines that it prints. */
export function runJava(source: string): string[] {
  const folder = mkdtempSync(join(tmpdir(), 'symdom-'));
  try {
    const file = join(folder, 'Main.java');
    writeFileSync(file, source);
    const flags = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
    const run = spawnSync('java', [...flags, file], { encoding: 'utf8', maxBuffer: 2 ** 29 });
    if (run.error)
      throw new Error(`java did not run (${run.error.message}); the full tests need a JDK, 17 or later`);
    if (run.status !== 0) throw new Error(`java failed:\n${run.stderr.slice(0, 3000)}`);
    return run.stdout.split('\n').filter(Boolean);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
