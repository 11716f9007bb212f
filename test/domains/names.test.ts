import { describe, expect, it } from 'vitest';
import { InputError, space } from '../../src/core/index.js';
import { convert, createDomain, DOMAINS } from '../../src/domains/index.js';

const small = space({ x: 'u3', y: 'u3' });
const NAMES = [...DOMAINS].flatMap(([name, { variants }]) => [
  name,
  ...variants.map((variant) => `${name}:${variant}`),
]);
const COMBINED = ['intervals+parallelotopes', 'ldd*parallelotopes', '(intervals+zonotopes)*signs'];

describe('names of domains', () => {
  it.each([...NAMES, ...COMBINED])("makes '%s', and the domain's own name makes it again", (name) => {
    const domain = createDomain(name, small);
    expect(createDomain(domain.name, small).name).toBe(domain.name);
  });

  it.each([
    ['interval', /did you mean 'intervals'/],
    ['octagons', /the domains are signs, intervals/],
    ['ldd:firstbox', /did you mean 'first-box'/],
    ['signs:plain', /has no variant 'plain'/],
    ['ldd*signs+intervals', /parentheses/],
    ['ldd*', /lacks a part/],
    ['', /lacks a part/],
    ['(ldd', /lacks a '\)'/],
    ['ldd)', /stray/],
    ['constructor', /unknown domain/],
    ['('.repeat(100_000), /more than 16 parts/],
  ])('explains a wrong name (%#)', (name, message) => {
    expect(() => createDomain(name, small)).toThrow(message);
  });
});

describe('convert', () => {
  const grid = Array.from({ length: 64 }, (_, i) => ({ x: i >> 3, y: i & 7 }));
  const EXACT = ['boxes', 'ldd', 'quadtree', 'quadtree:bdd', 'quadtree:cnf'];
  const ALL = [...EXACT, 'signs', 'intervals', 'powerset', 'parallelotopes', 'zonotopes', ...COMBINED];

  it.each(ALL)('from %s covers in every domain, and is exact in those that hold any set', (source) => {
    const from = createDomain(source, small);
    for (const formula of ['x < y and x + y <= 8', '(x = 1 and y >= 3) or (x >= 5 and y <= 2)', 'false']) {
      const value = from.parse(formula);
      const members = grid.filter((point) => from.contains(value, point));
      for (const target of ALL) {
        const to = createDomain(target, small);
        const converted = convert(value, from, to);
        const found = (EXACT.includes(target) ? grid : members).filter((point) =>
          to.contains(converted, point),
        );
        expect(found, `${formula} to ${target}`).toEqual(members);
      }
    }
  });

  it('takes another order of the same variables, and no other variables', () => {
    const [from, to] = [small, small.reordered(['y', 'x'])].map((vars) => createDomain('ldd', vars));
    expect(to.format(convert(from.parse('x = 1 and y > 2'), from, to))).toBe('y >= 3 and x = 1');
    expect(() => convert(from.top, from, createDomain('ldd', space({ x: 'u3', y: 'int' })))).toThrow(
      InputError,
    );
  });
});
