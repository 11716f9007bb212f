import { InputError, Random } from '../core/index.js';
import { FALSE, TRUE, type Edge, type NodeTable } from './node-table.js';

/** The levels that the roots depend on, ascending. */
export function supportLevels(table: NodeTable, roots: readonly Edge[]): number[] {
  const levels = new Set<number>();
  for (const node of table.postorder(roots)) levels.add(table.label(node));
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
  if (!Number.isInteger(count) || count < 0 || count >= 2 ** 32) {
    throw new InputError(`the number of samples must be a whole number below 2^32, not ${String(count)}`);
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
  /** For each plain node, by position, its models over the support from its own level down. */
  private readonly counts: bigint[] = [];

  /** Without `keepParts` a count is dropped after its last use: a long chain has long numbers. */
  constructor(
    private readonly table: NodeTable,
    private readonly root: Edge,
    keepParts: boolean,
  ) {
    this.levels = supportLevels(table, [root]);
    this.ranks = new Map(this.levels.map((level, rank) => [level, rank]));
    const list = table.postorder([root]);
    const lastUse = new Int32Array(list.length);
    const children = (node: Edge): Edge[] =>
      [table.low(node), table.high(node)].filter((edge) => edge > TRUE);
    list.forEach((node, position) => {
      for (const child of children(node)) lastUse[table.position(child)] = position;
    });
    list.forEach((node, position) => {
      const below = this.rank(node) + 1;
      this.counts.push(this.from(below, table.low(node)) + this.from(below, table.high(node)));
      if (keepParts) return;
      for (const child of children(node)) {
        if (lastUse[table.position(child)] === position) this.counts[table.position(child)] = 0n;
      }
    });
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

  private rank(edge: Edge): number {
    return this.ranks.get(this.table.label(edge)) ?? this.levels.length;
  }

  /** The models of an edge over the support from the given rank down. */
  private from(rank: number, edge: Edge): bigint {
    if (edge === FALSE) return 0n;
    const plain =
      edge === TRUE ? 0n : this.counts[this.table.position(edge)] << BigInt(this.rank(edge) - rank);
    return edge & 1 ? (1n << BigInt(this.levels.length - rank)) - plain : plain;
  }
}
