// What users get wrong on a command line.
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { listSources } from '../../src/batch/index.js';
import { ROOT, scratchFolder, symdom } from '../support/cli.js';

const PROGRAM = 'i := 0; while i < 9 do i := i + 1; od';
const FILES = {
  'a.simple': PROGRAM,
  'b.simple': PROGRAM,
  'a.txt': PROGRAM,
  'set.txt': '0 <= x <= 5',
  'saved.jsonl': readFileSync(join(ROOT, 'test/batch/samples/results-1.jsonl'), 'utf8'),
};
/** Runs a command line in which `~` is the folder. */
const inFolder = (folder: string, line: string) =>
  symdom(line.split(' ').map((word) => word.replace('~', folder)));

describe('an output', () => {
  it.each([
    ['analyze ~/a.txt --smt2 ~/a.txt', /overwrite the input/],
    ['analyze ~/a.txt --smt2 ~/link', /overwrite the input/],
    ['analyze ~/a.txt --smt2 -', /name of a file, not '-'/],
    ['analyze ~/a.txt --smt2 --json', /name of a file, not '--json'/],
    ['analyze ~/a.txt --smt2 ~', /is a folder/],
    ['analyze ~/a.txt --smt2 ~/new/', /is a folder/],
    ['analyze ~/a.txt --smt2 ~/a.txt/deep/out', /a part of its path is not a folder/],
    ['compare --csv ~/a.simple ~/b.simple', /overwrite the input/],
    ['compare ~ --orders --csv ~/a.simple', /overwrite the input/],
    ['compare ~ --orders --html ~/page.html', /does not take --html/],
    ['compare ~ --out ~/out --html ~/./out', /--out and --html would both write/],
    ['compare ~ --out ~/new.jsonl --html ~', /is a folder/],
    ['report ~ --csv ~/saved.jsonl', /overwrite the input/],
    ['equiv @~/set.txt --dimacs ~/set.txt', /overwrite the input/],
    ['draw @~/set.txt -o ~/set.txt', /overwrite the input/],
    ['experiment widening -o ~/a.txt', /is a file/],
  ])('is refused before any work in: %s', async (line, message) => {
    const folder = scratchFolder(FILES);
    symlinkSync(join(folder, 'a.txt'), join(folder, 'link'));
    const { status, stdout, stderr } = await inFolder(folder, line);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    const left = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
    expect(Object.fromEntries(left)).toEqual({ ...FILES, link: PROGRAM });
  });

  it('can go into a new folder, and replace an earlier output', async () => {
    const folder = scratchFolder({ ...FILES, 'old.csv': 'old' });
    expect((await inFolder(folder, 'compare ~ --out ~/x/y/r.jsonl --csv ~/old.csv')).status).toBe(0);
    expect(readFileSync(join(folder, 'old.csv'), 'utf8')).toMatch(/^file,/);
    expect((await inFolder(folder, 'compare ~ --out ~/x/y/r.jsonl')).stderr).toMatch(/2 files were taken/);
  });
});

it('reads flags whose dashes come from a document', async () => {
  const plain = await symdom(['analyze', '-', '-d', 'signs', '--trace', '--head-cuts', '5'], PROGRAM);
  expect(await symdom(['analyze', '-', '–d', 'signs', '—trace', '−−head-cuts', '5'], PROGRAM)).toEqual(plain);
  expect((await symdom(['equiv', '−x < 1', 'x > −1'])).status).toBe(0);
});

it.each([
  ['sizes ~/set.txt', /write @.*set\.txt/],
  ['compare ~ -d intervals+parallelotopes --weight half', /^symdom: 'half' is not a number.*\n$/],
])('names the mistake in: %s', async (line, message) => {
  const { status, stderr } = await inFolder(scratchFolder(FILES), line);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

it('calls a header with no version damaged, and not new', async () => {
  const folder = scratchFolder({ 'r.jsonl': FILES['saved.jsonl'].replace('"version":1', '"version":"1"') });
  expect((await inFolder(folder, 'report ~')).stderr).toMatch(/header of these results is damaged/);
});

it('reads the names in a zip with backslashes, or in UTF-8 with no flag', async () => {
  const ascii = Buffer.from(zipSync({ 'in\\caf__.simple': Buffer.from(PROGRAM) })).toString('latin1');
  const folder = scratchFolder({ 'a.zip': Buffer.from(ascii.replaceAll('caf__', 'caf\xc3\xa9'), 'latin1') });
  const [{ name, read }] = await listSources([join(folder, 'a.zip/in')]);
  expect([relative(folder, name), Buffer.from(read()).toString()]).toEqual(['a.zip/in/café.simple', PROGRAM]);
});

it('names the flag that raises a limit', async () => {
  const { status, stderr } = await symdom(['analyze', '-', '--max-nodes', '2'], PROGRAM);
  expect(status).toBe(3);
  expect(stderr).toMatch(/raise --max-nodes\n$/);
});
