// The ways to choose thresholds along a widening sequence of unions of boxes (thesis §4.6.3).
import {
  checkedCount,
  cutsAround,
  InputError,
  suggestion,
  Thresholds,
  type Box,
  type Domain,
  type Formula,
  type Space,
  type Threshold,
  type Widening,
  type WideningContext,
} from '../core/index.js';

/** The default first. */
export const WIDENING_VARIANTS = ['constants', 'plain', 'first-box', 'first-steps', 'classic'] as const;
export type WideningVariant = (typeof WIDENING_VARIANTS)[number];

/** One step of a widening sequence, as a strategy sees it. */
export interface StrategyStep<V = unknown> {
  /** Counted from 0 in each sequence. */
  readonly index: number;
  readonly previous: V;
  /** The join of `previous` and the new value. */
  readonly next: V;
  readonly domain: Domain<V>;
}

/** Gives the thresholds of one step, as comparisons such as `x >= 3`. From some step on it must give no new ones. */
export type ThresholdStrategy<V = unknown> = (step: StrategyStep<V>) => Iterable<string | Formula>;

export interface ThresholdOptions {
  /** Comparisons such as `x >= 3`, whose cuts are added to the widening's own thresholds. */
  readonly thresholds?: readonly (string | Formula)[];
  /** For `first-steps`: how many values give their cuts. 3 by default. */
  readonly steps?: number;
  /** Chooses thresholds in place of the variant. */
  readonly strategy?: ThresholdStrategy;
}

/** What the variants need of a representation of unions of boxes. */
export interface ThresholdOperations<V> {
  readonly space: Space;
  domain(): Domain<V>;
  cutsOf(value: V): Threshold[];
  boxAround(value: V): Box | undefined;
  /** Equation 4.37, or with `classic` the operator of Gurfinkel and Chaki's library. */
  widen(previous: V, next: V, thresholds: Thresholds, classic: boolean): V;
}

/** A program can have thousands of constants, and a step for each would cost more than it gains. */
const STEPS_WITH_CONSTANTS = 30;
/** A strategy that never stops giving new thresholds must not keep an analysis from ending. */
const STEPS_WITH_STRATEGY = 1_000;

type Chooser<V> = (index: number, previous: V, next: V) => Thresholds;

/** Gathers the thresholds of the first `count` values of a sequence that are not empty. */
function fromFirstValues<V>(
  domain: Domain<V>,
  earlier: readonly V[],
  count: number,
  thresholdsOf: (value: V) => Threshold[],
): Chooser<V> {
  let gathered = Thresholds.NONE;
  const see = (value: V): void => {
    if (count === 0 || domain.isBottom(value)) return;
    count--;
    gathered = gathered.union(Thresholds.of(thresholdsOf(value)));
  };
  earlier.forEach(see);
  return (_, previous) => {
    see(previous);
    return gathered;
  };
}

function chooser<V>(
  operations: ThresholdOperations<V>,
  variant: WideningVariant,
  { steps = 3, strategy }: ThresholdOptions,
  { constants, earlier = [] }: WideningContext<V>,
): Chooser<V> {
  const { space } = operations;
  const domain = operations.domain();
  if (strategy) {
    return (index, previous, next) =>
      index < STEPS_WITH_STRATEGY
        ? Thresholds.parse(space, strategy({ index, previous, next, domain }))
        : Thresholds.NONE;
  }
  if (variant === 'first-steps') return fromFirstValues(domain, earlier, steps, operations.cutsOf);
  const firstBoxes = (count: number): Chooser<V> =>
    fromFirstValues(domain, earlier, count, (value) =>
      (operations.boxAround(value) ?? []).flatMap((interval, variable) =>
        cutsAround(interval, space.types[variable]).map((cut) => ({ variable, cut })),
      ),
    );
  if (variant === 'first-box') return firstBoxes(1);
  if (variant !== 'constants' || !constants) return () => Thresholds.NONE;
  // What reaches a loop from outside is as much a constant of the loop as a numeral in it, and a bound that
  // the delay's joins have reached may well be the last.
  const onEntry = firstBoxes(earlier.length + 1);
  return (index, previous, next) =>
    onEntry(index, previous, next).union(index < STEPS_WITH_CONSTANTS ? constants : Thresholds.NONE);
}

/** The `widening` member of a domain of unions of boxes. It checks the options at once. */
export function thresholdWidening<V>(
  operations: ThresholdOperations<V>,
  variant: WideningVariant,
  options: ThresholdOptions,
): (context: WideningContext<V>) => Widening<V> {
  if (!WIDENING_VARIANTS.includes(variant)) {
    const advice = suggestion(String(variant), WIDENING_VARIANTS) || `; use ${WIDENING_VARIANTS.join(', ')}`;
    throw new InputError(`unknown widening '${variant}'${advice}`);
  }
  checkedCount('steps', options.steps ?? 0);
  if (options.strategy !== undefined && typeof options.strategy !== 'function') {
    throw new InputError("a strategy is a function that returns comparisons, as in () => ['x >= 3']");
  }
  const fixed = Thresholds.parse(operations.space, options.thresholds ?? []);
  return (context) => {
    const choose = chooser(operations, variant, options, context);
    let index = 0;
    const step: Widening<V> = (previous, next) => {
      step.thresholds = fixed.union(choose(index++, previous, next));
      return operations.widen(previous, next, step.thresholds, variant === 'classic');
    };
    return step;
  };
}
