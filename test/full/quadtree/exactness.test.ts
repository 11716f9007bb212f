import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LimitError, space } from '../../../src/core/index.js';
import { QUADTREE_BACKENDS, quadtreeDomain } from '../../../src/quadtree/index.js';
import { checkAgainstBruteForce } from '../../quadtree/brute-force.js';
import { arbitrariesOver } from '../../support/oracle/arbitraries.js';
import { machineRange, ratio } from '../../support/oracle/fractions.js';
import { forAll } from '../../support/oracle/sampling.js';
import { asPoint, canBe, distinct, show, successors } from '../../support/oracle/terms.js';
import type { Types } from '../../support/oracle/terms.js';

const backends = QUADTREE_BACKENDS;

describe('against brute force', () => {
  it('all three back ends are exact on two variables', () => {
    checkAgainstBruteForce({ types: { x: 'i3', y: 'i3' }, backends, runs: 40 });
    checkAgainstBruteForce({ types: { x: 'u1', y: 'i4' }, backends, runs: 20 });
    checkAgainstBruteForce({ types: { x: 'u4', y: 'i2' }, backends, granularity: 2, runs: 20 });
    checkAgainstBruteForce({ types: { x: 'i4' }, backends, runs: 20 });
  });

  it('the BDD and the CNF are exact on three and four', () => {
    const exact = ['bdd', 'cnf'] as const;
    checkAgainstBruteForce({ types: { x: 'i3', y: 'u2', z: 'i2' }, backends: exact, runs: 20 });
    checkAgainstBruteForce({
      types: { x: 'i3', y: 'u2', z: 'i2' },
      backends: exact,
      granularity: 1,
      runs: 20,
    });
    checkAgainstBruteForce({ types: { w: 'u2', x: 'i2', y: 'u2', z: 'i2' }, backends: exact, runs: 15 });
  });
});

// Small grids never reach subdivision, long constants or narrowed words. A small window of a wide grid does.
describe('in a window of a wide grid', () => {
  const random = arbitrariesOver({ x: 'i3', y: 'i3' });
  const type = fc.constantFrom('u8', 'i8', 'i13', 'u16', 'i32', 'u32', 'i64', 'u64');
  const offset = fc.oneof(
    fc.bigInt(-30n, 5n),
    fc.bigInt(-(2n ** 64n), 2n ** 64n),
    fc
      .tuple(fc.integer({ min: 5, max: 64 }), fc.bigInt(1n, 20n))
      .map(([bits, less]) => 2n ** BigInt(bits) - less),
  );
  const constant = fc.constantFrom('4', '7', '16', '100', '1000', '65536', '1000003', '6364136223846793005');
  const claim = random.claim.filter((candidate) => !show(candidate).includes('['));
  const SIDE = 24n;

  it.each([0, 2])('tests and assignments are exact at granularity %i', (granularity) => {
    const cases = fc.tuple(
      fc.tuple(type, type),
      fc.tuple(offset, offset),
      constant,
      claim,
      random.assignment,
    );
    forAll(cases, { runs: 100, seed: granularity }, ([[xType, yType], offsets, large, ...trees]) => {
      const types: Types = { x: xType, y: yType };
      const [condition, assignment] = JSON.parse(
        JSON.stringify(trees).replace(/"text":"[34]"/g, `"text":"${large}"`),
      );
      const [xs, ys] = [xType, yType].map((name, i) => {
        const { least, greatest, size } = machineRange(name)!;
        const wrapped = least + ((((offsets[i] - least) % size) + size) % size);
        const start = ((wrapped + SIDE > greatest ? greatest + 1n - SIDE : wrapped) >> 2n) << 2n;
        return Array.from({ length: Number(SIDE) }, (_, step) => start + BigInt(step));
      });
      const window = xs.flatMap((x) => ys.map((y) => ({ x: ratio(x), y: ratio(y) })));
      const d = quadtreeDomain(space(types), { backend: 'bdd', granularity });
      const box = d.parse(`${xs[0]} <= x <= ${xs.at(-1)} and ${ys[0]} <= y <= ${ys.at(-1)}`);
      const expectCells = (value: unknown, points: typeof window, what: string) => {
        const corner = ([n]: readonly bigint[]) => ratio((n >> BigInt(granularity)) << BigInt(granularity));
        const cells = distinct(points.map(({ x, y }) => ({ x: corner(x), y: corner(y) })));
        const story = `${what} over ${JSON.stringify(types)} from ${xs[0]}, ${ys[0]}`;
        expect(d.count(value), story).toBe(BigInt(cells.length * 4 ** granularity));
        expect(
          cells.every((cell) => d.contains(value, asPoint(cell))),
          story,
        ).toBe(true);
      };
      expectCells(
        d.assume(box, show(condition)),
        window.filter((point) => canBe(true, condition, point)),
        show(condition),
      );
      // The oracle only samples `?`.
      if (assignment.value.kind === 'any') return;
      const image = window.flatMap((point) => successors(types, [assignment], point));
      expectCells(
        d.assign(box, assignment.target, show(assignment.value)),
        image as typeof window,
        show(assignment.value),
      );
    });
  });
});

describe('what blows up', () => {
  const vars = space({ x: 'u32', y: 'u32', z: 'u32' });

  it.each(backends)('is a LimitError in the %s back end, which then still works', (backend) => {
    const d = quadtreeDomain(vars, { backend, maxNodes: 200_000 });
    expect(() => d.assign(d.top, 'z', 'x * y')).toThrow(LimitError);
    expect(() => d.parse('x * y <= 1e12')).toThrow(/raise maxNodes/);
    expect(d.format(d.parse('x = y'))).toBe('y = x');
  });

  it('is shared in a diagonal tree, and coarsened soundly in a diagonal CNF', () => {
    const trees = quadtreeDomain(space({ x: 'u32', y: 'u32' }));
    expect(trees.size(trees.parse('x < y')).exactNodes).toBe(2n ** 34n - 3n);
    const notes: string[] = [];
    const cnf = quadtreeDomain(vars, { backend: 'cnf', onNote: (note) => notes.push(note) });
    expect(cnf.format(cnf.parse('x < y and z = 1'))).toBe('x <= 4294967294 and y >= 1 and z = 1');
    expect(notes).toHaveLength(1);
  });
});
