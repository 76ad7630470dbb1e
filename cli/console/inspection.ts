/** One reading of a file, kept whole, so that any of its lines can be shown and its records sorted by verdict. */
import { setImmediate } from 'node:timers/promises';
import type { Format } from '../../lib/formats/format.ts';
import type { Verdict } from '../../lib/formats/handling.ts';
import { Reading, type ReadOptions } from '../../lib/formats/reading.ts';
import type { Reference } from '../../lib/records/codec.ts';
import { decodeAll } from '../../lib/records/decode.ts';
import type { Finding } from '../../lib/records/finding.ts';
import type { SourceRecord } from '../../lib/records/record.ts';
import { Refusal } from './http.ts';

export const largestFile = 256 * 1024 ** 2;
/** Browsers lay out nothing much taller than this many lines. */
const mostLines = 500_000;

export interface HeldFile {
  readonly name: string;
  readonly bytes: Buffer;
}

/** A unit, by its first and last line. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly rejected: boolean;
  readonly findings: readonly Finding[];
}

export type Outcome = Omit<Verdict, 'coreId'> & { readonly coreId?: string };

export interface Inspection {
  readonly file: HeldFile;
  readonly reference: Reference;
  /** With their line ends. Where a file has none, these are its records. */
  readonly lines: readonly string[];
  /** Whether each record is known to lie in whole `lines`, so that the file can be cut between them. */
  readonly cuttable: boolean;
  readonly records: readonly SourceRecord[];
  readonly units: readonly Stretch[];
  readonly outcome: Outcome;
}

export interface InspectOptions extends Pick<ReadOptions, 'options' | 'relax'> {
  /** Stops soon after this many records. */
  readonly first?: number;
  onProgress?(bytes: number, records: number): void;
}

/** Unlike that of its place, this text has no secrets masked. Only a syntax of lines or segments has it. */
export function textOf(record: SourceRecord): string | undefined {
  return 'text' in record && typeof record.text === 'string' ? record.text : undefined;
}

function lastLineOf(record: SourceRecord): number {
  return record.line + (textOf(record)?.match(/\r\n?|\n/g)?.length ?? 0);
}

function tooManyLines(): Refusal {
  const most = mostLines.toLocaleString('en-US');
  return new Refusal(413, `The console takes at most ${most} lines. Use batchyard validate or batchyard send.`);
}

/** Cuts a file with no line ends before each record. Nothing, if a record's text is not in it as it stands. */
function cutAtRecords(text: string, records: readonly SourceRecord[]): string[] | undefined {
  const lines: string[] = [];
  let [start, end, line] = [0, 0, 1];
  for (const record of records) {
    const own = textOf(record);
    const at = own === undefined ? -1 : text.indexOf(own, end);
    if (own === undefined || at < 0 || record.line < line) return undefined;
    if (record.line > line) {
      // What lies between two records that are not neighbours is a line that could not be read.
      const apart = record.line > line + 1 && end > start;
      lines[line - 1] = text.slice(start, apart ? end : at);
      if (apart) lines[line] = text.slice(end, at);
      start = at;
    }
    [end, line] = [at + own.length, record.line];
  }
  const rest = text.slice(end);
  lines.splice(line - 1, 0, ...(rest.trim().length > 1 ? [text.slice(start, end), rest] : [text.slice(start)]));
  return Array.from(lines, (each) => each ?? '');
}

function linesOf(bytes: Buffer, records: readonly SourceRecord[]): Pick<Inspection, 'lines' | 'cuttable'> {
  const text = decodeAll(bytes);
  const lines: string[] = [];
  for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g))
    if (lines.push(line) > mostLines) throw tooManyLines();
  if (records.some((record) => textOf(record) === undefined)) return { lines, cuttable: false };
  const standsAlone = (record: SourceRecord): boolean =>
    lines[record.line - 1]?.includes(
      textOf(record)
        ?.split(/[\r\n]/, 1)[0]
        ?.trim() ?? '',
    ) ?? false;
  if (records.every(standsAlone)) return { lines, cuttable: true };
  const cut = cutAtRecords(text, records);
  if (cut) return { lines: cut, cuttable: true };

  // A workbook, an encrypted file, or lines that were mended as they were read.
  const read = Array.from({ length: records.at(-1)?.line ?? 0 }, () => '');
  for (const record of records) read[record.line - 1] = textOf(record) ?? '';
  return { lines: read, cuttable: false };
}

export async function inspect(file: HeldFile, format: Format, given: InspectOptions = {}): Promise<Inspection> {
  const { options, relax, first = Number.POSITIVE_INFINITY, onProgress } = given;
  const reading = new Reading(format, { fileName: file.name, options, relax });
  const { scan } = reading;
  const records: SourceRecord[] = [];
  const units: Stretch[] = [];
  let lastLine = 0;
  scan.listener = {
    record(record) {
      records.push(record);
      if (scan.unit) lastLine = lastLineOf(record);
    },
    unit({ line, rejected, findings }) {
      units.push({ from: line, to: Math.max(line, lastLine), rejected, findings });
    },
  };
  let [read, previewed] = [0, false];
  await reading.read(file.bytes, async ({ length }) => {
    if (records.length > mostLines) throw tooManyLines();
    previewed = Math.max(records.length, units.length) > first;
    scan.stopped ||= previewed;
    read += length;
    onProgress?.(read, records.length);
    // Under `dev` the sandbox runs in this process, and must get its turns.
    await setImmediate();
  });
  records.sort((a, b) => a.line - b.line);
  return {
    file,
    reference: format.codec.reference(options),
    ...linesOf(previewed ? file.bytes.subarray(0, read) : file.bytes, records),
    records,
    units,
    outcome: reading.report(),
  };
}
