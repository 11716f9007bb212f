import { expect, test } from 'vitest';
import { BddManager } from '../../src/bdd/index.js';
import { CnfBuilder, enumerateModels } from '../../src/cnf/index.js';
import { holdsAt, parseFormula, Random } from '../../src/core/index.js';
import { createDomain, InputError, space } from '../../src/entries/symdom.js';
import { encodeBoxes } from '../../src/ldd/index.js';

const vars = space({ t: 'rational', n: 'u2', x: 'int' });
const valuesOf = (text, over = vars) =>
  ['ldd', 'boxes']
    .map((name) => createDomain(name, over))
    .map((domain) => ({ domain, value: domain.parse(text) }));

test('the models of the order are the cells between cuts, and in each both engines give the truth of the formula', () => {
  const random = new Random(1);
  const bound = () =>
    `${random.pick(vars.names)} ${random.pick(['<', '<=', '=', '>', '!='])} ${random.integer(0, 3)}`;
  for (let round = 0; round < 20; round++) {
    const text = [1, 2, 3].map(() => `${bound()} and ${bound()}`).join(' or ');
    const [builder, manager] = [new CnfBuilder(), new BddManager()];
    const { roots, order, cuts, point } = encodeBoxes(builder, valuesOf(text));
    const bdds = encodeBoxes(manager, valuesOf(text));
    order.forEach((clause) => builder.add(clause));
    const cells = cuts.reduce((product, axis) => product * (axis.length + 1), 1);
    const ordered = bdds.order.reduce((all, [a, b]) => manager.and(all, manager.or(a, b)), manager.true);
    expect(manager.count(ordered)).toBe(BigInt(cells));

    const points = new Set();
    for (const model of enumerateModels(builder.toCnf())) {
      const holds = (name) => model.includes(builder.variable(name));
      const state = vars.coordinates(point(holds))!;
      const truth = (formula) => holdsAt(vars, parseFormula(formula), state, random);
      const assignment = new Map(cuts.flat().map((name) => [name, holds(name)]));
      points.add(state.join());
      const found = [
        ...roots.map((root) => model.includes(root)),
        ...bdds.roots.map((f) => manager.evaluate(f, assignment)),
      ];
      if (found.includes(!truth(text)) || cuts.flat().some((name) => truth(name) !== holds(name)))
        expect.fail(`${text} at ${state}`);
    }
    expect(points.size).toBe(cells);
  }
});

test('the size is linear in the graph, where the tree has 2^40 leaves', () => {
  const names = Array.from({ length: 40 }, (_, index) => `x${index}`);
  const text = names.map((name) => `(0 <= ${name} <= 1 or 3 <= ${name} <= 4)`).join(' and ');
  const sets = valuesOf(text, space(names.map((name) => [name, 'int'])));
  const { nodes } = sets[0].domain.size(sets[0].value);
  for (const set of sets) {
    const [builder, manager] = [new CnfBuilder(), new BddManager()];
    expect(builder.toCnf(encodeBoxes(builder, [set]).roots).clauses.length).toBeLessThan(5 * nodes);
    expect(manager.size(encodeBoxes(manager, [set]).roots)).toBe(nodes);
  }
});

test('other domains, other spaces and foreign values are refused', () => {
  const [ldd, boxes] = valuesOf('x > 0');
  const intervals = createDomain('intervals', vars);
  const wrong = [
    [],
    [{ domain: intervals, value: intervals.top }],
    [ldd, valuesOf('x > 0', space({ x: 'int' }))[0]],
    [{ ...ldd, value: boxes.value }],
    [null],
  ];
  for (const sets of wrong) expect(() => encodeBoxes(new CnfBuilder(), sets as never)).toThrow(InputError);
});
