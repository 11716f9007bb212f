import type { Subject } from './subject.js';

export function latticeLaws(subject: Subject) {
  const { incompleteLeq, inexactMeet, coveringFormat } = subject.options;

  subject.law(
    'has every value between an empty bottom and a full top',
    ({ recipe }) => recipe,
    (world, recipe) => {
      const { domain: d, check } = world;
      const { value: a, points } = world.make(recipe);
      world.covers('a', a, points);
      world.covers('top', d.top, points);
      world.covers('meet(a, top)', d.meet(a, d.top), points);
      world.covers('join(bottom, a)', d.join(d.bottom, a), points);
      check(points.length === 0 || !world.has(d.bottom, points[0]), 'bottom has a point');
      check(points.length === 0 || !d.isBottom(a), 'isBottom(a) holds, but a has points');
      check(d.isBottom(d.bottom) && !d.isBottom(d.top), 'isBottom is wrong about top or bottom');
      check(d.isBottom(d.meet(a, d.bottom)), 'meet(a, bottom) is not bottom');
      check(d.leq(d.bottom, a) && d.leq(a, d.top), 'a is not between bottom and top');
      check(d.leq(a, a) && d.equals(a, a), 'a is not equal to itself');
      if (incompleteLeq) return;
      check(d.equals(d.join(a, a), a) && d.equals(d.meet(a, a), a), 'join or meet is not idempotent');
      check(d.equals(d.join(a, d.bottom), a), 'join(a, bottom) is not a');
    },
  );

  subject.pairLaw('joins to an upper bound, and leaves its operands alone', (world, a, b) => {
    const { domain: d, check } = world;
    const before = [d.format(a.value), d.format(b.value)].join();
    const joined = d.scope(() => d.join(a.value, b.value));
    world.covers('join(a, b)', joined, [...a.points, ...b.points]);
    check([d.format(a.value), d.format(b.value)].join() === before, 'join changed an operand');
    if (!incompleteLeq)
      check(d.leq(a.value, joined) && d.leq(b.value, joined), 'join(a, b) is not above both');
  });

  subject.pairLaw(
    inexactMeet ? 'meets to a cover of the intersection' : 'meets to the intersection',
    (world, a, b) => {
      const { domain: d, check } = world;
      const met = d.meet(a.value, b.value);
      const tried = world.few([...a.points, ...b.points]);
      const common = tried.filter((point) => world.has(a.value, point) && world.has(b.value, point));
      world.covers('meet(a, b)', met, common);
      if (inexactMeet) return;
      check(
        tried.filter((point) => world.has(met, point)).length === common.length,
        'meet(a, b) has too much',
      );
      if (!incompleteLeq) check(d.leq(met, a.value) && d.leq(met, b.value), 'meet(a, b) is not below both');
    },
  );

  subject.pairLaw('claims no inclusion or equality that does not hold', (world, a, b) => {
    const { domain: d, check } = world;
    // Two random values are seldom related, so the join is tried as well.
    const joined = { value: d.join(a.value, b.value), points: [...a.points, ...b.points] };
    for (const [low, high] of [
      [a, b],
      [b, a],
      [joined, a],
      [joined, b],
    ]) {
      const below = d.leq(low.value, high.value);
      if (below) world.covers('a value that leq puts above another', high.value, low.points);
      const equal = d.equals(low.value, high.value);
      if (equal) world.covers('one of two equal values', low.value, high.points);
      if (equal && !below) world.covers('one of two equal values', high.value, low.points);
      if (!incompleteLeq) check(equal === (below && d.leq(high.value, low.value)), 'equals and leq disagree');
    }
  });

  subject.law(
    coveringFormat ? 'reads back a cover of what it writes' : 'reads back what it writes',
    ({ recipe }) => recipe,
    (world, recipe) => {
      const { domain: d, check } = world;
      const { value, points } = world.make(recipe);
      const text = d.format(value);
      const reread = d.parse(text);
      world.covers(`parse('${text}')`, reread, points);
      if (coveringFormat) return;
      const same = incompleteLeq
        ? world.few(world.grid).every((point) => world.has(reread, point) === world.has(value, point))
        : d.equals(reread, value);
      check(same, `'${text}' is read back as '${d.format(reread)}'`);
    },
  );
}
