// Reads a picture back, as a viewer would.
import { parseXmlDocument, type Element } from 'slimdom';
import type { Picture } from '../../src/draw/index.js';

export function elementsOf({ svg }: Picture, tag = '*', className?: string): Element[] {
  const all = parseXmlDocument(svg).documentElement!.getElementsByTagName(tag);
  return all.filter((element) => !className || element.getAttribute('class') === className);
}

export function textsOf(picture: Picture) {
  return elementsOf(picture, 'text').map((element) => element.textContent);
}

/** The pieces of all paths of a class, each a list of points in the plane's own coordinates. */
export function shapesOf(picture: Picture, className: string, colour?: string) {
  const { width, height, x, y = { lower: -1, upper: 1 } } = picture.plane!;
  const toPlane = ([left, top]: number[]) => [
    x.lower + (left / width) * (x.upper - x.lower),
    y.upper - (top / height) * (y.upper - y.lower),
  ];
  return elementsOf(picture, '*', className)
    .filter((element) => !colour || element.parentElement!.getAttribute('class') === colour)
    .flatMap((element) =>
      (
        element.getAttribute('d') ??
        (element.hasAttribute('cx') ? `M${element.getAttribute('cx')} ${element.getAttribute('cy')}` : '')
      )
        .split('M')
        .slice(1),
    )
    .map((piece) =>
      piece
        .replace('Z', '')
        .split('L')
        .map((pair) => toPlane(pair.split(' ').map(Number))),
    );
}

/** Is the point strictly inside one of these convex polygons? */
export function isShaded(polygons: number[][][], [x, y]: number[]) {
  return polygons.some((corners) => {
    const sides = corners.map(([a, b], i) => {
      const [c, d] = corners[(i + 1) % corners.length];
      return Math.sign((c - a) * (y - b) - (d - b) * (x - a));
    });
    return sides.includes(1) !== sides.includes(-1) && sides.filter((side) => side !== 0).length >= 3;
  });
}

/** Shapes as sorted text, with coordinates rounded to what pixels can tell. */
export function written(shapes: number[][][]) {
  return shapes
    .map((points) =>
      points
        .map((point) => point.map((value) => Math.round(value * 100) / 100 + 0).join(','))
        .sort()
        .join(' '),
    )
    .sort();
}
