// What the views of sets and of widening both read: formulas, their variables, and a window.
import {
  compileCondition,
  formatFormula,
  InputError,
  parseFormula,
  parseType,
  space,
  Syntax,
  type Formula,
  type Interval,
  type Space,
} from '../../src/core/index.js';
import { intervalsDomain } from '../../src/domains/index.js';
import { inField } from './problem.js';

/** Blank text is the empty set, so that there is a plane to draw on. */
export function readFormula(text: string): Formula {
  return text.trim() === '' ? Syntax.FALSE : parseFormula(text);
}

/** The variables in alphabetical order, filled up to two with x and y. The first two are the axes. */
export function spaceFor(formulas: readonly Formula[], numbers: string): Space {
  inField('numbers', () => parseType(numbers));
  const names = new Set(formulas.flatMap(Syntax.variablesOf));
  for (const spare of ['x', 'y']) if (names.size < 2) names.add(spare);
  return space([...names].sort().map((name) => [name, numbers] as const));
}

/** The formula that bounds each of these variables by its range. */
export function boxOver(names: readonly string[], ranges: readonly Interval[]): Formula {
  return Syntax.and(names.map((name, i) => Syntax.within(Syntax.variable(name), ranges[i])));
}

/** The range of each axis in a window. */
export function rangesIn(variables: Space, axes: readonly string[], window: string): Interval[] {
  const intervals = intervalsDomain(variables);
  const box = intervals.parse(window);
  return axes.map((name) => intervals.bounds(box, Syntax.variable(name)));
}

/** The user's window, if there is one. */
export function readWindow(variables: Space, text: string): string | undefined {
  if (text.trim() === '') return undefined;
  return inField('window', () => {
    const formula = parseFormula(text);
    compileCondition(variables, formula);
    const intervals = intervalsDomain(variables);
    if (intervals.isBottom(intervals.parse(formula))) throw new InputError('the window is empty');
    return formatFormula(formula);
  });
}
