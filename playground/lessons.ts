// The lessons. test/playground/lessons.test.ts checks each figure that they name. Links keep their ids.
import { BLANK, type Scene, type States, type ViewName } from './state/state.js';

export interface Lesson {
  readonly id: string;
  readonly title: string;
  /** In these three, what stands between backticks is a formula. */
  readonly observe: string;
  readonly question: string;
  readonly answer: string;
  readonly scene: Scene;
}

function scene<View extends ViewName>(view: View, fields: Partial<States[View]>): Scene {
  return { view, state: { ...BLANK[view], ...fields } } as Scene;
}

const CRANE = `// A crane lifts its load, and then swings it.
angle := 0;
height := 0;
while angle < 30 do
  if height < 20 then
    height := height + 1;
  else
    angle := angle + 1;
  fi
  assert angle = 0 or height = 20;
od
`;

const RACE = `// The hare is twice as fast as the tortoise.
tortoise := 0;
hare := 0;
while tortoise < 12 do
  tortoise := tortoise + 1;
  hare := hare + 2;
od
assert hare = 2 * tortoise;
`;

export const LESSONS: readonly Lesson[] = [
  {
    id: 'sharing',
    title: 'An LDD shares what a sweep tree repeats',
    observe: 'The tree writes the two stripes out for each column, and the LDD once.',
    question:
      'Point at the orange node of the LDD. Then erase a cell from one box: which of the two sizes suffers more?',
    answer:
      'The three columns all reach the orange node, so 18 pairs need only 10 nodes. Erase the corner `x = 2 and y = 4` and one line of the sweep differs from the rest: the tree has 23 pairs, and the LDD 12 nodes, since it still shares the upper stripe.',
    scene: scene('sets', {
      formula: '(2 <= x <= 3 or 6 <= x <= 7 or 10 <= x <= 11)\nand (4 <= y <= 7 or 10 <= y <= 13)',
    }),
  },
  {
    id: 'order',
    title: 'The variable order matters',
    observe: 'The sweep stops wherever what its line sees changes, and starts a new row there.',
    question:
      'Move the sweep line over the comb. Would a sweep along y need more pairs or fewer? Swap the order to see.',
    answer:
      'Along x the line stops at every tooth and every gap, and needs 21 pairs. Along y it sees only the spine and then the teeth, and needs 11. The quadtree cuts both axes at once, so its size stays the same.',
    scene: scene('sets', {
      formula: '2 <= x <= 15 and 2 <= y <= 3 or\n2 <= y <= 11 and x % 4 >= 2',
      sweep: '2',
    }),
  },
  {
    id: 'alignment',
    title: 'A quadtree cares where a box lies',
    observe: 'This box is one quarter of the grid, so the quadtree needs just one cut.',
    question:
      'Move the box by one, to `7 <= x <= 14 and 7 <= y <= 14`. Then raise the granularity. What do you pay?',
    answer:
      'The LDD needs at most 4 nodes for a box, wherever it lies. The quadtree has to follow the edges cell by cell, and goes from 5 nodes to 117. A granularity of 4 × 4 brings it down to 17, but then it holds points that the box does not.',
    scene: scene('sets', { formula: '8 <= x <= 15 and 8 <= y <= 15' }),
  },
  {
    id: 'chessboard',
    title: 'A BDD wins on patterns in the bits',
    observe: 'A chessboard is the worst case for boxes and for squares: no two of its cells merge.',
    question: 'Point at the nodes of the BDD. What happens to each size if the numbers go from 0 to 15?',
    answer:
      'The colour of a cell depends on the lowest bits alone, so the BDD has 3 nodes on a board of any size. The LDD shares its two kinds of column, and grows with the side, from 21 to 45. The quadtree grows with the area, from 85 to 341.',
    scene: scene('sets', { formula: '(x + y) % 2 = 0', numbers: 'u3' }),
  },
  {
    id: 'equivalence',
    title: 'Two formulas, one set?',
    observe: 'One formula builds an L from two boxes. The other tries to cut the same L out of a square.',
    question: 'They differ at the marked point. Mend the second formula until the two are equal.',
    answer:
      'The cut takes one row too many: write `y >= 6`. Equal sets have the very same LDD, however they were written, so comparing two LDDs in one store takes a single step.',
    scene: scene('sets', {
      formula: '2 <= x <= 5 and 2 <= y <= 13 or\n2 <= x <= 13 and 2 <= y <= 5',
      second: '2 <= x <= 13 and 2 <= y <= 13\nand not (x >= 6 and y >= 5)',
    }),
  },
  {
    id: 'widening',
    title: 'What a widening loses',
    observe: 'To make an analysis end, it guesses where a growing set is going. The guess is orange.',
    question:
      'Drag the two thresholds. How little can each widening lose? What if a threshold lies inside the last box?',
    answer:
      'Growth stops at the next threshold, so the best ones lie just past the last box: `x >= 10, y >= 7`. Then intervals lose 39 points, plain 20 and classic 14. A threshold that is overrun is of no use, and the loss is infinite.',
    scene: scene('widening', {
      sequence: '0 <= x <= 2 and 0 <= y <= 2\n4 <= x <= 6 and 1 <= y <= 4\n8 <= x <= 9 and 2 <= y <= 6',
      thresholds: 'x >= 13, y >= 9',
    }),
  },
  {
    id: 'disjunction',
    title: 'An invariant that needs “or”',
    observe: 'The states of this crane form an L. One box around an L has to hold the empty corner too.',
    question:
      'Step through the iterates. When do intervals first hold a state that breaks the assertion? Does a delay help?',
    answer:
      'As soon as both variables have moved, the box has the corner, and no delay can take it out again. The LDD keeps the two arms apart, and its widening stops at the constants of the program, so it proves the assertion.',
    scene: scene('programs', { source: CRANE }),
  },
  {
    id: 'relation',
    title: 'Boxes cannot lean',
    observe: 'The states lie on a slanted line. Boxes can follow it only one point at a time.',
    question:
      'Raise the delay until the LDD proves the assertion. What did that cost, and would it work for 1000 steps?',
    answer:
      'With a delay of 20 the loop ends before any widening, and the LDD lists all 13 points; 1000 steps would take 1001. A parallelotope says `2 * tortoise - hare = 0` once, for any bound.',
    scene: scene('programs', { source: RACE, left: 'ldd', right: 'parallelotopes' }),
  },
];

export function sceneOf({ id, scene }: Lesson): Scene {
  return { ...scene, lesson: id };
}
