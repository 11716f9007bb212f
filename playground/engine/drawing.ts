// Pictures and formulas as the page gets them: plain data, of a size that it can show.
import type { Picture, PlaneView } from '../../src/draw/index.js';
import { withoutFlags } from './problem.js';

export type Theme = 'light' | 'dark';

export interface Drawing {
  readonly svg: string;
  readonly plane?: PlaneView;
  readonly notes: readonly string[];
}

export function drawingOf({ svg, plane, notes }: Picture): Drawing {
  return { svg, plane, notes: notes.map(withoutFlags) };
}

export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
