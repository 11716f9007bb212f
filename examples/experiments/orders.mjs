import { parseProgram } from 'symdom';
import { compareOrders, family, measureOrders } from 'symdom/compare';

export const summary = 'How much do size and precision depend on the order of the variables?';
export const corpus = 'examples';
export const parameters = {
  pairs: [2, 3, 4, 5, 6, 7, 8],
  domains: ['ldd:plain', 'ldd:first-box', 'ldd:constants'],
  maxOrders: 24,
  timeout: 10,
};

export default async function ({ parameters: { pairs, domains, maxOrders, timeout }, seed, each, eachFile }) {
  const cases = [
    ...pairs.map((n) => ['pairs-apart', n, {}]),
    ['grid', 3, { dimensions: 4 }],
    ['random-boxes', 16, { dimensions: 4, seed }],
    ['staircase', 32, {}],
  ];
  const sets = [];
  for await (const [name, n, options] of each('sets', cases)) {
    const { given, best, worst, exhaustive } = measureOrders(family(name, n, options));
    sets.push({
      family: name,
      n,
      given: given.ldd,
      best: best.ldd,
      worst: worst.ldd,
      'all orders': exhaustive,
    });
  }

  const perFile = await eachFile((text, file) => {
    const program = parseProgram(text, { file });
    if (program.space.size < 2) return [];
    return domains.map((domain) => {
      const runs = compareOrders(program, { domain, maxOrders, seed, timeout }).filter(
        (run) => run.status === 'ok',
      );
      const nodes = runs.map((run) => run.nodes);
      return {
        file,
        domain,
        orders: runs.length,
        fewest: Math.min(...nodes),
        most: Math.max(...nodes),
        invariantsDiffer: runs.some((run) => run.points.some((relation) => relation !== 'equal')),
        verdictsDiffer: new Set(runs.map((run) => String(run.assertions))).size > 1,
      };
    });
  });
  const programs = perFile.flat();
  const totals = domains.map((domain) => {
    const rows = programs.filter((row) => row.domain === domain && row.orders > 0);
    return {
      domain,
      programs: rows.length,
      'size differs': rows.filter((row) => row.fewest < row.most).length,
      'invariants differ': rows.filter((row) => row.invariantsDiffer).length,
      'verdicts differ': rows.filter((row) => row.verdictsDiffer).length,
      'nodes in the best orders': rows.reduce((sum, row) => sum + row.fewest, 0),
      'in the worst': rows.reduce((sum, row) => sum + row.most, 0),
    };
  });

  const byOrder = { field: 'order', title: 'order found' };
  return {
    tables: {
      sets: { title: 'LDD nodes of one set', rows: sets },
      analyses: { title: 'Analyses of programs with two variables or more', rows: totals },
      programs: { rows: programs },
    },
    plots: {
      pairs: {
        title: 'Some pair of flags is set',
        data: { values: sets.filter((row) => row.family === 'pairs-apart') },
        transform: [{ fold: ['best', 'worst'], as: ['order', 'nodes'] }],
        encoding: {
          x: {
            field: 'n',
            type: 'quantitative',
            title: 'pairs',
            axis: { tickMinStep: 1 },
            scale: { zero: false },
          },
          y: { field: 'nodes', type: 'quantitative', title: 'LDD nodes', scale: { type: 'log' } },
          color: byOrder,
        },
        layer: [{ mark: 'line' }, { mark: 'point', encoding: { shape: byOrder } }],
      },
    },
  };
}
