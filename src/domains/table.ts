// The domains that have a name, and their options.
import { boxesDomain } from '../boxes/index.js';
import type { Domain, DomainFactory, Space } from '../core/index.js';
import { lddDomain, type LddOptions } from '../ldd/index.js';
import {
  QUADTREE_BACKENDS,
  quadtreeDomain,
  type QuadtreeBackend,
  type QuadtreeOptions,
} from '../quadtree/index.js';
import { WIDENING_VARIANTS, type WideningVariant } from '../widening/index.js';
import { intervalsDomain } from './intervals.js';
import { parallelotopesDomain, type ParallelotopesOptions } from './parallelotopes/index.js';
import { POWERSET_WIDENINGS, powersetDomain, type PowersetOptions } from './powerset/index.js';
import { signsDomain } from './signs.js';
import type { SumOptions } from './sum/index.js';
import { zonotopesDomain, type ZonotopesOptions } from './zonotopes/index.js';

/** Each domain reads the options that mean something to it, so one set serves a comparison of several. */
export interface DomainOptions
  extends
    LddOptions,
    ParallelotopesOptions,
    ZonotopesOptions,
    SumOptions,
    Pick<QuadtreeOptions, 'granularity' | 'schedule'>,
    Omit<PowersetOptions, 'widening'> {
  /** Is told where a domain gives up precision to stay within a limit. Without it, that is a `LimitError`. */
  readonly onNote?: (note: string) => void;
  /**
   * The user's own domains, under the words that stand for them in a name.
   * @internal
   */
  readonly ownDomains?: ReadonlyMap<string, DomainFactory>;
}

export const DOMAIN_OPTIONS = [
  'thresholds',
  'steps',
  'strategy',
  'maxNodes',
  'granularity',
  'schedule',
  'disjuncts',
  'maxDisjuncts',
  'axes',
  'extraGenerators',
  'weight',
  'forgetIn',
  'onNote',
] satisfies (keyof DomainOptions)[];

interface Entry {
  /** The default first. */
  readonly variants: readonly string[];
  create(space: Space, options: DomainOptions, variant?: string): Domain;
}

export const DOMAINS = new Map<string, Entry>([
  ['signs', { variants: [], create: signsDomain }],
  ['intervals', { variants: [], create: intervalsDomain }],
  [
    'boxes',
    {
      variants: WIDENING_VARIANTS,
      create: (space, options, variant) => boxesDomain(space, options, variant as WideningVariant),
    },
  ],
  [
    'ldd',
    {
      variants: WIDENING_VARIANTS,
      create: (space, options, variant) => lddDomain(space, options, variant as WideningVariant),
    },
  ],
  [
    'powerset',
    {
      variants: POWERSET_WIDENINGS,
      create: (space, options, variant) =>
        powersetDomain(intervalsDomain(space, options), {
          ...options,
          widening: variant as PowersetOptions['widening'],
        }),
    },
  ],
  [
    'quadtree',
    {
      variants: QUADTREE_BACKENDS,
      create: (space, options, variant) =>
        quadtreeDomain(space, { ...options, backend: variant as QuadtreeBackend }),
    },
  ],
  ['parallelotopes', { variants: [], create: parallelotopesDomain }],
  ['zonotopes', { variants: [], create: zonotopesDomain }],
]);
