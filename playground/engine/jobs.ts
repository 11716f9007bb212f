// All that the page can ask of the library. Each job carries its whole input, so any worker can take it, a new one too.
import type { RepresentationName } from '../../src/compare/index.js';
import type { SetsState } from '../state/state.js';
import { analyseTwice, type AnalysisInput } from './analysis.js';
import { painted, type Stroke } from './painting.js';
import { Pointer, type LitRegion, type Section } from './pointing.js';
import type { Outcome } from './problem.js';
import { plotOf, showIterate, type PlotInput, type ProgramsInput, type ProgramsResult } from './programs.js';
import { drawRepresentations, type SetsInput, type SetsResult } from './sets.js';
import { widenEach, type WideningInput, type WideningResult } from './widening.js';

export interface Jobs {
  sets(input: SetsInput): Promise<SetsResult>;
  region(input: SetsInput, name: RepresentationName, id: string): Promise<LitRegion | undefined>;
  parts(input: SetsInput, coordinates: readonly string[]): Promise<string[]>;
  section(input: SetsInput, at: string): Promise<Section>;
  paint(state: SetsState, stroke: Stroke): Promise<string>;
  widening(input: WideningInput): Promise<WideningResult>;
  programs(input: ProgramsInput): Promise<ProgramsResult>;
}

export interface Request {
  readonly name: keyof Jobs;
  readonly operands: readonly unknown[];
}

export type Reply = 'ready' | Outcome<unknown>;

/** Keeps the latest result, for the next job with the same input. */
function remembering<Input, Result>(
  work: (input: Input) => Promise<Result>,
): (input: Input) => Promise<Result> {
  let latest: { key: string; result: Result } | undefined;
  return async (input) => {
    const key = JSON.stringify(input);
    if (latest?.key !== key) latest = { key, result: await work(input) };
    return latest.result;
  };
}

export function createJobs(): Jobs {
  const pointer = remembering(async (input: SetsInput) => new Pointer(await drawRepresentations(input)));
  const analysed = remembering(analyseTwice);
  const plot = remembering(async ([analysis, place]: [AnalysisInput, PlotInput]) =>
    plotOf(await analysed(analysis), place),
  );
  return {
    sets: async (input) => (await pointer(input)).sets.result,
    region: async (input, name, id) => (await pointer(input)).regionOf(name, id),
    parts: async (input, coordinates) => (await pointer(input)).partsAt(coordinates),
    section: async (input, at) => (await pointer(input)).sectionAt(at),
    paint: async (state, stroke) => painted(state, stroke),
    widening: widenEach,
    async programs(input) {
      const { source, numbers, left, right, delay, descending, place, across, up } = input;
      const analysis = { source, numbers, left, right, delay, descending };
      return showIterate(await plot([analysis, { place, across, up }]), input);
    },
  };
}
