import { family, fitGrowth, measureSizes } from 'symdom/compare';

export const summary = 'How does each representation grow with each family of sets?';
export const parameters = { sides: [8, 16, 32, 64, 128, 256], counts: [2, 4, 6, 8, 10] };

const PLANAR = ['grid', 'staircase', 'chessboard', 'disc', 'band', 'random-boxes'];

/** The sizes of one set. That of a mere cover would mislead, so it is left out. */
function sizesOf(set) {
  const { disjointBoxes, representations } = measureSizes(set, { top: 0 });
  const { sweep, ldd, quadtree, bdd, cnf } = representations;
  const exactly = (size, count) => (size?.exact ? Number(count) : undefined);
  return {
    boxes: exactly(sweep, disjointBoxes),
    'sweep tree': exactly(sweep, sweep?.tree),
    'sweep DAG': exactly(sweep, sweep?.dag),
    LDD: exactly(ldd, ldd?.dag),
    quadtree: exactly(quadtree, quadtree?.tree),
    'quadtree DAG': exactly(quadtree, quadtree?.dag),
    BDD: exactly(bdd, bdd?.dag),
    CNF: exactly(cnf, cnf?.dag),
  };
}

export default async function ({ parameters: { sides, counts }, seed, each }) {
  const series = [
    ...PLANAR.map((name) => ({ name, scales: sides, make: (n) => family(name, n, { seed }) })),
    { name: 'corners', scales: counts, make: (n) => family('grid', 2, { dimensions: n }) },
    ...['pairs-apart', 'pairs-together'].map((name) => ({
      name,
      scales: counts,
      make: (n) => family(name, n),
    })),
  ];
  const [sizes, largest, growth, fits] = [[], [], [], []];
  for await (const { name, scales, make } of each('families', series)) {
    const measured = scales.map((n) => ({ n, ...sizesOf(make(n)) }));
    largest.push({ family: name, ...measured.at(-1) });
    growth.push({ family: name });
    for (const representation of Object.keys(measured[0]).slice(1)) {
      const points = measured.map((row) => [row.n, row[representation]]).filter(([, size]) => size > 0);
      sizes.push(...points.map(([n, size]) => ({ family: name, representation, n, size })));
      const fit = points.length >= 3 ? await fitGrowth(points) : undefined;
      growth.at(-1)[representation] = fit?.r2 < 0.95 ? 'irregular' : fit?.text;
      if (fit) fits.push({ family: name, representation, ...fit });
    }
  }

  const bySeries = { field: 'representation', sort: null, title: null };
  const logarithmic = (field) => ({ field, type: 'quantitative', scale: { type: 'log', nice: false } });
  return {
    tables: {
      largest: { title: 'Size of the largest set of each family', rows: largest },
      growth: { title: 'Fitted growth', rows: growth },
      sizes: { rows: sizes },
      fits: { rows: fits },
    },
    plots: {
      sizes: {
        data: { values: sizes },
        facet: { field: 'family', sort: null, title: null },
        columns: 3,
        resolve: { scale: { x: 'independent', y: 'independent' } },
        spec: {
          width: 230,
          height: 180,
          encoding: {
            x: { ...logarithmic('n'), axis: { values: [...counts, ...sides], labelOverlap: 'greedy' } },
            y: { ...logarithmic('size'), axis: { tickCount: 4 } },
            color: bySeries,
          },
          layer: [{ mark: 'line' }, { mark: 'point', encoding: { shape: bySeries } }],
        },
      },
    },
  };
}
