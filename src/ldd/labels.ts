import { TERMINAL } from '../bdd/index.js';
import { compareCuts, Q, type Cut, type Rational } from '../core/index.js';

/** A double that never decreases as the number grows, so that unequal keys settle a comparison. */
function keyOf(value: Rational): number {
  if (typeof value !== 'object') return Number(value);
  const whole = Q.floor(value);
  if (typeof whole === 'bigint') return Number(whole);
  const part = value.s * value.n - Q.numerator(whole) * value.d;
  return Number(whole) + Number((part << 32n) / value.d) / 2 ** 32;
}

/** The labels of one LDD store: a number for each pair of a variable and a cut. A new one renumbers nothing. */
export class Labels {
  private readonly variables: number[] = [];
  private readonly cuts: Cut[] = [];
  private readonly keys: number[] = [];
  private readonly byValue: Map<number | bigint | string, number>[] = [];

  /** `variableCount` stands for the variable of the terminals, which come after all others. */
  constructor(private readonly variableCount: number) {}

  of(variable: number, cut: Cut): number {
    const known = (this.byValue[2 * variable + Number(cut.after)] ??= new Map());
    const name = typeof cut.value === 'object' ? Q.format(cut.value) : cut.value;
    let label = known.get(name);
    if (label === undefined) {
      known.set(name, (label = this.cuts.length));
      this.variables.push(variable);
      this.cuts.push(cut);
      this.keys.push(keyOf(cut.value));
    }
    return label;
  }

  variable(label: number): number {
    return label === TERMINAL ? this.variableCount : this.variables[label];
  }

  cut(label: number): Cut {
    return this.cuts[label];
  }

  /** Does the first cut lie left of the second? The labels differ, and are of one variable. */
  precedes(a: number, b: number): boolean {
    const left = this.keys[a];
    const right = this.keys[b];
    return left === right ? compareCuts(this.cuts[a], this.cuts[b]) < 0 : left < right;
  }
}
