import { InputError, suggestion, type Source } from '../core/index.js';
import { quote } from './arguments.js';
import { ESCAPES_COMMENT, unescapeName } from './dddmp-names.js';

/** A checked DDDMP file. Nodes are numbered from 1, and a negative number negates its node. */
export interface DddmpFile {
  /** The names of the support, top level first. */
  readonly support: readonly string[];
  /** The names of all of the writer's variables, top level first, if the file has them. */
  readonly ordered: readonly string[] | undefined;
  /** Three numbers a node: its variable's index in `support`, then, else. A terminal is its value, 0, 0. */
  readonly nodes: readonly number[];
  readonly roots: readonly number[];
}

const KEYS = (
  '.ver .mode .add .dd .varinfo .nnodes .nvars .nsuppvars .varnames .suppvarnames .orderedvarnames ' +
  '.ids .permids .auxids .nroots .rootids .rootnames .nodes'
).split(' ');
const NO_ADDS = 'this file holds an ADD, a diagram with numbers for terminals; only BDDs can be read';

/** A line that is not blank, as words. */
class Line {
  readonly words: string[];

  constructor(
    private readonly source: Source,
    private readonly offset: number,
    readonly text: string,
  ) {
    this.words = text.trimEnd().split(/\s+/);
  }

  error(reason: string, word = 0): InputError {
    const column = [...this.text.matchAll(/\S+/g)][word]?.index ?? this.text.length;
    return new InputError(reason, { source: this.source, offset: this.offset + column });
  }

  integer(word: number, what: string, least: number, most: number): number {
    const text = this.words[word]?.replace(/^[−–‐‑‒—]/, '-');
    if (text === undefined || !/^[-+]?\d+$/.test(text)) {
      throw this.error(`expected ${what}, but found ${text === undefined ? 'nothing' : quote(text)}`, word);
    }
    const value = Number(text);
    if (value >= least && value <= most) return value;
    throw this.error(`expected ${what} from ${least} to ${most}, but found ${quote(text)}`, word);
  }

  /** A signed reference to one of the first `count` nodes. */
  reference(word: number, what: string, count: number): number {
    const value = this.integer(word, what, -count, count);
    if (value === 0) throw this.error(`expected ${what}, but there is no node 0`, word);
    return value;
  }
}

/** The lines before `.nodes`, by key. */
class Header {
  readonly lines = new Map<string, Line>();
  hasEscapes = false;

  add(line: Line): void {
    const key = line.words[0].toLowerCase();
    if (!KEYS.includes(key)) {
      const hint =
        suggestion(key, KEYS) || (this.lines.size === 0 ? "; a DDDMP file starts with '.ver'" : '');
      throw line.error(`${quote(line.words[0])} is not a key of a DDDMP header${hint}`);
    }
    if (this.lines.has(key)) throw line.error(`${key} is given twice`);
    this.lines.set(key, line);
    const value = line.words[1]?.toUpperCase() ?? '';
    if (key === '.add') throw line.error(NO_ADDS);
    if (key === '.mode' && value === 'B') {
      throw line.error("this file is in binary mode, and only text can be read; save it with '.mode A'", 1);
    }
    if (key === '.mode' && value !== 'A') throw line.error('the mode must be A, for text', 1);
    if (key === '.ver' && !/^DDDMP-[123]\.0$/.test(value)) {
      throw line.error('the version must be DDDMP-1.0, DDDMP-2.0 or DDDMP-3.0', 1);
    }
  }

  line(key: string): Line {
    const line = this.lines.get(key);
    if (line === undefined) throw this.line('.nodes').error(`the header has no ${key}`);
    return line;
  }

  count(key: string): number {
    const line = this.line(key);
    if (line.words.length > 2) throw line.error(`${key} takes one number`, 2);
    return line.integer(1, 'a count', 0, 2 ** 31 - 1);
  }

  /** The values of a key, which must be as many as `countKey` says. */
  list<T>(key: string, countKey: string, read: (line: Line, word: number) => T): T[] {
    const [line, count] = [this.line(key), this.count(countKey)];
    if (line.words.length - 1 !== count) {
      throw line.error(`${key} has ${line.words.length - 1} values, but ${countKey} is ${count}`);
    }
    return Array.from({ length: count }, (_, index) => read(line, index + 1));
  }

  distinct<T>(key: string, countKey: string, read: (line: Line, word: number) => T): T[] {
    const seen = new Set<T>();
    return this.list(key, countKey, (line, word) => {
      const value = read(line, word);
      if (seen.has(value)) throw line.error(`${quote(line.words[word])} is listed twice`, word);
      seen.add(value);
      return value;
    });
  }

  names(key: string, countKey: string): string[] | undefined {
    if (!this.lines.has(key)) return undefined;
    return this.distinct(key, countKey, ({ words }, word) =>
      this.hasEscapes ? unescapeName(words[word]) : words[word],
    );
  }
}

export function parseDddmp(source: Source): DddmpFile {
  const header = new Header();
  const matches = source.text.matchAll(/\S[^\r\n]*/g);
  const nextLine = (): Line | undefined => {
    for (let match = matches.next().value; match; match = matches.next().value) {
      if (!match[0].startsWith('#')) return new Line(source, match.index, match[0]);
      if (match[0].split(/\s+/, 4).join(' ') === ESCAPES_COMMENT) header.hasEscapes = true;
    }
    return undefined;
  };
  const lineBefore = (key: string): Line => {
    const line = nextLine();
    if (line) return line;
    throw new InputError(`the file ends before ${key}`, { source, offset: source.text.trimEnd().length });
  };
  while (!header.lines.has('.nodes')) header.add(lineBefore('.nodes'));

  const variables = supportOf(header);
  const nodeCount = header.count('.nnodes');
  const roots = header.list('.rootids', '.nroots', (line, word) => line.reference(word, 'a node', nodeCount));
  const nodes: number[] = [];
  const namesOnNodes: string[] = [];
  let line = lineBefore('.end');
  for (; line.words[0].toLowerCase() !== '.end'; line = lineBefore('.end')) {
    const position = readNode(line, nodes, variables.length);
    if (position !== undefined && line.words.length === 5) namesOnNodes[position] = line.words[1];
  }
  if (nodes.length !== 3 * nodeCount) {
    throw line.error(`the file has ${nodes.length / 3} nodes, but .nnodes is ${nodeCount}`);
  }
  const extra = nextLine();
  if (extra) throw extra.error('there is more text after .end');

  const nodesHaveNames = header.lines.get('.varinfo')?.words[1] === '3';
  const support = variables.map(
    ({ name, id }, position) => name ?? (nodesHaveNames ? namesOnNodes[position] : undefined) ?? `x${id}`,
  );
  if (new Set(support).size < support.length)
    throw header.line('.nodes').error('two variables have the same name');
  return { support, ordered: header.names('.orderedvarnames', '.nvars'), nodes, roots };
}

/** The variables of the support, top level first, with the most trustworthy name that the header has. */
function supportOf(header: Header): { id: number; name: string | undefined }[] {
  const last = header.count('.nvars') - 1;
  const ids = header.distinct('.ids', '.nsuppvars', (line, word) => line.integer(word, 'an id', 0, last));
  const levels = header.distinct('.permids', '.nsuppvars', (line, word) =>
    line.integer(word, 'a level', 0, last),
  );
  // .varnames lists the support in version 1.0, and all variables in 3.0.
  const listsAll = header.line('.ver').words[1].endsWith('3.0');
  const own =
    header.names('.suppvarnames', '.nsuppvars') ??
    (listsAll ? undefined : header.names('.varnames', '.nsuppvars'));
  const byLevel = header.names('.orderedvarnames', '.nvars');
  const byId = listsAll ? header.names('.varnames', '.nvars') : undefined;
  return ids
    .map((id, index) => ({
      id,
      level: levels[index],
      name: own?.[index] ?? byLevel?.[levels[index]] ?? byId?.[id],
    }))
    .sort((a, b) => a.level - b.level);
}

/** Adds a node line to `nodes`, and gives its variable's position unless it is a terminal. */
function readNode(line: Line, nodes: number[], supportSize: number): number | undefined {
  const { words } = line;
  const before = nodes.length / 3;
  // .varinfo is not always right about the extra column, so the fields are counted from the end.
  if (words.length !== 4 && words.length !== 5) {
    throw line.error('expected a node (number, an optional column, variable, then, else) or .end');
  }
  if (line.integer(0, 'a node number', 1, 2 ** 31 - 1) !== before + 1) {
    throw line.error(`expected node ${before + 1}: nodes are numbered from 1, in order`);
  }
  const field = words.length - 3;
  if (words[field + 1] === '0' && words[field + 2] === '0') {
    const word = words[field].toUpperCase();
    const value = word === 'T' ? 1 : word === 'F' ? 0 : Number(word);
    if (value !== 0 && value !== 1) {
      throw line.error(
        Number.isNaN(value) ? `${quote(words[field])} is not a terminal of a BDD` : NO_ADDS,
        field,
      );
    }
    nodes.push(value, 0, 0);
    return undefined;
  }
  const position = line.integer(field, "a variable's position", 0, supportSize - 1);
  const child = (word: number): number => {
    const reference = line.reference(word, 'an earlier node', before);
    const at = 3 * (Math.abs(reference) - 1);
    if (nodes[at + 1] !== 0 && nodes[at] <= position) {
      throw line.error("this child's variable is not below its parent's", word);
    }
    return reference;
  };
  nodes.push(position, child(field + 1), child(field + 2));
  return position;
}
