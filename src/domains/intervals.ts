// The domain of intervals (thesis §3.3.2): one box.
import {
  Arithmetic,
  assignedValues,
  boxFormula,
  boxLattice,
  compileTerm,
  defineDomain,
  evaluateOnBox,
  Interval,
  Thresholds,
  type Box,
  type Domain,
  type Space,
  type Widening,
} from '../core/index.js';
import { narrowBox, widenBox, type ThresholdOptions } from '../widening/index.js';

/** A box, or with none the empty set. */
export interface IntervalsValue {
  readonly box: Box | undefined;
  readonly space: Space;
}

export function intervalsDomain(
  space: Space,
  options: Pick<ThresholdOptions, 'thresholds'> = {},
): Domain<IntervalsValue> {
  const thresholds = Thresholds.parse(space, options.thresholds ?? []);
  const lattice = boxLattice(space);
  const of = (box: Box | undefined): IntervalsValue => ({ box, space });
  const bottom = of(undefined);
  return defineDomain<IntervalsValue>({
    name: 'intervals',
    space,
    top: of(lattice.top),
    bottom,
    exactMeet: true,
    owns: (value) => Object.hasOwn(value ?? {}, 'box') && space.equals((value as IntervalsValue).space),
    isBottom: (a) => a.box === undefined,
    join: (a, b) => of(lattice.join(a.box, b.box)),
    meet: (a, b) => of(lattice.meet(a.box, b.box)),
    leq: ({ box: inner }, { box: outer }) =>
      !inner ||
      (outer?.every((interval, i) => interval === inner[i] || interval.includes(inner[i])) ?? false),
    test: (a, comparison) => of(lattice.test(a.box, comparison)),
    update({ box = [] }, updates) {
      const result = [...box];
      for (const { variable, value } of updates) {
        const index = space.indexOf(variable);
        result[index] = Arithmetic.hull(assignedValues(compileTerm(space, value), space.types[index], box));
        if (result[index].isEmpty) return bottom;
      }
      return of(result);
    },
    widening() {
      const step: Widening<IntervalsValue> = (a, b) =>
        a.box && b.box ? of(widenBox(space, a.box, b.box, thresholds)) : b;
      step.thresholds = thresholds;
      return step;
    },
    narrow: (a, b) => of(a.box && b.box && narrowBox(space, a.box, b.box)),
    contains: ({ box = [] }, point) => box.every((interval, i) => interval.contains(point[i])),
    bounds: ({ box }, expression) =>
      box ? evaluateOnBox(compileTerm(space, expression), box) : Interval.EMPTY,
    toFormula: (a) => boxFormula(space, a.box),
    // As the pairs of its sweep tree, so that sizes compare: one for each variable, and one for each upper bound.
    size: ({ box = [] }) =>
      box.reduce((pairs, { upper }, i) => pairs + (upper === space.types[i].range.upper ? 1 : 2), 0),
  });
}
