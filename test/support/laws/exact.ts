// Laws of the domains that hold every union of boxes exactly. The grid decides such sets, so nothing is sampled.
import fc from 'fast-check';
import { boxAround, boxFormula, Q, type SetDomain } from '../../../src/core/index.js';
import { liesIn, order, read } from '../oracle/fractions.js';
import { axisOf, standsForMany } from '../oracle/grid.js';
import { canBe, show, type Claim, type Valuation } from '../oracle/terms.js';
import type { Sample, Subject, World } from './subject.js';

interface ExactSet extends Sample {
  holds(point: Valuation): boolean;
}

function exactSet(world: World, start: Claim): ExactSet {
  return { ...world.make({ start }), holds: (point) => canBe(true, start, point) };
}

function law(subject: Subject, title: string, check: (world: World, a: ExactSet, b: ExactSet) => void) {
  subject.law(
    title,
    ({ random }) => fc.tuple(random.boxes, random.boxes),
    (world, [a, b]) => check(world, exactSet(world, a), exactSet(world, b)),
  );
}

export function exactLaws(subject: Subject) {
  law(subject, 'is exact on unions of boxes', (world, a, b) => {
    const { domain: d, check } = world;
    const [joined, met] = [d.join(a.value, b.value), d.meet(a.value, b.value)];
    world.isExactly('join(a, b)', joined, (point) => a.holds(point) || b.holds(point));
    world.isExactly('meet(a, b)', met, (point) => a.holds(point) && b.holds(point));
    if (subject.options.incompleteLeq) return;
    check(d.leq(a.value, b.value) === a.points.every(b.holds), 'leq(a, b) is wrong');
    check(d.isBottom(met) === !a.points.some(b.holds), 'isBottom(meet(a, b)) is wrong');
    check(d.equals(d.assume(a.value, b.text), met), 'assume(a, b) is not meet(a, b)');
    check(d.equals(d.join(b.value, a.value), joined), 'join is not commutative');
    check(d.equals(d.join(a.value, met), a.value), 'join(a, meet(a, b)) is not a');
  });

  subject.law(
    'forgets and bounds a variable exactly',
    ({ random }) => fc.tuple(random.boxes, random.name),
    (world, [claim, name]) => {
      const a = exactSet(world, claim);
      const axis = axisOf(world.types[name]);
      world.isExactly(`forget(a, '${name}')`, world.domain.forget(a.value, name), (point) =>
        axis.some((value) => a.holds({ ...point, [name]: value })),
      );
      const bounds = world.domain.bounds(a.value, name);
      for (const value of axis) {
        const sides = a.points.map((point) => order(point[name], value));
        const inside = sides.some((side) => side <= 0) && sides.some((side) => side >= 0);
        world.check(liesIn(bounds, value) === inside, `bounds(a, '${name}') is ${bounds}`);
      }
    },
  );
}

export function setLaws(subject: Subject) {
  law(subject, 'complements and subtracts exactly', (world, a, b) => {
    const d = world.domain as SetDomain;
    world.isExactly('complement(a)', d.complement(a.value), (point) => !a.holds(point));
    world.isExactly('minus(a, b)', d.minus(a.value, b.value), (point) => a.holds(point) && !b.holds(point));
    world.check(d.equals(d.complement(d.complement(a.value)), a.value), 'the double complement is not a');
  });

  law(subject, 'counts its points, and finds one', (world, a, b) => {
    const d = world.domain as SetDomain;
    // The meet is more often finite.
    const holdsInBoth = (point: Valuation) => a.holds(point) && b.holds(point);
    for (const { value, holds } of [a, { value: d.meet(a.value, b.value), holds: holdsInBoth }]) {
      const points = world.grid.filter(holds);
      const infinite = points.some((point) => standsForMany(world.types, point));
      const count = d.count(value);
      world.check(
        count === (infinite ? Infinity : BigInt(points.length)),
        `${d.format(value)} counts ${count}`,
      );
      const witness = d.witness(value);
      world.check(
        (witness === undefined) === (points.length === 0),
        'a witness is missing, or there can be none',
      );
      if (!witness) continue;
      const at = Object.fromEntries(
        Object.entries(witness).map(([name, one]) => [name, read(Q.format(one))]),
      );
      world.check(holds(at) && d.contains(value, witness), `the witness of ${d.format(value)} is not in it`);
    }
  });

  subject.law(
    'splits into disjoint boxes',
    ({ random }) => random.boxes,
    (world, claim) => {
      const d = world.domain as SetDomain;
      const a = exactSet(world, claim);
      let union = d.bottom;
      for (const piece of d.split(a.value)) {
        const around = d.parse(boxFormula(d.space, boxAround(d, piece)));
        world.check(!d.isBottom(piece) && d.equals(piece, around), `the piece ${d.format(piece)} is no box`);
        world.check(d.isBottom(d.meet(union, piece)), `the piece ${d.format(piece)} overlaps another`);
        union = d.join(union, piece);
      }
      world.isExactly(`the union of the pieces of ${show(claim)}`, union, a.holds);
    },
  );
}
