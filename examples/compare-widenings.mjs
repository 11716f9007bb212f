// Two widenings on one sequence: the interval widening, and the same with a delay and two thresholds.
//   node examples/compare-widenings.mjs
import { createDomain, space } from 'symdom';
import { widenSequence, withDelay, withThresholds } from 'symdom/widening';

const intervals = createDomain('intervals', space({ x: 'int' }));
const inputs = [0, 1, 2, 4, 8, 16, 32, 64].map((end) => intervals.parse(`0 <= x <= ${end}`));

const thresholds = ['x <= 10', 'x <= 100'].map((formula) => intervals.parse(formula));
const patient = withDelay(intervals, withThresholds(intervals, intervals, thresholds), 2);

// A domain stands for its own widening.
const [plain, careful] = [intervals, patient].map((operator) => widenSequence(operator, inputs));
console.table(
  inputs.map((input, step) => ({
    input: intervals.format(input),
    plain: intervals.format(plain[step]),
    'with delay and thresholds': intervals.format(careful[step]),
  })),
);
