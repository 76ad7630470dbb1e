/** Tells a file's encoding from its first lines, where neither its options nor its name state it. */
import { splitCells } from '../../records/delimited/cells.ts';
import { type Dictionary, type Encoding, idWidth, placedEntries } from './dictionary.ts';

export const linesToJudge = 20;

export function isHeading(line: string): boolean {
  return /^\s*"?ash[ _]?id"?\s*($|[|\t,;])/i.test(line);
}

/** Whatever follows the first ID, since a spreadsheet may have put its own separator there. */
export function separatorAfterId(lines: readonly string[]): string {
  const marks = lines.map((line) => /^ *"?\w{1,41}"? *([|\t,;])/.exec(line)?.[1]);
  return marks.includes('|') ? '|' : (marks.find(Boolean) ?? '|');
}

export function guessEncoding(lines: readonly string[], dictionary: Dictionary | undefined): Encoding {
  if (isHeading(lines[0] ?? '')) return 'delimited-header';
  const separator = separatorAfterId(lines);
  const rows = lines.map((line) => splitCells(line, { separator, quotes: '"' }).values);
  const cells = rows.flatMap((row) => row.slice(1).map((cell) => cell.trim())).filter(Boolean);
  const most = (test: (cell: string) => boolean): boolean => 2 * cells.filter(test).length >= Math.max(1, cells.length);

  const { fields = [] } = dictionary ?? {};
  const keys = new Set(fields.map(({ key }) => key));
  // A delimited value may hold a dash too, as a date does.
  const fitsColumns = dictionary && rows.every((row) => row.length > fields.length);
  const isPair = (cell: string): boolean => (fitsColumns ? keys.has(cell.split('-')[0] ?? '') : /^[^=-]+-/.test(cell));
  if (most(isPair)) return 'key-value';
  if (2 * rows.filter(([first = '']) => first.length > idWidth).length > rows.length)
    return inColumns(lines, dictionary);
  if (cells.length === 0 && !fitsColumns) return 'key-value';
  const isCode = (cell: string): boolean =>
    dictionary ? fields.some(({ codes = {} }) => Object.hasOwn(codes, cell)) : /^[a-z]{5}$/.test(cell);
  if (most(isCode)) return 'encoded';
  return !fitsColumns && most((cell) => /^\w+=/.test(cell)) ? 'key-value' : 'delimited';
}

/** Sparse fields come last, so the two encodings agree as far as a hybrid line's columns go. */
function inColumns(lines: readonly string[], dictionary: Dictionary | undefined): Encoding {
  if (!dictionary) return lines.some((line) => line.includes('|')) ? 'hybrid' : 'positional';
  const end = placedEntries('hybrid', dictionary).reduce((sum, { width = 0 }) => sum + width, idWidth);
  const goesOn = lines.some((line) => ([...line][end] ?? '|') !== '|' && !line.includes('|'));
  return goesOn && dictionary.fields.every(({ width }) => width) ? 'positional' : 'hybrid';
}
