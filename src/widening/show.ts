import type { Poset } from './operator.js';

const DEEPEST = 4;

function plain(value: unknown, depth: number): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if (depth > DEEPEST) return '…';
  const list = (items: Iterable<unknown>): string =>
    [...items].map((item) => plain(item, depth + 1)).join(', ');
  if (Array.isArray(value)) return `[${list(value)}]`;
  if (value instanceof Set || value instanceof Map) return `{${list(value)}}`;
  if (value.toString && value.toString !== Object.prototype.toString) return String(value);
  const members = Object.entries(value).map(([key, member]) => `${key}: ${plain(member, depth + 1)}`);
  return `{ ${members.join(', ')} }`;
}

/** A value as its poset writes it, or else as plain data. JSON would lose infinities and refuse bigints. */
export function show<T>(poset: Poset<T>, value: T): string {
  return poset.format ? poset.format(value) : plain(value, 0);
}
