import { quoteCell } from './cells.ts';

/** A spreadsheet runs a cell that begins like a formula, unless an apostrophe stands in front. */
export function guardFormula(text: string): string {
  return /^'*[=+\-@]/.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return /^'+[=+\-@]/.test(text) ? text.slice(1) : text;
}

/** A line of CSV for people to open in a spreadsheet. */
export function spreadsheetLine(cells: readonly (string | number | undefined)[]): string {
  const spelled = cells.map((cell) => guardFormula(String(cell ?? '')));
  return `${spelled.map((cell) => (/[",;\t\r\n]/.test(cell) ? quoteCell(cell) : cell)).join(',')}\r\n`;
}
