/** How each encoding's line gives up its values. */
import { splitCells } from '../../records/delimited/cells.ts';
import { plural, quote } from '../../records/finding.ts';
import type { NoteForm } from '../../records/forms.ts';
import { scientific } from '../../records/pictures/picture.ts';
import type { Scan } from '../../records/scan.ts';
import { type Dictionary, type Encoding, idWidth, placedEntries } from './dictionary.ts';
import { unescaped, widthOf } from './escapes.ts';
import type { Line } from './line.ts';

export interface Decoding {
  readonly scan: Scan;
  readonly note: NoteForm;
  readonly separator: string;
  readonly dictionary: Dictionary | undefined;
}

export type Decode = (line: Line) => void;
type TakeCell = (cell: string, from: number, to: number, index: number) => void;

/** Gives each cell from an offset on, trimmed, and returns how many there are. */
export function eachCell({ separator, note }: Decoding, line: Line, start: number, take: TakeCell): number {
  const { text } = line;
  if (text.includes('"', start)) {
    const { values, starts, quoted } = splitCells(text.slice(start), { separator, quotes: '"' });
    if (quoted) note('quoted-cells', line.place(), 'Cells are in quotes, which this format does not use.');
    for (const [index, value] of values.entries()) {
      const next = starts[index + 1];
      take(value.trim(), start + (starts[index] ?? 0), next === undefined ? text.length : start + next - 1, index);
    }
    return values.length;
  }
  let index = 0;
  for (let from = start; from <= text.length; index++) {
    const next = text.indexOf(separator, from);
    const to = next < 0 ? text.length : next;
    take(text.slice(from, to).trim(), from, to, index);
    from = to + 1;
  }
  return index;
}

function afterId(decoding: Decoding, line: Line, take: TakeCell): number {
  return eachCell(decoding, line, 0, (cell, from, to, index) => {
    if (index === 0) line.identify(cell, to);
    else if (cell !== '') take(cell, from, to, index - 1);
  });
}

function pairTaker({ scan, dictionary }: Decoding): (line: Line) => TakeCell {
  const known = dictionary && new Set(dictionary.fields.map(({ key }) => key));
  return (line) => (cell, from, to) => {
    const key = cell === '' ? undefined : line.addPair(cell, from, to);
    if (key === undefined || !known || known.has(key)) return;
    scan.once('warning', 'unknown-key', line.place(key), `The dictionary has no field ${quote(key)}; it was kept.`);
  };
}

function keyValue(decoding: Decoding): Decode {
  const pairsOf = pairTaker(decoding);
  return (line) => afterId(decoding, line, pairsOf(line));
}

/** `keys` names the columns after the ID. */
export function delimited(decoding: Decoding, keys: readonly string[]): Decode {
  const { scan, note } = decoding;
  return (line) => {
    let surplus = false;
    const cells = afterId(decoding, line, (cell, from, to, index) => {
      const key = keys[index];
      if (key) {
        line.add(key, unescaped(cell), from, to);
        const rounded = cell.includes('+') && scientific(cell);
        if (rounded) scan.error(rounded.code, line.place(key), `${key} is ${quote(cell)}, ${rounded.says}.`);
      } else if (!surplus) {
        surplus = true;
        const message = `Cell ${index + 2} holds a value, but no field is named for it. A value may hold the separator.`;
        scan.error('field-count', line.at(from, to), message, { firm: true });
      }
    });
    if (cells > keys.length) return;
    const message = `The line has ${plural(cells, 'cell')} of ${keys.length + 1}. The rest were read as empty.`;
    note('missing-cells', line.place(), message);
  };
}

function inColumns(decoding: Decoding, encoding: Encoding, dictionary: Dictionary): Decode {
  const { scan, note } = decoding;
  const entries = placedEntries(encoding, dictionary);
  const length = entries.reduce((sum, { width = 0 }) => sum + width, idWidth);
  const pairsOf = pairTaker(decoding);
  return (line) => {
    const { text } = line;
    const columns = widthOf(text);
    const characters = columns === text.length ? undefined : [...text];
    const offset = (column: number): number => characters?.slice(0, column).join('').length ?? column;
    const rest = text.slice(offset(length));
    const tail = encoding === 'hybrid' && rest.startsWith('|');
    line.identify(text.slice(0, idWidth), idWidth);
    // The pairs of a line whose columns are too few would otherwise be read as the last columns' values.
    const early = encoding === 'hybrid' && !tail && /\|[\w.]+=/.test(text);
    if (columns < idWidth || early || (!tail && !/^\s*\|?\s*$/.test(rest))) {
      const found = early ? widthOf(text.slice(0, text.search(/\|[\w.]+=/))) : columns;
      const message = `The line has ${plural(found, 'column')}, but the dictionary's fields take ${length}.`;
      scan.error('line-length', line.place(), message, { firm: true });
      return;
    }
    if (columns < length) note('trimmed-line', line.place(), 'Lines are short, and were read as ending in blanks.');
    let column = idWidth;
    for (const { key, width = 0 } of entries) {
      const [from, to] = [offset(column), offset(column + width)];
      const value = text.slice(from, to).trim();
      if (value !== '') line.add(key, unescaped(value), from, to);
      column += width;
    }
    if (tail) eachCell(decoding, line, offset(length) + 1, pairsOf(line));
  };
}

function encoded(decoding: Decoding, { fields }: Dictionary): Decode {
  const meanings = new Map(
    fields.flatMap(({ key, codes = {} }) =>
      Object.entries(codes).map(([code, value]) => [code, { key, value }] as const),
    ),
  );
  return (line) =>
    afterId(decoding, line, (code, from, to) => {
      const meaning = meanings.get(code);
      if (meaning) line.add(meaning.key, meaning.value, from, to);
      else {
        const message = `The dictionary has no code ${quote(code)}.`;
        decoding.scan.error('unknown-code', line.at(from, to), message, { firm: true });
      }
    });
}

export function decoder(encoding: Exclude<Encoding, 'delimited-header'>, decoding: Decoding): Decode {
  const { dictionary } = decoding;
  if (encoding === 'key-value' || !dictionary) return keyValue(decoding);
  if (encoding === 'encoded') return encoded(decoding, dictionary);
  if (encoding !== 'delimited') return inColumns(decoding, encoding, dictionary);
  const keys = dictionary.fields.map(({ key }) => key);
  return delimited(decoding, keys);
}
