// Integer arithmetic as Boolean circuits. Words grow as their ranges need, so nothing overflows.
import type { BooleanAlgebra } from '../../core/index.js';
import { abs, bitOf, max, min, signedWidth, varyingBits } from './integers.js';

/** An integer in two's complement, least significant bit first. The last bit repeats for ever. */
export interface Word<B> {
  readonly bits: readonly B[];
  /** Bounds that are known to hold. They keep words narrow, and make constants of bits that cannot vary. */
  readonly low: bigint;
  readonly high: bigint;
}

/** Where an operation takes `keep`, only so many of the result's lowest bits have to be right. */
export class Words<B> {
  /** `charge` hears of each row of gates, and may throw to end the work. */
  constructor(
    private readonly logic: BooleanAlgebra<B>,
    private readonly charge: (gates: number) => void,
  ) {}

  bit({ bits }: Word<B>, index: number): B {
    return bits[Math.min(index, bits.length - 1)];
  }

  constant(value: bigint): Word<B> {
    return this.fit(value, value, Infinity, () => []);
  }

  /** A word in a known range. `lowest(n)` gives its n lowest bits; the range decides the rest. */
  fit(low: bigint, high: bigint, keep: number, lowest: (count: number) => B[]): Word<B> {
    const width = signedWidth(low, high);
    if (width > keep) {
      if (low === high) return this.constant(BigInt.asIntN(keep, low));
      const half = 1n << BigInt(keep - 1);
      return { bits: lowest(keep), low: -half, high: half - 1n };
    }
    const bits = low === high ? [] : lowest(varyingBits(low, high));
    while (bits.length < width) bits.push(bitOf(low, bits.length) ? this.logic.true : this.logic.false);
    return { bits, low, high };
  }

  add(a: Word<B>, b: Word<B>, keep = Infinity): Word<B> {
    return this.fit(a.low + b.low, a.high + b.high, keep, (count) =>
      this.ripple(this.lowest(a, count), this.lowest(b, count), false),
    );
  }

  subtract(a: Word<B>, b: Word<B>, keep = Infinity): Word<B> {
    return this.fit(a.low - b.high, a.high - b.low, keep, (count) =>
      this.ripple(this.lowest(a, count), this.lowest(b, count), true),
    );
  }

  negate(a: Word<B>): Word<B> {
    return this.subtract(this.constant(0n), a);
  }

  multiply(a: Word<B>, b: Word<B>, keep = Infinity): Word<B> {
    if (varyingBits(a.low, a.high) > varyingBits(b.low, b.high)) [a, b] = [b, a];
    if (a.low === 1n && a.high === 1n) return b;
    const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
    return this.fit(min(...corners), max(...corners), keep, (count) => {
      let sum = this.lowest(this.constant(0n), count);
      for (const { shift, present, negative } of this.digits(a)) {
        if (shift >= count) break;
        const row = this.lowest(b, count - shift).map((bit) => this.logic.and(bit, present));
        sum = [...sum.slice(0, shift), ...this.ripple(sum.slice(shift), row, negative)];
      }
      return sum;
    });
  }

  /** Truncates toward zero. Where the divisor is zero, the results mean nothing. */
  divide(a: Word<B>, b: Word<B>): { quotient: Word<B>; remainder: Word<B> } {
    if (b.low === 0n && b.high === 0n) return { quotient: b, remainder: b };
    if (a.low === a.high && b.low === b.high) {
      return { quotient: this.constant(a.low / b.low), remainder: this.constant(a.low % b.low) };
    }
    if (max(-a.low, a.high) < max(b.low, -b.high)) return { quotient: this.constant(0n), remainder: a };
    const [dividend, divisor] = [this.magnitude(a), this.magnitude(b)];
    // Long division. The remainder stays below the divisor, so it is narrow if the divisor is.
    let rest = this.constant(0n);
    const digits = [this.logic.false];
    for (const bit of dividend.bits.slice(0, -1).reverse()) {
      const doubled = { bits: [bit, ...rest.bits], low: 0n, high: 2n * rest.high + 1n };
      const isShort = this.less(doubled, divisor);
      digits.unshift(this.logic.not(isShort));
      const next = this.select(isShort, doubled, this.subtract(doubled, divisor));
      rest = this.narrowed(next, 0n, min(doubled.high, divisor.high - 1n));
    }
    const quotient = { bits: digits, low: 0n, high: dividend.high / max(divisor.low, 1n) };
    return {
      quotient: this.negatedIf(this.logic.xor(this.sign(a), this.sign(b)), quotient),
      remainder: this.negatedIf(this.sign(a), rest),
    };
  }

  /** The number of `count` bits, signed or not, with the same lowest bits. */
  wrap(a: Word<B>, count: number, signed: boolean): Word<B> {
    const low = signed ? -(1n << BigInt(count - 1)) : 0n;
    const high = low + (1n << BigInt(count)) - 1n;
    const shift = (signed ? BigInt.asIntN(count, a.low) : BigInt.asUintN(count, a.low)) - a.low;
    return a.high + shift <= high
      ? this.narrowed(a, a.low + shift, a.high + shift)
      : this.narrowed(a, low, high);
  }

  sign(a: Word<B>): B {
    return this.bit(a, Infinity);
  }

  magnitude(a: Word<B>): Word<B> {
    const word = this.negatedIf(this.sign(a), a);
    return this.narrowed(word, max(a.low, -a.high, 0n), max(abs(a.low), abs(a.high)));
  }

  negatedIf(condition: B, a: Word<B>): Word<B> {
    return this.select(condition, this.negate(a), a);
  }

  select(condition: B, a: Word<B>, b: Word<B>): Word<B> {
    if (condition === this.logic.true) return a;
    if (condition === this.logic.false) return b;
    return this.fit(min(a.low, b.low), max(a.high, b.high), Infinity, (count) =>
      this.lowest(a, count).map((bit, index) => this.logic.ite(condition, bit, this.bit(b, index))),
    );
  }

  less(a: Word<B>, b: Word<B>): B {
    const { logic } = this;
    if (a.high < b.low) return logic.true;
    if (a.low >= b.high) return logic.false;
    const width = Math.max(a.bits.length, b.bits.length);
    this.charge(width);
    let isLess = logic.false;
    for (let index = 0; index < width; index++) {
      const [left, right] = [this.bit(a, index), this.bit(b, index)];
      isLess = logic.ite(logic.xor(left, right), index === width - 1 ? left : right, isLess);
    }
    return isLess;
  }

  isZero(a: Word<B>): B {
    const { logic } = this;
    if (a.low > 0n || a.high < 0n) return logic.false;
    return a.bits.reduce((zero, bit) => logic.and(zero, logic.not(bit)), logic.true);
  }

  lowest(a: Word<B>, count: number): B[] {
    const bits = a.bits.slice(0, count);
    while (bits.length < count) bits.push(this.sign(a));
    return bits;
  }

  /** The word in the given range that has the lowest bits of `a`. */
  private narrowed(a: Word<B>, low: bigint, high: bigint): Word<B> {
    return this.fit(low, high, Infinity, (count) => this.lowest(a, count));
  }

  /** A factor as a sum of signed powers of two. A constant needs few: 255 is 256 - 1. */
  private *digits(a: Word<B>): Generator<{ shift: number; present: B; negative: boolean }> {
    if (a.low !== a.high) {
      for (const [shift, present] of a.bits.entries()) {
        if (present !== this.logic.false) yield { shift, present, negative: shift === a.bits.length - 1 };
      }
      return;
    }
    for (let rest = a.low, shift = 0; rest !== 0n; rest >>= 1n, shift++) {
      if ((rest & 1n) === 0n) continue;
      const negative = (rest & 2n) !== 0n;
      yield { shift, present: this.logic.true, negative };
      rest += negative ? 1n : -1n;
    }
  }

  /** The sum or difference of two rows of equal length, without the last carry. */
  private ripple(a: readonly B[], b: readonly B[], subtracts: boolean): B[] {
    const { logic } = this;
    this.charge(a.length);
    let carry = subtracts ? logic.true : logic.false;
    return a.map((left, index) => {
      const differ = logic.xor(left, subtracts ? logic.not(b[index]) : b[index]);
      const sum = logic.xor(differ, carry);
      if (index < a.length - 1) carry = logic.ite(differ, carry, left);
      return sum;
    });
  }
}
