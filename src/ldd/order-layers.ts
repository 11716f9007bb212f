// LDDs as layers, one for each variable, so that two neighbouring variables can change places cheaply.
import { FALSE, TRUE, type Edge, type Swappable } from '../bdd/index.js';
import { LimitError } from '../core/index.js';
import type { LddGraph } from './graph.js';
import type { Labels } from './labels.js';

/** A Map holds no more than twice this. */
const MOST_LAYER_NODES = 2 ** 23;

/** Like a `Chain`, but a child is an index into the next layer. Neighbouring children differ. */
interface Row {
  readonly labels: number[];
  readonly children: number[];
}

/** The distinct sets that are left once the variables above have values, split along one variable. */
class Layer {
  readonly rows: Row[] = [];
  /** Labels and children in all rows. */
  cells = 0;
  /** The LDD's nodes on this variable are the distinct tails of the rows. Each has a number here. */
  private readonly tails = new Map<string, number>();
  private readonly rowsByHead = new Map<number, number>();

  get nodes(): number {
    return this.tails.size;
  }

  /** The index of the row, which is added unless an equal one is there. */
  add(row: Row): number {
    const { labels, children } = row;
    let tail = ~children[labels.length];
    for (let i = labels.length - 1; i >= 0; i--) {
      const key = `${labels[i]} ${children[i]} ${tail}`;
      tail = this.tails.get(key) ?? this.nodes;
      if (tail === this.nodes) this.tails.set(key, tail);
    }
    if (this.nodes > MOST_LAYER_NODES) {
      throw new LimitError(
        'nodes',
        `an order needs more than ${MOST_LAYER_NODES} nodes on one variable, which ends the search`,
      );
    }
    const index = this.rowsByHead.get(tail) ?? this.rows.length;
    if (index === this.rows.length) {
      this.rowsByHead.set(tail, index);
      this.rows.push(row);
      this.cells += children.length;
    }
    return index;
  }
}

/**
 * The sets above and below two neighbouring layers do not depend on which of the two comes first. So a swap
 * rebuilds those two alone, and each row of the upper one keeps its index.
 */
export class Layers implements Swappable {
  /** Those that the roots depend on. */
  readonly variables: number[];
  readonly levels: number[];
  /** Decision nodes, as `size` of the domain counts them, for all roots together. */
  size = 0;
  private readonly layers: Layer[] = [];
  private readonly labels: Labels;

  constructor(graph: LddGraph, roots: readonly Edge[]) {
    this.labels = graph.labels;
    const used = new Set(graph.store.postorder(roots).map((edge) => graph.variable(edge)));
    this.variables = [...used].sort((a, b) => a - b);
    this.levels = graph.space.names.map((_, variable) => this.variables.indexOf(variable));
    let edges = new Set([FALSE, TRUE, ...roots]);
    for (const variable of this.variables) {
      const layer = new Layer();
      const below = new Map<Edge, number>();
      const indexOf = (edge: Edge): number => below.get(edge) ?? below.set(edge, below.size).size - 1;
      for (const edge of edges) {
        const { labels, children } = graph.chain(edge, variable);
        layer.add({ labels, children: children.map(indexOf) });
      }
      edges = new Set(below.keys());
      this.layers.push(layer);
      this.size += layer.nodes;
    }
  }

  /** About how much work a swap is. */
  get cellsPerLayer(): number {
    return this.layers.reduce((sum, layer) => sum + layer.cells, 0) / Math.max(1, this.layers.length);
  }

  sizeOf(variable: number): number {
    return this.layers[this.levels[variable]].nodes;
  }

  swap(level: number): void {
    const [upper, lower] = [this.layers[level], this.layers[level + 1]];
    const [newUpper, newLower] = [new Layer(), new Layer()];
    for (const row of upper.rows) newUpper.add(this.transpose(row, lower, newLower));
    this.layers.splice(level, 2, newUpper, newLower);
    this.size += newUpper.nodes + newLower.nodes - upper.nodes - lower.nodes;
    const [first, second] = [this.variables[level], this.variables[level + 1]];
    this.variables.splice(level, 2, second, first);
    this.levels[second] = level;
    this.levels[first] = level + 1;
  }

  /** Sweeps along the lower variable, and puts each cross-section of `row` into `sections`. */
  private transpose(row: Row, lower: Layer, sections: Layer): Row {
    const parts = row.children.map((child) => lower.rows[child]);
    const labels = [...new Set(parts.flatMap((part) => part.labels))];
    labels.sort((a, b) => (this.labels.precedes(a, b) ? -1 : 1));
    const passed = new Int32Array(parts.length);
    const children: number[] = [];
    for (let segment = 0; segment <= labels.length; segment++) {
      const section: Row = { labels: [], children: [] };
      for (let i = 0; i < parts.length; i++) {
        const child = parts[i].children[passed[i]];
        if (i === 0 || child !== section.children[section.labels.length]) {
          if (i > 0) section.labels.push(row.labels[i - 1]);
          section.children.push(child);
        }
        if (parts[i].labels[passed[i]] === labels[segment]) passed[i]++;
      }
      children.push(sections.add(section));
    }
    return { labels, children };
  }
}
