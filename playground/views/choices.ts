// Lists that several views offer.
import type { Choice } from '../page/form.js';

export const UNBOUNDED_TYPES: readonly Choice[] = [
  ['int', 'integers'],
  ['rational', 'rationals'],
];

export function unsignedTypes(...widths: readonly number[]): Choice[] {
  return widths.map((bits) => [`u${bits}`, `0 to ${2 ** bits - 1}`]);
}

export function asChoices(values: readonly (string | number)[]): Choice[] {
  return values.map((value) => [value, String(value)]);
}
