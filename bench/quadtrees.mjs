// Each operation on each quadtree back end, from 4 to 32 bits, and exact reachability. Times are CPU milliseconds.
import { analyze, createDomain, LimitError, parseProgram, space } from 'symdom';
import { analyzeExactly } from 'symdom/quadtree';
import { isChosen, table } from './harness/race.mjs';

const WIDTHS = [4, 8, 16, 32];
const BACKENDS = ['bdd', 'trees', 'cnf'];
const SAMPLES = 15;
/** A case stops taking samples once it has used this many milliseconds. */
const PATIENCE = 500;

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** CPU time includes the compiler's threads, and the clock other processes, so the lesser is nearer the truth. */
function timed(work) {
  const [cpu, clock] = [cpuMilliseconds(), performance.now()];
  const result = work();
  return { result, time: Math.min(performance.now() - clock, cpuMilliseconds() - cpu) };
}

/** Three boxes whose corners are spread evenly, by multiples of the golden ratio. */
function boxes(bits, seed) {
  const side = (name, n) => {
    const ends = [n, n + 1].map((k) => Math.floor(((k * k * 0.6180339887498949) % 1) * 2 ** bits));
    return `${Math.min(...ends)} <= ${name} <= ${Math.max(...ends)}`;
  };
  return [1, 5, 9]
    .map((n) => `(${side('x', 12 * seed + n)} and ${side('y', 12 * seed + n + 2)})`)
    .join(' or ');
}

function loop(bits) {
  const text = `x := 0; y := 0; while x < ${2 ** (bits - 1) + 1} do x := x + 1; if ? then y := x; fi od`;
  return parseProgram(text, { numbers: `u${bits}` });
}

/** Each is given a fresh domain, so that no cache has the answer. It prepares its operands, and returns the work. */
const withSets = (operation) => (d, bits, seed) => {
  const [a, b] = [2 * seed, 2 * seed + 1].map((n) => d.parse(boxes(bits, n)));
  return () => operation(d, a, b);
};
const OPERATIONS = {
  'parse 3 boxes': (d, bits, seed) => () => d.parse(boxes(bits, seed)),
  'parse x < y': (d) => () => d.parse('x < y'),
  'parse a chessboard': (d) => () => d.parse('(x + y) % 2 = 0'),
  'parse a disc, r = 30': (d) => () => d.parse('x*x + y*y <= 900'),
  meet: withSets((d, a, b) => d.meet(a, b)),
  join: withSets((d, a, b) => d.join(a, b)),
  'leq that holds': (d, bits, seed) => {
    const [small, other] = [2 * seed, 2 * seed + 1].map((n) => boxes(bits, n));
    const [a, b] = [small, `${small} or ${other}`].map(d.parse);
    return () => d.leq(a, b);
  },
  forget: withSets((d, a) => d.forget(a, 'x')),
  'x := x + 1': withSets((d, a) => d.assign(a, 'x', 'x + 1')),
  'x := x + y': withSets((d, a) => d.assign(a, 'x', 'x + y')),
  widen: withSets((d, a, b) => d.widen(a, b)),
  'analyse a loop': (d, bits) => () => analyze(loop(bits), { domain: d }),
};

/** The median time, or undefined past a limit. */
function measure(prepare, backend, bits) {
  const times = [];
  const start = cpuMilliseconds();
  try {
    while (times.length < SAMPLES && cpuMilliseconds() - start < PATIENCE) {
      const d = createDomain(`quadtree:${backend}`, space({ x: `u${bits}`, y: `u${bits}` }));
      times.push(timed(prepare(d, bits, times.length)).time);
    }
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

const rounded = (value) => String(Number(value.toPrecision(2)));

// The first calls load MiniSat and compile the code.
for (const backend of BACKENDS) for (const prepare of Object.values(OPERATIONS)) measure(prepare, backend, 5);

const row = table('operation', 'bits', 'bdd, ms', 'trees / bdd', 'cnf / bdd');
for (const [name, prepare] of Object.entries(OPERATIONS).filter(([name]) => isChosen(name))) {
  for (const bits of WIDTHS) {
    const [bdd, ...others] = BACKENDS.map((backend) => measure(prepare, backend, bits));
    row(
      name,
      bits,
      bdd === undefined ? 'limit' : rounded(bdd),
      ...others.map((time) => (time === undefined ? 'limit' : rounded(time / bdd))),
    );
  }
}

const PROGRAMS = {
  'a counter': 'i := 0; while i < N do i := i + 1; od assert i = 0;',
  'a counter up to n': 'i := 0; while i < n do i := i + 1; od assert i < N;',
  'two phases':
    'i := 0; j := 0; while i < N do if 2 * i < N then j := j + 1; else j := j - 1; fi i := i + 1; od assert j = 1;',
  'nested counters':
    'i := 0; while i < N do j := 0; while j < N do j := j + 1; od i := i + 1; od assert i = 0;',
};
console.log();
const exactRow = table('exact reachability', 'bits', 'ms', 'steps of the failing run');
for (const [name, text] of Object.entries(PROGRAMS).filter(([name]) => isChosen(name))) {
  for (const bits of [8, 16, 32]) {
    const program = parseProgram(text.replaceAll('N', String(2 ** bits - 6)), { numbers: `u${bits}` });
    const { result, time } = timed(() => analyzeExactly(program));
    exactRow(name, bits, rounded(time), result.assertions[0].counterexample.length);
  }
}
