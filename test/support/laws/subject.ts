// A domain under test, with random values of it and points that each value is known to contain.
import fc from 'fast-check';
import { space, type Domain, type DomainFactory } from '../../../src/core/index.js';
import { arbitrariesOver, weighted } from '../oracle/arbitraries.js';
import { gridOf, spacesFor, spread } from '../oracle/grid.js';
import { forAll } from '../oracle/sampling.js';
import { asPoint, canBe, distinct, keyOf, show, showAssignments, successors } from '../oracle/terms.js';
import type { Assignment, Claim, Types, Valuation } from '../oracle/terms.js';

export interface LawOptions {
  /** The domain takes machine integers only. */
  machineOnly?: boolean;
  /** `leq`, and so `equals` and `isBottom`, may miss what is true. */
  incompleteLeq?: boolean;
  /** `format` writes only a cover of the value. */
  coveringFormat?: boolean;
  /** `meet` may hold more than the intersection. */
  inexactMeet?: boolean;
  /** Are unions of boxes held exactly? By default, in the domains that have `complement`. */
  exact?: boolean;
  /** Cases for each law, over all spaces; 40 by default. */
  runs?: number;
  /** The most points that one check of soundness tries; 40 by default. */
  points?: number;
  /** How often a widening or narrowing sequence may change; 40 by default. */
  longestChain?: number;
  /** Other spaces than the usual ones. Machine types in them must be small: each of their points is tried. */
  spaces?: Types[];
  seed?: number;
}

/** How to make a value: a formula, then perhaps assignments, then perhaps a join with a box. */
export interface Recipe {
  start: Claim;
  assignments?: Assignment[];
  joined?: Claim;
}

export interface Sample {
  value: unknown;
  /** Points that the value must contain. For a union of boxes, they are all that it has on the grid. */
  points: readonly Valuation[];
  text: string;
}

export function asUpdates(assignments: readonly Assignment[]) {
  return Object.fromEntries(assignments.map(({ target, value }) => [target, show(value)]));
}

/** The domain on one space. */
export class World {
  readonly grid: Valuation[];
  readonly random: ReturnType<typeof arbitrariesOver>;
  readonly recipe: fc.Arbitrary<Recipe>;
  /** What the current case has done, for the message if it fails. */
  private story: string[] = [];

  constructor(
    readonly domain: Domain,
    readonly types: Types,
    private readonly pointLimit: number,
  ) {
    this.grid = gridOf(types);
    const { box, boxes, claim, linearComparison, assignment } = (this.random = arbitrariesOver(types));
    const cutBox = fc.record({ kind: fc.constant('and' as const), left: box, right: linearComparison });
    const assignments = assignment.map((one) => [one]);
    this.recipe = weighted<Recipe>(
      [4, fc.record({ start: boxes })],
      [1, fc.record({ start: claim })],
      [2, fc.record({ start: cutBox })],
      [2, fc.record({ start: box, assignments })],
      [1, fc.record({ start: cutBox, assignments, joined: box })],
    );
  }

  make({ start, assignments, joined }: Recipe): Sample {
    const { domain, grid, types } = this;
    const name = 'abcdefgh'[this.story.length];
    let text = show(start);
    if (assignments) text += `; ${showAssignments(assignments)}`;
    if (joined) text += `; joined with ${show(joined)}`;
    this.story.push(`${name}: ${text}`);

    let value = domain.parse(show(start));
    let points: readonly Valuation[] = grid.filter((point) => canBe(true, start, point));
    if (assignments) {
      value = domain.assignAll(value, asUpdates(assignments));
      points = distinct(this.few(points).flatMap((point) => successors(types, assignments, point)));
    }
    if (joined) {
      value = domain.join(value, domain.parse(show(joined)));
      points = [...points, ...grid.filter((point) => canBe(true, joined, point))];
    }
    return { value, points, text };
  }

  few<T>(items: readonly T[]) {
    return spread(items, this.pointLimit);
  }

  has(value: unknown, point: Valuation) {
    return this.domain.contains(value, asPoint(point));
  }

  check(holds: boolean, complaint: string) {
    if (!holds) throw new Error(complaint);
  }

  covers(what: string, value: unknown, points: readonly Valuation[]) {
    const missed = this.few(points).find((point) => !this.has(value, point));
    if (missed) throw new Error(`${what} is ${this.domain.format(value)}, which misses ${keyOf(missed)}`);
  }

  isExactly(what: string, value: unknown, wanted: (point: Valuation) => boolean) {
    const wrong = this.grid.find((point) => this.has(value, point) !== wanted(point));
    if (wrong) throw new Error(`${what} is ${this.domain.format(value)}, which is wrong at ${keyOf(wrong)}`);
  }

  /** Runs one case, and adds to any failure the values that it was about. */
  attempt(run: () => void) {
    this.story = [];
    try {
      this.domain.scope(run);
    } catch (error) {
      const lines = [`over ${JSON.stringify(this.types)}`, ...this.story, (error as Error).message];
      throw new Error(lines.join('\n  '), { cause: error });
    }
  }
}

export class Subject {
  readonly spaces: Types[];
  private worlds?: World[];
  readonly laws: { title: string; run(): void }[] = [];

  constructor(
    readonly create: DomainFactory,
    readonly options: LawOptions,
  ) {
    this.spaces = spacesFor(options);
  }

  add(title: string, run: () => void) {
    this.laws.push({ title, run });
  }

  /** A law about random cases. */
  law<T>(title: string, cases: (world: World) => fc.Arbitrary<T>, check: (world: World, input: T) => void) {
    const { runs = 40, points = 40, seed = 0 } = this.options;
    const lawSeed = seed + 100 * this.laws.length;
    this.add(title, () => {
      this.worlds ??= this.spaces.map((types) => new World(this.create(space(types)), types, points));
      this.worlds.forEach((world, index) => {
        forAll(cases(world), { runs: runs / this.spaces.length, seed: lawSeed + index }, (input) =>
          world.attempt(() => check(world, input)),
        );
      });
    });
  }

  /** A law about two random values. */
  pairLaw(title: string, check: (world: World, a: Sample, b: Sample) => void) {
    this.law(
      title,
      ({ recipe }) => fc.tuple(recipe, recipe),
      (world, [a, b]) => check(world, world.make(a), world.make(b)),
    );
  }
}
