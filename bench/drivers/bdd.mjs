// node bdd.mjs WORKLOAD SIZE. It does the same operations, in the same order, as buddy.cpp.
import { BddManager } from 'symdom/bdd';
import { report } from '../harness/report.mjs';

const range = (length) => Array.from({ length }, (_, index) => index);
const nameOf = (index) => `x${index}`;

/** Folds over 0…n-1, and frees after each step all but its result, as BuDDy's reference counts do. */
const fold = (m, start, n, step) =>
  m.scope((keepOnly) => range(n).reduce((value, index) => keepOnly(step(value, index)), start));

function queens(m, n) {
  const squares = range(n * n).map((index) => m.variable(nameOf(index)));
  const queenAt = (row, column) => {
    let cube = m.true;
    for (let index = n * n - 1; index >= 0; index--) {
      const [down, across] = [Math.abs(Math.floor(index / n) - row), Math.abs((index % n) - column)];
      if (down === 0 && across === 0) cube = m.and(cube, squares[index]);
      else if (down === 0 || across === 0 || down === across) cube = m.and(cube, m.not(squares[index]));
    }
    return cube;
  };
  const someQueenIn = (row) => range(n).reduce((some, column) => m.or(some, queenAt(row, column)), m.false);
  return [fold(m, m.true, n, (board, row) => m.and(board, someQueenIn(row)))];
}

/** The 2n outputs of a shift-and-add multiplier, with all of one factor above the other. */
function multiplier(m, n) {
  const bits = range(2 * n).map((index) => m.variable(nameOf(index)));
  return fold(m, Array(2 * n).fill(m.false), n, (before, row) => {
    const sum = [...before];
    let carry = m.false;
    for (let column = 0; column < n; column++) {
      [sum[row + column], carry] = m.scope(() => {
        const [old, product] = [sum[row + column], m.and(bits[row], bits[n + column])];
        const half = m.xor(old, product);
        return [m.xor(half, carry), m.ite(half, carry, product)];
      });
    }
    sum[row + n] = carry;
    return sum;
  });
}

/** The reachable states of Milner's scheduler: a ring of n cyclers that pass a token and run tasks. */
function ring(m, n) {
  const bits = range(6 * n).map((index) => m.variable(nameOf(index)));
  const [now, next] = [(bit) => bits[2 * bit], (bit) => bits[2 * bit + 1]];
  const literal = (variable, value) => (value ? variable : m.not(variable));
  const move = (guard, update) => {
    let relation = m.true;
    for (let bit = 3 * n - 1; bit >= 0; bit--) {
      relation = m.and(
        relation,
        bit in update ? literal(next(bit), update[bit]) : m.iff(now(bit), next(bit)),
      );
    }
    return m.and(relation, guard);
  };
  const transition = fold(m, m.false, n, (moves, cycler) => {
    const [offered, task, holding] = [3 * cycler, 3 * cycler + 1, 3 * cycler + 2];
    const start = move(m.and(now(offered), m.not(now(task))), { [offered]: 0, [task]: 1, [holding]: 1 });
    const pass = move(now(holding), { [holding]: 0, [3 * ((cycler + 1) % n)]: 1 });
    const finish = move(now(task), { [task]: 0 });
    return m.or(moves, m.or(m.or(start, pass), finish));
  });
  const current = range(3 * n).map((bit) => nameOf(2 * bit));
  const unprime = new Map(range(3 * n).map((bit) => [nameOf(2 * bit + 1), nameOf(2 * bit)]));
  let reached = range(3 * n).reduceRight((state, bit) => m.and(state, literal(now(bit), bit === 0)), m.true);
  return m.scope((keepOnly) => {
    for (;;) {
      const more = m.or(reached, m.rename(m.andExists(reached, transition, current), unprime));
      if (m.equals(more, reached)) return [reached];
      reached = keepOnly(more);
    }
  });
}

const [workload, size] = process.argv.slice(2);
const m = new BddManager();
report(
  () => ({ queens, multiplier, ring })[workload](m, Number(size)),
  (roots) => {
    const logarithms = roots.map((root) => Math.log2(Number(m.count(root))).toFixed(6));
    return `${m.size(roots)} nodes; log2 of models: ${logarithms.join(' ')}`;
  },
);
