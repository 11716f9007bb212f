// An analysed program at one place and one iterate, with concrete states on top.
import { thresholdsUsed, type Iterate } from '../../src/analysis/index.js';
import { Q, type Point } from '../../src/core/index.js';
import { drawSets, type Layer } from '../../src/draw/index.js';
import type { ProgramsState } from '../state/state.js';
import { MOST_ITERATES, type AnalysedProgram, type Analysis, type Remark } from './analysis.js';
import { clipped, drawingOf, type Drawing, type Theme } from './drawing.js';
import { attempt, type Outcome } from './problem.js';
import { statesAt } from './runs.js';

export type ProgramsInput = ProgramsState & { readonly theme: Theme };
export type PlotInput = Pick<ProgramsState, 'place' | 'across' | 'up'>;

export interface Side {
  readonly phase: Iterate['phase'] | 'invariant';
  /** How many iterates come before the invariant. */
  readonly iterates: number;
  readonly formula: string;
  readonly nodes: bigint;
  /** How many of the concrete states the value lacks. */
  readonly missed: number;
  readonly proved: number;
  readonly notes: readonly string[];
  /** A program with no variables has none. */
  readonly drawing?: Drawing;
}

export interface ProgramsResult {
  readonly variables: readonly string[];
  readonly axes: readonly string[];
  readonly places: readonly string[];
  readonly place: number;
  readonly remarks: readonly Remark[];
  readonly assertions: number;
  /** How many concrete states were found at the place. */
  readonly states: number;
  readonly sides: readonly Outcome<Side>[];
}

/** What stays the same as the slider moves. */
export interface Plot {
  readonly analysed: AnalysedProgram;
  readonly place: number;
  readonly axes: readonly string[];
  readonly points: readonly Point[];
  readonly window?: string;
}

const COLOURS = ['blue', 'orange'] as const;
const LONGEST_FORMULA = 2_000;
/** A run that drew a huge number must not squeeze all else into one pixel. */
const FARTHEST_LANDMARK = 1_000;

export function plotOf(analysed: AnalysedProgram, { across, up, ...input }: PlotInput): Plot {
  const { program, places, analyses } = analysed;
  const { space } = program;
  const place = Math.min(input.place, places.length - 1);
  const axes = [...new Set([across, up, ...space.names])].filter((name) => space.has(name)).slice(0, 2);
  const points = statesAt(program, places[place]).map((state) => space.point(state));
  const invariants = analyses.flatMap((outcome): Layer[] =>
    outcome.problem ? [] : [{ domain: outcome.value.result.domain, value: outcome.value.invariants[place] }],
  );
  if (axes.length === 0 || invariants.length === 0) return { analysed, place, axes, points };
  const near = points.filter((point) =>
    axes.every((name) => Q.compare(Q.abs(point[name]), FARTHEST_LANDMARK) <= 0),
  );
  return {
    analysed,
    place,
    axes,
    points,
    window: drawSets(invariants, { axes, points: near }).plane?.window,
  };
}

function sideOf(plot: Plot, analysis: Analysis, index: number, { step, theme }: ProgramsInput): Side {
  const { analysed, place, axes, points, window } = plot;
  const { domain, assertions, notes } = analysis.result;
  const iterates = analysed.places[place].nodes.flatMap((node) => analysis.iterates.get(node) ?? []);
  const iterate: Iterate | undefined = iterates[step - 1];
  const value = iterate ? iterate.value : analysis.invariants[place];
  const options = {
    axes,
    window,
    points,
    thresholds: iterate && thresholdsUsed(iterate),
    theme,
    bare: true,
    idPrefix: `side${index}`,
  };
  return {
    phase: iterate?.phase ?? 'invariant',
    iterates: iterates.length,
    formula: clipped(domain.format(value), LONGEST_FORMULA),
    nodes: domain.size(value).exactNodes,
    missed: points.filter((point) => !domain.contains(value, point)).length,
    proved: assertions.filter(({ status }) => status === 'proved' || status === 'unreachable').length,
    notes:
      iterates.length < MOST_ITERATES
        ? notes
        : [...notes, `only the first ${MOST_ITERATES} iterates are kept`],
    drawing:
      axes.length > 0 ? drawingOf(drawSets([{ domain, value, colour: COLOURS[index] }], options)) : undefined,
  };
}

export async function showIterate(plot: Plot, input: ProgramsInput): Promise<ProgramsResult> {
  const { program, places, analyses, remarks } = plot.analysed;
  const sides = analyses.map((outcome, index) =>
    outcome.problem ? outcome : attempt(() => sideOf(plot, outcome.value, index, input)),
  );
  return {
    variables: program.space.names,
    axes: plot.axes,
    places: places.map(({ label }) => label),
    place: plot.place,
    remarks,
    assertions: program.flow.assertions.length,
    states: plot.points.length,
    sides: await Promise.all(sides),
  };
}
