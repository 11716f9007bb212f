import { InputError, LimitError, Random } from '../core/index.js';
import { FALSE, TRUE, type Edge, type NodeTable } from './node-table.js';

/** Points times variables, for one call: more would exhaust the JavaScript heap. */
const MOST_SAMPLED_VALUES = 20_000_000;

/** The levels that the roots depend on, ascending. */
export function supportLevels(table: NodeTable, roots: readonly Edge[]): number[] {
  return levelsOf(table, table.postorder(roots));
}

function levelsOf(table: NodeTable, nodes: readonly Edge[]): number[] {
  const levels = new Set<number>();
  for (const node of nodes) levels.add(table.label(node));
  return [...levels].sort((a, b) => a - b);
}

/** The number of models over `variables` variables, the support among them. */
export function countModels(table: NodeTable, root: Edge, variables: number): bigint {
  const counts = new ModelCounts(table, root, false);
  return counts.total << BigInt(variables - counts.levels.length);
}

/** Uniform models over the given variables, the support among them. */
export function sampleModels(
  table: NodeTable,
  root: Edge,
  variables: readonly { name: string; level: number | undefined }[],
  count: number,
  seed: number,
): Map<string, boolean>[] {
  if (!Number.isInteger(count) || count < 0) {
    throw new InputError(`the number of samples must be a whole number, not ${String(count)}`);
  }
  // A Map costs about as much as four of its entries.
  if (count * Math.max(4, variables.length) > MOST_SAMPLED_VALUES) {
    throw new LimitError(
      'samples',
      `one call draws at most ${MOST_SAMPLED_VALUES} values; call again with other seeds`,
    );
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`a seed must be an integer, not ${String(seed)}`);
  if (root === FALSE) return [];
  const counts = new ModelCounts(table, root, true);
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const values = counts.draw(random);
    return new Map(
      variables.map(({ name, level }) => {
        const rank = level === undefined ? undefined : counts.ranks.get(level);
        return [name, rank === undefined ? random.chance(0.5) : values[rank]];
      }),
    );
  });
}

/** Exact counts of the models of a function and of its parts, over the function's support. */
class ModelCounts {
  readonly levels: readonly number[];
  /** The index of each level in `levels`. */
  readonly ranks: Map<number, number>;
  /** The rank of each node's level, by position. */
  private readonly nodeRanks: Int32Array;
  /** For each plain node, by position, its models over the support from its own level down. */
  private readonly counts: bigint[] = [];

  /** Without `keepParts` a count is dropped after its last use: a long chain has long numbers. */
  constructor(
    private readonly table: NodeTable,
    private readonly root: Edge,
    keepParts: boolean,
  ) {
    const list = table.postorder([root]);
    this.levels = levelsOf(table, list);
    this.ranks = new Map(this.levels.map((level, rank) => [level, rank]));
    this.nodeRanks = new Int32Array(list.length);
    const usesLeft = new Int32Array(list.length);
    const use = (edge: Edge, change: number): void => {
      if (keepParts || edge <= TRUE) return;
      const position = table.position(edge);
      usesLeft[position] += change;
      if (usesLeft[position] === 0) this.counts[position] = 0n;
    };
    for (const node of list) {
      use(table.low(node), 1);
      use(table.high(node), 1);
    }
    for (const node of list) {
      const rank = this.ranks.get(table.label(node)) as number;
      this.nodeRanks[this.counts.length] = rank;
      this.counts.push(this.from(rank + 1, table.low(node)) + this.from(rank + 1, table.high(node)));
      use(table.low(node), -1);
      use(table.high(node), -1);
    }
  }

  get total(): bigint {
    return this.from(0, this.root);
  }

  /** A uniform model, as a value for each of `levels`. Needs `keepParts`, and no traversal since. */
  draw(random: Random): boolean[] {
    let edge = this.root;
    let index = random.below(this.total);
    return this.levels.map((level, rank) => {
      const isTested = this.table.label(edge) === level;
      const low = isTested ? this.table.low(edge) : edge;
      const lowModels = this.from(rank + 1, low);
      if (index < lowModels) {
        edge = low;
        return false;
      }
      index -= lowModels;
      if (isTested) edge = this.table.high(edge);
      return true;
    });
  }

  /** The models of an edge over the support from the given rank down. */
  private from(rank: number, edge: Edge): bigint {
    if (edge === FALSE) return 0n;
    let plain = 0n;
    if (edge !== TRUE) {
      const position = this.table.position(edge);
      const skipped = this.nodeRanks[position] - rank;
      plain = skipped === 0 ? this.counts[position] : this.counts[position] << BigInt(skipped);
    }
    return edge & 1 ? (1n << BigInt(this.levels.length - rank)) - plain : plain;
  }
}
