// The widening of thesis equation 4.37 on the graph, a pair of chains at a time.
import { FALSE, TRUE, type Edge } from '../bdd/index.js';
import { compareCuts, type Cut, type Thresholds } from '../core/index.js';
import { WIDEN, type Chain, type LddGraph } from './graph.js';

/** A stretch of an axis between neighbouring cuts of either operand. */
interface Piece {
  readonly old: Edge;
  readonly grown: Edge;
  /** The label of the cut at its right end, unless it is the last. */
  readonly end?: number;
  /** Does only the grown value have that cut? */
  readonly endIsNew: boolean;
}

function piecesOf(graph: LddGraph, old: Chain, grown: Chain): Piece[] {
  const pieces: Piece[] = [];
  for (let i = 0, j = 0; ;) {
    const a = i < old.labels.length ? old.labels[i] : undefined;
    const b = j < grown.labels.length ? grown.labels[j] : undefined;
    const endIsNew = b !== undefined && a !== b && (a === undefined || graph.labels.precedes(b, a));
    const end = endIsNew ? b : a;
    pieces.push({ old: old.children[i], grown: grown.children[j], end, endIsNew });
    if (end === undefined) return pieces;
    if (end === a) i++;
    if (end === b) j++;
  }
}

/** Widens `previous` by `next`, which contains it. */
export function widen(
  graph: LddGraph,
  previous: Edge,
  next: Edge,
  thresholds: Thresholds,
  classic: boolean,
): Edge {
  const operation = graph.numberOf({});
  const cutOf = (label?: number): Cut | undefined => (label === undefined ? label : graph.labels.cut(label));

  /** Appends a piece that has not grown. Next to a new cut it grows all the same, as far as the nearest threshold. */
  function fill(result: Chain, variable: number, piece: Piece, before: Piece | undefined, donor: Edge): void {
    const start = cutOf(before?.end);
    const end = cutOf(piece.end);
    const spread = visit(piece.old, donor);
    const keepsFrom = before?.endIsNew && start ? thresholds.atOrAfter(variable, start) : start;
    const keepsUntil = piece.endIsNew && end ? thresholds.atOrBefore(variable, end) : end;
    const keepsNothing =
      (before?.endIsNew && !keepsFrom) ||
      (piece.endIsNew && !keepsUntil) ||
      (keepsFrom && keepsUntil && compareCuts(keepsFrom, keepsUntil) >= 0);
    if (keepsNothing) return void result.children.push(spread);
    if (keepsFrom && start && compareCuts(start, keepsFrom) < 0) {
      result.children.push(spread);
      result.labels.push(graph.labels.of(variable, keepsFrom));
    }
    result.children.push(piece.old);
    if (keepsUntil && end && compareCuts(keepsUntil, end) < 0) {
      result.labels.push(graph.labels.of(variable, keepsUntil));
      result.children.push(spread);
    }
  }

  function visit(a: Edge, b: Edge): Edge {
    if (a === FALSE || a === b || b === TRUE) return b;
    const known = graph.store.lookup(WIDEN, a, b, operation);
    if (known >= 0) return known;

    const variable = Math.min(graph.variable(a), graph.variable(b));
    const pieces = piecesOf(graph, graph.chain(a, variable), graph.chain(b, variable));
    // The classic operator keeps the gaps past the old value's end, all but the one that runs to +∞.
    const keepsGapsFrom = classic ? pieces.findLastIndex((piece) => piece.old !== FALSE) + 1 : Infinity;
    const result: Chain = { labels: [], children: [] };
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      const before = i > 0 ? pieces[i - 1] : undefined;
      const donor = piece.endIsNew ? pieces[i + 1] : before?.endIsNew ? before : undefined;
      if (piece.old !== piece.grown) result.children.push(visit(piece.old, piece.grown));
      else if (!donor || (i >= keepsGapsFrom && piece.end !== undefined)) result.children.push(piece.old);
      else fill(result, variable, piece, before, donor.grown);
      if (piece.end !== undefined) result.labels.push(piece.end);
    }
    return graph.store.insert(WIDEN, a, b, operation, graph.fromChain(result));
  }

  return visit(previous, next);
}
