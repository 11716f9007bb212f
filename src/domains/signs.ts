// The domain of signs (thesis §3.3.1): each variable is negative, zero, positive or unknown.
import {
  Arithmetic,
  assignedValues,
  assumeCondition,
  boxLattice,
  compileCondition,
  compileTerm,
  defineDomain,
  evaluateOnBox,
  fullBox,
  Interval,
  restrictToType,
  Syntax,
  type Box,
  type Domain,
  type Formula,
  type Space,
} from '../core/index.js';

const SIGNS = [
  { operator: '<', range: Interval.of(-Infinity, 0, true, true) },
  { operator: '=', range: Interval.point(0) },
  { operator: '>', range: Interval.of(0, Infinity, true) },
] as const;

/** A box in which each side is one sign's share of its type, or the whole type. Bottom has no box. */
class Signs {
  constructor(
    readonly space: Space,
    readonly box: Box | undefined,
  ) {}
}

/** Every operation is that of intervals, followed by the abstraction. The lattice is finite: joins widen. */
export function signsDomain(space: Space): Domain {
  const boxes = boxLattice(space);
  const signOf = (side: Interval): (typeof SIGNS)[number] | undefined =>
    SIGNS.find(({ range }) => range.includes(side));
  const abstract = (box: Box | undefined): Signs =>
    new Signs(
      space,
      box?.map((side, i) => restrictToType(signOf(side)?.range ?? Interval.ALL, space.types[i])),
    );
  const describe = (side: Interval, i: number): Formula => {
    const sign = signOf(side);
    return sign
      ? Syntax.compare(Syntax.variable(space.names[i]), sign.operator, Syntax.number(0))
      : Syntax.TRUE;
  };

  return defineDomain<Signs>({
    name: 'signs',
    space,
    top: abstract(fullBox(space)),
    bottom: abstract(undefined),
    exactMeet: true,
    owns: (value) => value instanceof Signs && value.space.equals(space),
    isBottom: (a) => !a.box,
    join: (a, b) => abstract(boxes.join(a.box, b.box)),
    meet: (a, b) => abstract(boxes.meet(a.box, b.box)),
    narrow: (a, b) => abstract(boxes.meet(a.box, b.box)),
    leq: ({ box: a }, { box: b }) => !a || (!!b && a.every((side, i) => b[i].includes(side))),
    test: (a, comparison) => abstract(boxes.test(a.box, comparison)),
    // Abstracting once, at the end, finds the zero in `x >= 0 and x <= 0`.
    assume: (a, formula) => abstract(assumeCondition(boxes, a.box, compileCondition(space, formula))),
    update(a, updates) {
      const before = a.box as Box;
      const after = [...before];
      for (const { variable, value } of updates) {
        const i = space.indexOf(variable);
        after[i] = Arithmetic.hull(assignedValues(compileTerm(space, value), space.types[i], before));
        if (after[i].isEmpty) return abstract(undefined);
      }
      return abstract(after);
    },
    toFormula: ({ box }) => (box ? Syntax.and(box.map(describe)) : Syntax.FALSE),
    contains: ({ box }, point) => !!box?.every((side, i) => side.contains(point[i])),
    bounds: (a, expression) => evaluateOnBox(compileTerm(space, expression), a.box as Box),
  });
}
