import fc from 'fast-check';

/** Checks a property, seeded. SYMDOM_SEED gives other cases, and SYMDOM_RUNS multiplies their number. */
export function forAll<T>(
  arbitrary: fc.Arbitrary<T>,
  { runs, seed }: { runs: number; seed: number },
  check: (value: T) => void,
) {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    {
      numRuns: Math.ceil(runs * Number(process.env.SYMDOM_RUNS ?? 1)),
      seed: seed + 1000 * Number(process.env.SYMDOM_SEED ?? 0),
      // With few runs, fast-check's bias toward its smallest values would leave most cases trivial.
      unbiased: true,
      reporter({ failed, errorInstance, seed }) {
        // The message spells the case as a user would write it, which says more than its tree.
        if (failed) throw errorInstance ?? new Error(`the property fails with the seed ${seed}`);
      },
    },
  );
}
