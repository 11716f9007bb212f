// Moving values between domains.
import { isBoxesDomain, type SweepTree } from '../boxes/index.js';
import {
  assumeCondition,
  boxAround,
  boxFormula,
  boxLattice,
  compileCondition,
  InputError,
  Interval,
  Q,
  Syntax,
  type Box,
  type Domain,
  type Formula,
  type Space,
} from '../core/index.js';
import {
  copyLdd,
  fromSweepTree,
  isLddDomain,
  lddDomain,
  permuteLdd,
  toSweepTree,
  type Ldd,
} from '../ldd/index.js';

/** A relation that needs more steps than this to be cut into boxes is only covered. */
const MOST_BISECTIONS = 20_000;

/** Between the two representations of unions of boxes; undefined for any other pair. */
function adapt(value: unknown, from: Domain, to: Domain): unknown {
  if (isLddDomain(from) && isBoxesDomain(to))
    return toSweepTree(from.graph, from.graph.store.unwrap(value as Ldd));
  if (isBoxesDomain(from) && isBoxesDomain(to)) return value;
  if (!isLddDomain(to)) return undefined;
  const { graph } = to;
  const { store } = graph;
  if (isBoxesDomain(from)) return store.wrap(store.run(() => fromSweepTree(graph, value as SweepTree)));
  if (!isLddDomain(from)) return undefined;
  return store.wrap(store.run(() => copyLdd(from.graph, from.graph.store.unwrap(value as Ldd), graph)));
}

/** Like `adapt`, between spaces that differ in their order. Sweep trees go by way of LDDs. */
function adaptOrder(value: unknown, from: Domain, to: Domain): unknown {
  if (![from, to].every((domain) => isLddDomain(domain) || isBoxesDomain(domain))) return undefined;
  const [source, target] = [from, to].map((domain) =>
    isLddDomain(domain) ? domain : lddDomain(domain.space),
  );
  const edge = source.graph.store.unwrap(convert(value, from, source));
  const { store } = target.graph;
  return convert(store.wrap(store.run(() => permuteLdd(source.graph, edge, target.graph))), target, to);
}

/** A relation such as `x < y` as a union of boxes, which it is on bounded integers; undefined if that is too long. */
function asBoxes(space: Space, formula: Formula, around: Box): Formula | undefined {
  const lattice = boxLattice(space);
  const [holds, fails] = [formula, Syntax.not(formula)].map((side) => compileCondition(space, side));
  const related = Syntax.comparisonsOf(formula)
    .map(Syntax.variablesOf)
    .flatMap((names) => (names.length > 1 ? names.map((name) => space.indexOf(name)) : []));
  const candidates = [...new Set(related)].filter((variable) => space.types[variable].integral);
  const inside: Formula[] = [];
  const pending = [around];
  for (let steps = 0; pending.length > 0; steps++) {
    const box = assumeCondition(lattice, pending.pop(), holds);
    if (!box) continue;
    if (!assumeCondition(lattice, box, fails)) {
      inside.push(boxFormula(space, box));
      continue;
    }
    const width = (variable: number): Q.Rational => Q.subtract(box[variable].upper, box[variable].lower);
    const widest = candidates
      .filter((variable) => box[variable].isBounded && !box[variable].isPoint)
      .sort((a, b) => Q.compare(width(b), width(a)))
      .at(0);
    if (widest === undefined || steps > MOST_BISECTIONS) return undefined;
    const { lower, upper } = box[widest];
    const middle = Q.floor(Q.divide(Q.add(lower, upper), 2));
    pending.push(
      box.with(widest, Interval.of(lower, middle)),
      box.with(widest, Interval.of(Q.add(middle, 1), upper)),
    );
  }
  return Syntax.or(inside);
}

export function checkSameVariables(a: Space, b: Space): void {
  const differing = [...a.names, ...b.names].find(
    (name) => !a.has(name) || !b.has(name) || a.typeOf(name).name !== b.typeOf(name).name,
  );
  if (differing === undefined) return;
  throw new InputError(
    `the two domains must have the same variables and types, but they differ in '${differing}'`,
  );
}

/** The value of `to` for a value of `from`: the same set wherever `to` can hold it, and otherwise a cover. */
export function convert<A, B>(value: A, from: Domain<A>, to: Domain<B>): B {
  if (!from?.definition || !to?.definition) {
    throw new InputError('convert takes a value, its domain and the domain to move it to');
  }
  const isSameOrder = from.space.equals(to.space);
  if (!isSameOrder) checkSameVariables(from.space, to.space);
  if (from.isBottom(value)) return to.bottom;
  if ((from as Domain) === to) return value as unknown as B;
  const adapted = isSameOrder ? adapt(value, from, to) : adaptOrder(value, from, to);
  if (adapted !== undefined) return adapted as B;

  // A domain with a `toBoxFormula` of its own has a better language than boxes.
  const wantsBoxes = to.definition.exactOnBoxes && !to.definition.toBoxFormula;
  const formula = (wantsBoxes && from.definition.toBoxFormula?.(value)) || from.toFormula(value);
  if (to.definition.exactOnBoxes && compileCondition(to.space, formula).boxes) return to.parse(formula);
  if (from.definition.toBoxFormula && to.definition.toBoxFormula) return to.parse(formula);
  const box = boxAround(from, value);
  const exact = wantsBoxes && box ? asBoxes(from.space, formula, box) : undefined;
  return exact ? to.parse(exact) : to.assume(to.parse(boxFormula(from.space, box)), formula);
}
