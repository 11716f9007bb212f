import { spawnSync } from 'node:child_process';

/** Far above what any query needs: it only keeps a stuck solver from holding up the tests. */
const QUERY_MILLISECONDS = 60_000;
const SEPARATOR = 'next script';

/** Runs scripts of SMT-LIB in one z3 process, and gives the lines that each printed. */
export function runZ3(scripts: readonly string[]): string[][] {
  const input = scripts.map((script) => `${script}\n(reset)\n(echo "${SEPARATOR}")\n`).join('');
  const { stdout, error } = spawnSync('z3', ['-in', `-t:${QUERY_MILLISECONDS}`], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw new Error(`z3 did not run (${error.message}); the full tests need Debian's z3`);
  const outputs = stdout.split(`${SEPARATOR}\n`).slice(0, -1);
  if (outputs.length !== scripts.length) throw new Error(`z3 stopped early: ${stdout.slice(-300)}`);
  return outputs.map((output) => output.split('\n').filter(Boolean));
}

/** For each certificate, the claims that z3 does not confirm, each with z3's answer. */
export function unconfirmedClaims(certificates: readonly string[]): string[][] {
  return runZ3(certificates).map((answers, index) => {
    const claims = [...certificates[index].matchAll(/^; Claim: (.*)\.$/gm)].map((match) => match[1]);
    if (claims.length === 0 || answers.length !== claims.length) {
      return [
        `${claims.length} claims, but z3 says: ${answers.filter((answer) => answer !== 'unsat').join(' ')}`,
      ];
    }
    return claims.flatMap((claim, at) => (answers[at] === 'unsat' ? [] : [`${answers[at]}: ${claim}`]));
  });
}
