import { quoteCell } from '../../records/delimited/cells.ts';

/** A spreadsheet runs a cell that begins so, even after blanks or in the full-width forms. */
const formula = /^[\t\r\n]|^[\s\p{Cc}\p{Cf}]*[=+@＝＋－＠-]/u;
const number = /^-\d+(\.\d+)?$/;

/** Apostrophes that a value has of its own get one more in front, so that `unguarded` can tell them from the guard. */
const needsGuard = (value: string): boolean => formula.test(value.replace(/^'+/, ''));

/** The value of a cell that `csvLine` wrote. */
export function unguarded(text: string): string {
  return text.startsWith("'") && needsGuard(text) ? text.slice(1) : text;
}

function cell(value: string): string {
  if (/^[\w.]*$/.test(value) || number.test(value)) return value;
  const text = needsGuard(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^[ ']| $/.test(text) ? quoteCell(text) : text;
}

/** A line of RFC 4180 in which no cell is a formula. */
export function csvLine(values: readonly string[]): string {
  return `${values.map(cell).join(',')}\r\n`;
}
