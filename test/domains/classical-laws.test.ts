// A few cases of each shared suite. test/full/classical-domains.test.ts runs more, on more combinations.
import { intervalsDomain } from '../../src/domains/index.js';
import { parallelotopesDomain } from '../../src/domains/parallelotopes/index.js';
import { powersetDomain } from '../../src/domains/powerset/index.js';
import { productDomain } from '../../src/domains/product/index.js';
import { signsDomain } from '../../src/domains/signs.js';
import { lddDomain } from '../../src/ldd/index.js';
import { domainLaws } from '../support/laws.js';
import { programLaws } from '../support/programs.js';

const powerset = (vars) => powersetDomain(intervalsDomain(vars));
const product = (vars) => productDomain(lddDomain(vars), parallelotopesDomain(vars));

domainLaws('signs', signsDomain, { runs: 8 });
domainLaws('powerset', powerset, { runs: 8, exact: true });
domainLaws('a product', product, { runs: 4, points: 20, inexactMeet: true });
programLaws('signs', { domain: signsDomain }, { runs: 8 });
programLaws('powerset', { domain: powerset }, { runs: 8 });
programLaws('a product', { domain: product }, { runs: 4 });
