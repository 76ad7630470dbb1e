import type { Reader } from '../codec.ts';
import { Decoder } from '../decode.ts';
import { anyOf, quote } from '../finding.ts';
import type { NoteForm } from '../forms.ts';
import type { Layout } from '../layout.ts';
import { LineReader, type TextReader } from '../lines.ts';
import { afterPreamble, type Preamble } from '../preamble.ts';
import type { Scan } from '../scan.ts';
import type { Rows } from '../syntax.ts';
import { type Fit, FixedRow, fit, type Shape } from './shape.ts';

/**
 * In a file with no line ends, `text` runs on past the record, and a record may be asked about more than once. `head`
 * is the file's beginning, three of the longest records long, for a record whose layout depends on those after it.
 */
export type ChooseLayout = (text: string, unbroken: boolean, head: string) => Layout | undefined;

export interface FixedReading {
  readonly shapes: ReadonlyMap<Layout, Shape>;
  readonly typeWidth: number;
  readonly preamble: Preamble | undefined;
  readonly choose: ChooseLayout | undefined;
  readonly measure: ((text: string, layout: Layout) => number | undefined) | undefined;
  readonly repair: ((text: string, layout: Layout, line: number) => string) | undefined;
}

const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text);

/** Reads fixed-width records, with or without line ends. */
export class FixedReader implements Reader {
  readonly #reading: FixedReading;
  readonly #scan: Scan;
  readonly #rows: Rows;
  readonly #note: NoteForm;
  readonly #decoder: Decoder;
  readonly #byType: ReadonlyMap<string, Shape>;
  readonly #only: Shape | undefined;
  /** Enough text to hold any record, with the start of the next. */
  readonly #lookahead: number;
  #lines: TextReader | undefined;
  #latest: { type: string; shape: Shape | undefined } | undefined;
  #unbroken = false;
  #head = '';
  #text = '';
  #records = 0;
  #padding: 'characters' | 'bytes' = 'characters';

  constructor(reading: FixedReading, scan: Scan, rows: Rows, note: NoteForm) {
    const shapes = [...reading.shapes.values()];
    this.#reading = reading;
    this.#scan = scan;
    this.#rows = rows;
    this.#note = note;
    this.#decoder = new Decoder(
      afterPreamble(reading.preamble, scan, (text) => this.#pushText(text)),
      note,
    );
    this.#records = reading.preamble?.lines ?? 0;
    this.#byType = new Map(shapes.map((shape) => [shape.layout.type.padEnd(reading.typeWidth), shape]));
    this.#only = reading.typeWidth === 0 ? shapes[0] : undefined;
    this.#lookahead = 3 * Math.max(...shapes.map(({ length }) => length));
  }

  push(chunk: Uint8Array): void {
    this.#decoder.push(chunk);
  }

  end(): void {
    this.#decoder.end();
    if (!this.#lines && !this.#unbroken) this.#chooseCutting();
    if (this.#lines) this.#lines.end();
    else this.#cutRecords(true);
  }

  #pushText(text: string): void {
    if (this.#lines) {
      this.#lines.push(text);
      return;
    }
    this.#text += text;
    if (!this.#unbroken && this.#text.length >= this.#lookahead) this.#chooseCutting();
    if (this.#unbroken) this.#cutRecords(false);
  }

  /** A file has no line ends if its first line goes on with a second record. */
  #chooseCutting(): void {
    this.#head = this.#text.slice(0, this.#lookahead);
    const [first = ''] = this.#head.split(/[\r\n]/, 1);
    const shape = this.#shapeFor(first, true);
    const rest = shape ? first.slice(this.#endOf(shape, first)) : '';
    const second = rest.trim() === '' ? undefined : this.#shapeFor(rest, true);
    // Only a whole second record tells this from a line that is too long, unless it has a type and ends the file.
    const typed = this.#reading.typeWidth > 0 && !this.#reading.choose;
    const isLast = this.#head.slice(first.length).trim() === '';
    this.#unbroken = second !== undefined && ((typed && isLast) || Buffer.byteLength(rest) >= second.length);
    if (this.#unbroken) {
      this.#note('no-line-ends', { line: 1 }, 'The records have no line ends.');
      return;
    }
    this.#lines = new LineReader(this.#scan, this.#note, (text, line) => this.#takeLine(text, line)).after(
      this.#records,
    );
    if (this.#text !== '') this.#lines.push(this.#text);
    this.#text = '';
  }

  #cutRecords(last: boolean): void {
    const text = this.#text;
    let at = 0;
    while (!this.#scan.stopped && at < text.length && (last || text.length - at >= this.#lookahead)) {
      const code = text.charCodeAt(at);
      if (code === 10 || code === 13) {
        at++;
        continue;
      }
      let ahead = text.slice(at, at + this.#lookahead);
      const shape = this.#shapeFor(ahead, true);
      let record = ahead.slice(0, shape?.length);
      if (shape?.isClean(record)) this.#takeClean(shape, record, ++this.#records);
      else {
        ahead = ahead.split(/[\r\n]/, 1)[0] ?? '';
        record = shape ? ahead.slice(0, this.#endOf(shape, ahead)) : ahead.slice(0, this.#strayLength());
        if (record.trim() !== '') this.#takeRecord(shape, record, ++this.#records);
      }
      at += record.length;
    }
    this.#text = this.#scan.stopped ? '' : text.slice(at);
  }

  /** Where a record ends in text that may run on. */
  #endOf(shape: Shape, text: string): number | undefined {
    return this.#reading.measure?.(text, shape.layout) ?? this.#fit(shape, text, true).offsets.at(-1);
  }

  #strayLength(): number {
    return Math.min(...[...this.#byType.values()].map(({ length }) => length));
  }

  #shapeFor(text: string, unbroken: boolean): Shape | undefined {
    const { choose, shapes, typeWidth } = this.#reading;
    if (choose) return shapes.get(choose(text, unbroken, this.#head) as Layout);
    const type = text.slice(0, typeWidth);
    // Records come in runs, and comparing a type costs less than hashing it.
    if (type === this.#latest?.type) return this.#latest.shape;
    const shape = this.#only ?? this.#byType.get(type) ?? this.#byType.get(type.toUpperCase().padEnd(typeWidth));
    this.#latest = { type, shape };
    return shape;
  }

  #takeLine(text: string, line: number): void {
    const shape = this.#shapeFor(text, false);
    if (text.length === shape?.length && !this.#rows.unchecked && shape.isClean(text))
      this.#takeClean(shape, text, line);
    else this.#takeRecord(shape, text, line);
  }

  #takeClean(shape: Shape, text: string, line: number): void {
    this.#rows.begin(shape.layout, line);
    if (text.charCodeAt(0) > 96 || text.charCodeAt(1) > 96) this.#noteTypeCase(shape, text, line);
    this.#rows.take(new FixedRow(shape.layout, line, text, shape.offsets));
  }

  #noteTypeCase({ layout }: Shape, text: string, line: number): void {
    if (this.#reading.typeWidth === 0 || this.#reading.choose || text.startsWith(layout.type)) return;
    this.#note('type-letter-case', { line, column: 1, text }, `The record type should be written ${layout.type}.`);
  }

  #takeRecord(shape: Shape | undefined, given: string, line: number): void {
    if (!shape) {
      const { typeWidth } = this.#reading;
      const types = anyOf([...this.#reading.shapes.keys()].map(({ type }) => type));
      const found = typeWidth
        ? `The record type is ${quote(given.slice(0, typeWidth))}`
        : `The line of ${given.length} characters fits no layout`;
      const place = { line, column: 1, endColumn: Math.max(typeWidth, 1), text: given };
      this.#rows.stray('unknown-record', place, `${found}, but must be ${types}.`);
      return;
    }
    const { layout, length } = shape;
    this.#rows.begin(layout, line);
    this.#noteTypeCase(shape, given, line);
    const text = this.#reading.repair?.(given, layout, line) ?? given;
    const { offsets, columns } = this.#fit(shape, text, false);
    const end = offsets.at(-1) ?? 0;
    const padded = text.padEnd(end);
    const row = new FixedRow(layout, line, padded, offsets);
    const sizes = `The line has ${columns} characters, but a record of type ${layout.type} has ${length}`;
    const cut = columns < length ? cutSlot(row, offsets, text.length) : -1;
    if (cut >= 0) {
      const name = layout.slots[cut]?.name;
      this.#scan.error('short-record', row.place(name), `${sizes}: it ends before ${name} is complete.`);
    } else if (columns < length) {
      this.#note('trimmed-line', row.place(), `${sizes}. Missing blanks at the ends of lines were put back.`);
    } else if (text.slice(end).trim() !== '') {
      this.#scan.error('long-record', { ...row.place(), column: end + 1, endColumn: text.length }, `${sizes}.`, {
        firm: true,
      });
    } else if (columns > length) {
      this.#note('padded-line', row.place(), `${sizes}. Extra blanks at the ends of lines were passed over.`);
    }
    if (!this.#rows.unchecked && !shape.isClean(padded)) row.checkPictures(this.#scan, cut < 0 ? undefined : cut);
    this.#rows.take(row);
  }

  /** Accents in UTF-8 may be padded by bytes or by characters. The length tells which, or else the fields do. */
  #fit(shape: Shape, text: string, runsOn: boolean): Fit {
    if (isAscii(text)) return { offsets: shape.offsets, columns: text.length };
    const characters = fit(shape, text, 'characters');
    if (this.#decoder.encoding !== 'utf-8') return characters;
    const bytes = fit(shape, text, 'bytes');
    const doubt = ({ offsets, columns }: Fit): number => {
      const end = offsets.at(-1) ?? 0;
      const faults = new FixedRow(shape.layout, 0, text.padEnd(end), offsets).faults();
      const rest = text.slice(end);
      if (!runsOn) return faults + (columns === shape.length ? 0 : rest.trim() === '' ? 0.5 : 2);
      const next = rest === '' ? undefined : this.#shapeFor(rest, true);
      return (
        faults +
        (rest === ''
          ? Math.min(0.5, shape.length - columns)
          : next?.isClean(rest.slice(0, next.length))
            ? 0
            : next
              ? 1
              : 2)
      );
    };
    const difference = doubt(characters) - doubt(bytes);
    if (difference !== 0) this.#padding = difference < 0 ? 'characters' : 'bytes';
    return this.#padding === 'bytes' ? bytes : characters;
  }
}

/** The first slot that a short line leaves wrong, or -1 if it lost nothing but blanks. */
function cutSlot(row: FixedRow, offsets: readonly number[], length: number): number {
  return row.layout.slots.findIndex(({ name, field }, slot) => {
    if ((offsets[slot + 1] ?? 0) <= length) return false;
    const problem = field.problemIn(row.cell(slot));
    return problem !== undefined && field.finding(name, '', problem)?.severity === 'error';
  });
}
