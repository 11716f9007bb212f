import { analyze, convert, createDomain, LimitError, parseProgram, space } from 'symdom';

export const summary = 'Are quadtrees best kept as trees, as BDDs or as CNF, and how fine?';
export const corpus = 'examples';
export const parameters = { widths: [4, 6, 8, 10], granularityWidth: 8, timeout: 10 };

const BACKENDS = ['trees', 'bdd', 'cnf'];
const SHAPES = {
  box: (side) => `3 <= x < ${side - 3} and 1 <= y < ${side - 5}`,
  diagonal: () => 'x < y',
  disc: (side) => `x * x + y * y < ${side} * ${side}`,
  chessboard: () => '(x + y) % 2 = 0',
};

const quadtree = (backend, bits, options) =>
  createDomain(`quadtree:${backend}`, space({ x: `u${bits}`, y: `u${bits}` }), options);

/** Undefined where a back end reaches one of its limits. */
function withinLimits(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}

/** What one pass round a loop does: abstract, assign, join, and test for inclusion. */
function onePass(domain, formula) {
  const set = domain.parse(formula);
  domain.leq(domain.join(set, domain.assign(set, 'x', 'x + 1')), set);
  return domain.size(set).nodes;
}

export default async function ({ parameters: { widths, granularityWidth, timeout }, each, eachFile, timed }) {
  // MiniSat loads at its first use, which no measurement should pay for.
  for (const backend of BACKENDS) onePass(quadtree(backend, 4), SHAPES.disc(16));

  const passes = [];
  for await (const [shape, bits] of each(
    'sets',
    Object.keys(SHAPES).flatMap((name) => widths.map((bits) => [name, bits])),
  )) {
    for (const backend of BACKENDS) {
      const run = withinLimits(() => timed(() => onePass(quadtree(backend, bits), SHAPES[shape](2 ** bits))));
      passes.push({ shape, bits, backend, size: run?.result, ms: run?.ms });
    }
  }
  const widest = Object.keys(SHAPES).flatMap((shape) =>
    [...new Set([widths.at(-2), widths.at(-1)])].filter(Boolean).map((bits) => {
      const runs = passes.filter((run) => run.shape === shape && run.bits === bits);
      const columns = (field) => runs.map((run) => [`${run.backend} ${field}`, run[field] ?? '-']);
      return { shape, bits, ...Object.fromEntries([...columns('size'), ...columns('ms')]) };
    }),
  );

  const disc = SHAPES.disc(2 ** granularityWidth);
  const exact = quadtree('bdd', granularityWidth);
  const coarseness = Array.from({ length: granularityWidth }, (_, granularity) => {
    const domains = BACKENDS.map((backend) => quadtree(backend, granularityWidth, { granularity }));
    const sizes = domains.map((domain, i) => [
      BACKENDS[i],
      withinLimits(() => domain.size(domain.parse(disc)).nodes),
    ]);
    const admitted = exact.count(convert(domains[1].parse(disc), domains[1], exact));
    const excess = 100 * (Number(admitted) / Number(exact.count(exact.parse(disc))) - 1);
    return { granularity, ...Object.fromEntries(sizes), 'spurious points %': excess };
  });

  const perFile = await eachFile((text, file) => {
    const program = parseProgram(text, { file });
    if (program.space.types.some((type) => type.bits === undefined)) return [];
    return BACKENDS.map((backend) => {
      const { result, ms } = timed(() =>
        withinLimits(() => analyze(program, { domain: `quadtree:${backend}`, timeout })),
      );
      const proved = result?.assertions.filter(
        ({ status }) => status === 'proved' || status === 'unreachable',
      );
      return { file, backend, finished: result !== undefined, proved: proved?.length ?? 0, ms };
    });
  });
  const analyses = BACKENDS.map((backend) => {
    const total = (field) =>
      perFile.flat().reduce((sum, run) => sum + (run.backend === backend ? Number(run[field]) : 0), 0);
    return { backend, finished: total('finished'), proved: total('proved'), 'CPU ms': total('ms') };
  });

  const byBackend = { field: 'backend', type: 'nominal', sort: BACKENDS, title: null };
  const lines = (x, y, title) => ({
    encoding: {
      x: { field: x, type: 'quantitative', scale: { zero: false }, axis: { tickMinStep: 1 } },
      y: { field: y, type: 'quantitative', title, scale: { type: 'log' }, axis: { tickCount: 4 } },
      color: byBackend,
    },
    layer: [{ mark: 'line' }, { mark: 'point', encoding: { shape: byBackend } }],
  });
  const byShape = (field, title) => ({
    data: { values: passes.filter((run) => run[field] > 0) },
    facet: { column: { field: 'shape', sort: null, title: null } },
    spec: { width: 170, height: 170, ...lines('bits', field, title) },
  });
  return {
    tables: {
      widest: {
        title: 'Size of a set, and CPU time to abstract, assign, join and compare (- is past a limit)',
        rows: widest,
      },
      granularity: { title: `A quarter disc on ${granularityWidth} bits, by granularity`, rows: coarseness },
      analyses: { title: 'Analyses of the programs over machine integers', rows: analyses },
      passes: { rows: passes },
      programs: { rows: perFile.flat() },
    },
    plots: {
      widths: { vconcat: [byShape('size', 'nodes or clauses'), byShape('ms', 'CPU time in ms')] },
      granularity: {
        data: { values: coarseness },
        transform: [{ fold: BACKENDS, as: ['backend', 'size'] }, { filter: { field: 'size', gt: 0 } }],
        ...lines('granularity', 'size', 'nodes or clauses'),
      },
    },
  };
}
