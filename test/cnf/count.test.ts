import { expect, test } from 'vitest';
import { BddManager } from '../../src/bdd/index.js';
import { countBySearch } from '../../src/cnf/count.js';
import { bddToCnf, cnfToBdd, countByBdd, countModels, solveByBdd } from '../../src/cnf/index.js';
import { InputError, Random } from '../../src/core/index.js';
import {
  allModels,
  pigeons,
  randomClause,
  randomCnf,
  range,
  restrictions,
  satisfies,
} from './brute-force.js';

test('every way to count gives the number that brute force finds', () => {
  const random = new Random(11);
  for (let round = 0; round < 100; round++) {
    const cnf = randomCnf(random, random.integer(0, 9));
    const models = allModels(cnf);
    const expected = BigInt(models.length);
    expect([countModels(cnf), countBySearch(cnf, range(cnf.variables)), countByBdd(cnf)]).toEqual([
      expected,
      expected,
      expected,
    ]);
    const over = range(cnf.variables).filter(() => random.chance(0.5));
    const projected = BigInt(restrictions(models, over).length);
    expect([countModels(cnf, over), countBySearch(cnf, over)]).toEqual([projected, projected]);
    const model = solveByBdd(cnf);
    expect(model ? satisfies(model, cnf.clauses) : models.length === 0).toBe(true);
  }
});

test('search and BDDs count alike where hard parts hang together loosely, and learnt clauses cross them', () => {
  const random = new Random(12);
  for (let round = 0; round < 15; round++) {
    const clauses = [0, 1, 2].flatMap((part) =>
      range(random.integer(35, 60)).map(() => [
        ...randomClause(random, 10, 3).map((literal) => literal + Math.sign(literal) * (3 + 10 * part)),
        ...randomClause(random, 3, random.integer(0, 1)),
      ]),
    );
    const cnf = { variables: 33, clauses };
    const manager = new BddManager();
    const names = range(20).map(String);
    expect(countBySearch(cnf, range(33))).toBe(countByBdd(cnf));
    expect(countBySearch(cnf, range(20))).toBe(manager.count(cnfToBdd(manager, cnf, names)));
  }
});

test('counts are exact far past 2^53, and unused variables count', () => {
  expect(countModels({ variables: 200, clauses: [[1, 2]] })).toBe(3n << 198n);
  expect(countModels(pigeons(6, 6))).toBe(720n);
  const chain = { variables: 1000, clauses: range(999).map((variable) => [variable, variable + 1]) };
  let [shorter, fibonacci] = [1n, 2n];
  for (let length = 1; length < 1000; length++) [shorter, fibonacci] = [fibonacci, shorter + fibonacci];
  expect([countModels(chain), countByBdd(chain)]).toEqual([fibonacci, fibonacci]);
});

test('a BDD has the models of its CNF, and comes back from both of its own', () => {
  const random = new Random(13);
  for (let round = 0; round < 40; round++) {
    const cnf = randomCnf(random, 7);
    const models = allModels(cnf);
    const manager = new BddManager();
    const f = cnfToBdd(manager, cnf);
    expect(manager.count(f)).toBe(BigInt(models.length));
    for (const model of models) {
      const point = new Map(model.map((literal) => [`x${Math.abs(literal)}`, literal > 0]));
      expect(manager.evaluate(f, point)).toBe(true);
    }
    const [linear, plain] = [bddToCnf(manager, f), bddToCnf(manager, f, { auxiliaries: false })];
    expect(allModels(plain)).toEqual(models);
    expect(countModels(linear)).toBe(BigInt(models.length));
    expect(linear.clauses.length).toBeLessThanOrEqual(4 * manager.size(f) + 2);
    expect([linear, plain].map((back) => manager.equals(cnfToBdd(manager, back), f))).toEqual([true, true]);
    expect(manager.variables()).toHaveLength(7);
  }
});

test('where a BDD would pass its limit, the engine splits into cases, with the same answers', () => {
  const random = new Random(14);
  for (let round = 0; round < 12; round++) {
    const cnf = {
      variables: 25,
      clauses: range(random.integer(80, 125)).map(() => randomClause(random, 24, 3)),
    };
    const model = solveByBdd(cnf, 4096);
    expect(countByBdd(cnf, 4096)).toBe(countModels(cnf));
    expect(model ? satisfies(model, cnf.clauses) : countModels(cnf) === 0n).toBe(true);
  }
});

test('names must differ', () => {
  expect(() => cnfToBdd(new BddManager(), pigeons(1, 2), ['a', 'a'])).toThrow(InputError);
});
