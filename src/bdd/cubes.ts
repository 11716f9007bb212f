import type { Apply } from './apply.js';
import { FALSE, TRUE, type Edge } from './node-table.js';
import type { VariableOrder } from './order.js';
import type { NodeStore } from './store.js';

interface Decision {
  readonly name: string;
  value: boolean;
  /** The function before the decision. */
  edge: Edge;
}

/**
 * The paths to true, low branches first. The caller may do anything between two of them: after a
 * collection or a reordering, the current path is worked out again from the root.
 */
export function* cubes(
  store: NodeStore,
  apply: Apply,
  order: VariableOrder,
  root: () => Edge,
): Generator<Map<string, boolean>, void> {
  let path: Decision[] = [];
  let epoch = -1;

  const follow = ({ name, value, edge }: Decision): Edge => {
    const level = order.declare(name);
    if (store.label(edge) === level) return value ? store.high(edge) : store.low(edge);
    return apply.constrain(edge, store.make(level, FALSE, TRUE) ^ (value ? 0 : 1));
  };

  /** The next path; it leaves `path` alone, since it may be run twice. */
  const advance = (isFirst: boolean): Decision[] | undefined => {
    const next = path.map((decision) => ({ ...decision }));
    let edge = root();
    if (epoch !== store.epoch) {
      for (const decision of next) {
        decision.edge = edge;
        edge = follow(decision);
      }
    }
    if (!isFirst) edge = FALSE;
    while (edge !== TRUE) {
      if (edge === FALSE) {
        while (next.at(-1)?.value) next.pop();
        if (next.length === 0) return undefined;
        next[next.length - 1].value = true;
      } else next.push({ name: order.names[store.label(edge)], value: false, edge });
      edge = follow(next[next.length - 1]);
    }
    return next;
  };

  for (let isFirst = true; ; isFirst = false) {
    const next = store.run(() => advance(isFirst));
    if (next === undefined) return;
    path = next;
    epoch = store.epoch;
    yield new Map(path.map(({ name, value }) => [name, value]));
  }
}
