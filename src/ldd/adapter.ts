// Between LDDs and sweep trees. A chain of nodes on one variable is a sequence of the tree.
import { FALSE, TRUE, type Edge } from '../bdd/index.js';
import { EMPTY, SweepTree } from '../boxes/index.js';
import { foldGraph } from '../core/index.js';
import type { LddGraph } from './graph.js';
import { foldLevels } from './measure.js';

/** The sweep tree of an LDD, with equal subtrees merged, in time linear in that tree. */
export function toSweepTree(graph: LddGraph, root: Edge): SweepTree {
  const { space } = graph;
  const tree = foldLevels(graph, root, space.size, SweepTree.leaf(space), (_, { labels }, below) =>
    SweepTree.of(
      labels.map((label) => graph.labels.cut(label)),
      below.map((child) => child ?? EMPTY),
    ),
  );
  return tree ?? EMPTY;
}

/** The LDD of a sweep tree over the same space, in time linear in the tree as it is stored. */
export function fromSweepTree(graph: LddGraph, root: SweepTree): Edge {
  return foldGraph<SweepTree, Edge>(
    root,
    (tree) => tree.children,
    (tree, children) => {
      if (children.length === 0) return tree === EMPTY ? FALSE : TRUE;
      return graph.fromChain({
        labels: tree.cuts.map((cut) => graph.labels.of(tree.variable, cut)),
        children,
      });
    },
  );
}

/** An LDD of another graph over the same space, node by node. */
export function copyLdd(from: LddGraph, root: Edge, to: LddGraph): Edge {
  const { store, labels } = from;
  const copies: Edge[] = [];
  const copyOf = (edge: Edge): Edge => (edge <= TRUE ? edge : copies[store.position(edge)] ^ (edge & 1));
  for (const edge of store.postorder([root])) {
    const label = store.label(edge);
    const sameLabel = to.labels.of(labels.variable(label), labels.cut(label));
    copies.push(to.make(sameLabel, copyOf(store.low(edge)), copyOf(store.high(edge))));
  }
  return copyOf(root);
}
