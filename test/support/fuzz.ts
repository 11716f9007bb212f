import { Random, SymdomError } from '../../src/core/index.js';

const HAZARDS = [
  ...'( ) [ ] { } , ; : ? \' " ` $1 /* */ // # := = == < ! - + * / % . 0 1e400 0x 1e-3 1/0 0.5 ∞ −'.split(
    ' ',
  ),
  ...'and or not in div let bit u8 i99 inf if then else fi while do od end var program'.split(' '),
  ...'model states state transition Region init bad brandom() __proto__ constructor'.split(' '),
  ...['\0', '\r', '\n', '\uFEFF', '\uD800', '\u00A0', '𝑥', ' '],
];

function damaged(text: string, random: Random) {
  const pieces = text.match(/\w+|\s+|[^]/g) ?? [];
  for (let edits = random.integer(1, 3); edits > 0; edits--) {
    const at = random.integer(0, pieces.length);
    const kind = random.integer(0, 9);
    if (kind === 0) pieces.length = at;
    else if (kind < 3) pieces.splice(at, random.integer(1, 4));
    else pieces.splice(at, random.integer(0, 1), random.pick(kind < 6 ? [...pieces, ''] : HAZARDS));
  }
  return pieces.join('');
}

/** Feeds `read` damaged copies of good texts. It may refuse them, but only with a `SymdomError`. */
export function fuzz(samples: string[], runs: number, read: (text: string) => unknown) {
  const random = new Random(Number(process.env.SYMDOM_SEED ?? 0));
  const outcomes = { accepted: 0, refused: 0 };
  for (let run = 0; run < runs * Number(process.env.SYMDOM_RUNS ?? 1); run++) {
    const text = damaged(random.pick(samples), random);
    try {
      read(text);
      outcomes.accepted++;
    } catch (error) {
      if (!(error instanceof SymdomError)) throw new Error(`on ${JSON.stringify(text)}`, { cause: error });
      outcomes.refused++;
    }
  }
  return outcomes;
}
