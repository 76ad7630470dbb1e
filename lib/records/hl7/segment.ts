import type { Place } from '../finding.ts';
import { limits } from '../limits.ts';
import type { Fields, SourceRecord, Value } from '../record.ts';
import type { Delimiters } from './delimiters.ts';
import { isHeader } from './segment-names.ts';
import { textOfField, valueOfField } from './values.ts';

/** Segments take their fields' offsets from a shared block, which is dropped when the last of them is. */
const blockLength = 65_536;
let block = new Int32Array(0);
let used = 0;

/** V8 is quicker over four characters at a time. */
const printable = /^(?:[ -~][ -~][ -~][ -~])*[ -~]{0,3}$/;

/** One segment: its text and where each field starts. Values are cut out only when they are asked for. */
export class Segment implements SourceRecord {
  readonly type: string;
  readonly line: number;
  readonly text: string;
  readonly delimiters: Delimiters;
  /** The position of the last field. */
  readonly size: number;
  /** It is printable ASCII with no escape. */
  readonly plain: boolean;
  readonly repeats: boolean;
  /** The length of the longest field. */
  readonly widest: number;
  /** Absent for the segments of a file or batch. */
  message: Message | undefined = undefined;
  /** Counts the segments of its type in the message from 1, once the message is checked. */
  occurrence = 0;
  /** Set where writing it in the encoding that MSH-18 implies would change or lose characters. */
  encoding: string | undefined = undefined;
  readonly #starts: Int32Array;
  readonly #base: number;
  #fields: Fields | undefined = undefined;

  constructor(type: string, text: string, line: number, delimiters: Delimiters) {
    if (used + limits.fieldsPerRecord + 4 > block.length) [block, used] = [new Int32Array(blockLength), 0];
    const { field, fieldCode } = delimiters;
    const starts = block;
    const base = used;
    const most = base + limits.fieldsPerRecord + 1;
    let last = base;
    let at = 3;
    let widest = 0;
    if (isHeader(type)) {
      starts[++last] = 3;
      starts[++last] = 4;
      at = 3 + delimiters.spelling.length;
    }
    this.plain = printable.test(text) && !text.includes(delimiters.escape, at);
    this.repeats = text.includes(delimiters.repetition, at);
    // `at` is on a separator. Most fields are empty, and the others are crossed natively.
    for (const length = text.length; at < length && last < most; ) {
      const from = ++at;
      starts[++last] = from;
      if (at < length && text.charCodeAt(at) === fieldCode) continue;
      at = text.indexOf(field, at);
      if (at < 0) at = length;
      if (at - from > widest) widest = at - from;
    }
    starts[last + 1] = text.length + 1;
    used = last + 2;
    this.type = type;
    this.line = line;
    this.text = text;
    this.delimiters = delimiters;
    this.size = last - base;
    this.widest = widest;
    this.#starts = starts;
    this.#base = base;
  }

  start(field: number): number {
    return field > this.size ? this.text.length : (this.#starts[this.#base + field] as number);
  }

  end(field: number): number {
    return field > this.size ? this.text.length : (this.#starts[this.#base + field + 1] as number) - 1;
  }

  /** A field as it is spelled. */
  raw(field: number): string {
    return this.text.slice(this.start(field), this.end(field));
  }

  /** The field holds more than separators, blanks and nulls. */
  has(field: number): boolean {
    return field <= this.size && this.isFilled(this.start(field), this.end(field));
  }

  /** A component of the field's first repetition, decoded and trimmed. Absent and null are empty. */
  get(field: number, component = 1): string {
    if (component > 1 || this.repeats) return this.first(field).get(component);
    const from = this.start(field);
    return this.between(from, this.seek(this.delimiters.componentCode, from, this.end(field)));
  }

  first(field: number): Repetition {
    const from = this.start(field);
    return new Repetition(this, from, this.endOfRepetition(from, this.end(field)), 1);
  }

  each(field: number): Repetition[] {
    const repetitions: Repetition[] = [];
    for (let from = this.start(field), end = this.end(field); from < end; ) {
      const to = this.endOfRepetition(from, end);
      repetitions.push(new Repetition(this, from, to, repetitions.length + 1));
      from = to + 1;
    }
    return repetitions;
  }

  endOfRepetition(from: number, end: number): number {
    return this.repeats ? this.seek(this.delimiters.repetitionCode, from, end) : end;
  }

  /** Where a separator next stands, or `end`. */
  seek(code: number, from: number, end: number): number {
    const { text } = this;
    let at = from;
    while (at < end && text.charCodeAt(at) !== code) at++;
    return at;
  }

  isFilled(from: number, to: number): boolean {
    const { text, delimiters } = this;
    for (let at = from; at < to; at++) {
      const code = text.charCodeAt(at);
      // No separator is a digit or a capital.
      if ((code >= 65 && code <= 90) || (code >= 48 && code <= 57)) return true;
      if (code === 32 || code === 34 || code === delimiters.componentCode) continue;
      if (code !== delimiters.repetitionCode && code !== delimiters.subcomponentCode) return true;
    }
    return false;
  }

  /** The text between two offsets, decoded and trimmed. */
  between(from: number, to: number): string {
    if (from >= to) return '';
    const spelled = this.text.slice(from, to);
    const isBare = this.plain && spelled.charCodeAt(0) > 34 && spelled.charCodeAt(to - from - 1) > 32;
    if (isBare) return spelled;
    return spelled === '""' ? '' : this.delimiters.unescaped(spelled).trim();
  }

  /**
   * The values by position: `PID-5`. Under `verbatim` stands the spelling of any field that its value would not give
   * back, as when it has a hexadecimal, formatting or unclosed escape.
   */
  get fields(): Fields {
    this.#fields ??= this.#build();
    return this.#fields;
  }

  #build(): Fields {
    const { type, size, delimiters } = this;
    const fields: Record<string, Value> = {};
    let verbatim: Record<string, string> | undefined;
    let position = 1;
    if (isHeader(type)) {
      fields[`${type}-${position++}`] = delimiters.field;
      fields[`${type}-${position++}`] = delimiters.spelling.slice(1);
    }
    const oneSpelling = this.plain && delimiters.spelling.length < 6;
    for (; position <= size; position++) {
      const spelled = this.raw(position);
      if (spelled === '' && position < size) continue;
      const name = `${type}-${position}`;
      const value = valueOfField(spelled, delimiters);
      fields[name] = value;
      if (oneSpelling || textOfField(name, value, delimiters) === spelled) continue;
      verbatim ??= {};
      verbatim[name] = spelled;
    }
    if (verbatim) fields.verbatim = verbatim;
    if (this.encoding) fields.encoding = this.encoding;
    return fields;
  }

  /** `field` is a path such as `PID-3`, `PID-3.5` or, in a later repetition, `PID-3[2].5`. */
  place(field?: string): Place {
    const { line, type: recordType, text } = this;
    const path = pathOf(field);
    if (!path) return { line, recordType, text };
    const { position, repetition, component } = path;
    let [from, to] = [this.start(position), this.end(position)];
    if (repetition || component) {
      for (let skip = repetition ?? 1; skip > 1; skip--) from = Math.min(to, this.endOfRepetition(from, to) + 1);
      to = this.endOfRepetition(from, to);
    }
    if (component) {
      from = new Repetition(this, from, to, 1).start(component);
      to = this.seek(this.delimiters.componentCode, from, to);
    }
    return { line, column: from + 1, endColumn: Math.max(to, from + 1), recordType, field, text };
  }

  /** The position of the field that holds an offset. */
  fieldAt(offset: number): number {
    let field = this.size;
    while (field > 1 && this.start(field) > offset) field--;
    return field;
  }
}

/** One occurrence of a field. */
export class Repetition {
  readonly segment: Segment;
  readonly from: number;
  readonly to: number;
  /** From 1. */
  readonly number: number;

  constructor(segment: Segment, from: number, to: number, number: number) {
    this.segment = segment;
    this.from = from;
    this.to = to;
    this.number = number;
  }

  start(component: number): number {
    const { segment, to } = this;
    const code = segment.delimiters.componentCode;
    let from = this.from;
    for (let skip = component; skip > 1 && from < to; skip--) from = segment.seek(code, from, to) + 1;
    return Math.min(from, to);
  }

  /** Decoded and trimmed, with any subcomponents left in it. */
  get(component = 1): string {
    const { segment } = this;
    const from = this.start(component);
    return segment.between(from, segment.seek(segment.delimiters.componentCode, from, this.to));
  }

  /** A component's first subcomponent, such as the surname in a family name. */
  lead(component: number): string {
    const { segment } = this;
    const from = this.start(component);
    const to = segment.seek(segment.delimiters.componentCode, from, this.to);
    return segment.between(from, segment.seek(segment.delimiters.subcomponentCode, from, to));
  }
}

export interface Path {
  readonly position: number;
  readonly repetition?: number;
  readonly component?: number;
}

export function pathOf(field: string | undefined): Path | undefined {
  const [, position, repetition, component] = /^\w{3}-(\d+)(?:\[(\d+)\])?(?:\.(\d+))?$/.exec(field ?? '') ?? [];
  if (!position) return undefined;
  const optional = (digits: string | undefined): number | undefined => (digits ? Number(digits) : undefined);
  return { position: Number(position), repetition: optional(repetition), component: optional(component) };
}

/** An MSH and the segments after it. */
export class Message {
  /** Counts from 1 through the file. */
  readonly number: number;
  readonly header: Segment;
  readonly segments: Segment[] = [];
  /** The three components of MSH-9: `ADT`, `A01` and `ADT_A01`. */
  readonly code: string;
  readonly event: string;
  readonly structure: string;

  constructor(number: number, header: Segment) {
    const type = header.first(9);
    this.number = number;
    this.header = header;
    this.code = type.get(1);
    this.event = type.get(2);
    this.structure = type.get(3);
  }

  /** `ADT^A01`. Version 2.1 has the event in EVN-1 alone. */
  get type(): string {
    const event = this.event || this.first('EVN')?.get(1);
    return event ? `${this.code}^${event}` : this.code;
  }

  first(type: string): Segment | undefined {
    for (const segment of this.segments) if (segment.type === type) return segment;
    return undefined;
  }

  all(type: string): Segment[] {
    return this.segments.filter((segment) => segment.type === type);
  }
}
