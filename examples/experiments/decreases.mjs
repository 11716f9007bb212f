// Tables 5.3 to 5.12 of the thesis on the sweeping line technique.
import { loadJava } from 'symdom/java';

export const summary = 'For how many numeric for loops of Java is a variant found?';
export const corpus = 'java';

/** The steps of the thesis, with our categories and its share so far. 69.92 and 75.49 are the next total less its gain. */
const STEPS = [
  ['literal', ['literal'], 10.72],
  ['constant', ['constant'], 16.24],
  ['local expression', ['local expression'], 36.53],
  ['final field', ['final field'], 68.6],
  ['update in the body', ['speed-up in body', 'update only in body'], 69.92],
  ['string length', ['string length'], 70.93],
  ['conjunction', ['conjunction'], 72.74],
  ['no dangerous call', ['no dangerous call'], 75.49],
  ['private field', ['private field'], 77.58],
  ['special cases', ['multiplication', 'update in condition', 'random step', 'minimum'], 78.3],
];

export default async function ({ eachFile, note }) {
  const java = await loadJava();
  const perFile = await eachFile((text, file) => {
    const { loops, notes } = java.decreases(text, { file });
    for (const one of notes) note(`${file}: ${one}`);
    // A copy, since a part of a string keeps the whole of it in memory.
    return structuredClone(loops.map(({ line, variant }) => ({ file, line, ...variant })));
  });
  const loops = perFile.flat();
  const known = STEPS.flatMap(([, categories]) => categories);
  const beyond = loops
    .map((loop) => loop.category)
    .filter((category) => category && !known.includes(category));

  let [covered, always] = [0, 0];
  const rows = [...STEPS, ['beyond the thesis', [...new Set(beyond)]]].map(([step, categories, thesis]) => {
    const found = loops.filter((loop) => categories.includes(loop.category));
    covered += found.length;
    always += found.filter((loop) => !loop.assumesNoOverflow).length;
    return {
      step,
      loops: found.length,
      'without overflow %': (100 * covered) / loops.length,
      'with overflow too %': (100 * always) / loops.length,
      'the thesis %': thesis,
    };
  });

  const series = { field: 'series', sort: null, title: null };
  return {
    tables: {
      coverage: {
        title: `Variants for ${covered} of ${loops.length} numeric for loops; shares add up from the top`,
        rows,
      },
      loops: { rows: loops },
    },
    plots: {
      coverage: {
        data: { values: rows },
        transform: [
          { fold: ['without overflow %', 'with overflow too %', 'the thesis %'], as: ['series', 'share'] },
        ],
        encoding: {
          y: { field: 'step', sort: null, title: null },
          x: { field: 'share', type: 'quantitative', title: 'loops covered so far, %' },
          color: series,
        },
        layer: [{ mark: 'line' }, { mark: 'point', encoding: { shape: series } }],
      },
    },
  };
}
