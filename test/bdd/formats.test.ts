import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BddManager, readDddmp, toDot, writeDddmp } from '../../src/bdd/index.js';
import { InputError, Random } from '../../src/core/index.js';
import { range } from './functions.js';
import { fromTable, namesUpTo, randomTable, shuffled, toTable } from './truth-tables.js';

const sample = (name: string): string =>
  readFileSync(new URL(`samples/${name}.dddmp`, import.meta.url), 'utf8');
const MAJORITY = sample('majority');

function majority() {
  const m = new BddManager();
  const [a, , b, c] = ['a', 'spare', 'b', 'c'].map((name) => m.variable(name));
  return { m, roots: { majority: m.ite(a, m.or(b, c), m.and(b, c)), nand: m.not(m.and(b, c)) } };
}

describe('DDDMP', () => {
  it('is written as in the samples', () => {
    const { m, roots } = majority();
    expect(writeDddmp(m, roots)).toBe(MAJORITY);
    const other = new BddManager();
    expect(writeDddmp(other, readDddmp(other, sample('escapes')))).toBe(sample('escapes'));
    expect(other.variables()).toEqual(['x < 3']);
  });

  it.each<[string, string | Uint8Array]>([
    ['as it was written', MAJORITY],
    ['with a byte-order mark and CRLF', `\uFEFF${MAJORITY.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\uFEFF${MAJORITY}`, 'utf16le')],
    ['with a comment in Latin-1', Buffer.from(`# café\n\n${MAJORITY}`, 'latin1')],
    ['with tabs, and no final newline', MAJORITY.replaceAll(' ', '\t').trim()],
    ['pasted from a PDF', MAJORITY.replaceAll(' -', '\u00a0\u2212')],
    ['with a wrong .varinfo', MAJORITY.replace('.varinfo 0', '.varinfo 4')],
    ['with no extra column', MAJORITY.replace(/^(\d) \w /gm, '$1 ')],
    ['with names by level only', MAJORITY.replace(/.suppvarnames.*/, '')],
    [
      'with ids in another order than levels',
      MAJORITY.replace('a b c', 'c a b').replace('.permids 0 2 3', '.permids 3 0 2'),
    ],
  ])('is read %s', (_, text) => {
    const { m, roots } = majority();
    expect(readDddmp(m, text).map((f) => m.id(f))).toEqual([m.id(roots.majority), m.id(roots.nand)]);
  });

  it('declares the support, or on request all variables', () => {
    const [some, all] = [new BddManager(), new BddManager()];
    readDddmp(some, MAJORITY);
    readDddmp(all, MAJORITY, { allVariables: true });
    expect([some.variables().join(), all.variables().join()]).toEqual(['a,b,c', 'a,spare,b,c']);
  });

  it('keeps functions and names through reordering, writing, and reading into another order', () => {
    const random = new Random(9);
    for (let round = 0; round < 30; round++) {
      const count = 1 + (round % 7);
      const [from, to] = [new BddManager(), new BddManager()];
      const tables = range(round % 4).map(() => randomTable(random, count));
      const roots = tables.map((table) => fromTable(from, table));
      from.setOrder(shuffled(random, namesUpTo(count)));
      to.declare(shuffled(random, namesUpTo(count)).slice(round % 3));
      expect(readDddmp(to, writeDddmp(from, roots)).map((f) => toTable(to, f, count))).toEqual(tables);
    }
  });

  it('keeps any name', () => {
    const names = ['', 'two words', 'line\nbreak', '\\u0020', '\\e', '#', '.end', '__proto__', 'é', '\ud800'];
    for (const chosen of [names, ...names.map((name) => [name])]) {
      const [from, to] = [new BddManager(), new BddManager()];
      const text = writeDddmp(from, from.cube(new Map(chosen.map((name) => [name, true]))));
      expect(to.support(readDddmp(to, Buffer.from(text))[0])).toEqual(chosen);
    }
  });

  it.each([
    ['.mode A', '.mode B', 'f.dddmp:2:7: this file is in binary mode'],
    ['.mode A', '.add\n.mode A', 'f.dddmp:2:1: this file holds an ADD'],
    ['1 T 1 0 0', '1 T 2.5 0 0', 'f.dddmp:15:5: this file holds an ADD'],
    ['.nroots', '.nroot', "did you mean '.nroots'?"],
    ['.nnodes 5', '.nnodes 6', 'the file has 5 nodes, but .nnodes is 6'],
    ['.rootids 5 -3', '.rootids 5', '.rootids has 1 values, but .nroots is 2'],
    ['a b c', 'a b a', "'a' is listed twice"],
    ['3 2 1 2 -1', '3 2 1 4 -1', 'f.dddmp:17:7: expected an earlier node'],
    ['3 2 1 2 -1', '3 2 2 2 -1', "this child's variable is not below its parent's"],
    ['.end', '', 'the file ends before .end'],
  ])('names the fault when %j becomes %j, and declares nothing', (good, bad, message) => {
    const m = new BddManager();
    expect(() => readDddmp(m, MAJORITY.replace(good, bad), { file: 'f.dddmp' })).toThrow(message);
    expect(m.variables()).toEqual([]);
  });

  it('gives functions or an InputError, whatever is done to a file', () => {
    const random = new Random(10);
    const original = MAJORITY.split(/(?<=\s)/);
    const words = [
      ...original,
      '0 ',
      '-0 ',
      '99999999999999999999 ',
      '1e3 ',
      '\n',
      '',
      'F ',
      '.varnames ',
      '\0',
    ];
    const outcomes = new Set<string>();
    for (let round = 0; round < 1500; round++) {
      const changed = [...original];
      for (let n = random.integer(1, 3); n > 0; n--)
        changed[random.integer(0, changed.length - 1)] = random.pick(words);
      const m = new BddManager();
      try {
        const roots = readDddmp(m, changed.join(''));
        expect(readDddmp(m, writeDddmp(m, roots)).map((f) => m.id(f))).toEqual(roots.map((f) => m.id(f)));
        outcomes.add('read');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcomes.add('refused');
      }
    }
    expect(outcomes.size).toBe(2);
  });
});

describe('DOT', () => {
  it('draws a graph that computes the function, with as many nodes as its size', () => {
    const m = new BddManager();
    const table = randomTable(new Random(1), 5).map((value, point) => value !== (point % 3 === 0));
    const f = fromTable(m, table);
    const dot = toDot(m, f);
    const valueAt = (node: string, point: number): boolean => {
      const label = dot.match(`  ${node} \\[label="(\\w+)"`)![1];
      if (!label.startsWith('v')) return label === '1';
      const style = (point >> Number(label[1])) & 1 ? ';' : ' \\[style=dashed';
      return valueAt(dot.match(`  ${node} -> (\\w+)${style}`)![1], point);
    };
    expect(table.map((_, point) => valueAt('n0', point))).toEqual(table);
    expect(dot.match(/dashed/g)).toHaveLength(m.size(f));
  });

  it('keeps names as text', () => {
    const m = new BddManager();
    const dot = toDot(m, { '<b>': m.variable('"]; \\N &lt;') });
    expect(dot).toContain(String.raw`[label="\"]; \\N &amp;lt;"]`);
    expect(dot).toContain('[label="<b>", shape=plaintext]');
  });
});
