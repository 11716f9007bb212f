// Exact numbers for the oracle. They share no code with src/, so a fault there cannot hide itself.

/** In lowest terms, with a positive denominator. */
export type Ratio = readonly [numerator: bigint, denominator: bigint];

export function ratio(top: bigint | number, bottom: bigint | number = 1n): Ratio {
  const [n, d] = [BigInt(top), BigInt(bottom)];
  if (d === 1n) return [n, d];
  let [a, b] = [n < 0n ? -n : n, d < 0n ? -d : d];
  while (b !== 0n) [a, b] = [b, a % b];
  return d < 0n ? [-n / a, -d / a] : [n / a, d / a];
}

/** Reads `3` or `-1/2`. */
export function read(text: string): Ratio {
  const [top, bottom = '1'] = text.split('/');
  return ratio(BigInt(top), BigInt(bottom));
}

export function write([n, d]: Ratio) {
  return d === 1n ? `${n}` : `${n}/${d}`;
}

export function order([a, b]: Ratio, [c, d]: Ratio) {
  return a * d < c * b ? -1 : a * d > c * b ? 1 : 0;
}

/** Undefined for a division by zero. BigInt's own `/` and `%` truncate toward zero, as the language's do. */
export function calculate([a, b]: Ratio, operator: string, [c, d]: Ratio): Ratio | undefined {
  if (operator === '+') return ratio(a * d + c * b, b * d);
  if (operator === '-') return ratio(a * d - c * b, b * d);
  if (operator === '*') return ratio(a * c, b * d);
  if (c === 0n) return undefined;
  if (operator === '/') return ratio(a * d, b * c);
  return ratio(operator === 'div' ? a / c : a % c);
}

/** The least and greatest value of a machine type; undefined for `int` and `rational`. */
export function machineRange(type: string) {
  if (!/^[ui]\d/.test(type)) return undefined;
  const size = 2n ** BigInt(type.slice(1));
  const least = type[0] === 'i' ? -size / 2n : 0n;
  return { least, greatest: least + size - 1n, size };
}

export function wrapInto(type: string, value: Ratio): Ratio {
  const range = machineRange(type);
  if (!range) return value;
  return ratio(((((value[0] - range.least) % range.size) + range.size) % range.size) + range.least);
}

/** Is the number in an interval as it prints: `[0, 5)`, `(-inf, 1/2]` or `empty`? */
export function liesIn(interval: { toString(): string }, value: Ratio) {
  const text = String(interval);
  if (text === 'empty') return false;
  const [lower, upper] = text.slice(1, -1).split(', ');
  const aboveLower = lower === '-inf' || order(value, read(lower)) >= (text.startsWith('(') ? 1 : 0);
  return aboveLower && (upper === 'inf' || order(read(upper), value) >= (text.endsWith(')') ? 1 : 0));
}
