/** A seeded source of pseudo-random numbers, the same on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = (seed | 0) ^ Math.floor(seed / 2 ** 32);
  }

  /** 32 uniform bits: a Weyl sequence through the finaliser of MurmurHash3. */
  private bits(): number {
    let mixed = (this.state = (this.state + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (mixed ^ (mixed >>> 16)) >>> 0;
  }

  /** An integer from `low` to `high`, both included. For ranges far below 2^32. */
  integer(low: number, high: number): number {
    return low + Math.floor((this.bits() / 2 ** 32) * (high - low + 1));
  }

  /** An exactly uniform integer in [0, bound), for a positive bound of any size. */
  below(bound: bigint): bigint {
    const width = bound.toString(2).length;
    for (;;) {
      let value = 0n;
      for (let filled = 0; filled < width; filled += 32) value = (value << 32n) | BigInt(this.bits());
      value = BigInt.asUintN(width, value);
      if (value < bound) return value;
    }
  }

  chance(probability: number): boolean {
    return this.bits() / 2 ** 32 < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)];
  }
}
