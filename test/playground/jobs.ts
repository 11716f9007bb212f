// The worker's jobs, run in this process on a few fields of a state.
import { createJobs } from '../../playground/engine/jobs.js';
import { attempt } from '../../playground/engine/problem.js';
import { BLANK } from '../../playground/state/state.js';

export const jobs = createJobs();

export const inputOf = (view, fields) => ({ ...BLANK[view], ...fields, theme: 'light' });

export const run = (view, fields) => jobs[view](inputOf(view, fields));

export const problemWith = async (view, fields) => (await attempt(() => run(view, fields))).problem;
