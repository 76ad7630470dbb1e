import type { Output, Reader, WriteOptions } from './codec.ts';
import type { Place } from './finding.ts';
import type { NoteForm } from './forms.ts';
import type { Layout } from './layout.ts';
import type { Fields } from './record.ts';
import type { Row } from './row.ts';
import type { Quiet } from './rules.ts';
import type { Scan } from './scan.ts';

/** Where a syntax sends what it cuts from a file. */
export interface Rows {
  /** The taker weighs the fields itself, so their pictures need no check, and no pattern need be compiled. */
  readonly unchecked?: boolean;
  /** Comes before any finding about the record, so that the finding falls in the right unit. */
  begin(layout: Layout, line: number): void;
  /** The row's pictures have been checked. */
  take(row: Row): void;
  /** A record that fits no layout. */
  stray(code: string, place: Place, message: string): void;
  /** Lines like the row just taken may be given to `pass` instead, without being taken apart. */
  readonly skimming?: {
    quietAfter(row: Row): Quiet | undefined;
    pass(layout: Layout, line: number): void;
  };
}

/** Stands between a writer and its output, and may hold text back until the end. */
export interface Encoder {
  readonly output: Output;
  end(): void;
}

/** How records of some layouts lie in a file. */
export interface BoundSyntax {
  readonly description: string;
  /** A field that any record may have beside its layout's, which the syntax itself reads and writes. */
  readonly ownField?: string;
  reader(scan: Scan, rows: Rows, note: NoteForm): Reader;
  /** Gives the function that makes a record's bytes from its fields' texts. */
  joiner(options: WriteOptions): (layout: Layout, cells: readonly string[], fields: Fields) => string | Uint8Array;
  /** Without it, text is written as UTF-8. */
  encoder?(output: Output): Encoder;
  position(layout: Layout, slot: number): string;
}

/** Checks that the layouts suit the syntax, and binds it to them. */
export type Syntax = (layouts: readonly Layout[]) => BoundSyntax;

/** The pattern for a clean field, absent or not; nothing if only the field's own check can tell. */
export function cleanPattern({ field }: Layout['slots'][number], separator: string): string | undefined {
  const { picture, room, absent } = field.traits;
  const blank = room.fixed ? ` {${room.width}}` : '';
  if (picture.kind === 'filler') return blank;
  const filled = picture.pattern(separator);
  if (filled === undefined || !absent) return filled;
  return absent === 'zeros' ? `(?:0{${room.width}}|(?!0{${room.width}})${filled}|${blank})` : `(?:${filled}|${blank})`;
}
