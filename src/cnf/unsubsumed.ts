import { normalClause, type Clause, type Literal } from './clauses.js';

/** Normal clauses, literal by literal. `true` ends one; none goes on from there, as it would be subsumed. */
type Trie = Map<Literal, Trie | true>;

function hasPartOf(root: Trie, clause: Clause): boolean {
  const literals = new Set(clause);
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const literal of node.size < clause.length ? node.keys() : clause) {
      const child = literals.has(literal) && node.get(literal);
      if (child === true) return true;
      if (child) pending.push(child);
    }
  }
  return false;
}

function insert(root: Trie, clause: Clause): void {
  let node = root;
  for (const literal of clause.slice(0, -1)) {
    if (!node.has(literal)) node.set(literal, new Map());
    node = node.get(literal) as Trie;
  }
  node.set(clause[clause.length - 1], true);
}

/**
 * What a `ClauseSet` would keep of these clauses, in the same order. Its lists by literal take quadratic time
 * where many clauses share few variables, as those over the bits of a number do; a trie does not.
 */
export function unsubsumed(clauses: Iterable<Clause>): Clause[] {
  const normal = Array.from(clauses, normalClause).filter((clause) => clause !== undefined);
  const trie: Trie = new Map();
  const kept = new Set<Clause>();
  // The shortest first, so that no clause subsumes one that is already kept.
  for (const clause of normal.toSorted((a, b) => a.length - b.length)) {
    if (clause.length === 0) return [[]];
    if (hasPartOf(trie, clause)) continue;
    insert(trie, clause);
    kept.add(clause);
  }
  return normal.filter((clause) => kept.delete(clause));
}
