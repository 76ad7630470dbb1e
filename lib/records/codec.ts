import type { Severity } from './finding.ts';
import type { Picture } from './pictures/picture.ts';
import type { Draft, Fields, ParsedRecord } from './record.ts';
import type { Scan } from './scan.ts';
import type { Kind } from './signature.ts';

/** Reads one file. It reports all that is wrong to its scan, and never throws for bad input. */
export interface Reader {
  push(chunk: Uint8Array): void;
  end(): void | Promise<void>;
}

/** Writes one file. It throws a WriteError rather than change a value. */
export interface Writer {
  write(record: Draft): void;
  end(): void;
}

/** Strings stand for UTF-8. */
export type Output = (piece: string | Uint8Array) => void;

export interface WriteOptions {
  /** Settings of the format's own, such as a layout or separators. */
  readonly options?: Fields;
  /** The records were accepted once: values with warnings, or with relaxed errors, go out as they came. */
  readonly tolerant?: boolean;
}

/** The first few kilobytes of a file. */
export interface Head {
  readonly fileName?: string;
  readonly bytes: Uint8Array;
  readonly text: string;
  readonly kind?: Kind;
}

export interface FieldReference {
  readonly name: string;
  /** Columns, a cell's number, a tag or a path. */
  readonly position: string;
  readonly kind: Picture<unknown>['kind'];
  readonly picture: string;
  readonly width?: number;
  readonly required: boolean;
  /** The writer fills it in. */
  readonly computed?: boolean;
  readonly choices?: readonly string[];
  readonly about?: string;
}

export interface RuleReference {
  readonly code: string;
  readonly severity: Severity;
  readonly says: string;
}

export interface RecordReference {
  readonly type: string;
  readonly title?: string;
  readonly fields: readonly FieldReference[];
  readonly rules: readonly RuleReference[];
}

/** What `batchyard formats ID`, the reference page and the console's forms are made from. */
export interface Reference {
  readonly syntax: string;
  readonly structure?: string;
  readonly records: readonly RecordReference[];
  /** Where records may have fields beyond those listed: a regular expression for their names. */
  readonly otherFields?: string;
  /** A list holds a value's parts by position, and its repetitions stand under `repeats`. Otherwise it holds repetitions. */
  readonly listsHoldParts?: boolean;
  /** Fields that spell other fields' values again. They are left out wherever values are withheld or hashed. */
  readonly copies?: readonly string[];
  readonly rules: readonly RuleReference[];
}

/** Bytes to records and back: all that the rest of Batchyard asks of a syntax. */
export interface Codec<R extends ParsedRecord = ParsedRecord> {
  /** The kinds of file that it reads, beside plain text. Any other is refused by name. */
  readonly kinds?: readonly Kind[];
  reader(scan: Scan): Reader;
  writer(output: Output, options?: WriteOptions): Writer;
  /** From 0, surely another format, to 1, surely this one. */
  recognize(head: Head): number;
  reference(options?: Fields): Reference;
  /** Never set: it carries the records' type. */
  readonly records?: R;
}
