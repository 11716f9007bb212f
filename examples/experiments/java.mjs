// Tables 6.3 and 6.4 of the thesis on the sweeping line technique, whose corpus is eight Java projects.
import { formatHtmlReport, summarize } from 'symdom/compare';

export const summary = 'At how many Java loops do unions of boxes say more than intervals?';
export const corpus = 'java';
export const parameters = {
  domains: ['ldd:plain', 'ldd:first-box', 'ldd:constants'],
  // The thesis ignores overflow.
  overflow: ['ignored', 'wraps'],
  timeout: 5,
};

const THESIS = [
  { domain: 'ldd:plain', better: 4373, worse: 122, incomparable: 177 },
  { domain: 'ldd:first-box', better: 4657, worse: 57, incomparable: 22 },
];

/** As in the thesis, shares are of the loops where intervals find more than `true`. */
function row(source, domain, loops, base, { better, worse, incomparable }) {
  const shares = { 'better %': (100 * better) / base, 'worse %': (100 * worse) / base };
  return { source, domain, loops, 'non-trivial': base, better, worse, incomparable, ...shares };
}

export default async function ({ parameters: { domains, overflow, timeout }, compare }) {
  const [shares, everywhere, files] = [[], [], {}];
  for (const mode of overflow) {
    if (mode !== 'ignored' && mode !== 'wraps')
      throw new Error(`overflow is 'ignored' or 'wraps', not '${mode}'`);
    const results = await compare(['intervals', ...domains], { timeout, ignoreOverflow: mode === 'ignored' });
    const { points, nonTrivial, pairs } = summarize(results.flatMap((file) => file.programs));
    const source = `overflow ${mode}`;
    for (const { b: domain, whereNonTrivial: counts, better, worse, lost, undecided } of pairs.filter(
      ({ a }) => a === 'intervals',
    )) {
      // A run that was stopped counts as worse, as it does in the thesis.
      shares.push(
        row(source, domain, points, nonTrivial.intervals, { ...counts, worse: counts.worse + counts.lost }),
      );
      everywhere.push({
        source,
        domain,
        better,
        worse,
        lost,
        undecided,
        'better %': (100 * better) / points,
        'worse %': (100 * (worse + lost)) / points,
      });
    }
    files[`${mode}.html`] = () => formatHtmlReport(results);
  }
  shares.push(...THESIS.map((counts) => row('the thesis', counts.domain, 31086, 18527, counts)));

  const bars = (field) => ({
    mark: 'bar',
    width: 240,
    encoding: {
      y: { field: 'domain', sort: null, title: null },
      yOffset: { field: 'source' },
      x: { field, type: 'quantitative' },
      color: { field: 'source', title: null },
    },
  });
  return {
    tables: {
      shares: { title: 'Against intervals, at the loops where intervals find more than true', rows: shares },
      all: { title: 'Against intervals, at all loops', rows: everywhere },
    },
    plots: { shares: { data: { values: shares }, hconcat: [bars('better %'), bars('worse %')] } },
    files,
  };
}
