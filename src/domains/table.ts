// The domains that have a name, and their options.
import { boxesDomain } from '../boxes/index.js';
import type { Domain, Space } from '../core/index.js';
import { lddDomain, type LddOptions } from '../ldd/index.js';
import { WIDENING_VARIANTS, type WideningVariant } from '../widening/index.js';
import { intervalsDomain } from './intervals.js';

/** Each domain reads the options that mean something to it, so one set serves a comparison of several. */
export interface DomainOptions extends LddOptions {
  /** Is told where a domain gives up precision to stay within a limit. Without it, that is a `LimitError`. */
  readonly onNote?: (note: string) => void;
}

interface Entry {
  /** The default first. */
  readonly variants: readonly string[];
  create(space: Space, options: DomainOptions, variant?: string): Domain;
}

export const DOMAINS = new Map<string, Entry>([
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
]);
