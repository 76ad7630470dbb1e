/** What a program can do with a file, with no exchange. */
import type { Codec, WriteOptions } from '../records/codec.ts';
import { UsageError, WriteError } from '../records/errors.ts';
import type { Report } from '../records/finding.ts';
import { Random } from '../records/random.ts';
import { type Draft, type ParsedRecord, plain } from '../records/record.ts';
import type { Format, SampleRequest, Translation } from './format.ts';
import { chunksOf, Reading, type ReadOptions, type Source } from './reading.ts';

export class InvalidFileError extends Error {
  override readonly name = 'InvalidFileError';
  readonly report: Report;

  constructor(report: Report) {
    const first = report.findings.find(({ severity }) => severity === 'error');
    super(`The file has errors. The first is ${first?.code}${first?.line ? `, on line ${first.line}` : ''}.`);
    this.report = report;
  }
}

export async function validate(format: Format, source: Source, options?: ReadOptions): Promise<Report> {
  const reading = new Reading(format, options);
  await reading.read(source);
  return reading.report();
}

/** Yields records as they are read. If the file has errors, it throws an InvalidFileError after the last of them. */
export async function* parse<R extends ParsedRecord>(
  format: Format<R>,
  source: Source,
  options?: ReadOptions,
): AsyncGenerator<R> {
  const reading = new Reading(format, options);
  const records: R[] = [];
  reading.scan.listener = { record: (record) => records.push(plain<ParsedRecord>(record) as R) };
  for await (const chunk of chunksOf(source)) {
    reading.push(chunk);
    for (const record of records.splice(0)) yield record;
    if (reading.scan.stopped) break;
  }
  await reading.end();
  yield* records;
  const report = reading.report();
  if (report.status !== 'accepted') throw new InvalidFileError(report);
}

/** Yields a file's bytes. A record that cannot be written as it is throws a WriteError that gives its number. */
export async function* write(
  { codec }: { readonly codec: Pick<Codec, 'writer'> },
  records: Iterable<Draft> | AsyncIterable<Draft>,
  options?: WriteOptions,
): AsyncGenerator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let [text, size, count] = ['', 0, 0];
  const settle = (): void => {
    if (text) pieces.push(Buffer.from(text));
    text = '';
  };
  const writer = codec.writer((piece) => {
    size += piece.length;
    if (typeof piece === 'string') text += piece;
    if (typeof piece !== 'string' || text.length >= 65_536) settle();
    if (typeof piece !== 'string') pieces.push(piece);
  }, options);
  const drain = (): Uint8Array => {
    settle();
    size = 0;
    return Buffer.concat(pieces.splice(0));
  };

  for await (const record of records) {
    count++;
    try {
      writer.write(record);
    } catch (error) {
      throw error instanceof WriteError ? new WriteError(`Record ${count}: ${error.message}`) : error;
    }
    if (size >= 65_536) yield drain();
  }
  writer.end();
  if (size > 0) yield drain();
}

export interface SampleOptions extends Partial<Omit<SampleRequest, 'random'>> {
  readonly seed?: number;
}

/** A valid, rightly named file of invented data. */
export function sample(
  format: Format,
  options: SampleOptions = {},
): { name: string; bytes: AsyncGenerator<Uint8Array> } {
  const { seed = 1, records = 10, sequence = 1, sender, recipients } = options;
  const made = format.sample({ random: new Random(seed), records, sequence, sender, recipients });
  return { name: made.name, bytes: write(format, made.records, { options: made.options }) };
}

/** Yields the records of the other format, and returns the report: on the file, and on what could not be carried over. */
export async function* translate(
  from: Format,
  to: Format,
  source: Source,
  options?: ReadOptions,
): AsyncGenerator<Draft, Report> {
  const translation = from.translations?.[to.id];
  if (!translation) {
    const known = Object.keys(from.translations ?? {}).join(', ') || 'nothing';
    throw new UsageError(`${from.id} does not translate into ${to.id}. It translates into: ${known}.`);
  }
  return yield* translated(from, translation, source, options);
}

/** Yields what a translation makes of a file's accepted records, and returns the report. */
export async function* translated(
  from: Format,
  translation: Translation,
  source: Source,
  options?: ReadOptions,
): AsyncGenerator<Draft, Report> {
  const reading = new Reading(from, options);
  const drafts: Draft[] = [];
  const translator = translation.start({ scan: reading.scan, emit: (draft) => drafts.push(draft) });
  // A unit's drafts wait for its verdict, so that a rejected unit is left out.
  let settled = 0;
  const holds = (): boolean => from.rejects === 'record' && reading.scan.unit !== undefined;
  reading.scan.listener = {
    record(record) {
      translator.record(record);
      if (!holds()) settled = drafts.length;
    },
    unit(unit) {
      translator.unit?.();
      if (unit.rejected) drafts.length = settled;
      settled = drafts.length;
    },
  };
  for await (const chunk of chunksOf(source)) {
    reading.push(chunk);
    const ready = drafts.splice(0, settled);
    settled = 0;
    if (!reading.scan.fileRejected) yield* ready;
    if (reading.scan.stopped) break;
  }
  await reading.end();
  if (!reading.scan.stopped) translator.end?.();
  if (!reading.scan.fileRejected) yield* drafts;
  return reading.report();
}
