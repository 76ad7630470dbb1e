import type { Reader } from '../codec.ts';
import { Decoder } from '../decode.ts';
import { anyOf, plural, quote } from '../finding.ts';
import type { NoteForm } from '../forms.ts';
import type { Layout } from '../layout.ts';
import { limits } from '../limits.ts';
import type { LinePattern } from '../line-pattern.ts';
import { LineReader } from '../lines.ts';
import { afterPreamble, type Preamble } from '../preamble.ts';
import { CellRow } from '../row.ts';
import type { Scan } from '../scan.ts';
import type { Rows } from '../syntax.ts';
import { type Arrangement, linePattern, quietPattern } from './arrangement.ts';
import { type Dialect, plainCells, separatorIn, splitCells } from './cells.ts';

/** `passed` is for a line that is no record and that the chooser has dealt with, such as a heading it needs. */
export type ChooseArrangement = (cells: readonly string[], line: number) => Arrangement | 'passed' | undefined;

export interface DelimitedReading extends Dialect {
  readonly layouts: readonly Layout[];
  readonly choose: ChooseArrangement;
  /** Separators that the specification allows beside its first. */
  readonly otherSeparators: string;
  readonly quotesAllowed: boolean;
  readonly multiline: boolean;
  readonly typed: boolean;
  readonly preamble: Preamble | undefined;
}

const linesToJudge = 5;

/** Reads delimited lines, in the format's own dialect or a spreadsheet's. */
export class DelimitedReader implements Reader {
  readonly #reading: DelimitedReading;
  readonly #scan: Scan;
  readonly #rows: Rows;
  readonly #note: NoteForm;
  readonly #decoder: Decoder;
  readonly #lines: LineReader;
  #latest: { arrangement: Arrangement; pattern: LinePattern | undefined } | undefined;
  /** The lines that may pass unseen, as long as no other comes between. */
  #quiet: { layout: Layout; pattern: LinePattern } | undefined;
  #dialect: Dialect;
  #first: { text: string; line: number }[] | undefined = [];
  #unclosed: { text: string; line: number } | undefined;
  #begun = false;

  constructor(reading: DelimitedReading, scan: Scan, rows: Rows, note: NoteForm) {
    this.#reading = reading;
    this.#dialect = reading;
    this.#scan = scan;
    this.#rows = rows;
    this.#note = note;
    this.#lines = new LineReader(scan, note, (text, line) => this.#takeLine(text, line)).after(reading.preamble?.lines);
    this.#decoder = new Decoder(
      afterPreamble(reading.preamble, scan, (text) => this.#lines.push(text)),
      note,
    );
  }

  push(chunk: Uint8Array): void {
    this.#decoder.push(chunk);
  }

  end(): void {
    this.#decoder.end();
    this.#lines.end();
    if (this.#first) this.#chooseDialect();
    if (this.#unclosed) this.#refuseUnclosed(this.#unclosed.text, this.#unclosed.line);
  }

  #takeLine(text: string, line: number): void {
    if (this.#quiet?.pattern.test(text)) this.#rows.skimming?.pass(this.#quiet.layout, line);
    else if (!this.#first) this.#takeRecord(text, line);
    else if (this.#first.push({ text, line }) === linesToJudge || this.#mayRunOn(text)) this.#chooseDialect();
  }

  /** The lines after such a one cannot wait to be judged: a blank one may belong to its quoted cell. */
  #mayRunOn(text: string): boolean {
    const { multiline, quotes } = this.#reading;
    return multiline && [...quotes].some((mark) => text.split(mark).length % 2 === 0);
  }

  #chooseDialect(): void {
    const first = this.#first ?? [];
    this.#first = undefined;
    const stated = /^"?sep=(.)"?$/i.exec(first[0]?.text ?? '')?.[1];
    if (stated) first.shift();
    const separator =
      stated ??
      separatorIn(
        first.map(({ text }) => text),
        this.#reading,
      );
    this.#dialect = { separator, quotes: this.#reading.quotes };
    if (separator !== this.#reading.separator && !this.#reading.otherSeparators.includes(separator)) {
      const message = `The fields are separated by ${quote(separator)}, where this format has ${quote(this.#reading.separator)}.`;
      this.#note('other-separator', { line: first[0]?.line }, message);
    }
    for (const [index, { text, line }] of first.entries()) {
      if (!this.#begun && index < first.length - 1 && this.#isHeading(text)) {
        this.#note('heading-row', { line, text }, 'The line is a title or a row of headings, and was passed over.');
      } else this.#takeRecord(text, line);
    }
  }

  /** A title is one cell of words. Headings are words all along, where every layout demands a number or a date. */
  #isHeading(text: string): boolean {
    const filled = splitCells(text, this.#dialect).values.filter((value) => value.trim() !== '');
    const { layouts: all, typed } = this.#reading;
    const isType = all.some(({ type }) => type.toUpperCase() === filled[0]?.trim().toUpperCase());
    // Where lines begin with their type, a bare marker such as an end-of-file record cannot be taken for a heading.
    const layouts = typed ? all.filter(({ slots }) => slots.length > 1) : all;
    if (isType || layouts.length === 0 || filled.length === 0 || !filled.every((value) => /\p{L}/u.test(value)))
      return false;
    if (filled.length === 1) return layouts.every(({ slots }) => slots.length > 1) && text.split(/[,;|\t]+/).length < 4;
    const numeric = /^(digits|integer|decimal|date)$/;
    const demandsNumber = ({ slots }: Layout): boolean =>
      slots.some(({ field: { traits } }) => !traits.absent && numeric.test(traits.picture.kind));
    return layouts.every(demandsNumber) && !filled.some((value) => /^\s*\d/.test(value)) && !this.#reading.multiline;
  }

  #takeRecord(given: string, givenLine: number): void {
    this.#quiet = undefined;
    if (this.#scan.stopped) return;
    const text = this.#unclosed ? `${this.#unclosed.text}\n${given}` : given;
    const line = this.#unclosed?.line ?? givenLine;
    const { separator, quotes } = this.#dialect;
    const mayBeQuoted =
      text.includes(quotes.charAt(0) || '\n') || (quotes.length > 1 && text.includes(quotes.charAt(1)));
    const cells = mayBeQuoted ? splitCells(text, this.#dialect) : undefined;
    this.#unclosed = undefined;
    if (cells?.open && this.#reading.multiline) {
      if (text.length > 64 * 1024) this.#scan.stop('unclosed-quote', { line }, 'A quoted cell opens and never closes.');
      this.#unclosed = { text, line };
    }
    this.#lines.keepBlank = this.#unclosed !== undefined;
    if (this.#unclosed) return;
    if (cells?.quoted && !this.#reading.quotesAllowed) {
      this.#note(
        'quoted-cells',
        { line, text },
        'Cells are in quotes, which this format does not use. They were read without.',
      );
    }
    const values = cells?.values ?? plainCells(text, separator, limits.fieldsPerRecord + 1);
    if (values.length > limits.fieldsPerRecord) {
      this.#scan.stop(
        'too-many-fields',
        { line },
        `The line has more than the limit of ${plural(limits.fieldsPerRecord, 'field')}.`,
      );
    } else if (values[0]?.trim() === '' && values.every((value) => value.trim() === '')) {
      this.#note('blank-line', { line }, 'The file has blank lines, which were passed over.');
    } else this.#takeCells(values, text, line, mayBeQuoted, cells?.unmated);
  }

  #refuseUnclosed(text: string, line: number): void {
    this.#rows.stray('unclosed-quote', { line, text }, 'A quoted cell opens and never closes.');
  }

  #takeCells(values: string[], text: string, line: number, mayBeQuoted: boolean, unmated = -1): void {
    this.#begun = true;
    const arrangement = this.#reading.choose(values, line);
    if (arrangement === 'passed') return;
    if (!arrangement) {
      const types = anyOf(this.#reading.layouts.map(({ type }) => type));
      const place = { line, column: 1, endColumn: Math.max(1, values[0]?.length ?? 0), text };
      this.#rows.stray(
        'unknown-record',
        place,
        `The line begins with ${quote(values[0] ?? '')}, and is no ${types} record.`,
      );
      return;
    }
    const { layout, skip = 0, order } = arrangement;
    const cells = order ? order.map((cell) => values[cell] ?? '') : skip ? values.slice(skip) : values;
    const row = new CellRow(layout, line, text, cells, (slot) =>
      this.#span(text, order ? (order[slot] ?? -1) : slot + skip),
    );
    this.#rows.begin(layout, line);
    if (unmated >= 0 && this.#reading.quotesAllowed) this.#doubtQuote(row, values[unmated] ?? '', unmated);
    const matched = order || cells.length === layout.slots.length || this.#checkLength(row, cells, skip);
    if (!this.#rows.unchecked) {
      if (matched && (mayBeQuoted || !this.#isClean(arrangement, text))) row.checkPictures(this.#scan);
      if (mayBeQuoted || this.#dialect.separator !== this.#reading.separator) this.#refuseSeparators(row);
    }
    this.#rows.take(row);
    const quiet = this.#dialect.separator === this.#reading.separator && this.#rows.skimming?.quietAfter(row);
    const pattern = quiet && quietPattern(arrangement, this.#dialect, quiet);
    if (pattern) this.#quiet = { layout, pattern };
  }

  #isClean(arrangement: Arrangement, text: string): boolean {
    if (arrangement !== this.#latest?.arrangement)
      this.#latest = { arrangement, pattern: linePattern(arrangement, this.#dialect) };
    return this.#latest.pattern?.test(text) ?? false;
  }

  /** Names do begin with an apostrophe, so one that may also be a quote draws only a warning. */
  #doubtQuote(row: CellRow, value: string, cell: number): void {
    const [column, endColumn] = this.#span(row.text, cell) ?? [];
    const place = { ...row.place(), column, endColumn };
    const opens = `Field ${cell + 1} opens a quote that it never closes`;
    if (/^'.*[^"]$/.test(value.trim()))
      this.#scan.warning('unclosed-quote', place, `${opens}, so it was read as an apostrophe.`);
    else this.#scan.error('unclosed-quote', place, `${opens}.`);
  }

  /** A spreadsheet's dialect can carry the format's own separator in a value, which no recipient's file could. */
  #refuseSeparators(row: CellRow): void {
    const { separator, otherSeparators, quotesAllowed } = this.#reading;
    if (quotesAllowed || otherSeparators.includes(this.#dialect.separator)) return;
    for (const { name } of row.layout.slots) {
      if (!row.raw(name).includes(separator) || !row.isReadable(name) || !String(row.get(name)).includes(separator))
        continue;
      const message = `${name} holds ${quote(separator)}, which separates this format's fields and has no escape.`;
      this.#scan.error('invalid-character', row.place(name), message, { firm: true });
    }
  }

  /** False if the cells cannot be matched to the fields, so that findings on each would only mislead. */
  #checkLength(row: CellRow, cells: readonly string[], skip: number): boolean {
    const { slots, type } = row.layout;
    const short = cells.length < slots.length;
    const lost = short ? slots.slice(cells.length).find(({ field }) => !field.traits.absent) : undefined;
    const surplus = short ? -1 : cells.findIndex((cell, index) => index >= slots.length && cell.trim() !== '');
    if (!lost && surplus < 0) {
      this.#note(
        short ? 'missing-cells' : 'extra-cells',
        { line: row.line },
        'The line has another number of empty cells at its end.',
      );
      return true;
    }
    row.abandon();
    const filled = short ? cells.length : cells.findLastIndex((cell) => cell.trim() !== '') + 1;
    const sizes = `The line has ${plural(filled + skip, 'field')}, but a record of type ${type} has ${slots.length + skip}`;
    if (lost)
      this.#scan.error('field-count', row.place(lost.name), `${sizes}: it ends before ${lost.name}.`, { firm: true });
    else {
      const place = { ...row.place(), column: this.#span(row.text, surplus + skip)?.[0], endColumn: row.text.length };
      this.#scan.error(
        'field-count',
        place,
        `${sizes}. A value may hold the separator ${quote(this.#dialect.separator)}.`,
        { firm: true },
      );
    }
    return false;
  }

  #span(text: string, cell: number): readonly [number, number] | undefined {
    const { starts } = splitCells(text, this.#dialect);
    const start = starts[cell];
    return start === undefined ? undefined : [start + 1, (starts[cell + 1] ?? text.length + 1) - 1];
  }
}
