// A quadtree as the squares into which it cuts the plane.
import { formatFormula, type Interval, type Space } from '../../core/index.js';
import type { QuadtreeNode, QuadtreeView } from '../../quadtree/index.js';
import { squareFormula } from '../graph/structures.js';
import { Parts, type Picture } from '../picture.js';
import { element, partElement, path } from '../svg.js';
import { extentOf } from './axis.js';
import { Frame, type PlaneOptions } from './frame.js';
import { planePicture } from './sets.js';

/** In pixels. A square of this side is not divided further, and a smaller one gets no border. */
const [SMALLEST_SQUARE, SMALLEST_BORDERED] = [2, 4];

export function drawSquares(
  grid: Space,
  axes: readonly string[],
  { variables, root }: QuadtreeView,
  {
    captions,
    notes,
    mostParts,
  }: { captions: readonly string[]; notes: readonly string[]; mostParts: number },
  options: PlaneOptions,
): Picture {
  const whole = axes.map((name) => grid.typeOf(name).range);
  const frame = new Frame(
    grid,
    axes,
    axes.map(() => []),
    options.window,
  );
  const extentsOf = ({ square }: QuadtreeNode): Interval[] =>
    axes.map((name, axis) => extentOf(square[variables.indexOf(name)] ?? whole[axis], grid.typeOf(name)));
  /** The longer side of what is in view of a square; 0 if none of it is. */
  const sideOf = (node: QuadtreeNode): number => {
    const sides = extentsOf(node).map(({ lower, upper }, axis) =>
      Math.abs(frame.position(axis, upper) - frame.position(axis, lower)),
    );
    return sides.includes(0) ? 0 : Math.max(...sides);
  };

  // A whole level at a time, so that a picture that is cut short is evenly coarse.
  let squares = [root];
  for (;;) {
    const divides = (node: QuadtreeNode): boolean => node.kind === 'mixed' && sideOf(node) > SMALLEST_SQUARE;
    if (!squares.some(divides)) break;
    const finer = squares.flatMap((node) =>
      divides(node) ? node.children().filter((child) => sideOf(child) > 0) : [node],
    );
    if (finer.length > mostParts) break;
    squares = finer;
  }

  const parts = new Parts(options.idPrefix ?? 'quadtree');
  const content = squares.map((node) => {
    const formula = formatFormula(squareFormula(variables, node));
    const [x, y] = extentsOf(node);
    const shape = [frame.rectangle(x, y)];
    const fill = path({ full: 'area', mixed: 'area pale', empty: 'target' }[node.kind], shape);
    return partElement(
      parts.add(`${node.kind}: ${formula}`, () => formula),
      fill + (sideOf(node) < SMALLEST_BORDERED ? '' : path('rule', shape)),
    );
  });
  const isCutShort = squares.some(({ kind }) => kind === 'mixed');
  return planePicture(
    {
      frame,
      content: [element('g', { class: 'blue' }, content.join('\n'))],
      parts,
      withoutGrid: true,
      captions,
      notes: [
        ...notes,
        ...(isCutShort
          ? ['cut short: pale squares are divided further; choose a window to see into them']
          : []),
      ],
      description: `A quadtree over ${axes.join(' and ')}`,
    },
    options,
  );
}
