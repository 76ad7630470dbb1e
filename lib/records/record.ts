import type { Place } from './finding.ts';

export type Value = string | number | boolean | null | readonly Value[] | Fields;
export interface Fields {
  readonly [name: string]: Value | undefined;
}

/** A record to be written. Counts, totals and checksums may be left out. */
export interface Draft {
  readonly type: string;
  readonly fields: Fields;
  readonly line?: number;
}

/** A record as `parse` gives it. */
export interface ParsedRecord<Type extends string = string, F = Fields> {
  readonly type: Type;
  readonly line: number;
  readonly fields: F;
}

/** A record while its file is being read. `fields` is built on first use. */
export interface SourceRecord<Type extends string = string, F = Fields> extends ParsedRecord<Type, F> {
  place(field?: string): Place;
}

export type Sourced<R extends ParsedRecord> = R & Pick<SourceRecord, 'place'>;

export function plain<R extends ParsedRecord>(record: R): R {
  return { type: record.type, line: record.line, fields: record.fields } as R;
}

/** A slice of a string keeps the whole chunk that it was cut from alive; a copy does not. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text, 'utf16le').toString('utf16le');
}
