import { FALSE, TRUE, type Edge } from '../bdd/index.js';
import { sweepTreeFormula } from '../boxes/index.js';
import { foldGraph, Syntax, thresholdFormula, type Formula } from '../core/index.js';
import { toSweepTree } from './adapter.js';
import type { LddGraph } from './graph.js';
import { countCuts } from './measure.js';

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
  const cuts = countCuts(graph, root);
  const treeIsLarge = cuts > 10_000 && cuts > 8 * graph.store.countNodes([root]);
  return treeIsLarge ? nodeByNode(graph, root) : sweepTreeFormula(graph.space, toSweepTree(graph, root));
}
