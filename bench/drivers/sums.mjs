// One domain on all the ALICe models, for bench/sums.mjs. The answer is the number of bad regions proved unreachable.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze, parseProgram } from 'symdom';
import { report } from '../harness/report.mjs';

const [folder, domain] = process.argv.slice(2);
const programs = readdirSync(folder)
  .filter((file) => file.endsWith('.fst'))
  .map((file) => parseProgram(readFileSync(join(folder, file)), { file }));
const isProved = ({ status }) => status === 'proved' || status === 'unreachable';

report(
  () => programs.flatMap((program) => analyze(program, { domain }).assertions),
  (assertions) => assertions.filter(isProved).length,
);
