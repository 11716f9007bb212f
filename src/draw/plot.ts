// Plots, from Vega-Lite specifications to SVG.
import type { TopLevelSpec } from 'vega-lite';
import { PALETTES } from './theme.js';

/** A Vega-Lite specification with its data inline. */
export type Plot = object;

const { blue, orange, green, purple, red, ink, faint, paper } = PALETTES.light;

/** Series differ in shape or dash too, so that they can be told apart without colour. */
const STYLE = {
  background: paper,
  font: 'DejaVu Sans, Verdana, sans-serif',
  range: { category: [blue, orange, green, purple, red, '#56b4e9', ink, '#999933', '#888888'] },
  mark: { color: blue },
  point: { filled: true, size: 55, opacity: 1 },
  axis: {
    gridColor: faint,
    labelFontSize: 11,
    titleFontSize: 12,
    titleFontWeight: 'normal',
    labelLimit: 260,
  },
  legend: { labelFontSize: 12, titleFontWeight: 'normal', labelLimit: 260, symbolStrokeWidth: 2 },
  header: { labelFontSize: 13 },
  title: { fontSize: 14, anchor: 'start' },
  view: { continuousWidth: 380, continuousHeight: 260 },
};

/** Vega is loaded only here, since that takes about a second. */
export async function renderPlot(plot: Plot): Promise<string> {
  const [vega, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  const silent = vega.logger(vega.Error);
  const { spec } = compile({ padding: 16, config: STYLE, ...plot } as TopLevelSpec, { logger: silent });
  const view = new vega.View(vega.parse(spec), { renderer: 'none', logger: silent });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}
