// The intervals of Cortesi's examples, as a user's own poset: [lower, upper], or null for ⊥.
export const order = {
  leq: (a, b) => !a || (!!b && b[0] <= a[0] && a[1] <= b[1]),
  join: (a, b) => (a && b ? [Math.min(a[0], b[0]), Math.max(a[1], b[1])] : (a ?? b)),
  meet(a, b) {
    const both = a && b && [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
    return both && both[0] <= both[1] ? both : null;
  },
};

export const TOP = [-Infinity, Infinity];

/** Example 1. */
export const upTo = (k) => (set) => {
  const hull = set.reduce(order.join, null);
  return hull && [hull[0] > -k ? hull[0] : -Infinity, hull[1] < k ? hull[1] : Infinity];
};

/** Example 2. */
export const standard = (a, b) =>
  a && b ? [b[0] < a[0] ? -Infinity : a[0], a[1] < b[1] ? Infinity : a[1]] : (a ?? b);

/** Example 4. */
export const weak = (a, b) => (a && b && (order.leq(a, b) || order.leq(b, a)) ? TOP : order.join(a, b));

const ends = [-8, 0, 1, 2, 7];
export const values = [null, TOP, ...ends.flatMap((a) => ends.filter((b) => a <= b).map((b) => [a, b]))];

export const growing = (i) => [0, i];
export const sliding = (i) => [i, i + 1];
export const sequences = [growing, sliding, (i) => [-i, i * i], (i) => [-2 * i, -2 * i]];

export const take = (count, sequence) => Array.from({ length: count }, (_, i) => sequence(i));
export const brokenLaws = (report) => report.broken.map(({ law }) => law);
