// The three back ends against sets of points that are worked out one point at a time.
import fc from 'fast-check';
import { isSetDomain, space, type Domain } from '../../src/core/index.js';
import { quadtreeDomain, type QuadtreeBackend } from '../../src/quadtree/index.js';
import { asUpdates } from '../support/laws/subject.js';
import { arbitrariesOver } from '../support/oracle/arbitraries.js';
import { machineRange } from '../support/oracle/fractions.js';
import { gridOf } from '../support/oracle/grid.js';
import { forAll } from '../support/oracle/sampling.js';
import { asPoint, canBe, keyOf, show, showAssignments, successors } from '../support/oracle/terms.js';
import type { Types, Valuation } from '../support/oracle/terms.js';

export interface Setting {
  types: Types;
  backends: readonly QuadtreeBackend[];
  granularity?: number;
  runs: number;
}

/** A set of points, which has to be a union of cells. */
type Points = readonly Valuation[];

export function checkAgainstBruteForce({ types, backends, granularity = 0, runs }: Setting) {
  const grid = gridOf(types);
  const domains = backends.map((backend) =>
    quadtreeDomain(space(types), { backend, granularity, schedule: [2] }),
  );
  const cellOf = (point: Valuation, side: number) =>
    String(
      Object.keys(types).map((name) => (point[name][0] - machineRange(types[name])!.least) >> BigInt(side)),
    );
  const cellsAround = (points: Points, side = granularity): Points => {
    const cells = new Set(points.map((point) => cellOf(point, side)));
    return grid.filter((point) => cells.has(cellOf(point, side)));
  };
  const expectSet = (what: string, domain: Domain, value: unknown, points: Points) => {
    const wanted = new Set(points);
    const wrong = grid.find((point) => domain.contains(value, asPoint(point)) !== wanted.has(point));
    if (wrong) throw new Error(`${what} is ${domain.format(value)}, which is wrong at ${keyOf(wrong)}`);
    if (domain.isBottom(value) !== (wanted.size === 0)) throw new Error(`isBottom is wrong of ${what}`);
    if (isSetDomain(domain) && domain.count(value) !== BigInt(wanted.size))
      throw new Error(`${what} is miscounted`);
  };

  const random = arbitrariesOver(types);
  // The oracle only samples a range in a condition.
  const claim = random.claim.filter((candidate) => !show(candidate).includes('['));
  const assignments = fc.oneof(
    random.assignment.map((one) => [one]),
    random.assignments,
  );
  forAll(
    fc.tuple(claim, claim, assignments, random.name),
    { runs, seed: grid.length },
    ([p, q, updates, name]) => {
      const [a, b] = [p, q].map((formula) =>
        cellsAround(grid.filter((point) => canBe(true, formula, point))),
      );
      const [inA, inB] = [new Set(a), new Set(b)];
      const forgetting = [{ target: name, value: { kind: 'any' as const } }];
      const expected = {
        join: grid.filter((point) => inA.has(point) || inB.has(point)),
        meet: a.filter((point) => inB.has(point)),
        assume: cellsAround(a.filter((point) => canBe(false, q, point))),
        assign: cellsAround(a.flatMap((point) => successors(types, updates, point))),
        forget: cellsAround(a.flatMap((point) => successors(types, forgetting, point))),
        widen: [
          ...a,
          ...cellsAround(
            b.filter((point) => !inA.has(point)),
            Math.max(2, granularity),
          ),
        ],
      };
      for (const domain of domains) {
        const story = `${domain.name} over ${JSON.stringify(types)}, a: ${show(p)}, b: ${show(q)}`;
        const check = (what: string, value: unknown, points: Points) =>
          expectSet(`${story}: ${what}`, domain, value, points);
        domain.scope(() => {
          const [x, y] = [domain.parse(show(p)), domain.parse(show(q))];
          check('a', x, a);
          check('a, written and read', domain.parse(domain.format(x)), a);
          check('the join', domain.join(x, y), expected.join);
          check('the meet', domain.meet(x, y), expected.meet);
          check('a and not b', domain.assume(x, `not (${show(q)})`), expected.assume);
          check(showAssignments(updates), domain.assignAll(x, asUpdates(updates)), expected.assign);
          check(`a without ${name}`, domain.forget(x, name), expected.forget);
          check('the widening', domain.widen(x, y), expected.widen);
          if (domain.leq(x, y) !== (expected.meet.length === a.length))
            throw new Error(`${story}: leq is wrong`);
        });
      }
    },
  );
}
