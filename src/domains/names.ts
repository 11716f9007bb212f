// Reads names of domains, such as `ldd:plain` and `(intervals+zonotopes)*ldd`.
import {
  checkOptionNames,
  InputError,
  Space,
  suggestion,
  type Domain,
  type DomainFactory,
  type SetDomain,
} from '../core/index.js';
import { boxedProduct } from './boxed/index.js';
import { productDomain } from './product/index.js';
import { sumDomain } from './sum/index.js';
import { DOMAIN_OPTIONS, DOMAINS, type DomainOptions } from './table.js';

/** A name, a function that makes a domain for any space, or a domain over the right space. */
export type DomainChoice<V = unknown> = string | Domain<V> | ((space: Space) => Domain<V>);

type SetDomainName = 'boxes' | 'ldd' | `boxes:${string}` | `ldd:${string}` | 'quadtree:bdd' | 'quadtree:cnf';

const MOST_PARTS = 16;

function namedDomain(word: string, options: DomainOptions): DomainFactory {
  const [name, ...variants] = word.toLowerCase().split(':');
  const entry = DOMAINS.get(name);
  if (!entry) {
    const advice = suggestion(name, DOMAINS.keys()) || `; the domains are ${[...DOMAINS.keys()].join(', ')}`;
    throw new InputError(`unknown domain '${word}'${advice}`);
  }
  const variant = variants.length > 0 ? variants.join(':') : undefined;
  if (variant !== undefined && !entry.variants.includes(variant)) {
    const known = entry.variants.length > 0 ? `; it has ${entry.variants.join(', ')}` : '';
    throw new InputError(
      `'${name}' has no variant '${variant}'${suggestion(variant, entry.variants) || known}`,
    );
  }
  return (space) => entry.create(space, options, variant);
}

function productOf(first: Domain, second: Domain): Domain {
  return boxedProduct(first, second) ?? productDomain(first, second);
}

/** The words and the signs of a name. */
export function tokensOfName(name: string): string[] {
  return name.split(/([+*()])/).flatMap((token) => token.trim() || []);
}

/** Checks a name once, for use with any space. */
export function domainFactory(name: string, options: DomainOptions = {}): DomainFactory {
  if (typeof name !== 'string') throw new InputError(`expected the name of a domain, but got ${typeof name}`);
  const whole = options.ownDomains?.get(name);
  if (whole) return whole;
  const tokens = tokensOfName(name);
  const wrong = (cause: string): InputError => new InputError(`the name of the domain '${name}' ${cause}`);
  if (tokens.length > 4 * MOST_PARTS) throw wrong(`has more than ${MOST_PARTS} parts`);

  const operand = (): DomainFactory => {
    const token = tokens.shift();
    if (token === undefined || '+*)'.includes(token)) throw wrong('lacks a part');
    if (token !== '(') return options.ownDomains?.get(token) ?? namedDomain(token, options);
    const inner = combination();
    if (tokens.shift() !== ')') throw wrong("lacks a ')'");
    return inner;
  };
  const combination = (): DomainFactory => {
    let factory = operand();
    const sign = tokens[0];
    while (tokens[0] === '+' || tokens[0] === '*') {
      if (tokens.shift() !== sign) throw wrong("mixes '+' and '*'; put parentheses around one of them");
      const [first, second] = [factory, operand()];
      factory = (space) =>
        sign === '+' ? sumDomain(space, first, second, options) : productOf(first(space), second(space));
    }
    return factory;
  };
  const factory = combination();
  if (tokens.length > 0) throw wrong(`has a stray '${tokens[0]}'`);
  return factory;
}

/** Makes a domain from its name: `ldd`, `boxes:plain`, `intervals+parallelotopes`. */
export function createDomain(name: SetDomainName, space: Space, options?: DomainOptions): SetDomain;
export function createDomain(name: string, space: Space, options?: DomainOptions): Domain;
export function createDomain(name: string, space: Space, options: DomainOptions = {}): Domain {
  if (!(space instanceof Space)) throw new InputError("a domain needs a space, as from space({ x: 'int' })");
  checkOptionNames(options, DOMAIN_OPTIONS);
  return domainFactory(name, options)(space);
}

export function resolveDomain<V>(
  choice: DomainChoice<V> | undefined,
  space: Space,
  options: DomainOptions,
): Domain<V> {
  choice ??= 'ldd';
  if (typeof choice === 'string') return createDomain(choice, space, options) as Domain<V>;
  const domain = typeof choice === 'function' ? choice(space) : choice;
  if (!domain?.definition)
    throw new InputError('expected the name of a domain, or one from createDomain or defineDomain');
  if (!domain.space.equals(space)) throw new InputError("the domain must be over the program's own space");
  return domain;
}
