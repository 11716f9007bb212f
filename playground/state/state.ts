// All that the page shows follows from these values. They are text wherever the user types them, so that what is
// wrong is kept, and reported where it stands.

export interface SetsState {
  readonly formula: string;
  /** The set to compare with, if it is not blank. */
  readonly second: string;
  /** The type of every variable. */
  readonly numbers: string;
  /** The stretch of the plane to show, as a formula; if blank, all that matters. */
  readonly window: string;
  /** Does the upward axis come first in the variable order? */
  readonly swapped: boolean;
  /** Where the sweep line stands; if blank, there is none. */
  readonly sweep: string;
  readonly granularity: number;
  /** Is the quadtree drawn as a tree, and not as squares? */
  readonly tree: boolean;
}

export interface WideningState {
  /** A formula on each line. */
  readonly sequence: string;
  readonly numbers: string;
  readonly window: string;
  /** Comparisons, with commas between them. */
  readonly thresholds: string;
  /** Names of domains, with commas between them. */
  readonly variants: string;
  /** How many widenings are shown; 0 is all. */
  readonly step: number;
}

export interface ProgramsState {
  readonly source: string;
  /** The type of undeclared variables. */
  readonly numbers: string;
  readonly left: string;
  readonly right: string;
  readonly delay: number;
  readonly descending: number;
  /** The plotted place, counted from 0 among the loop heads or the states, and then the end. */
  readonly place: number;
  /** The iterate shown, counted from 1; 0 is the invariant. */
  readonly step: number;
  /** The plotted variables; if blank or unknown, the first ones. */
  readonly across: string;
  readonly up: string;
}

export interface States {
  readonly sets: SetsState;
  readonly widening: WideningState;
  readonly programs: ProgramsState;
}

export type ViewName = keyof States;

/** One view with its state, and the lesson that goes with it: what a link holds. */
export type Scene = {
  [View in ViewName]: { readonly view: View; readonly state: States[View]; readonly lesson?: string };
}[ViewName];

/** What a link means by a field that it lacks. These are part of its format, and so can never change. */
export const BLANK: States = {
  sets: {
    formula: '',
    second: '',
    numbers: 'u4',
    window: '',
    swapped: false,
    sweep: '',
    granularity: 0,
    tree: false,
  },
  widening: {
    sequence: '',
    numbers: 'int',
    window: '',
    thresholds: '',
    variants: 'intervals,ldd:plain,ldd:classic',
    step: 0,
  },
  programs: {
    source: '',
    numbers: 'int',
    left: 'intervals',
    right: 'ldd',
    delay: 1,
    descending: 2,
    place: 0,
    step: 0,
    across: '',
    up: '',
  },
};

export const VIEWS = Object.keys(BLANK) as ViewName[];

/** The entries of a list with commas between them. */
export function entriesOf(list: string): string[] {
  return list
    .split(',')
    .map((entry) => entry.trim())
    .filter(Boolean);
}
