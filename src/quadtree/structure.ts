// Read-only views of how a value is stored, for pictures and for lessons. They are plain data, and outlive scopes.
import {
  InputError,
  Interval,
  Q,
  Syntax,
  type Domain,
  type DomainDefinition,
  type Formula,
  type Space,
} from '../core/index.js';
import { endsOf } from './circuits/integers.js';
import { bitFormula, machineTypes } from './grid/index.js';

/** A bit of a coordinate has a value. A coordinate is a variable's value less the least of its type. */
export interface BitLiteral {
  readonly variable: string;
  /** The bit has weight 2^bit. */
  readonly bit: number;
  readonly value: boolean;
}

/** The points whose coordinates have all these bits. */
export type Cube = readonly BitLiteral[];

export interface QuadtreeNode {
  readonly kind: 'empty' | 'full' | 'mixed';
  /** The values of each of the tree's variables in this node's square. */
  readonly square: readonly Interval[];
  /** Nodes with the same number are one shared subtree in memory. */
  readonly shape: number;
  /** The nodes and leaves of the subtree, unfolded. */
  readonly size: bigint;
  /**
   * Made on demand, since a tree can be vast: north-east, north-west, south-west and south-east, with the first
   * variable growing eastward. Where only one variable has a bit to split on there are two, the higher first.
   */
  children(): QuadtreeNode[];
}

export interface QuadtreeView {
  /** Two names, unless the space has fewer. */
  readonly variables: readonly string[];
  readonly root: QuadtreeNode;
}

/** A decision on a bit. An `id` of 0 stands for false, and 1 for true. */
export interface BddNodeView {
  readonly id: number;
  readonly variable: string;
  readonly bit: number;
  readonly low: number;
  readonly high: number;
}

export interface ClauseView {
  /** One of these holds at each point of the set. */
  readonly literals: readonly BitLiteral[];
  /** The square or cube that the clause rules out. */
  readonly empty: Cube;
}

export type QuadtreeStructure =
  | { readonly backend: 'trees'; readonly trees: readonly QuadtreeView[] }
  /** Without complement edges, and with each node before its children. */
  | { readonly backend: 'bdd'; readonly root: number; readonly nodes: readonly BddNodeView[] }
  | { readonly backend: 'cnf'; readonly clauses: readonly ClauseView[] };

export interface HasStructure<V> {
  structure(a: V): QuadtreeStructure;
}

/** The trees, the diagram or the clauses of a value of a quadtree domain. */
export function structureOf<V>(domain: Domain<V>, a: V): QuadtreeStructure {
  const definition: (DomainDefinition<V> & Partial<HasStructure<V>>) | undefined = domain?.definition;
  if (!definition?.structure)
    throw new InputError('structureOf takes a quadtree domain and one of its values');
  // This refuses a value of another domain.
  domain.isBottom(a);
  return definition.structure(a);
}

/** The paths from the root of a diagram to a node or terminal, lazily: disjoint cubes of the points that pass it. */
export function* cubesThrough(
  { root, nodes }: Extract<QuadtreeStructure, { backend: 'bdd' }>,
  id: number,
): Generator<Cube, void, undefined> {
  const leading = new Map<number, BddNodeView>();
  const leads = (child: number): boolean => child === id || leading.has(child);
  for (const node of nodes.toReversed()) if (leads(node.low) || leads(node.high)) leading.set(node.id, node);
  const pending: { at: number; cube: Cube }[] = [{ at: root, cube: [] }];
  for (let path = pending.pop(); path; path = pending.pop()) {
    if (path.at === id) yield path.cube;
    const node = leading.get(path.at);
    if (!node) continue;
    const { variable, bit } = node;
    for (const value of [true, false]) {
      pending.push({ at: value ? node.high : node.low, cube: [...path.cube, { variable, bit, value }] });
    }
  }
}

/** The values that a cube allows a variable, lazily and ascending. A square gives one interval. */
export function* cubeIntervals(
  space: Space,
  cube: Cube,
  variable: string,
): Generator<Interval, void, undefined> {
  const type = machineTypes(space, 'cubes need')[space.indexOf(variable)];
  const [origin, greatest] = endsOf(type.range);
  let [fixed, ones] = [0n, 0n];
  for (const { bit, value } of cube.filter((literal) => literal.variable === variable)) {
    fixed |= 1n << BigInt(bit);
    if (value) ones |= 1n << BigInt(bit);
  }
  // The bits below the lowest fixed one run through an interval, and the free ones above it count the intervals.
  const run = fixed === 0n ? greatest - origin : (fixed & -fixed) - 1n;
  for (let free = 0n; free <= greatest - origin; free = ((free | fixed | run) + 1n) & ~fixed) {
    const start = origin + (free | ones);
    yield Interval.of(Q.fromBigInt(start), Q.fromBigInt(start + run));
  }
}

/** A cube as a formula that `parse` takes. */
export function cubeFormula(space: Space, cube: Cube): Formula {
  return Syntax.and(
    cube.map(({ variable, bit, value }) =>
      bitFormula(space, { variable: space.indexOf(variable), index: bit }, value),
    ),
  );
}
