import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { CnfBuilder, entails, enumerateModels, project, solve, Solver } from '../../src/cnf/index.js';
import { InputError, LimitError, Random } from '../../src/core/index.js';
import {
  allModels,
  pigeons,
  randomClause,
  randomCnf,
  range,
  restrictions,
  satisfies,
} from './brute-force.js';

test('solve finds a model exactly when brute force does', () => {
  const random = new Random(1);
  for (let round = 0; round < 200; round++) {
    const cnf = randomCnf(random, random.integer(0, 8));
    const model = solve(cnf);
    expect(model !== undefined).toBe(allModels(cnf).length > 0);
    if (model)
      expect([model.map(Math.abs), satisfies(model, cnf.clauses)]).toEqual([range(cnf.variables), true]);
  }
});

test('hundreds of solvers, used in turn, each answer under any assumptions as brute force does', () => {
  const random = new Random(2);
  const cases = range(150).map(() => ({ solver: new Solver(), clauses: [] as number[][] }));
  for (let round = 0; round < 3000; round++) {
    const { solver, clauses } = random.pick(cases);
    clauses.push(randomClause(random, 6, 3));
    solver.add(clauses.at(-1)!);
    const assumptions = randomClause(random, 6, random.integer(0, 3));
    const all = [...clauses, ...assumptions.map((literal) => [literal])];
    const model = solver.solve(assumptions, range(6));
    expect(model ? satisfies(model, all) : allModels({ variables: 6, clauses: all }).length === 0).toBe(true);
  }
});

test('assumptions leave no trace, however many queries there are', () => {
  const solver = new Solver({ variables: 3, clauses: [[1, 2, 3]] });
  for (let round = 0; round < 3000; round++) {
    if (solver.isSatisfiable([-1, -2, -3]) || solver.solve([-1, -2])?.[2] !== 3)
      expect.fail(`round ${round}`);
  }
  expect([solver.entails([1, 2, 3, 4]), solver.entails([1, 2]), solver.entails([])]).toEqual([
    true,
    false,
    false,
  ]);
});

test('entailment is inclusion of models', () => {
  const random = new Random(3);
  for (let round = 0; round < 300; round++) {
    const [a, b] = [randomCnf(random, 4), randomCnf(random, 4)];
    expect(entails(a, b)).toBe(allModels(a).every((model) => satisfies(model, b.clauses)));
  }
});

test('a full heap is a silent LimitError, and other solvers go on', () => {
  const log = vi.spyOn(console, 'log');
  const bystander = new Solver({ variables: 2, clauses: [[1], [-1, -2]] });
  expect(bystander.solve()).toEqual([1, -2]);
  const variables = 1_200_000;
  expect(() => new Solver({ variables, clauses: [range(variables)] }).solve()).toThrow(LimitError);
  expect(log).not.toHaveBeenCalled();
  log.mockRestore();
  expect(bystander.solve()).toEqual([1, -2]);
  expect(solve(pigeons(4, 3))).toBeUndefined();
});

test('a search that is cut short does not spoil the next', () => {
  const bystander = new Solver(pigeons(3, 3));
  expect(bystander.isSatisfiable()).toBe(true);
  const work = (): unknown => solve(pigeons(14, 13));
  expect(() => runInNewContext('work()', { work }, { timeout: 100 })).toThrow(/timed out/);
  expect([bystander.isSatisfiable([1, 4]), bystander.isSatisfiable([1, 5])]).toEqual([false, true]);
});

test('what is no CNF is an InputError', () => {
  for (const clause of [[0], [1.5], [3], [NaN], ['1'], 1]) {
    expect(() => solve({ variables: 2, clauses: [clause as number[]] })).toThrow(InputError);
  }
  expect(() => solve('p cnf 0 0' as never)).toThrow(/parseDimacs/);
  expect(() => project({ variables: 2, clauses: [] }, [-1])).toThrow(InputError);
  expect(() => new CnfBuilder().and(1, 7)).toThrow(InputError);
});

test('enumeration gives each model, or each restriction of one, once', () => {
  const random = new Random(4);
  const cases = range(40).map(() => randomCnf(random, 7));
  for (const cnf of [...cases, { variables: 12, clauses: [[1, -5, 12]] }]) {
    const models = allModels(cnf);
    for (const over of [undefined, range(cnf.variables).filter(() => random.chance(0.6))]) {
      const found = [...enumerateModels(cnf, over)].map((model) => model.join()).sort();
      expect(found).toEqual(restrictions(models, over ?? range(cnf.variables)));
    }
  }
});

test('a projection has the restrictions of the models, and no other variable', () => {
  const random = new Random(5);
  const sparse = range(100).map(() => randomCnf(random, 8));
  // So many long clauses that resolution gives up, and the search takes over.
  const dense = range(5).map(() => ({
    variables: 11,
    clauses: range(500).map(() => randomClause(random, 11, 7)),
  }));
  for (const cnf of [...sparse, ...dense]) {
    const onto = range(cnf.variables).filter(() => random.chance(0.6));
    const projected = project(cnf, onto);
    expect(projected.clauses.flat().filter((literal) => !onto.includes(Math.abs(literal)))).toEqual([]);
    expect(restrictions(allModels(projected), onto)).toEqual(restrictions(allModels(cnf), onto));
  }
});

test('a projection that is exponential stops at its budget', () => {
  const builder = new CnfBuilder();
  const inputs = range(40).map(() => builder.fresh());
  const parity = builder.toCnf([inputs.reduce((sum, input) => builder.xor(sum, input))]);
  expect(() => project(parity, inputs, { maxSteps: 30_000 })).toThrow(LimitError);
  expect(project(parity, inputs.slice(1, 3), { maxSteps: 1e6 }).clauses).toEqual([]);
});

test('every gate of the builder has its truth table, and adds no models', () => {
  const random = new Random(6);
  for (let round = 0; round < 200; round++) {
    const builder = new CnfBuilder();
    const inputs = ['a', 'b', '__proto__'].map((name) => builder.variable(name));
    const wires = [builder.true, ...inputs].map((literal, index) => ({
      literal,
      table: [0xff, 0xaa, 0xcc, 0xf0][index],
    }));
    for (let step = 0; step < 12; step++) {
      const [a, b, c] = range(3).map(() => random.pick(wires));
      wires.push(
        random.pick([
          () => ({ literal: builder.not(a.literal), table: ~a.table }),
          () => ({ literal: builder.and(a.literal, b.literal), table: a.table & b.table }),
          () => ({ literal: builder.or(a.literal, b.literal), table: a.table | b.table }),
          () => ({ literal: builder.xor(a.literal, b.literal), table: a.table ^ b.table }),
          () => ({
            literal: builder.ite(a.literal, b.literal, c.literal),
            table: (a.table & b.table) | (~a.table & c.table),
          }),
        ])(),
      );
    }
    const models = [...enumerateModels(builder.toCnf())];
    expect(models).toHaveLength(8);
    for (const model of models) {
      const row = inputs.reduce((sum, input, bit) => sum + (model.includes(input) ? 1 << bit : 0), 0);
      expect(wires.map(({ literal }) => model.includes(literal))).toEqual(
        wires.map(({ table }) => ((table >> row) & 1) === 1),
      );
    }
  }
});

test('the builder shares equal gates, and solves between steps', () => {
  const builder = new CnfBuilder();
  const [a, b, c] = ['a', 'b', 'c'].map((name) => builder.variable(name));
  expect(builder.or(-b, -a)).toBe(-builder.and(a, b));
  expect(builder.xor(-a, b)).toBe(-builder.xor(b, a));
  expect(builder.ite(-a, -b, -c)).toBe(-builder.ite(a, c, b));
  expect(builder.solve([builder.and(a, -b)], [a, b])).toEqual([a, -b]);
  builder.add([-a, b]);
  expect(builder.solve([builder.and(a, -b)])).toBeUndefined();
});
