import { expect, test } from 'vitest';
import { ClauseSet, unsubsumed } from '../../src/cnf/index.js';
import { Random } from '../../src/core/index.js';

test('the trie keeps the clauses that adding them one by one keeps, in their order', () => {
  const random = new Random(1);
  const literal = () => random.integer(1, 7) * random.pick([1, -1]);
  const clause = () => Array.from({ length: random.integer(1, 5) }, literal);
  for (let run = 0; run < 300; run++) {
    const clauses = Array.from({ length: random.integer(0, 40) }, clause);
    if (run % 50 === 0) clauses.push([]);
    expect(unsubsumed(clauses)).toEqual(new ClauseSet(clauses).clauses);
  }
});
