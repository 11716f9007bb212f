// `symdom sat` beside Debian's minisat, each as a whole process, start-up and reading included.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { CnfBuilder, formatDimacs } from 'symdom/cnf';
import { isChosen, race, table } from './harness/race.mjs';

const inBench = (path) => fileURLToPath(new URL(path, import.meta.url));
const range = (count) => Array.from({ length: count }, (_, index) => index);

function pigeonhole(holes) {
  const sits = (pigeon, hole) => pigeon * holes + hole + 1;
  const clauses = range(holes + 1).map((pigeon) => range(holes).map((hole) => sits(pigeon, hole)));
  for (const hole of range(holes)) {
    for (const a of range(holes + 1))
      for (const b of range(a)) clauses.push([-sits(a, hole), -sits(b, hole)]);
  }
  return { variables: (holes + 1) * holes, clauses };
}

/** A little past the threshold of 4.26 clauses a variable: without a model, a lucky guess cannot shorten a run. */
function random3Sat(variables, seed) {
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const clause = () => range(3).map(() => (below(variables) + 1) * (below(2) ? 1 : -1));
  return { variables, clauses: range(Math.round(4.5 * variables)).map(clause) };
}

/** Is a * b ever different from b * a, in words of so many bits? */
function commutedProduct(bits) {
  const gates = new CnfBuilder();
  const [a, b] = ['a', 'b'].map((name) => range(bits).map((bit) => gates.variable(name + bit)));
  const multiply = (left, right) => {
    const sum = left.map(() => gates.false);
    for (const row of range(bits)) {
      let carry = gates.false;
      for (let bit = row; bit < bits; bit++) {
        const addend = gates.and(left[row], right[bit - row]);
        const half = gates.xor(sum[bit], addend);
        [sum[bit], carry] = [gates.xor(half, carry), gates.ite(half, carry, addend)];
      }
    }
    return sum;
  };
  const [ab, ba] = [multiply(a, b), multiply(b, a)];
  gates.add(range(bits).map((bit) => gates.xor(ab[bit], ba[bit])));
  return gates.toCnf();
}

const WORKLOADS = {
  'pigeonhole, 4 holes': () => pigeonhole(4),
  'pigeonhole, 9 holes': () => pigeonhole(9),
  'random 3-SAT, 275': () => random3Sat(275, 2),
  'random 3-SAT, 300': () => random3Sat(300, 1),
  'a * b = b * a, 8 bits': () => commutedProduct(8),
};

if (spawnSync('minisat', ['--help']).error) throw new Error("This benchmark needs Debian's minisat.");
mkdirSync(inBench('build'), { recursive: true });
const file = inBench('build/workload.cnf');
const timed = (...command) => ['bash', inBench('drivers/timed-solver.sh'), ...command, file];
const row = table('instance', 'answer', 'symdom (s)', 'minisat (s)', 'ratio');
for (const [name, make] of Object.entries(WORKLOADS).filter(([name]) => isChosen(name))) {
  writeFileSync(file, formatDimacs(make()));
  const { symdom, minisat } = race({
    symdom: timed(process.execPath, inBench('../dist/cli/bin.js'), 'sat'),
    minisat: timed('minisat', '-verb=0'),
  });
  const ratio = minisat.seconds < 0.1 ? '' : (symdom.seconds / minisat.seconds).toFixed(2);
  row(
    name,
    symdom.answer === '10' ? 'SAT' : 'UNSAT',
    symdom.seconds.toFixed(2),
    minisat.seconds.toFixed(2),
    ratio,
  );
}
