import { expect } from 'vitest';
import { space, type Domain } from '../../../src/core/index.js';
import type { Subject } from './subject.js';

/** Points that never stop coming. Each sequence defeats a join, and some defeat a careless widening too. */
const SEQUENCES: { types: Record<string, string>; point: (n: number) => Record<string, number | string> }[] =
  [
    { types: { x: 'u8', y: 'u8' }, point: (n) => ({ x: 2 * n, y: n }) },
    { types: { x: 'i8', y: 'i8' }, point: (n) => ({ x: n % 2 ? n : -n, y: 100 - n }) },
    { types: { x: 'int', y: 'int' }, point: (n) => ({ x: 2 * n, y: -n * n }) },
    // Each variable in turn leaps over the other.
    { types: { x: 'int', y: 'int' }, point: (n) => ({ x: 3 * Math.ceil(n / 2), y: 3 * Math.floor(n / 2) }) },
    // These fill a gap, and approach a limit, without ever leaving the box around the first two.
    { types: { x: 'int', y: 'int' }, point: (n) => ({ x: n === 1 ? 1000 : 3 * n, y: n % 3 }) },
    {
      types: { s: 'rational', t: 'rational' },
      point: (n) => ({ s: n === 0 ? 0 : `1/${n}`, t: `${n}/${n + 1}` }),
    },
  ];

function pointFormula(point: Record<string, number | string>) {
  return Object.entries(point)
    .map(([name, value]) => `${name} = ${value}`)
    .join(' and ');
}

function countChanges(
  d: Domain,
  first: unknown,
  steps: number,
  next: (value: unknown, n: number) => unknown,
) {
  let changes = 0;
  for (let n = 1, value = first; n <= steps; n++) {
    const following = next(value, n);
    if (!d.equals(following, value)) changes++;
    value = following;
  }
  return changes;
}

export function wideningLaws(subject: Subject) {
  const { machineOnly, incompleteLeq, inexactMeet, longestChain = 40 } = subject.options;
  const steps = longestChain + 20;

  subject.pairLaw('widens to a cover of both values', (world, a, b) => {
    const { domain: d, check } = world;
    const widened = d.widen(a.value, b.value);
    world.covers('widen(a, b)', widened, [...a.points, ...b.points]);
    if (incompleteLeq) return;
    check(d.leq(a.value, widened) && d.leq(b.value, widened), 'widen(a, b) is not above both');
    check(d.equals(d.widening()(a.value, b.value), widened), 'widen is not the first step of widening()');
  });

  subject.pairLaw('narrows to a value between the meet and the first operand', (world, a, b) => {
    const { domain: d, check } = world;
    const joined = d.join(a.value, b.value);
    const narrowed = d.narrow(joined, b.value);
    world.covers('narrow(join(a, b), b)', narrowed, b.points);
    const common = world.few(a.points).filter((point) => world.has(b.value, point));
    world.covers('narrow(a, b)', d.narrow(a.value, b.value), common);
    if (!incompleteLeq && !inexactMeet) check(d.leq(narrowed, joined), 'narrowing made a value grow');
  });

  const sequences = SEQUENCES.filter(({ types }) => !machineOnly || /^[ui]\d/.test(Object.values(types)[0]));

  subject.add('stabilises when widened by an endless sequence of points, and keeps them all', () => {
    for (const { types, point } of sequences) {
      const d = subject.create(space(types));
      const widen = d.widening();
      let last = d.parse(pointFormula(point(0)));
      const changes = countChanges(d, last, steps, (value, n) => {
        last = widen(value, d.parse(pointFormula(point(n))));
        return last;
      });
      expect(changes, `changes over ${JSON.stringify(types)} with ${point}`).toBeLessThanOrEqual(
        longestChain,
      );
      for (let n = 0; n <= steps; n += 5)
        expect(d.contains(last, point(n)), pointFormula(point(n))).toBe(true);
    }
  });

  // Any narrowing ends on a finite space.
  if (machineOnly) return;
  subject.add('stabilises when narrowed by an endless sequence of smaller sets', () => {
    const d = subject.create(space({ x: 'int', t: 'rational' }));
    const smaller = (n: number) => d.parse(`(x <= 0 or x >= ${n}) and x >= -1000 + ${n} and t <= 1/${n}`);
    const changes = countChanges(d, d.top, steps, (value, n) => d.narrow(value, smaller(n)));
    expect(changes).toBeLessThanOrEqual(longestChain);
  });
}
