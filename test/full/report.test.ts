import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { formatHtmlReport } from '../../src/compare/index.js';
import { InputError } from '../../src/core/index.js';
import { scratchFolder, symdom } from '../support/cli.js';

const FILES = {
  '<b onclick="x">&amp;.simple': [
    'var `<i>`: i4; // </pre><script>document.title = 1</script>',
    'if ? then `<i>` := 1; else `<i>` := -1; fi',
    'while ? do skip; od',
  ].join('\n'),
  'relation.simple': 'y := x;\nwhile ? do skip; od',
  'same.simple': 'x := 0; while ? do skip; od',
  'broken.simple': 'x := <u>;',
};

it('leads from the matrix to each point that differs, with no script, and keeps text as text', async () => {
  const folder = scratchFolder(FILES);
  const [saved, fresh, merged] = ['results.jsonl', 'fresh.html', 'merged.html'].map((name) =>
    join(folder, name),
  );
  const domains = ['intervals', 'ldd', 'parallelotopes'].flatMap((name) => ['-d', name]);
  expect(
    (await symdom(['compare', folder, ...domains, '--exact', '--out', saved, '--html', fresh])).status,
  ).toBe(0);
  expect((await symdom(['report', saved, '--html', merged])).status).toBe(0);
  const withoutPlots = (path: string) => readFileSync(path, 'utf8').replace(/<svg.*<\/svg>/s, '');
  expect(withoutPlots(merged)).toBe(withoutPlots(fresh));

  const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const events: string[] = [];
  page.on('console', (message) => events.push(message.text()));
  page.on('request', (request) => events.push(request.url()));
  await page.goto(pathToFileURL(fresh).href);
  expect(await page.locator('script, b, i, u').count()).toBe(0);
  expect(await page.locator('.plots > svg').count()).toBe(2);
  expect(await page.locator('body').textContent()).toContain('broken.simple:1:6');

  const points = page.locator('section details:visible');
  expect(await points.count()).toBe(2);
  await page.locator('.matrix a').first().click();
  expect(await page.locator('.filter:visible').innerText()).toContain(
    '1 point where ldd is better than intervals',
  );
  expect(await points.count()).toBe(1);
  await points.locator('summary').click();
  const shown = await points.innerText();
  for (const text of [
    '<b onclick="x">&amp;.simple:3',
    '</pre><script>',
    '-1 <= `<i>` <= 1',
    '0.58 bits lost',
    'only intervals admits `<i>` = 0',
  ]) {
    expect(shown).toContain(text);
  }
  expect(events).toEqual([pathToFileURL(fresh).href]);
});

it('reports on no files, and refuses what is no result', async () => {
  expect(await formatHtmlReport([], { domains: ['ldd', 'signs'] })).toContain('No two domains differ');
  await expect(formatHtmlReport([{ file: 'a' }] as never)).rejects.toThrow(InputError);
});
