// What needs no solver. test/full has z3 check what certificates mean.
import { expect, test } from 'vitest';
import { analyze, formatCertificate, InputError, parseProgram } from '../../../src/entries/symdom.js';

test('the format stays as in its sample', async () => {
  const program = parseProgram(`var n: u8; var t: rational;
    n := [0, 9]; t := 0;
    while n < 200 do n := n + 7 % n; t := t + 1/2; od
    assert t >= 0;`);
  await expect(formatCertificate(analyze(program, { domain: 'intervals' }))).toMatchFileSnapshot(
    'samples/format-1.smt2',
  );
});

test('a shared subgraph is written once, so 2^14 boxes take little text', () => {
  const names = Array.from({ length: 14 }, (_, index) => `x${index}`);
  const steps = names.map((name) => `if ? then ${name} := 1; else ${name} := 3; odd := 1 - odd; fi`);
  const text = formatCertificate(
    analyze(parseProgram(`var ${names}, odd: int; odd := 0; ${steps.join(' ')}`)),
  );
  const bodies = [...text.matchAll(/^\(define-fun part\.\d+ (.*)$/gm)].map((match) => match[1]);
  expect(bodies.length).toBeGreaterThan(14);
  expect(new Set(bodies).size).toBe(bodies.length);
  expect(text.length).toBeLessThan(150_000);
});

test('what is no result is an InputError', () => {
  for (const wrong of [undefined, {}, 'text', [null]])
    expect(() => formatCertificate(wrong as never)).toThrow(InputError);
});
