// node unions.mjs DOMAIN numbers|text < INPUT. It builds two unions of boxes, with `fromBoxes` or by parsing
// one formula each, then takes their join and meet and tests three inclusions.
// INPUT is the numbers of axes, of boxes in a union and of probes, then a line for each box and each probe,
// with both bounds on each axis. A probe is a point: the answer tells how many of the results hold it.
import { readFileSync } from 'node:fs';
import { createDomain, space } from 'symdom';
import { fromBoxes } from 'symdom/ldd';
import { report } from '../harness/report.mjs';

const [name, building] = process.argv.slice(2);
const [[axes, count], ...rows] = readFileSync(0, 'utf8')
  .split('\n')
  .map((line) => line.split(' ').map(Number));
const names = Array.from({ length: axes }, (_, axis) => `x${axis}`);
const boundsOf = (box) => Object.fromEntries(names.map((x, axis) => [x, box.slice(2 * axis, 2 * axis + 2)]));
const formulaOf = (box) =>
  names.map((x, axis) => `${box[2 * axis]} <= ${x} <= ${box[2 * axis + 1]}`).join(' and ');

report(
  () => {
    const d = createDomain(name, space(names.map((x) => [x, 'rational'])));
    const unionOf = (boxes) =>
      building === 'numbers' ? fromBoxes(d, boxes.map(boundsOf)) : d.parse(boxes.map(formulaOf).join(' or '));
    const [a, b] = [unionOf(rows.slice(0, count)), unionOf(rows.slice(count, 2 * count))];
    const [join, meet] = [d.join(a, b), d.meet(a, b)];
    return { d, join, meet, inclusions: [d.leq(a, join), d.leq(meet, a), d.leq(a, b)] };
  },
  ({ d, join, meet, inclusions }) => {
    const holders = rows.slice(2 * count).map((probe) => {
      const point = Object.fromEntries(names.map((x, axis) => [x, probe[2 * axis]]));
      return d.contains(join, point) + d.contains(meet, point);
    });
    return `${inclusions.map(Number).join('')} ${holders.join('')}`;
  },
);
