import type { ZodType } from 'zod';
import type { Codec } from '../records/codec.ts';
import type { Random } from '../records/random.ts';
import type { Draft, Fields, ParsedRecord, Sourced } from '../records/record.ts';
import type { Scan } from '../records/scan.ts';
import type { Handling, Party } from './handling.ts';

/** One file specification: syntax, layouts, rules, routing and acknowledgement. */
export interface Format<R extends ParsedRecord = ParsedRecord> {
  readonly id: string;
  readonly title: string;
  /** Versions of one specification share a family, and with it their counters and their recipients. */
  readonly family?: string;
  /** What one bad record rejects: the file, or only its own unit. */
  readonly rejects: 'file' | 'record';
  readonly codec: Codec<R>;
  /** Paragraphs of Markdown for the reference page: what a filer must know, and how the exchange treats the format. */
  readonly notes: readonly string[];
  sample(request: SampleRequest): Sample;
  /** By the ID of the format to translate into. */
  readonly translations?: Readonly<Record<string, Translation<R>>>;
  /** The schemas of `options` in a partner's entries. Loaded only when a configuration is checked. */
  settings?(): Promise<Settings>;
  readonly exchange?: Handling<R>;
}

export interface Settings {
  readonly sends?: ZodType;
  readonly receives?: ZodType;
}

export interface SampleRequest {
  readonly random: Random;
  /** How many detail records, messages or transaction sets. More than a file may hold is a UsageError. */
  readonly records: number;
  /** The file's place in its sender's series, from 1, for formats with a counter. */
  readonly sequence: number;
  /** The identifiers by which the file should name its sender and its recipients, where it names any. */
  readonly sender?: string;
  readonly recipients?: readonly string[];
}

export interface Sample {
  readonly name: string;
  /** Lazy, so that a sample may be larger than memory. */
  readonly records: Iterable<Draft>;
  readonly options?: Fields;
}

export interface Translating {
  /** What cannot be carried over is reported here. */
  readonly scan: Scan;
  /** Takes the records of the other format, as one of its senders would write them. */
  emit(record: Draft): void;
  /** Both are absent under `batchyard translate`. */
  readonly sender?: Party;
  readonly recipient?: Party;
}

export interface Translator<R extends ParsedRecord = ParsedRecord> {
  record(record: Sourced<R>): void;
  /** The records of a unit have all been given. */
  unit?(): void;
  end?(): void;
}

export type Translation<R extends ParsedRecord = ParsedRecord> = {
  start(translating: Translating): Translator<R>;
};

/** The records' type comes from the codec alone: a hook that takes any record must not widen it. */
export function defineFormat<R extends ParsedRecord>(
  format: Format<NoInfer<R>> & { readonly codec: Codec<R> },
): Format<R> {
  return format;
}

export function familyOf(format: Pick<Format, 'id' | 'family'>): string {
  return format.family ?? format.id;
}
