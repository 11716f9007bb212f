// The two ways of joining disjuncts that the widenings need. The thesis leaves open which to join: we join the nearest.
import { boxAround, Q, type Box, type Domain } from '../../core/index.js';
import { hullOf, reducedUnion, type Disjuncts } from './disjuncts.js';

const FARTHEST = 2 ** 32;

/** The axes on which two boxes differ, and then the gaps between them, which count for less than one axis. */
function distance(a: Box | undefined, b: Box | undefined): Q.Rational {
  if (!a || !b) return 0;
  let axes = 0;
  let gaps: Q.Rational = 0;
  a.forEach((side, i) => {
    const other = b[i];
    if (side.equals(other)) return;
    axes++;
    const [start, end] = [Q.max(side.lower, other.lower), Q.min(side.upper, other.upper)];
    if (Q.compare(start, end) > 0) gaps = Q.add(gaps, Q.ceil(Q.subtract(start, end)));
  });
  return Q.add(axes * FARTHEST, Q.min(gaps, FARTHEST - 1));
}

/**
 * A k-collapsor (Definition 3.4.4), applied one group at a time: at most `k` disjuncts that cover the set.
 * The groups are those of single-linkage clustering. Ties join the youngest, and so keep the first iterations apart.
 */
export function collapse<V>(base: Domain<V>, set: Disjuncts<V>, k: number): Disjuncts<V> {
  if (set.length <= k) return set;
  const boxes = set.map((value) => boxAround(base, value));
  const pairs: { i: number; j: number; apart: Q.Rational }[] = [];
  for (let j = set.length - 1; j > 0; j--) {
    for (let i = j - 1; i >= 0; i--) pairs.push({ i, j, apart: distance(boxes[i], boxes[j]) });
  }
  pairs.sort((a, b) => Q.compare(a.apart, b.apart));

  let groupOf = set.map((_, i) => i);
  let groups = set.length;
  for (const { i, j } of pairs) {
    const [kept, merged] = [groupOf[i], groupOf[j]];
    if (kept === merged) continue;
    groupOf = groupOf.map((group) => (group === merged ? kept : group));
    if (--groups === k) break;
  }
  const membersOf = (group: number): V[] => set.filter((_, i) => groupOf[i] === group);
  const hulls = [...new Set(groupOf)].map((group) => hullOf(base, membersOf(group)));
  return reducedUnion(base, [], hulls);
}

/** A connector (Definition 3.4.8) for `old` ⊆ `set`: each disjunct that covers no old one joins the nearest that does. */
export function connect<V>(base: Domain<V>, old: Disjuncts<V>, set: Disjuncts<V>): Disjuncts<V> {
  const anchors = set.filter((value) => old.some((x) => x === value || base.leq(x, value)));
  const boxes = anchors.map((value) => boxAround(base, value));
  const grown = [...anchors];
  for (const value of set.filter((other) => !anchors.includes(other))) {
    const box = boxAround(base, value);
    const distances = boxes.map((other) => distance(box, other));
    const nearest = distances.reduce<number>(
      (best, d, i) => (Q.compare(d, distances[best]) <= 0 ? i : best),
      0,
    );
    grown[nearest] = base.join(grown[nearest], value);
  }
  return reducedUnion(base, [], grown);
}
