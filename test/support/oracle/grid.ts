// Small grids that decide unions of boxes: the constants cut each axis into cells, and each cell has one point.
import { machineRange, ratio, read, write, type Ratio } from './fractions.js';
import type { Types, Valuation } from './terms.js';

const RATIONAL_CONSTANTS = ['0', '1/2', '-1', '2'];
const RATIONAL_STRETCHES = ['-7', '-1/3', '1/4', '1', '9'];
const INTEGER_CONSTANTS = ['0', '1', '-1', '2', '-2', '3'];
const INTEGER_STRETCHES = ['-3', '4'];

const MACHINE_SPACES: Types[] = [
  { x: 'u2', y: 'i3' },
  { x: 'i2', y: 'u2', z: 'i2' },
  { x: 'u3', y: 'u3' },
  { x: 'i4' },
];
const ALL_SPACES: Types[] = [
  { x: 'int', y: 'int' },
  { s: 'rational', t: 'rational' },
  { x: 'u2', y: 'i3' },
  { n: 'i2', t: 'rational', x: 'int' },
];

export function spacesFor({ spaces, machineOnly }: { spaces?: Types[]; machineOnly?: boolean }) {
  return spaces ?? (machineOnly ? MACHINE_SPACES : ALL_SPACES);
}

/** Comparisons with these constants never split a cell of the grid. */
export function constantsOf(type: string) {
  const range = machineRange(type);
  if (!range) return type === 'int' ? INTEGER_CONSTANTS : RATIONAL_CONSTANTS;
  return [...axisOf(type).map(write), `${range.least - 1n}`, `${range.greatest + 1n}`];
}

function stretchesOf(type: string) {
  return machineRange(type) ? [] : type === 'int' ? INTEGER_STRETCHES : RATIONAL_STRETCHES;
}

export function axisOf(type: string): Ratio[] {
  const range = machineRange(type);
  if (range) return Array.from({ length: Number(range.size) }, (_, i) => ratio(range.least + BigInt(i)));
  return [...constantsOf(type), ...stretchesOf(type)].map(read);
}

export function gridOf(types: Types) {
  let grid: Valuation[] = [{}];
  for (const [name, type] of Object.entries(types)) {
    grid = grid.flatMap((partial) => axisOf(type).map((value) => ({ ...partial, [name]: value })));
  }
  return grid;
}

/** Does this point of the grid stand for infinitely many? */
export function standsForMany(types: Types, point: Valuation) {
  return Object.entries(types).some(([name, type]) => stretchesOf(type).includes(write(point[name])));
}

/** At most `limit` of the items, evenly spread, with the first and the last. */
export function spread<T>(items: readonly T[], limit: number) {
  if (items.length <= limit) return items;
  return Array.from({ length: limit }, (_, i) => items[Math.round((i * (items.length - 1)) / (limit - 1))]);
}
