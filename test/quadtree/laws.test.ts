import { describe } from 'vitest';
import type { Space } from '../../src/core/index.js';
import { QUADTREE_BACKENDS, quadtreeDomain } from '../../src/quadtree/index.js';
import { domainLaws } from '../support/laws.js';
import { programLaws } from '../support/programs.js';

describe.each(QUADTREE_BACKENDS)('the %s back end', (backend) => {
  const name = `quadtree:${backend}`;
  const fine = (vars: Space) => quadtreeDomain(vars, { backend });
  const coarse = (vars: Space) => quadtreeDomain(vars, { backend, granularity: 1 });
  const incompleteLeq = backend === 'trees';

  domainLaws(name, fine, { machineOnly: true, incompleteLeq, runs: 16 });
  domainLaws(`${name} at granularity 1`, coarse, { machineOnly: true, incompleteLeq, exact: false, runs: 4 });
  programLaws(name, { domain: fine }, { machineOnly: true, runs: 12 });
  programLaws(`${name} at granularity 1`, { domain: coarse }, { machineOnly: true, runs: 4 });
});
