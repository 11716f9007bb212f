// Installs and builds whatever is missing or stale, so that a fresh clone can be started, tested or installed.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const needed = Object.keys({ ...dependencies, ...devDependencies });
if (!needed.every((name) => existsSync(join('node_modules', name)))) {
  // npm passes its settings on, and may be installing this folder into another project, or globally.
  execSync('npm ci --prefix . --global=false --include=dev --ignore-scripts --no-audit --no-fund', {
    stdio: 'inherit',
  });
}

const builtAt = existsSync('dist/.built') ? statSync('dist/.built').mtimeMs : 0;
const changed = (folder) =>
  existsSync(folder) &&
  readdirSync(folder, { recursive: true }).some((file) => statSync(join(folder, file)).mtimeMs > builtAt);
if (changed('src') || changed('playground')) await import('./build.mjs');
