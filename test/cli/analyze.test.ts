import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyze, formatCertificate, parseProgram } from '../../src/entries/symdom.js';
import { scratchFolder, symdom } from '../support/cli.js';

const COUNT = 'i := 0;\nwhile i < 10 do\n  i := i + 1;\nod\nassert i = 10;\n';

describe('symdom analyze', () => {
  it('shows each invariant and verdict at its line', async () => {
    expect(await symdom(['analyze', '-'], COUNT)).toEqual({
      status: 0,
      stderr: '',
      stdout: [
        '1 | i := 0;',
        '2 | while i < 10 do',
        '  | ^ invariant: 0 <= i <= 10',
        '3 |   i := i + 1;',
        '4 | od',
        '5 | assert i = 10;',
        '  | ^ proved',
        '',
        'at the end: i = 10',
        'assertions proved with ldd: 1 of 1',
        '',
      ].join('\n'),
    });
  });

  it('prints JSON, and exits with 1 when an assertion is not proved', async () => {
    const { status, stdout } = await symdom(
      ['analyze', '-', '--json', '-d', 'intervals', '--descending', '0'],
      COUNT,
    );
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      domain: 'intervals',
      loops: [{ line: 2, invariant: 'i >= 0' }],
      locations: [],
      assertions: [{ line: 5, status: 'unknown' }],
    });
  });

  it('traces the iterates, with the thresholds that stopped a widening', async () => {
    const { trace } = JSON.parse((await symdom(['analyze', '-', '--json', '--trace'], COUNT)).stdout);
    expect(trace.at(-1)).toMatchObject({
      line: 2,
      phase: 'widen',
      value: '0 <= i <= 10',
      thresholdsUsed: ['i >= 11'],
    });
  });

  it('writes its claims as SMT-LIB', async () => {
    const out = join(scratchFolder(), 'claims.smt2');
    expect((await symdom(['analyze', '-', '--smt2', out], COUNT)).status).toBe(0);
    expect(readFileSync(out, 'utf8').trim()).toBe(formatCertificate(analyze(parseProgram(COUNT))).trim());
  });

  it('lists the loops of all Java methods, each with its method', async () => {
    const folder = scratchFolder({
      'A.JAVA':
        'class A {\n void f() { for (int i = 0; i < 3; i++) {} }\n void g(int n) { assert n > 0; }\n}',
    });
    const { status, stdout } = await symdom(['analyze', join(folder, 'A.JAVA'), '--json']);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      loops: [{ method: expect.stringContaining('f'), line: 2, invariant: '0 <= i <= 3' }],
      assertions: [{ method: expect.stringContaining('g'), line: 3, status: 'unknown' }],
    });
  });

  it.each([
    ['UTF-16', Buffer.from(`\uFEFF${COUNT}`, 'utf16le')],
    ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${COUNT.replaceAll('\n', '\r\n')}`)],
    ['Latin-1 and no final newline', Buffer.from(`${COUNT}// café`, 'latin1')],
  ])('reads %s as the clean file', async (_, bytes) => {
    expect(await symdom(['analyze', '-', '--json'], bytes)).toEqual(
      await symdom(['analyze', '-', '--json'], COUNT),
    );
  });

  it.each([
    [['-'], 'x := ;', 2, /<stdin>:1:6: expected.*\n {2}x := ;\n {7}\^/],
    [['missing.simple'], '', 2, /cannot read 'missing.simple': there is no such file/],
    [['.'], '', 2, /it is a folder/],
    [['-', '-d', 'interval'], COUNT, 2, /did you mean 'intervals'/],
    [['-', '-d', './missing.mjs'], COUNT, 2, /cannot read '.\/missing.mjs'/],
    [['-', '--threshold', 'j > 1'], COUNT, 2, /unknown variable 'j'/],
    [['-', '--delay', 'x'], COUNT, 2, /whole number/],
    [['-', '--domian', 'ldd'], COUNT, 2, /--domain/],
    [[], '', 2, /missing required argument/],
    [['-'], 'x := 1e999999999;', 3, /digits/],
    [
      ['-', '--delay', '999999999', '--timeout', '0.02'],
      'x := 0; while ? do x := x + 1; od',
      3,
      /time limit/,
    ],
  ])('explains %j in a line or two', async (args, input, status, message) => {
    const result = await symdom(['analyze', ...args], input);
    expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
    expect(result.stderr).not.toMatch(/\n\s+at /);
  });
});

describe('symdom', () => {
  it('takes a formula that starts with a minus for no flag', async () => {
    expect((await symdom(['equiv', '-1 <= x <= 1', '-x<=1&&x<2'])).status).toBe(0);
  });

  it('lists its commands, and suggests one for a misspelling', async () => {
    expect(await symdom(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('compare') });
    expect(await symdom(['analyse', 'x'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('analyze'),
    });
    expect((await symdom([])).status).toBe(2);
  });
});
