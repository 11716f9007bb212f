// Random methods that javac accepts. `«run¦read»` marks where the text that is run differs from the one that is analysed.
import type { Random } from '../../../src/core/index.js';

type Type = 'byte' | 'short' | 'char' | 'int' | 'long' | 'double' | 'boolean';
interface Code {
  text: string;
  /** How tightly it binds, as in the table below; 13 for what needs no parentheses. */
  level: number;
  type: Type;
}

const LEVELS = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['<<', '>>', '>>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const levelOf = (operator: string) => 2 + LEVELS.findIndex((operators) => operators.includes(operator));
const INTEGRAL: Type[] = ['int', 'int', 'int', 'int', 'long', 'long', 'byte', 'short', 'char'];
const LITERALS = [
  '0xff',
  '0xf0',
  '0x7fffffff',
  '0x80000000',
  '0b110',
  '017',
  '0_7',
  '1__0',
  '31',
  '32',
  '33',
  '63',
  '64',
  '127',
  '128',
  '65535',
  "'a'",
  "'\\n'",
  "'\\177'",
  "'\\u0041'",
  'Integer.MAX_VALUE',
  'Integer.MIN_VALUE',
  'K',
  'Subject.MASK',
  '~7',
  '-16',
];
const LONGS = ['1L', '0xffffffffL', '1L << 40', 'Long.MAX_VALUE', 'Long.MIN_VALUE', 'BIG', '4294967296L'];

export const CONSTANTS =
  'static final int K = 3 * 2 - 1, MASK = (1 << K) - 1; static final long BIG = K * 1000000000L;';

/** What the methods call, and the analysis never sees. */
export const RUNTIME = `
class R {
  static final class Stop extends Error { Stop() { super(null, null, false, false); } }
  static final java.util.Random random = new java.util.Random(1);
  static final long[] EDGES = { Integer.MAX_VALUE, Integer.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE, 127, 128, 65535, 1L << 32 };
  static final java.util.Set<String> seen = new java.util.LinkedHashSet<>();
  static int fuel;
  static long l() { return (random.nextInt(4) == 0 ? EDGES[random.nextInt(EDGES.length)] : 0) + random.nextInt(9) - 4; }
  static int i() { return (int) l(); }
  static double d() { return random.nextInt(9) == 0 ? Double.NaN : l() / 2.0; }
  static boolean p() { return random.nextBoolean(); }
  static void mayThrow() { if (p()) throw new IllegalStateException(); }
  static int n(boolean b) { return b ? 1 : 0; }
  static boolean at(int line, String names, long... values) {
    if (fuel-- < 0) throw new Stop();
    seen.add(line + ";" + names + ";" + java.util.Arrays.toString(values));
    return true;
  }
  static void check(int line, boolean holds) { seen.add(line + ";" + holds); }
  static void run(int times, Runnable method) {
    while (times-- > 0) try { fuel = 60; method.run(); } catch (RuntimeException | Stop e) {}
  }
}`;

export const PARAMETERS = {
  declared: 'int a, long b, int[] xs, double w',
  given: 'R.i(), R.l(), new int[] { R.i(), 2, R.i() }, R.d()',
};

export class MethodWriter {
  private scope = [
    { name: 'a', type: 'int' as Type },
    { name: 'b', type: 'long' as Type },
  ];
  /** The statements that can jump from here. */
  private jumps: (() => string)[] = [() => 'return;', () => 'throw new IllegalStateException();'];
  private labels = 0;

  constructor(private readonly random: Random) {}

  body(): string {
    const declarations = ['int', 'boolean', this.random.pick(INTEGRAL)].map((type) =>
      this.declaration(type as Type, 0),
    );
    const start = this.random.chance(0.6)
      ? `a = ${this.random.integer(-9, 9)}; b = ${this.random.pick(LONGS)};`
      : '';
    return [start, ...declarations, this.statements(2, 4)].join('\n');
  }

  /** Records the state. It stands first in a loop's condition, or in a loop that runs once. */
  private observe(): string {
    const values = this.scope.map(({ name, type }) => (type === 'boolean' ? `R.n(${name})` : name));
    return `R.at(@, "${this.scope.map(({ name }) => name)}", ${values})`;
  }

  private statements(depth: number, most = 2): string {
    const outer = [...this.scope];
    const lines = Array.from(
      { length: this.random.integer(1, most) },
      () => `${this.statement(depth)}\ndo { «${this.observe()};¦» } while (false);`,
    );
    this.scope = outer;
    return `\n${lines.join('\n')}\n`;
  }

  private withJumps(more: string[], write: () => string): string {
    const outer = this.jumps;
    this.jumps = [...outer, ...[...more, ...more].map((jump) => () => jump)];
    const text = write();
    this.jumps = outer;
    return text;
  }

  private declaration(type: Type, depth: number): string {
    const value = type === 'boolean' ? this.condition(depth).text : this.fitted(type, this.number(depth));
    // Names come back with other types, in scopes that do not overlap.
    const name = `v${this.scope.length}`;
    this.scope.push({ name, type });
    return `${type} ${name} = ${value};`;
  }

  private statement(depth: number): string {
    const { random } = this;
    const block = () => `{${this.statements(depth - 1)}}`;
    const simple = [
      () => `${this.change(2).text};`,
      () => `${this.change(2).text};`,
      () => `${this.change(1).text};`,
      () => `${this.booleanChange(2).text};`,
      () => this.declaration(random.pick([...INTEGRAL, 'boolean']), 2),
      () => `if (${this.condition(1).text}) ${random.pick(this.jumps)()}`,
      () => `xs[(${this.fitted('int', this.number(1))}) & 3] += ${this.number(1).text};`,
      () => 'R.mayThrow();',
      () => ((test) => `«if (R.p()) R.check(@, ${test});¦assert ${test};»`)(this.condition(1, false).text),
    ];
    const nested = [
      () => `if (${this.condition(2).text}) ${block()}${random.chance(0.5) ? ` else ${block()}` : ''}`,
      () => this.loop(depth),
      () => this.loop(depth),
      () => this.switchStatement(depth),
      () => `b = ${this.switchExpression(1, true).text};`,
      () => ((label) => `${label}: ${this.withJumps([`break ${label};`], block)}`)(`l${this.labels++}`),
      () => `try ${block()} catch (RuntimeException e${this.labels++}) ${block()}`,
      () => `try ${block()} finally ${block()}`,
      () => `try ${block()} catch (ArithmeticException e${this.labels++}) ${block()} finally ${block()}`,
    ];
    return random.pick(depth > 0 && random.chance(0.6) ? nested : simple)();
  }

  private loop(depth: number): string {
    const { random } = this;
    const [label, outer] = [`l${this.labels++}`, [...this.scope]];
    const body = () =>
      this.withJumps(['break;', 'continue;', `break ${label};`, `continue ${label};`], () =>
        this.statements(depth - 1),
      );
    const test = (text = this.condition(1, false).text) => `«${this.observe()} && ¦»(${text})`;
    const text = random.pick([
      () => `while (${test()}) {${body()}}`,
      () => `do { «${this.observe()};¦» ${body()}} while (${this.condition(1, false).text});`,
      () => {
        const start = this.declaration(random.pick(INTEGRAL), 0);
        const { name } = this.scope.at(-1)!;
        const bound = `${name} ${random.pick(['<', '<=', '>', '!='])} ${this.operand(this.number(0), 9)}`;
        return `for (${start} ${test(bound)}; ${name}${random.pick(['++', '--', ' += 3', ' <<= 1'])}) {${body()}}`;
      },
      () => {
        const [observe, name] = [this.observe(), `v${this.scope.length}`];
        this.scope.push({ name, type: 'long' });
        return `for (long ${name} : xs) { «${observe};¦» ${body()}}`;
      },
    ])();
    this.scope = outer;
    return `${label}: ${text}`;
  }

  private cases(): string[] {
    const all = [
      ['case 0', 'case 1, 2', 'default', 'case K'],
      ['case -1', 'case 3', 'case MASK, 4', 'default'],
    ];
    return this.random.pick(all).filter((label) => label === 'default' || this.random.chance(0.7));
  }

  private switchStatement(depth: number): string {
    const { random } = this;
    const selector = `(int) (${this.number(1).text})`;
    const isArrow = random.chance(0.4);
    const arms = this.cases()
      .filter((label) => label !== 'default' || random.chance(0.6))
      .map((label) => {
        const block = this.withJumps(['break;'], () => `{${this.statements(depth - 1, 1)}}`);
        return isArrow ? `${label} -> ${block}` : `${label}: ${block} ${random.chance(0.5) ? 'break;' : ''}`;
      });
    return `switch (${selector}) {\n${arms.join('\n')}\n}`;
  }

  /** javac 17 crashes on a `try` in an operand, so only a whole right-hand side `mayTry`. */
  private switchExpression(depth: number, mayTry = false): Code {
    const { random } = this;
    const value = () => `(long) ${this.operand(this.number(depth - 1), 12)}`;
    const arms = this.cases().map((label) =>
      random.pick([
        () => `${label} -> ${value()};`,
        () => `${label} -> { ${this.change(0).text}; yield ${value()}; }`,
        () =>
          mayTry
            ? `${label} -> { try { yield ${value()}; } finally { ${this.change(0).text}; } }`
            : `${label} -> ${value()};`,
      ])(),
    );
    return {
      text: `switch ((int) (${this.number(0).text})) { ${arms.join(' ')} }`,
      level: 11.5,
      type: 'long',
    };
  }

  private variable(isBoolean = false): Code {
    const { name, type } = this.random.pick(
      this.scope.filter((one) => (one.type === 'boolean') === isBoolean),
    );
    return { text: name, level: 13, type };
  }

  private operand({ text, level }: Code, least: number): string {
    return level < least || this.random.chance(0.15) ? `(${text})` : text;
  }

  private fitted(type: Type, code: Code): string {
    const fits =
      type === code.type ||
      (code.type !== 'double' && (type === 'long' || (type === 'int' && code.type !== 'long')));
    return fits ? code.text : `(${type}) ${this.operand(code, 12)}`;
  }

  private binary(operator: string, left: Code, right: Code, type: Type): Code {
    const level = levelOf(operator);
    return {
      text: `${this.operand(left, level)} ${operator} ${this.operand(right, level + 0.5)}`,
      level,
      type,
    };
  }

  private change(depth: number): Code {
    const { random } = this;
    const { text, type } = this.variable();
    if (random.chance(0.35))
      return { text: random.pick([`${text}++`, `${text}--`, `++${text}`, `--${text}`]), level: 12, type };
    const operator = random.pick([
      '',
      '',
      '',
      '',
      '+',
      '+',
      '-',
      '*',
      '/',
      '%',
      '&',
      '|',
      '^',
      '<<',
      '>>',
      '>>>',
    ]);
    const value = /[&|^<>]/.test(operator) ? this.integer(depth) : this.number(depth);
    return {
      text: `${text} ${operator}= ${operator ? value.text : this.fitted(type, value)}`,
      level: 0,
      type,
    };
  }

  private booleanChange(depth: number): Code {
    const text = `${this.variable(true).text} ${this.random.pick(['', '', '&', '|', '^'])}= ${this.condition(depth).text}`;
    return { text, level: 0, type: 'boolean' };
  }

  private integer(depth: number): Code {
    const code = this.number(depth);
    return code.type === 'double' ? { text: this.fitted('long', code), level: 12, type: 'long' } : code;
  }

  private number(depth: number): Code {
    const { random } = this;
    const atom = (text: string, type: Type): Code => ({
      text,
      level: /^[-~]/.test(text) ? 12 : text.includes(' ') ? 9 : 13,
      type,
    });
    const wider = (...codes: Code[]): Type =>
      (['double', 'long'] as const).find((type) => codes.some((code) => code.type === type)) ?? 'int';
    if (depth <= 0 || random.chance(0.2)) {
      const kind = random.integer(0, 19);
      if (kind < 10) return this.variable();
      if (kind < 15) return atom(String(random.integer(-3, 8)), 'int');
      if (kind < 18) return atom(random.pick(LITERALS), 'int');
      if (kind < 19) return atom(random.pick(LONGS), 'long');
      return random.pick([
        atom('R.i()', 'int'),
        atom('R.l()', 'long'),
        atom('R.d()', 'double'),
        atom('w', 'double'),
        atom('2.5', 'double'),
        atom('xs.length', 'int'),
        atom('xs[1]', 'int'),
      ]);
    }
    const kind = random.integer(0, 19);
    if (kind < 11) {
      const operator = random.pick(['+', '+', '-', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '>>>']);
      const [left, right] = [0, 1].map(() =>
        /[&|^<>]/.test(operator) ? this.integer(depth - 1) : this.number(depth - 1),
      );
      return this.binary(operator, left, right, /[<>]/.test(operator) ? wider(left) : wider(left, right));
    }
    if (kind < 14) return this.change(depth - 1);
    const operand = this.integer(depth - 1);
    if (kind < 16)
      return {
        text: `${random.pick(['-', '~', '+'])} ${this.operand(operand, 12)}`,
        level: 12,
        type: wider(operand),
      };
    if (kind < 18)
      return ((type) => ({ text: `(${type}) ${this.operand(operand, 12)}`, level: 12, type }))(
        random.pick(INTEGRAL),
      );
    if (kind < 19) return this.switchExpression(depth);
    const other = this.number(depth - 1);
    return {
      text: `${this.operand(this.condition(depth - 1), 2)} ? ${operand.text} : ${this.operand(other, 1)}`,
      level: 1,
      type: wider(operand, other),
    };
  }

  /** Unless `mayBeConstant`, it is none, so that javac finds no unreachable code. */
  private condition(depth: number, mayBeConstant = true): Code {
    const { random } = this;
    const hasBoolean = this.scope.some(({ type }) => type === 'boolean');
    const kind = random.integer(0, depth > 0 ? 19 : 9);
    if (kind < 2 && hasBoolean) return this.variable(true);
    if (kind < 3)
      return {
        text: random.pick(mayBeConstant ? ['true', 'false', 'R.p()'] : ['R.p()']),
        level: 13,
        type: 'boolean',
      };
    if (kind < 12) {
      const left = mayBeConstant ? this.number(depth) : random.chance(0.7) ? this.variable() : this.change(0);
      return this.binary(
        random.pick(['<', '<=', '>', '>=', '==', '!=']),
        left,
        this.number(depth),
        'boolean',
      );
    }
    if (kind < 13 && hasBoolean) return this.booleanChange(depth - 1);
    const [left, right] = [this.condition(depth - 1, mayBeConstant), this.condition(depth - 1)];
    if (kind < 15) return { text: `!${this.operand(left, 12)}`, level: 12, type: 'boolean' };
    if (kind < 19)
      return this.binary(
        random.pick(['&&', '&&', '||', '||', '&', '|', '^', '==', '!=']),
        left,
        right,
        'boolean',
      );
    return {
      text: `${this.operand(left, 2)} ? ${right.text} : ${this.operand(this.condition(0), 1)}`,
      level: 1,
      type: 'boolean',
    };
  }
}
