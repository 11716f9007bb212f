// A file of results on disk: read a line at a time, and appended to as each result comes.
import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import {
  checkHeader,
  isFileResults,
  isHeader,
  type FileResults,
  type ResultsHeader,
} from '../compare/index.js';
import { detectEncoding, InputError } from '../core/index.js';
import { onFile } from './files.js';

const CHUNK = 1 << 20;

/** The lines of a file of any size, in whatever encoding it was saved. */
function* linesOf(path: string): Generator<string, void> {
  const descriptor = onFile('read', path, () => openSync(path, 'r'));
  try {
    const chunk = new Uint8Array(CHUNK);
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    let rest = '';
    for (let size; (size = onFile('read', path, () => readSync(descriptor, chunk))) > 0;) {
      const bytes = chunk.subarray(0, size);
      // Up to the last line end, since a chunk or a killed run can end inside a character.
      decoder ??= new TextDecoder(detectEncoding(bytes.subarray(0, bytes.lastIndexOf(10) + 1 || size)).name);
      const lines = decoder.decode(bytes, { stream: true }).split(/\r\n|\r|\n/);
      lines[0] = rest + lines[0];
      rest = lines.pop() as string;
      yield* lines;
    }
    yield rest;
  } finally {
    closeSync(descriptor);
  }
}

export type Entry = { readonly line: number; readonly header: ResultsHeader; readonly results?: FileResults };

/**
 * The headers and results in a file, each with its header; files may have been joined end to end. A damaged line,
 * such as an interrupted run leaves, is reported and passed over.
 */
export function* readJournal(
  path: string,
  onDamage: (line: number) => void = () => {},
): Generator<Entry, void> {
  let header: ResultsHeader | undefined;
  let line = 0;
  for (const text of linesOf(path)) {
    line++;
    if (text.trim() === '') continue;
    let parsed: unknown;
    try {
      parsed = JSON.parse(text.trim());
    } catch {
      // Reported below, as any other line of the wrong shape is.
    }
    if (isHeader(parsed)) yield { line, header: (header = checkHeader(parsed, `${path}:${line}`)) };
    else if (!header)
      throw new InputError(`${path}:${line}: this is not a file of results from 'symdom compare --out'`);
    else if (isFileResults(parsed, header.domains.length)) yield { line, header, results: parsed };
    else onDamage(line);
  }
}

/** In what two headers differ, if their results cannot go into one table. */
export function conflictBetween(a: ResultsHeader, b: ResultsHeader): string | undefined {
  if (a.domains.join(' ') !== b.domains.join(' '))
    return `domains (${a.domains.join(', ')} against ${b.domains.join(', ')})`;
  const [first, second] = [JSON.stringify(a.settings), JSON.stringify(b.settings)];
  return first === second ? undefined : `settings (${first} against ${second})`;
}

export class Journal {
  /** For each file that has results, the digest of its bytes then, and the line of the latest. */
  readonly done = new Map<string, { digest?: string; line: number }>();
  private readonly descriptor: number;

  /** Opens a file of results of the same comparison, or starts one. Nothing in it is ever overwritten. */
  constructor(
    readonly path: string,
    header: ResultsHeader,
  ) {
    let last: ResultsHeader | undefined;
    for (const { line, header: found, results } of existsSync(path) && statSync(path).size > 0
      ? readJournal(path)
      : []) {
      if (results) this.done.set(results.file, { digest: results.digest, line });
      else this.checkFits((last = found), header);
    }
    this.descriptor = onFile('write', path, () => {
      mkdirSync(dirname(path), { recursive: true });
      return openSync(path, 'a+');
    });
    const { size } = fstatSync(this.descriptor);
    const ending = new Uint8Array([10]);
    if (size > 0) readSync(this.descriptor, ending, 0, 1, size - 1);
    if (ending[0] !== 10) this.write('\n');
    if (last?.corpus !== header.corpus)
      this.write(`${JSON.stringify({ ...header, resumed: last && true })}\n`);
  }

  append(results: FileResults): void {
    this.write(`${JSON.stringify(results)}\n`);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private write(text: string): void {
    onFile('write', this.path, () => writeFileSync(this.descriptor, text));
  }

  private checkFits(found: ResultsHeader, wanted: ResultsHeader): void {
    const [was, is] = [found, wanted].map(({ shard }) => `${shard.index}/${shard.count}`);
    const conflict =
      conflictBetween(found, wanted) ?? (was === is ? undefined : `shard (${was} against ${is})`);
    if (conflict)
      throw new InputError(`'${this.path}' holds results with other ${conflict}; name another file`);
    const start = Buffer.alloc(4);
    const descriptor = openSync(this.path, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
    if (start.includes(0))
      throw new InputError(`'${this.path}' has been saved as UTF-16; to resume, save it as UTF-8`);
  }
}
