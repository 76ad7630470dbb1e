import type { Reader } from '../../records/codec.ts';
import { splitCells } from '../../records/delimited/cells.ts';
import { plural, quote } from '../../records/finding.ts';
import type { NoteForm } from '../../records/forms.ts';
import { byLines } from '../../records/lines.ts';
import type { Fields } from '../../records/record.ts';
import { CellRow } from '../../records/row.ts';
import type { Scan } from '../../records/scan.ts';
import type { Rows } from '../../records/syntax.ts';
import { header, row } from './layouts.ts';
import { addToFile, characterCountOf, checksumOf, type Tally } from './seal.ts';

const dialect = { separator: ',', quotes: '"' };
const cleanRow = /^"[ !#-~]*"(?:,"[ !#-~]*")*$/;
const wellQuoted = /^\s*(?:"(?:[^"]|"")*"\s*|[^"]*)$/;

class IndexRow extends CellRow {
  override get fields(): Fields {
    return { values: splitCells(this.text, dialect).values };
  }
}

/** Each cell as the line spells it, quotes and all. */
function spelledCells(text: string): { spelled: string; value: string; column: number; endColumn: number }[] {
  const { values, starts } = splitCells(text, dialect);
  return starts.map((start, cell) => {
    const end = (starts[cell + 1] ?? text.length + 1) - 1;
    return {
      spelled: text.slice(start, end),
      value: values[cell] ?? '',
      column: start + 1,
      endColumn: Math.max(end, start + 1),
    };
  });
}

export function indexReader(scan: Scan, rows: Rows, note: NoteForm): Reader {
  const tally: Tally = { bytes: 0, sum: 0 };
  let first: CellRow | undefined;
  let lastLine = 0;
  let closed = false;

  function checkCharacters(text: string, line: number): void {
    const at = text.search(/[^ -~\t]/);
    if (at < 0) return;
    const message = `The line holds ${quote(text.charAt(at))}, which is no printable character of 7-bit ASCII.`;
    scan.error('invalid-character', { line, column: at + 1, endColumn: at + 1, text }, message);
  }

  function takeHeader(text: string, line: number): void {
    const cells = spelledCells(text);
    if (cells.length !== header.slots.length) {
      const message = `The first line has ${plural(cells.length, 'field')}, but the header has ${header.slots.length}.`;
      rows.stray('field-count', { line, text }, message);
      return;
    }
    const values = cells.map(({ value }) => value);
    first = new CellRow(header, line, text, values, (slot) => [cells[slot]?.column ?? 1, cells[slot]?.endColumn ?? 1]);
    rows.begin(header, line);
    checkCharacters(text, line);
    for (const [slot, { name }] of header.slots.entries()) {
      const value = values[slot]?.trim() ?? '';
      if (cells[slot]?.spelled === (slot === 0 ? value : `"${value}"`) && !value.includes('"')) continue;
      const spelling = slot === 0 ? 'with no quotes or blanks' : 'in double quotes, with no blanks';
      scan.error('quoting', first.place(name), `${name} must be written ${spelling}.`);
    }
    first.checkPictures(scan);
    rows.take(first);
  }

  function checkRow(text: string, line: number): void {
    checkCharacters(text, line);
    const cells = spelledCells(text);
    const broken = cells.find(({ spelled }) => !wellQuoted.test(spelled));
    const cell = broken ?? cells.find(({ spelled }) => !spelled.includes('"'));
    if (!cell) return;
    const place = { line, column: cell.column, endColumn: cell.endColumn, recordType: row.type, text };
    if (broken) scan.error('quoting', place, 'A quote does not close, or stands within a value.', { firm: true });
    else scan.warning('unquoted-value', place, 'The value should be in double quotes.');
  }

  function takeLine(text: string, line: number): void {
    if (lastLine === 0) takeHeader(text, line);
    else if (text === '[EOF]') scan.once('warning', 'end-of-file', { line, text }, '[EOF] should be the byte 1A.');
    else {
      rows.begin(row, line);
      if (!cleanRow.test(text)) checkRow(text, line);
      rows.take(new IndexRow(row, line, text, []));
    }
    lastLine = line;
  }

  function checkSeal(stated: CellRow): void {
    const [checksum, count] = [stated.raw('checksum'), stated.raw('characterCount')];
    if (/^\d{8}$/.test(count) && count !== characterCountOf(tally)) {
      const message = `characterCount is ${count}, but the file has ${plural(tally.bytes, 'byte')}. Its line ends or encoding may have been changed.`;
      scan.error('count-mismatch', stated.place('characterCount'), message, { file: true });
    }
    if (/^[\dA-F]{7}$/.test(checksum) && checksum !== checksumOf(tally)) {
      const message = `checksum is ${checksum}, but the file's bytes give ${checksumOf(tally)}.`;
      scan.error('checksum-mismatch', stated.place('checksum'), message, { file: true });
    }
  }

  const noteEnd: NoteForm = (form, place, message) => {
    closed ||= form === 'ctrl-z';
    note(form, place, message);
  };
  const lines = byLines(scan, noteEnd, takeLine);
  return {
    push(chunk) {
      addToFile(tally, chunk);
      lines.push(chunk);
    },
    async end() {
      await lines.end();
      if (!first) return;
      checkSeal(first);
      if (!closed) scan.once('warning', 'end-of-file', { line: lastLine }, 'The file should end with the byte 1A.');
    },
  };
}
