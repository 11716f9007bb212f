// Rows of results as aligned text and as CSV.
import { printable } from '../core/index.js';

export type Cell = string | number | bigint | boolean | undefined;

const NUMERIC = /^(?:(?:[-+<>~≥]|2\^)?\s?[\d.,]+(?:e[+-]?\d+)?\s?(?:%|s|ms|x|×|MB)?|-|inf|Infinity|)$/;

/** A table with its headings underlined, and columns of numbers set to the right. */
export function formatTable(headings: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const texts = rows.map((row) => headings.map((_, column) => printable(String(row[column] ?? ''))));
  const widths = headings.map((heading, column) =>
    texts.reduce((widest, row) => Math.max(widest, row[column].length), heading.length),
  );
  const isNumeric = headings.map((_, column) => texts.every((row) => NUMERIC.test(row[column])));
  const line = (row: readonly string[]): string =>
    row
      .map((text, column) =>
        isNumeric[column] ? text.padStart(widths[column]) : text.padEnd(widths[column]),
      )
      .join('  ')
      .trimEnd();
  return [headings.map(printable), widths.map((width) => '-'.repeat(width)), ...texts].map(line).join('\n');
}

function csvField(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // A spreadsheet would run text that starts like a formula.
  const text = /^[=+\-@\t\r]/.test(cell) && !/^-\d+(\.\d+)?$/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV with a row of headings, and a line end after each row. */
export function formatCsv(headings: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return [headings, ...rows].map((row) => `${row.map(csvField).join(',')}\n`).join('');
}
