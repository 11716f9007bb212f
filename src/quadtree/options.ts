import { InputError, suggestion, type Space, type Widening } from '../core/index.js';
import { Grid, machineTypes } from './grid/index.js';

export const QUADTREE_BACKENDS = ['trees', 'bdd', 'cnf'] as const;
export type QuadtreeBackend = (typeof QUADTREE_BACKENDS)[number];

/**
 * The granularity of each step of a widening, from step 0. After the end of a list it grows by one a step,
 * so that the widening ends.
 */
export type Schedule = readonly number[] | ((step: number) => number);

export interface QuadtreeOptions {
  /** `trees` by default. */
  readonly backend?: QuadtreeBackend;
  /** The smallest square has side 2^granularity. 0 by default. */
  readonly granularity?: number;
  /** By default, one more than the granularity at first, and one more at each step. */
  readonly schedule?: Schedule;
  /** The most BDD nodes, which also bounds the work of one operation. 4,000,000 by default. */
  readonly maxNodes?: number;
  /** With this, what would pass the limit is coarsened instead, and a note says so. */
  readonly onNote?: (note: string) => void;
}

/** The options, checked. */
export interface Settings {
  readonly backend: QuadtreeBackend;
  readonly grid: Grid;
  readonly granularity: number;
  readonly schedule: (step: number) => number;
  readonly onNote?: (note: string) => void;
}

function checkedGranularity(value: number, what: string): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new InputError(`${what} must be a whole number of bits, 0 or more, not ${String(value)}`);
}

function checkedSchedule(schedule: Schedule, granularity: number): (step: number) => number {
  const checked = (value: number): number =>
    Math.max(granularity, checkedGranularity(value, 'each granularity of the schedule'));
  if (typeof schedule === 'function') return (step) => checked(schedule(step));
  if (!Array.isArray(schedule)) {
    throw new InputError('a schedule is a list of granularities, as in [0, 2, 4], or a function of the step');
  }
  const listed = schedule.map(checked);
  return (step) => listed[step] ?? (listed.at(-1) ?? granularity) + step - listed.length + 1;
}

export function settingsOf(space: Space, options: QuadtreeOptions): Settings {
  const { backend = 'trees', granularity = 0, schedule = [], maxNodes, onNote } = options;
  if (!QUADTREE_BACKENDS.includes(backend)) {
    const hint = suggestion(String(backend), QUADTREE_BACKENDS);
    throw new InputError(`unknown back end '${String(backend)}'${hint}; quadtrees have trees, bdd and cnf`);
  }
  if (onNote !== undefined && typeof onNote !== 'function') throw new InputError('onNote must be a function');
  checkedGranularity(granularity, 'the granularity');
  const grid = new Grid(space, machineTypes(space, 'quadtrees need'), maxNodes);
  return { backend, grid, granularity, schedule: checkedSchedule(schedule, granularity), onNote };
}

/** The widening of §4.8 for one sequence, from what it does at a given granularity. */
export function scheduledWidening<V>(
  { grid, schedule }: Settings,
  widenAt: (a: V, joined: V, granularity: number) => V,
): Widening<V> {
  let step = 0;
  return (a, joined) => widenAt(a, joined, Math.min(schedule(step++), grid.height));
}
