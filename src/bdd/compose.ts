import type { Apply } from './apply.js';
import { FALSE, TRUE, type Edge, type NodeTable } from './node-table.js';

/** Replaces, all at once, the variable at each level of `replacements` by its function. */
export function compose(table: NodeTable, apply: Apply, f: Edge, replacements: Map<number, Edge>): Edge {
  const list = table.postorder([f]);
  const images = new Int32Array(list.length);
  const image = (edge: Edge): Edge => (edge <= TRUE ? edge : images[table.position(edge)] ^ (edge & 1));
  for (let position = 0; position < list.length; position++) {
    const node = list[position];
    const low = image(table.low(node));
    const high = image(table.high(node));
    const test = replacements.get(table.label(node)) ?? table.make(table.label(node), FALSE, TRUE);
    const level = table.label(test);
    const isVariable = table.low(test) === FALSE && table.high(test) === TRUE;
    images[position] =
      isVariable && level < table.label(low) && level < table.label(high)
        ? table.make(level, low, high)
        : apply.ite(test, high, low);
  }
  return image(f);
}
