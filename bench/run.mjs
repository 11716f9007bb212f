// npm run bench [-- topic… --flag…]: runs each bench/<topic>.mjs as a script, and hands it the flags.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const topics = readdirSync(folder)
  .filter((file) => file.endsWith('.mjs') && file !== 'run.mjs')
  .map((file) => file.slice(0, -'.mjs'.length));
const words = process.argv.slice(2);
const flags = words.filter((word) => word.startsWith('-'));
const chosen = words.filter((word) => !word.startsWith('-'));

const unknown = chosen.find((topic) => !topics.includes(topic));
if (unknown !== undefined) {
  console.error(`There is no benchmark '${unknown}'. The topics are: ${topics.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const topic of chosen.length > 0 ? chosen : topics) {
  console.log(`\n## ${topic}\n`);
  const { status } = spawnSync(process.execPath, [`${folder}${topic}.mjs`, ...flags], {
    cwd: `${folder}..`,
    stdio: 'inherit',
  });
  if (status !== 0) {
    console.error(`The benchmark '${topic}' failed.`);
    process.exitCode = 1;
  }
}
