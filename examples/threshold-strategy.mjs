// A threshold strategy of your own: widen each variable to the next power of two, up to 2^16.
//   node examples/threshold-strategy.mjs
import { analyze, parseProgram } from 'symdom';

// No constant of this program is a bound of x.
const program = parseProgram(`
  x := 0;
  while ? do
    if ? then x := x div 2 + 100; else x := x div 4; fi
  od
  assert x < 256;
`);

/** Is called at each widening. It names only finitely many thresholds in all, so the analysis ends. */
function powersOfTwo({ next, domain }) {
  return domain.space.names.flatMap((name) => {
    const reached = domain.bounds(next, name);
    const power = Array.from({ length: 17 }, (_, n) => 2 ** n).find((bound) => reached.upper < bound);
    return power ? [`${name} < ${power}`] : [];
  });
}

for (const [title, strategy] of Object.entries({
  'no thresholds': undefined,
  'powers of two': powersOfTwo,
})) {
  const { domain, loops, assertions } = analyze(program, { domain: 'ldd:plain', strategy, delay: 0 });
  console.log(`${title}: ${domain.format(loops[0].invariant)}; the assertion is ${assertions[0].status}`);
}
