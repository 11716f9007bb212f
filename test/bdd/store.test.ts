import { describe, expect, it } from 'vitest';
import { BddManager, type Bdd, type KeepOnly } from '../../src/bdd/index.js';
import { InputError, LimitError, Random } from '../../src/core/index.js';
import { pairs, queens, range } from './functions.js';
import { fromTable, namesUpTo, randomTable, shuffled, toTable } from './truth-tables.js';

describe('a scope', () => {
  it('keeps what it returns, however it is packed, and frees the rest', () => {
    const m = new BddManager();
    let lost!: Bdd;
    const kept = m.scope(() => {
      const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => m.variable(name));
      lost = m.and(a, b);
      const packed = { list: [[a]], map: new Map([[b, c]]), set: new Set([d]), self: {} };
      packed.self = packed;
      return packed;
    });
    m.collect();
    const all = [kept.list[0][0], ...[...kept.map][0], ...kept.set];
    expect(all.map((f) => m.support(f).join())).toEqual(['a', 'b', 'c', 'd']);
    expect(m.statistics().nodes).toBe(4);
    expect(() => m.not(lost)).toThrow(/freed when its scope ended/);
  });

  it('hands its result to the scope around it, and leaves older values alone', () => {
    const m = new BddManager();
    const old = m.variable('a');
    let inner!: Bdd;
    m.scope(() => {
      inner = m.scope(() =>
        m.xor(
          m.scope(() => old),
          m.variable('a'),
        ),
      );
      expect(m.equals(inner, m.false)).toBe(true);
    });
    m.collect();
    expect(() => m.size(inner)).toThrow(InputError);
    expect(m.support(old)).toEqual(['a']);
  });

  it('frees everything when its body throws', () => {
    const m = new BddManager();
    expect(() => m.scope(() => m.and(pairs(m, 4), 7 as never))).toThrow('expected a BDD, but got number');
    m.collect();
    expect(m.statistics().nodes).toBe(0);
  });

  it('frees the earlier rounds of a loop with keepOnly', () => {
    const m = new BddManager({ maxNodes: 250 });
    const rounds: Bdd[] = [];
    const parity = m.scope((keepOnly) => {
      let sum = m.false;
      for (const i of range(100)) rounds.push((sum = keepOnly(m.xor(sum, m.variable(`v${i}`)))));
      return sum;
    });
    expect(m.count(parity)).toBe(2n ** 99n);
    expect(() => m.not(rounds[98])).toThrow(/freed/);
  });

  it('refuses a keepOnly of another scope, and then has freed nothing', () => {
    const m = new BddManager();
    let escaped!: KeepOnly;
    m.scope((keepOnly) => {
      escaped = keepOnly;
      const a = m.variable('a');
      expect(() => m.scope(() => keepOnly(m.true))).toThrow(InputError);
      expect(m.size(a)).toBe(1);
    });
    expect(() => escaped(m.true)).toThrow(InputError);
  });

  it('leaves no stale answer in the cache when slots are used again', () => {
    const m = new BddManager();
    const random = new Random(3);
    m.declare(namesUpTo(5));
    const ids = new Map<number, Set<string>>();
    for (let round = 0; round < 300; round++) {
      const [F, G] = [randomTable(random, 5), randomTable(random, 5)];
      const bit = random.integer(0, 4);
      m.scope(() => {
        const [f, g] = [fromTable(m, F), fromTable(m, G)];
        ids.set(m.id(f), (ids.get(m.id(f)) ?? new Set<string>()).add(F.join()));
        const [both, mask] = [F.map((value, p) => value && G[p]), 1 << bit];
        expect(
          [m.and(f, g), m.andExists(f, g, [`v${bit}`]), m.compose(f, { [`v${bit}`]: g })].map((h) =>
            toTable(m, h, 5).join(),
          ),
        ).toEqual(
          [
            both,
            both.map((value, p) => value || both[p ^ mask]),
            F.map((_, p) => F[G[p] ? p | mask : p & ~mask]),
          ].map(String),
        );
      });
      m.collect();
    }
    expect(Math.max(...[...ids.values()].map((functions) => functions.size))).toBeGreaterThan(3);
  });
});

it('every operation refuses a freed value, and one of another manager', () => {
  const [m, other] = [new BddManager(), new BddManager()];
  const a = m.variable('a');
  let freed!: Bdd;
  m.scope(() => void (freed = m.variable('a')));
  const uses: ((f: Bdd) => unknown)[] = [
    ...(
      ['not', 'support', 'count', 'cubes', 'cover', 'size', 'topVariable', 'low', 'high', 'id'] as const
    ).map((name) => (f: Bdd) => m[name](f)),
    ...(['and', 'or', 'xor', 'iff', 'implies', 'equals', 'leq', 'restrict', 'constrain'] as const).flatMap(
      (name) => [(f: Bdd) => m[name](f, m.false), (f: Bdd) => m[name](m.false, f)],
    ),
    (f) => m.ite(m.true, a, f),
    (f) => m.exists(f, []),
    (f) => m.forall(f, []),
    (f) => m.andExists(a, f, ['a']),
    (f) => m.compose(a, { a: f }),
    (f) => m.rename(f, {}),
    (f) => m.evaluate(f, { a: true }),
    (f) => m.sample(f, 1),
  ];
  for (const use of uses) {
    expect(() => use(freed)).toThrow(/freed/);
    expect(() => use(other.variable('a'))).toThrow('this value belongs to another manager');
    expect(() => use(other.true)).toThrow('this value belongs to another manager');
  }
});

describe('maxNodes', () => {
  it('ends an operation with a LimitError, after which the manager and its values still work', () => {
    const m = new BddManager({ maxNodes: 500 });
    const small = pairs(m, 4);
    for (let round = 0; round < 3; round++) {
      expect(() => queens(m, 8)).toThrow(LimitError);
      expect(() => queens(m, 8)).toThrow(/more than 500 nodes; raise maxNodes/);
      expect(m.count(small, m.support(small))).toBe(256n - 81n);
      expect(m.equals(pairs(m, 4), small)).toBe(true);
      expect(m.count(m.exists(small, ['a0']), m.support(small))).toBe(256n - 54n);
    }
    expect(m.statistics().peakNodes).toBe(500);
  });

  it('does not count garbage', () => {
    const m = new BddManager({ maxNodes: 8000 });
    expect(m.count(queens(m, 7))).toBe(40n);
    expect(m.statistics().collections).toBeGreaterThan(0);
  });

  it.each([false, true])(
    'never leads to a wrong answer, wherever it strikes (autoReorder: %s)',
    (autoReorder) => {
      const random = new Random(5);
      const outcomes = new Set<string>();
      for (let maxNodes = 5; maxNodes < 120; maxNodes++) {
        const m = new BddManager({ maxNodes, autoReorder });
        m.declare(namesUpTo(6));
        const known: [Bdd, string][] = [];
        for (let round = 0; round < 4; round++) {
          const [F, G] = [randomTable(random, 6), randomTable(random, 6)];
          const expected = F.map((_, p) => F[p] !== G[p] || F[p ^ 4] !== G[p ^ 4]).join();
          try {
            known.push([m.scope(() => m.exists(m.xor(fromTable(m, F), fromTable(m, G)), ['v2'])), expected]);
            m.setOrder(shuffled(random, namesUpTo(6)));
            outcomes.add('done');
          } catch (error) {
            outcomes.add((error as Error).name);
          }
          expect(known.map(([f]) => toTable(m, f, 6).join())).toEqual(known.map(([, table]) => table));
        }
      }
      expect([...outcomes].sort()).toEqual(['LimitError', 'done']);
    },
  );
});

it('statistics follow the store and the cache', () => {
  const m = new BddManager();
  const board = queens(m, 6);
  const before = m.statistics();
  m.and(board, m.variable('q1'));
  m.and(board, m.variable('q1'));
  m.collect();
  const after = m.statistics();
  expect(after).toMatchObject({ variables: 36, collections: 1, reorderings: 0, maxNodes: 2 ** 25 - 1 });
  expect(after.cacheHits).toBeGreaterThan(before.cacheHits);
  expect(after.nodes).toBeLessThan(before.nodes);
  expect(after.peakNodes).toBeGreaterThanOrEqual(before.nodes);
});

it.each<[string, (m: BddManager) => unknown]>([
  ['maxNodes must be a positive integer, not 0', () => new BddManager({ maxNodes: 0 })],
  ['maxNodes must be a positive integer, not NaN', () => new BddManager({ maxNodes: NaN })],
  ["did you mean 'maxNodes'?", () => new BddManager({ maxnodes: 5 } as never)],
  ['expected options', () => new BddManager(1000 as never)],
  ['must be a string, not number', (m) => m.variable(1 as never)],
  ['expected a list of variable names', (m) => m.exists(m.true, 'ab')],
  ['expected a Map or a plain object', (m) => m.cube(new Set(['a']) as never)],
  ["'a' must be true or false, but it has no value", (m) => m.evaluate(m.variable('a'), {})],
  ["'constructor' must be true or false", (m) => m.evaluate(m.variable('constructor'), {})],
  ["depends on 'a', which is not among", (m) => m.count(m.variable('a'), ['b'])],
  ['expected a BDD, but got undefined', (m) => m.and(m.true, undefined as never)],
  ['scope needs a function', (m) => m.scope(m.true as never)],
  ['must be a whole number, not -1', (m) => m.sample(m.true, -1)],
  ['an upper bound that the function implies', (m) => m.cover(m.true, m.variable('a'))],
])('a bad argument is told: %s', (message, call) => {
  expect(() => call(new BddManager())).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringContaining(message) }),
  );
});

describe('a budget of steps', () => {
  const outOfSteps = expect.objectContaining({ name: 'LimitError', limit: 'steps' });

  it('allows exactly the steps that the work needs', () => {
    const unlimited = new BddManager();
    pairs(unlimited, 8);
    const { steps } = unlimited.store;
    const [enough, short] = [new BddManager(), new BddManager()];
    expect(enough.size(enough.store.within(steps, () => pairs(enough, 8)))).toBe(510);
    expect(() => short.store.within(steps - 1, () => pairs(short, 8))).toThrow(outOfSteps);
    expect(short.size(pairs(short, 8))).toBe(510);
  });

  it('nests, and counts what is spent inside against the outer budget', () => {
    const { store } = new BddManager();
    store.within(10, () => {
      store.within(100, () => store.spend(4));
      expect(() => store.within(2, () => store.spend(3))).toThrow(outOfSteps);
      store.spend(3);
      expect(() => store.within(100, () => store.spend(1))).toThrow(outOfSteps);
    });
    store.spend(1000);
    expect(store.steps).toBe(1011);
  });
});
