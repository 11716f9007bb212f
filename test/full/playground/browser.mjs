// The built playground, served by the built command, in Chromium. It is JavaScript so that bench/ can use it too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

const BIN = fileURLToPath(new URL('../../../dist/cli/bin.js', import.meta.url));

const OFF_THE_NETWORK = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function launchChromium() {
  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error('this needs Chromium on the PATH');
  return chromium.launch({ executablePath, args: OFF_THE_NETWORK });
}

export async function startServer() {
  const server = spawn(process.execPath, [BIN, 'playground', '--port', '0'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const lines = createInterface(server.stdout);
  const [url] = await Promise.race([once(lines, 'line'), once(lines, 'close')]);
  if (!url) throw new Error('symdom playground did not start');
  return { url, stop: () => server.kill() };
}
