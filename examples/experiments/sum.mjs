// The experiment of "Sum of abstract domains" (Amato, Di Nardo Di Maio and Scozzari), whose corpus is ALICe.
import { createDomain, parseProgram } from 'symdom';
import { compareDomains, summarize } from 'symdom/compare';

export const summary = 'Where is intervals+parallelotopes more precise than its parts?';
export const corpus = 'programs';
// As in the paper's implementation, which reads the models over the reals, with < as <=.
export const parameters = { numbers: 'rational', closed: true, delay: 3, timeout: 10 };

const DOMAINS = {
  intervals: 'intervals',
  parallelotopes: (vars) => createDomain('parallelotopes', vars, { axes: 'neutral' }),
  sum: (vars) => createDomain('intervals+parallelotopes', vars, { axes: 'favoured' }),
};
const RELATIONS = ['better', 'worse', 'incomparable', 'equal'];
const PAPER = { better: 53, worse: 72, incomparable: 76, equal: 316 - 53 - 72 - 76 };

export default async function ({ parameters: { numbers, closed, delay, timeout }, eachFile }) {
  const comparisons = await eachFile((text, file) => {
    const program = parseProgram(closed ? text.replace(/(?<!<)([<>])(?![=>])/g, '$1=') : text, {
      file,
      numbers,
    });
    return { file, ...compareDomains(program, DOMAINS, { delay, timeout }) };
  });
  const { points, pairs } = summarize(comparisons);

  const row = (source, against, counts, total) => ({
    source,
    'sum against': against,
    points: total,
    ...Object.fromEntries(RELATIONS.map((relation) => [relation, counts[relation]])),
    'not known': total - RELATIONS.reduce((sum, relation) => sum + counts[relation], 0),
    // Where the two are incomparable, their intersection is better than either.
    'better when combined %': (100 * (counts.better + counts.incomparable)) / total,
  });
  const rows = [
    ...pairs.filter(({ b }) => b === 'sum').map((pair) => row('symdom', pair.a, pair, points)),
    row('the paper', 'parallelotopes', PAPER, 316),
  ];
  const runs = comparisons.flatMap(({ file, runs }) =>
    runs.map(({ domain, status, seconds }) => ({ file, domain, status, seconds })),
  );
  return {
    tables: { precision: { title: 'The sum against its parts', rows }, runs: { rows: runs } },
    plots: {
      precision: {
        title: 'The sum against parallelotopes',
        data: { values: rows.filter((one) => one['sum against'] === 'parallelotopes') },
        transform: [{ fold: RELATIONS, as: ['relation', 'count'] }],
        mark: 'bar',
        encoding: {
          y: { field: 'relation', sort: RELATIONS, title: null },
          yOffset: { field: 'source' },
          x: { field: 'count', type: 'quantitative', title: 'points' },
          color: { field: 'source', title: null },
        },
      },
    },
  };
}
