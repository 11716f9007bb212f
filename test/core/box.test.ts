import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as Core from '../../src/core/index.js';
import { arbitrariesOver } from '../support/oracle/arbitraries.js';
import { liesIn, write } from '../support/oracle/fractions.js';
import { gridOf, spread } from '../support/oracle/grid.js';
import { forAll } from '../support/oracle/sampling.js';
import { canBe, keyOf, show, successors, valuesOf, type Valuation } from '../support/oracle/terms.js';

function boxOf(vars: Core.Space, text: string) {
  const boxes = Core.boxLattice(vars);
  return Core.assumeCondition(boxes, boxes.top, Core.compileCondition(vars, Core.parseFormula(text)));
}

describe.each<Record<string, string>>([
  { x: 'i3', y: 'u3' },
  { x: 'int', t: 'rational' },
])('over %o', (types) => {
  const vars = Core.space(types);
  const random = arbitrariesOver(types);
  const grid = gridOf(types);
  const stateOf = (point: Valuation) => vars.names.map((name) => Core.Q.from(write(point[name])));

  it('refining a box keeps each point that can pass', () => {
    forAll(fc.tuple(random.box, random.claim), { runs: 250, seed: 1 }, ([left, right]) => {
      const claim = { kind: 'and' as const, left, right };
      const box = boxOf(vars, show(claim));
      const isKept = (point: Valuation) => box?.every((side, i) => liesIn(side, point[vars.names[i]]));
      const lost = grid.find((point) => canBe(true, claim, point) && !isKept(point));
      expect(lost && keyOf(lost), show(claim)).toBeUndefined();
    });
  });

  it('an assignment on a box covers each result', () => {
    forAll(fc.tuple(random.box, random.assignment), { runs: 150, seed: 2 }, ([claim, assignment]) => {
      const box = boxOf(vars, show(claim));
      if (!box) return;
      const { target } = assignment;
      const { value } = Core.checkedUpdate(vars, target, Core.parseExpression(show(assignment.value)));
      const values = Core.assignedValues(Core.compileTerm(vars, value), vars.typeOf(target), box).map(String);
      const lost = grid
        .filter((point) => canBe(true, claim, point))
        .flatMap((point) => successors(types, [assignment], point))
        .find((next) => !values.some((interval) => liesIn(interval, next[target])));
      expect(lost && keyOf(lost), `${show(claim)}; ${target} := ${show(assignment.value)}`).toBeUndefined();
    });
  });

  it('the concrete semantics is that of the oracle', () => {
    const choices = new Core.Random(0);
    const settled = fc
      .tuple(random.claim, random.term)
      .filter((trees) => !/[?[]/.test(trees.map(show).join()));
    forAll(settled, { runs: 100, seed: 3 }, ([claim, term]) => {
      const [formula, expression] = [Core.parseFormula(show(claim)), Core.parseExpression(show(term))];
      const points = spread(grid, 12);
      const actual = points.map((point) => {
        const value = Core.evaluateAt(vars, expression, stateOf(point), choices);
        return [
          Core.holdsAt(vars, formula, stateOf(point), choices),
          value === undefined ? '' : Core.Q.format(value),
        ];
      });
      const wanted = points.map((point) => [
        [true, false].find((outcome) => canBe(outcome, claim, point)),
        valuesOf(term, point, false).map(write).join(),
      ]);
      expect(actual, `${show(claim)}; ${show(term)}`).toEqual(wanted);
    });
  });
});

it.each([
  ['2 * x < 7 and x > -1/2', 'x', '[0, 3]'],
  ['2 * t < 7 and t > -1/2', 't', '(-1/2, 7/2)'],
  ['0 <= t <= 3 and x + t = 10', 'x', '[7, 10]'],
  ['0 <= x <= 5 and x != 5', 'x', '[0, 4]'],
  ['not (x < 2 or x > 4)', 'x', '[2, 4]'],
  ['x * x <= 50', 'x', '[-7, 7]'],
  ['x div 3 = 2', 'x', '[6, 8]'],
  ['x % 4 = 3', 'x', '[3, inf)'],
  ['250 <= x <= 300 and u8(x) <= 3', 'x', '[256, 259]'],
  ['x = 0 and 1 / x = 1', 'x', 'empty'],
  ['x = 0 and not (1 / x = 1)', 'x', 'empty'],
  ['x = 0 and (1 / x > 0 or x = 0)', 'x', 'empty'],
  ['x = 0 and not (1 % x > 0 and x = 5)', 'x', 'empty'],
  ['0 <= x <= 3 and (x = 3 or 6 div x = 1 or x = 2 or x = 0)', 'x', '[2, 3]'],
  ['x = 0 and (x = 0 or 1 / x > 0)', 'x', '[0, 0]'],
  ['1 / 0 = 1 or x = 2', 'x', 'empty'],
  ['2 * x = 1', 'x', 'empty'],
])('%s leaves %s in %s', (text, name, wanted) => {
  const vars = Core.space({ x: 'int', t: 'rational' });
  expect(String(boxOf(vars, text)?.[vars.indexOf(name)] ?? 'empty')).toBe(wanted);
});
