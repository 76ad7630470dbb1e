/** Records whose fields are named: by a header row in CSV, or by keys in JSON Lines. */
import type { Reader } from '../../records/codec.ts';
import { Decoder, decodeAll } from '../../records/decode.ts';
import type { Arrangement } from '../../records/delimited/arrangement.ts';
import type { ChooseArrangement } from '../../records/delimited/read.ts';
import { delimited } from '../../records/delimited/syntax.ts';
import { quote } from '../../records/finding.ts';
import type { NoteForm } from '../../records/forms.ts';
import type { Layout } from '../../records/layout.ts';
import { LineReader } from '../../records/lines.ts';
import { CellRow } from '../../records/row.ts';
import type { Scan } from '../../records/scan.ts';
import { sniffing } from '../../records/sniff.ts';
import type { Rows, Syntax } from '../../records/syntax.ts';
import { csvLine, unguarded } from '../output/csv.ts';

type SlotOf = (name: string) => number | undefined;

const firm = { firm: true };
const plain = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** `labels` gives the field for each other name that a column or key may have. */
export function namedFields(labels: Readonly<Record<string, string>>): Syntax {
  return (layouts) => {
    const layout = layouts[0] as Layout;
    const names = layout.slots.map(({ name }) => name);
    const slots = new Map([
      ...names.map((name, slot) => [name, slot] as const),
      ...names.map((name, slot) => [plain(name), slot] as const),
      ...Object.entries(labels).map(([label, name]) => [plain(label), names.indexOf(name)] as const),
    ]);
    const slotOf: SlotOf = (name) => slots.get(name) ?? slots.get(plain(name));
    return {
      description: 'CSV with a header row, or JSON Lines. It is written as CSV with CRLF.',
      reader: (scan, rows, note) =>
        sniffing((head) =>
          (/^\s*[[{]/.test(decodeAll(head)) ? jsonReader : csvReader)(layout, slotOf, scan, rows, note),
        ),
      joiner() {
        let written = 0;
        return (_layout, cells) => (written++ === 0 ? csvLine(names) : '') + csvLine(cells);
      },
      position: (_layout, slot) => String(slot + 1),
    };
  };
}

/** Each slot's column, or what is wrong with the header row. */
function orderOf(headings: readonly string[], layout: Layout, slotOf: SlotOf): number[] | string {
  const slots = headings.map(slotOf);
  // The cells of a claim are not shown: one of them is a Social Security number.
  if (slots.filter((slot) => slot !== undefined).length < 2) return 'The first row must name the columns.';
  const unknown = headings.find((heading, column) => heading.trim() !== '' && slots[column] === undefined);
  if (unknown !== undefined) return `The column ${quote(unknown)} is no field of a ${layout.type}.`;
  const twice = headings.find((_, column) => slots[column] !== undefined && slots.indexOf(slots[column]) !== column);
  if (twice !== undefined) return `The column ${quote(twice)} comes twice.`;
  const lacking = layout.slots.filter(({ field }, slot) => !field.traits.absent && !slots.includes(slot));
  if (lacking.length > 0) return `The header row lacks ${lacking.map(({ name }) => name).join(', ')}.`;
  return layout.slots.map((_, slot) => slots.indexOf(slot));
}

function csvReader(layout: Layout, slotOf: SlotOf, scan: Scan, rows: Rows, note: NoteForm): Reader {
  let arrangement: Arrangement | undefined;
  let named: boolean[] = [];
  let unnamed = -1;

  const choose: ChooseArrangement = (cells, line) => {
    if (arrangement) {
      unnamed = cells.findIndex((cell, column) => !named[column] && cell.trim() !== '');
      return arrangement;
    }
    const order = orderOf(cells, layout, slotOf);
    named = cells.map((heading) => heading.trim() !== '');
    if (typeof order === 'string') scan.stop('header-row', { line }, order);
    else arrangement = { layout, order };
    return 'passed';
  };

  const checked: Rows = {
    ...rows,
    take(row) {
      if (unnamed >= 0) {
        const message = `Cell ${unnamed + 1} has no heading. A value that holds a comma must be in quotes.`;
        scan.error('field-count', row.place(), message, firm);
      }
      if (row.text.includes("'")) {
        for (const [slot, { name, field }] of layout.slots.entries()) {
          const text = unguarded(row.cell(slot));
          if (text !== row.cell(slot) && field.traits.picture.kind === 'text') row.mend(name, text);
        }
      }
      rows.take(row);
    },
  };
  const syntax = delimited({
    separator: ',',
    quoting: 'needed',
    multiline: true,
    lineEnd: '\r\n',
    choose: () => choose,
  });
  return syntax([layout]).reader(scan, checked, note);
}

function jsonReader(layout: Layout, slotOf: SlotOf, scan: Scan, rows: Rows, note: NoteForm): Reader {
  /** The line's object, or the `fields` of a record as `parse` gives it. */
  function fieldsIn(text: string): Record<string, unknown> | undefined {
    try {
      const value: unknown = JSON.parse(text);
      if (!isObject(value)) return undefined;
      return value.type === layout.type && isObject(value.fields) ? value.fields : value;
    } catch {
      return undefined;
    }
  }

  function takeLine(text: string, line: number): void {
    const fields = fieldsIn(text);
    if (!fields) {
      rows.stray(
        'invalid-json',
        { line },
        `The line must be one whole JSON object: JSON Lines has one ${layout.type} to a line.`,
      );
      return;
    }
    rows.begin(layout, line);
    const place = { line, recordType: layout.type };
    const cells: string[] = [];
    for (const [key, value] of Object.entries(fields)) {
      const slot = slotOf(key);
      if (slot === undefined)
        scan.error('unknown-field', place, `The key ${quote(key)} is no field of a ${layout.type}.`, firm);
      else if (cells[slot] !== undefined)
        scan.error('repeated-field', place, `The key ${quote(key)} repeats another.`, firm);
      else if (typeof value === 'boolean') cells[slot] = value ? 'Y' : 'N';
      else if (typeof value !== 'object' || value === null) cells[slot] = String(value ?? '');
      else scan.error('invalid-json', place, `The value of ${quote(key)} must be a string or a number.`, firm);
    }
    const row = new CellRow(layout, line, text, cells);
    row.checkPictures(scan);
    rows.take(row);
  }

  const lines = new LineReader(scan, note, takeLine);
  const decoder = new Decoder((text) => lines.push(text), note);
  return {
    push: (chunk) => decoder.push(chunk),
    end() {
      decoder.end();
      lines.end();
    },
  };
}
