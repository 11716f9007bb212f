// The pieces of a saved file, each with the place that errors give it.
import { quote } from '../bdd/index.js';
import { InputError, printable, Q, type Cut, type Space } from '../core/index.js';

/** A part of a JSON document that has not been checked yet. */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly path: string,
  ) {}

  error(reason: string): InputError {
    return new InputError(`${printable(this.path)}: ${reason}`);
  }

  expected(what: string): InputError {
    const { value } = this;
    let found = typeof value === 'object' ? 'an object' : String(value);
    if (value === undefined || value === null) found = 'nothing';
    if (typeof value === 'string') found = quote(value);
    if (Array.isArray(value)) found = `a list of ${value.length}`;
    return this.error(`expected ${what}, but found ${found}`);
  }

  /** Gives an error of `read` this field's place. */
  check<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError ? this.error(printable(error.reason)) : error;
    }
  }

  list(length?: number): Field[] {
    const { value } = this;
    if (!Array.isArray(value) || value.length !== (length ?? value.length)) {
      throw this.expected(length === undefined ? 'a list' : `a list of ${length}`);
    }
    return value.map((item, index) => new Field(item, `${this.path}[${index}]`));
  }

  text(): string {
    if (typeof this.value !== 'string') throw this.expected('a string');
    return this.value;
  }

  integer(what: string, least: number, most: number): number {
    const value = this.value as number;
    if (!Number.isInteger(value) || value < least || value > most) throw this.expected(what);
    return value;
  }

  variable(space: Space): number {
    return this.integer(`a variable's index, below ${space.size}`, 0, space.size - 1);
  }

  /** The inverse of `cutText`. It refuses a cut that `Cut` rules out on the variable's axis. */
  cut(space: Space, variable: number): Cut {
    const match = /^<(=?)(.+)$/.exec(this.text());
    if (!match) throw this.expected("a cut, such as '<3' or '<=1/2'");
    const cut = { value: this.check(() => Q.from(match[2])), after: match[1] === '=' };
    const { name, integral, range } = space.types[variable];
    const isInside = Q.compare(range.lower, cut.value) < 0 && Q.compare(cut.value, range.upper) <= 0;
    if (integral && (cut.after || !Q.isInteger(cut.value) || !isInside)) {
      throw this.expected(`'<' and an integer that splits the type ${name}`);
    }
    return cut;
  }
}

/** The test that holds left of a cut. */
export function cutText({ value, after }: Cut): string {
  return `${after ? '<=' : '<'}${Q.format(value)}`;
}
