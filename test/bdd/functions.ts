import { FALSE, TRUE, type Bdd, type BddManager } from '../../src/bdd/index.js';
import { Random } from '../../src/core/index.js';

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** a0 b0 + a1 b1 + …, with every a above every b: 2^(n+1) - 2 nodes, where the best order has 2n. */
export function pairs(m: BddManager, count: number): Bdd {
  m.declare(['a', 'b'].flatMap((letter) => range(count).map((i) => `${letter}${i}`)));
  return m.scope(() =>
    range(count).reduce((sum, i) => m.or(sum, m.and(m.variable(`a${i}`), m.variable(`b${i}`))), m.false),
  );
}

export function queens(m: BddManager, n: number): Bdd {
  const squares = range(n * n).map((index) => ({
    name: `q${index}`,
    row: Math.floor(index / n),
    column: index % n,
  }));
  m.declare(squares.map(({ name }) => name));
  const queenAt = (row: number, column: number): Bdd => {
    const seen = squares.filter(
      (s) => s.row === row || s.column === column || Math.abs(s.row - row) === Math.abs(s.column - column),
    );
    return m.cube(new Map(seen.map((s) => [s.name, s.row === row && s.column === column])));
  };
  const someQueenIn = (row: number): Bdd =>
    range(n).reduce((some, column) => m.or(some, queenAt(row, column)), m.false);
  return m.scope((keepOnly) =>
    range(n).reduce((board, row) => keepOnly(m.and(board, someQueenIn(row))), m.true),
  );
}

/** Levels of nodes with random children, so that an operation comes back to a node only much later. */
export function wide(m: BddManager, levels: number, width: number): Bdd {
  m.declare(range(levels).map((level) => `w${level}`));
  const random = new Random(1);
  let row = [FALSE, TRUE];
  for (let level = levels - 1; level >= 0; level--) {
    row = range(Math.min(2 ** level, width)).map(() =>
      m.store.make(level, random.pick(row), random.pick(row)),
    );
  }
  return m.store.wrap(row[0]);
}
