import { createDomain } from '../../src/domains/index.js';
import { WIDENING_VARIANTS } from '../../src/widening/index.js';
import { domainLaws } from '../support/laws.js';
import { programLaws } from '../support/programs.js';

for (const name of ['intervals', 'boxes', 'ldd']) {
  domainLaws(name, (vars) => createDomain(name, vars));
  programLaws(name, { domain: name });
}
for (const variant of WIDENING_VARIANTS.slice(1)) {
  programLaws(`ldd:${variant}`, { domain: `ldd:${variant}` }, { runs: 12 });
}
programLaws('ldd with a limit on size', { domain: 'ldd', maxSize: 3 }, { runs: 16 });
programLaws('ldd with no delay and a long descent', { domain: 'ldd', delay: 0, descending: 6 }, { runs: 16 });
