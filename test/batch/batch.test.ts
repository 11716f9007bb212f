import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { listSources } from '../../src/batch/index.js';
import { Random } from '../../src/core/index.js';
import { ROOT, scratchFolder, symdom } from '../support/cli.js';

const PROGRAMS = {
  'in/gap.simple': 'if ? then x := 0; else x := 5; fi\nwhile ? do skip; od\nassert x != 2;',
  'in/count.simple': 'i := 0; while i < 9 do i := i + 1; od',
  'in/deep/ANY.SIMPLE': 'while ? do x := ?; od',
  'in/A.java': 'class A { void f() { for (int i = 0; i < 3; i++) {} } void g() {} }',
  'in/notes.txt': 'not a program',
};
const json = async (args: string[]) => JSON.parse((await symdom([...args, '--json'])).stdout);
const withoutTimes = (summary) =>
  JSON.stringify({ ...summary, problems: undefined }, (key, value) => (key === 'seconds' ? 0 : value));

describe('listing sources', () => {
  const names = async (folder: string, ...paths: string[]) =>
    (await listSources(paths.map((path) => join(folder, path)))).map(({ name }) => relative(folder, name));

  it('takes folders, globs and files, once each and sorted', async () => {
    const folder = scratchFolder(PROGRAMS);
    const all = ['in/A.java', 'in/count.simple', 'in/deep/ANY.SIMPLE', 'in/gap.simple'];
    expect(await names(folder, 'in/gap.simple', 'in')).toEqual(all);
    expect(await names(folder, 'in/*.simple')).toEqual(['in/count.simple', 'in/gap.simple']);
    await expect(names(folder, 'in/*.fst')).rejects.toThrow(/holds no .simple/);
    await expect(names(folder, 'nowhere')).rejects.toThrow(/no such file/);
  });

  it('takes a zip, or a folder in one', async () => {
    const zip = zipSync(
      Object.fromEntries(Object.entries(PROGRAMS).map(([name, text]) => [name, Buffer.from(text)])),
    );
    const folder = scratchFolder({ 'src.zip': zip, 'bad.zip': 'no zip' });
    expect(await names(folder, 'src.zip/in/deep')).toEqual(['src.zip/in/deep/ANY.SIMPLE']);
    expect((await json(['compare', join(folder, 'src.zip')])).points).toBe(4);
    await expect(names(folder, 'bad.zip')).rejects.toThrow(/cannot unpack/);
  });
});

describe('symdom compare', () => {
  it('counts points, and how each later domain does against each earlier one', async () => {
    const summary = await json([
      'compare',
      join(scratchFolder(PROGRAMS), 'in'),
      '-d',
      'intervals',
      '-d',
      'ldd',
      '-d',
      'signs',
    ]);
    expect(summary).toMatchObject({
      points: 4,
      nonTrivial: { intervals: 3, ldd: 3, signs: 0 },
      pairs: [
        { a: 'intervals', b: 'ldd', better: 1, worse: 0, equal: 3, incomparable: 0 },
        { a: 'intervals', b: 'signs', better: 0, worse: 3, equal: 1, incomparable: 0 },
        { a: 'ldd', b: 'signs', better: 0, worse: 3, equal: 1, incomparable: 0 },
      ],
    });
    expect(summary.runs).toHaveLength(12);
  });

  it('lets a bad file, a limit or a timeout cost only its own entry', async () => {
    const folder = scratchFolder({
      'a.simple': 'x := ;',
      'b.simple': 'x := 1e99999;',
      'c.simple': 'x := 0; while ? do x := x + 1; od',
    });
    const args = [
      'compare',
      folder,
      '-d',
      'intervals',
      '-d',
      'signs',
      '--delay',
      '999999999',
      '--timeout',
      '0.5',
    ];
    const { status, stdout, stderr } = await symdom([...args, '--json']);
    const { runs, pairs } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(runs.map((run) => run.status)).toEqual(['error', 'error', 'limit', 'limit', 'timeout', 'ok']);
    expect(pairs[0].lost).toBe(1);
    expect(stderr).toMatch(/a\.simple:1:6/);
  });

  it('keeps names as text in CSV', async () => {
    const folder = scratchFolder({ 'a,"b".simple': 'x := 1;' });
    const { stdout } = await symdom(['compare', folder, '-d', 'ldd', '--csv', '-']);
    expect(stdout.split('\n')[1]).toMatch(/^".*a,""b"".simple",,ldd,ok,/);
  });

  it('resumes after a cut line, and runs a changed file again', async () => {
    const folder = scratchFolder(PROGRAMS);
    const out = join(folder, 'new/results.jsonl');
    const args = ['compare', join(folder, 'in'), '--out', out];
    const whole = await json(args);
    writeFileSync(out, readFileSync(out, 'utf8').slice(0, -40));
    expect((await symdom(['report', out])).stderr).toMatch(/unfinished.* 3 of 4 files/);
    const resumed = await symdom([...args, '--json']);
    expect(resumed.stderr).toMatch(/results of 3 files were taken/);
    expect(withoutTimes(JSON.parse(resumed.stdout))).toBe(withoutTimes(whole));

    writeFileSync(join(folder, 'in/count.simple'), 'skip;');
    writeFileSync(join(folder, 'in/more.simple'), 'skip;');
    expect(await json(args)).toMatchObject({ points: 3, programs: 5 });
    expect(await json(['report', out])).toMatchObject({ points: 3, programs: 5, problems: [] });
  });

  it('never writes into a file that holds something else', async () => {
    const folder = scratchFolder(PROGRAMS);
    const [out, notes] = [join(folder, 'r.jsonl'), join(folder, 'in/notes.txt')];
    await symdom(['compare', join(folder, 'in'), '--out', out]);
    const saved = readFileSync(out, 'utf8');
    expect((await symdom(['compare', join(folder, 'in'), '--out', out, '--delay', '2'])).stderr).toMatch(
      /other settings/,
    );
    expect((await symdom(['compare', join(folder, 'in'), '--out', notes])).stderr).toMatch(
      /not a file of results/,
    );
    expect([readFileSync(out, 'utf8'), readFileSync(notes, 'utf8')]).toEqual([saved, 'not a program']);
  });
});

describe('symdom report', () => {
  it('merges shards into the whole, and names one that is missing or doubled', async () => {
    const folder = scratchFolder(PROGRAMS);
    const parts = [1, 2, 3].map((i) => join(folder, `out/${i}.jsonl`));
    for (const [i, out] of parts.entries())
      await symdom(['compare', join(folder, 'in'), '--shard', `${i + 1}/3`, '-o', out]);
    const whole = withoutTimes(await json(['compare', join(folder, 'in')]));
    expect(withoutTimes(await json(['report', join(folder, 'out')]))).toBe(whole);
    expect(withoutTimes(await json(['report', ...parts, parts[0]]))).toBe(whole);

    const { status, stderr } = await symdom(['report', parts[0], parts[2], parts[2]]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/shard 3\/3 is doubled[^]*shard 2\/3 is missing/);

    writeFileSync(join(folder, 'joined.jsonl'), parts.map((part) => readFileSync(part, 'utf8')).join(''));
    expect(withoutTimes(await json(['report', join(folder, 'joined.jsonl')]))).toBe(whole);
  });

  const SAMPLE = join(ROOT, 'test/batch/samples/results-1.jsonl');
  const sample = () => readFileSync(SAMPLE, 'utf8');
  const reportOf = (content: string | Uint8Array) =>
    symdom(['report', join(scratchFolder({ 'R.JSONL': content }), 'R.JSONL'), '--json']);

  it('reads version 1, however it was saved, and refuses a later one', async () => {
    const clean = await symdom(['report', SAMPLE, '--json']);
    expect(JSON.parse(clean.stdout)).toMatchObject({
      points: 4,
      pairs: [{ better: 1, equal: 3 }],
      problems: [],
    });
    for (const content of [
      `\uFEFF${sample().replaceAll('\n', '\r\n')}`,
      Buffer.from(`\uFEFF${sample()}`, 'utf16le'),
      Buffer.from(`\uFEFF${sample()}`, 'utf16le').swap16(),
      sample().trimEnd(),
    ]) {
      expect(await reportOf(content)).toEqual(clean);
    }
    expect((await reportOf(sample().replace('"version":1', '"version":99'))).stderr).toMatch(/version 99/);
  });

  it('meets any damage with a message of its own', async () => {
    const random = new Random(3);
    const tokens = sample().match(/"[^"]*"|[\d.]+|\w+|[^]/g);
    for (let round = 0; round < 60; round++) {
      const damaged = tokens.with(
        random.integer(0, tokens.length - 1),
        random.pick(['null', '[]', '{}', '"x"', '-1', '']),
      );
      expect((await reportOf(damaged.join(''))).stderr).not.toMatch(/unexpected|limit of Node/);
    }
  });
});
