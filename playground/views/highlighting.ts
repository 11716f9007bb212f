// Colours for Simple and FAST. It only colours: the library's own readers decide what a text means.
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { FORMULA_KEYWORDS, STATEMENT_KEYWORDS } from '../../src/core/index.js';

const FAST_KEYWORDS = 'model parameters states transition from to guard action strategy region'.split(' ');
const KEYWORDS = new Set([...FORMULA_KEYWORDS, ...STATEMENT_KEYWORDS, ...FAST_KEYWORDS]);
const TOKEN =
  /(?<comment>(?:\/\/|#).*|\/\*[^]*?(?:\*\/|$))|(?<numeral>\d[\w.]*)|[\p{L}_][\p{L}\p{N}_]*|`[^`\n]*`/gu;
/** Characters. All are coloured anew at each key, which for more would be felt. */
const LONGEST_COLOURED = 100_000;

function coloured(text: string): DecorationSet {
  const marks = [...text.matchAll(TOKEN)].flatMap(({ 0: token, index, groups = {} }) => {
    const kind = groups.comment
      ? 'comment'
      : groups.numeral
        ? 'numeral'
        : KEYWORDS.has(token.toLowerCase()) && 'keyword';
    return kind ? [Decoration.mark({ class: kind }).range(index, index + token.length)] : [];
  });
  return Decoration.set(marks);
}

export const highlighting = EditorView.decorations.compute(['doc'], ({ doc }) =>
  coloured(doc.sliceString(0, LONGEST_COLOURED)),
);
