import { readFileSync } from 'node:fs';
import { analyze, convert, createDomain, parseProgram, space } from 'symdom';
import { draw, family } from 'symdom/compare';

export const summary = "Do the papers' worked examples come out as printed?";

const plane = space({ x: 'rational', y: 'rational' });
const SQUARES = '(0 <= x <= 1 or 2 <= x <= 3) and (0 <= y <= 1 or 2 <= y <= 3)';

const same = (source, what, paper, ours, remark) => ({
  source,
  what,
  paper,
  ours,
  agrees: paper === ours,
  remark,
});

/** Compares as sets, since the two texts may be written differently. */
function set(source, what, paper, domain, value, remark) {
  const agrees = domain.equals(domain.parse(paper), value);
  return { source, what, paper, ours: domain.format(value), agrees, remark };
}

function sweeping() {
  const [ldd, boxes] = ['ldd', 'boxes'].map((name) => createDomain(name, plane));
  const [plain, classic] = ['ldd:plain', 'ldd:classic'].map((name) => createDomain(name, plane));
  const widened = (domain) => domain.widen(domain.parse('x <= -1'), domain.parse('4 <= x <= 10'));
  const integers = createDomain('boxes', space({ x: 'int' }));
  const after = (before, expression) => integers.assign(integers.parse(before), 'x', expression);
  return [
    same('sweeping, Figure 2', 'pairs of the sweep tree', 12, boxes.size(boxes.parse(SQUARES)).nodes),
    same('sweeping, Figure 2', 'nodes of the LDD', 8, ldd.size(ldd.parse(SQUARES)).nodes),
    set(
      'thesis, §4.6',
      'the LDD widening of x <= -1 by [4, 10]',
      plain.format(widened(plain)),
      plain,
      convert(widened(classic), classic, plain),
      "The thesis takes its widening with no thresholds for the LDD library's; they differ.",
    ),
    set(
      'thesis, §4.7.2',
      'x := 3 * x on the integers [0, 1]',
      '0 <= x <= 5',
      integers,
      after('0 <= x <= 1', '3 * x'),
      'The thesis scales the start of the next segment, and so overshoots.',
    ),
  ];
}

function quadtrees() {
  return [3, 10].map((n) => {
    const { space: board, formula } = family('chessboard', 2 ** n);
    const trees = createDomain('quadtree', board);
    return same(
      'quadtrees, §4.7',
      `nodes of a chessboard of side 2^${n}`,
      (4 ** (n + 1) - 1) / 3,
      trees.size(trees.parse(formula)).nodes,
    );
  });
}

function widenings() {
  const intervals = createDomain('intervals', space({ x: 'int' }));
  const of = ([lower, upper]) => intervals.parse(`${lower} <= x <= ${upper}`);
  return [
    [[2, 3], [1, 4], 'true'],
    [[1, 4], [2, 3], '1 <= x <= 4'],
    [[0, 1], [0, 2], 'x >= 0'],
    [[0, 3], [0, 2], '0 <= x <= 3'],
  ].map(([a, b, paper]) =>
    set(
      'widenings, Example 2',
      `[${a.join(', ')}] widened by [${b.join(', ')}]`,
      paper,
      intervals,
      intervals.widen(of(a), of(b)),
    ),
  );
}

function exampleOfSum() {
  const domain = createDomain('intervals+parallelotopes', plane);
  const [box, slanted] = domain.parts;
  return {
    domain,
    value: domain.sumOf(
      box.parse('0 <= x <= 1 and y >= 0'),
      slanted.parse('0 <= y <= 2 and 0 <= x - y <= 2'),
    ),
  };
}

function sums() {
  const example = exampleOfSum();
  const text = readFileSync(new URL('examples/deviation.simple', import.meta.resolve('symdom/package.json')));
  const { domain, loops } = analyze(parseProgram(text), { domain: 'intervals+parallelotopes' });
  const [box, slanted] = domain.partsOf(domain.assume(loops[0].invariant, 'i <= 4'));
  return [
    same(
      'sums, Example 3',
      'the range of x',
      '[0, 3]',
      String(example.domain.bounds(example.value, 'x')),
      'With the parts as printed, (1, 0) + (4, 2) has x = 5.',
    ),
    set(
      'sums, Figure 4',
      'the box in the loop',
      'i = 0 and -1 <= x <= 0 and -1 <= y <= 0',
      domain.parts[0],
      box,
    ),
    set(
      'sums, Figure 4',
      'the parallelotope in the loop',
      '0 <= i <= 4 and x = i and y = i',
      domain.parts[1],
      slanted,
    ),
  ];
}

export default function ({ note }) {
  const rows = [...sweeping(), ...quadtrees(), ...widenings(), ...sums()];
  for (const { source, agrees, remark } of rows) if (!agrees && remark) note(`${source}: ${remark}`);
  const picture = (subject, as) => async () => (await draw(subject, { as })).svg;
  const squares = { space: plane, formula: SQUARES };
  return {
    tables: {
      examples: {
        title: 'What the papers print, or what their rules give, and what we find',
        rows: rows.map(({ source, what, paper, ours, agrees }) => ({ source, what, paper, ours, agrees })),
      },
    },
    files: {
      'squares.svg': picture(squares, 'sweep-line'),
      'squares-tree.svg': picture(squares, 'sweep-tree'),
      'squares-ldd.svg': picture(squares, 'ldd'),
      'chessboard.svg': picture(family('chessboard', 8), 'quadtree'),
      'chessboard-bdd.svg': picture(family('chessboard', 8), 'bdd'),
      'sum.svg': picture(exampleOfSum(), 'sum'),
    },
  };
}
