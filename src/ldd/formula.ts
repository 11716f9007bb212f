import { FALSE, TRUE, type Edge } from '../bdd/index.js';
import { sweepTreeFormula } from '../boxes/index.js';
import { foldGraph, Syntax, thresholdFormula, type Formula } from '../core/index.js';
import { toSweepTree } from './adapter.js';
import type { LddGraph } from './graph.js';

/** An upper bound on the segments of the sweep tree, which repeats the ends that chains share. */
function segmentsOf(graph: LddGraph, nodes: readonly Edge[]): number {
  const { store } = graph;
  const lengths = new Float64Array(nodes.length);
  const starts = new Set([nodes[nodes.length - 1]]);
  nodes.forEach((edge, position) => {
    const right = store.high(edge);
    const continues = graph.variable(right) === graph.variable(edge);
    lengths[position] = 1 + (continues ? lengths[store.position(right)] : 0);
    starts.add(store.low(edge) & ~1);
    if (!continues) starts.add(right & ~1);
  });
  return [...starts].reduce((sum, edge) => sum + (edge > TRUE ? lengths[store.position(edge)] : 0), 0);
}

/** A case distinction for each node: hard to read, but linear in the graph. */
function nodeByNode(graph: LddGraph, root: Edge): Formula {
  const { store, labels, space } = graph;
  return foldGraph<Edge, Formula>(
    root,
    (edge) => (edge > TRUE ? [store.low(edge), store.high(edge)] : []),
    (edge, [left, right]) => {
      if (edge <= TRUE) return edge === FALSE ? Syntax.FALSE : Syntax.TRUE;
      const label = store.label(edge);
      const isRight = thresholdFormula(space, { variable: labels.variable(label), cut: labels.cut(label) });
      const isLeft = Syntax.compare(isRight.left, isRight.operator === '>' ? '<=' : '<', isRight.right);
      const side = (test: Formula, rest: Formula): Formula =>
        rest === Syntax.FALSE ? rest : Syntax.and([test, rest]);
      return Syntax.or([side(isLeft, left), side(isRight, right)]);
    },
  );
}

/** Exactly the set. It is what `boxes` writes, unless the sweep tree is far larger than the graph. */
export function toFormula(graph: LddGraph, root: Edge): Formula {
  const nodes = graph.store.postorder([root]);
  const treeIsLarge = nodes.length > 200 && segmentsOf(graph, nodes) > 10_000 + 8 * nodes.length;
  return treeIsLarge ? nodeByNode(graph, root) : sweepTreeFormula(graph.space, toSweepTree(graph, root));
}
