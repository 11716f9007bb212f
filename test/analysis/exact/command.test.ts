import { describe, expect, it } from 'vitest';
import { symdom } from '../../support/cli.js';

const COUNTER = 'i := 0;\nwhile ? do\ni := i + 1;\nod\nassert i >= 0;\nassert i != 1e18;';

describe('analyze --exact', () => {
  it('prints the failing state, the length of the run and its first steps', async () => {
    const { status, stdout } = await symdom(
      ['analyze', '-', '--exact', '--numbers', 'u8', '--run-steps', '2'],
      COUNTER.replace('1e18', '9'),
    );
    expect(status).toBe(1);
    expect(stdout).toContain('CAN FAIL: i = 9, after 20 steps');
    expect(stdout).toMatch(/start +i = 0\n +line 1 +i = 0\n +line 2 +i = 0\n +… and so on/);
  });

  it('keeps the fields of --json, and writes large numbers exactly', async () => {
    const { stdout } = await symdom(['analyze', '-', '--exact', '--numbers', 'u64', '--json'], COUNTER);
    const { loops, assertions } = JSON.parse(stdout);
    expect(loops).toEqual([{ line: 2, invariant: 'true' }]);
    expect(assertions).toMatchObject([
      { line: 5, status: 'proved' },
      {
        line: 6,
        status: 'unknown',
        counterexample: { state: { i: '1000000000000000000' }, length: '2000000000000000002' },
      },
    ]);
    expect(assertions[1].counterexample.steps).toHaveLength(10);
  });

  it('ends with 2 on unbounded variables, and with 3 at a limit', async () => {
    expect(await symdom(['analyze', '-', '--exact'], COUNTER)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--numbers'),
    });
    expect(
      (await symdom(['analyze', '-', '--exact', '--numbers', 'u8', '--max-iterations', '1'], COUNTER)).status,
    ).toBe(3);
  });
});
