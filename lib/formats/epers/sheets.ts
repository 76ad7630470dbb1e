/** A workbook's cells as text. This module is loaded only when a file is a workbook. */
import { crc32 } from 'node:zlib';
import { Unzip, UnzipInflate, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { plural, quote } from '../../records/finding.ts';
import type { Scan } from '../../records/scan.ts';

export interface Sheet {
  readonly name: string;
  readonly rows: readonly (readonly string[])[];
}

class Refusal extends Error {
  readonly code: string;
  readonly line: number | undefined;

  constructor(code: string, message: string, line?: number) {
    super(message);
    this.code = code;
    this.line = line;
  }
}

const mostParts = 1000;
const mostCells = 10_000_000;
/** Deflate grows data at most 1,032-fold, so one step passes the limit by 4 MB at worst. */
const step = 4096;

/** Gives no sheets, and stops the scan, if the archive cannot be read as a workbook within the limit. */
export async function sheetsOf(archive: Buffer, mostBytes: number, scan: Scan): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbook(checkedCopy(archive, mostBytes), { parseNumber: numberText });
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((cells) => cells.map(cellText)) }));
  } catch (error) {
    if (error instanceof Refusal) scan.stop(error.code, { line: error.line }, error.message);
    // The library recurses once for every few milliseconds of work, so on a slow machine a long sheet overflows the stack.
    else if ((error as Error).cause instanceof RangeError)
      scan.stop('workbook-too-large', {}, 'The workbook takes too long to read. Save it as CSV.');
    else
      scan.stop('damaged-workbook', {}, 'The workbook is damaged or cut short. Open it, and save it again as .xlsx.');
    return [];
  }
}

/** The library trusts the sizes that an archive states, so it gets one that holds only what was measured here. */
function checkedCopy(archive: Buffer, mostBytes: number): ArrayBuffer {
  const parts = unpack(archive, mostBytes);
  if (!parts.has('xl/workbook.xml'))
    throw new Refusal(
      'other-kind-of-file',
      'The file is a ZIP archive, but no Excel workbook (.xlsx). Send it unpacked.',
      1,
    );
  let cells = 0;
  for (const part of parts.values()) {
    if (part.includes('sheetData')) cells += cellsSpanned(part.toString('latin1'));
    if (!(cells <= mostCells))
      throw new Refusal('workbook-too-large', `The sheets span more than the limit of ${plural(mostCells, 'cell')}.`);
  }
  return zipSync(Object.fromEntries(parts), { level: 0 }).buffer as ArrayBuffer;
}

/** The archive's XML parts, whose bytes are counted as they come out. */
function unpack(archive: Buffer, mostBytes: number): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let [bytes, begun, unfinished] = [0, 0, 0];
  const unzip = new Unzip((entry) => {
    if (++begun > mostParts)
      throw new Refusal('workbook-too-large', `The archive has more than the limit of ${plural(mostParts, 'part')}.`);
    if (!/\.xml(\.rels)?$/.test(entry.name)) return;
    const pieces: Uint8Array[] = [];
    unfinished++;
    entry.ondata = (error, piece, last) => {
      if (error) throw error;
      bytes += piece.length;
      if (bytes > mostBytes) {
        const message = `The workbook unpacks to more than the limit of ${plural(mostBytes, 'byte')}. Save it as CSV.`;
        throw new Refusal('workbook-too-large', message);
      }
      pieces.push(piece);
      if (!last) return;
      parts.set(entry.name, Buffer.concat(pieces.splice(0)));
      unfinished--;
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < archive.length; at += step)
    unzip.push(archive.subarray(at, at + step), at + step >= archive.length);
  if (unfinished > 0 || ![...parts.values()].every((part) => statesChecksum(archive, part)))
    throw new Error('A part is incomplete or fails its checksum.');
  return parts;
}

/** fflate neither checks a part's CRC nor gives it. An intact part's stands in the directory at the archive's end. */
function statesChecksum(archive: Buffer, part: Buffer): boolean {
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32LE(crc32(part));
  return archive.lastIndexOf(checksum) >= 0;
}

/**
 * The library fills in every row and cell up to the farthest one, so a tiny sheet could exhaust memory. It also reads
 * a formula's error as a blank, which would pass for an amount that is not reported.
 */
function cellsSpanned(xml: string): number {
  let [rows, filledRows, columns] = [0, 0, 0];
  for (const [tag, name] of xml.matchAll(/<(?:[^\s<>:]+:)?(row|c)[\s/>][^<]*/g)) {
    if (name === 'row') rows++;
    for (const [, , address = ''] of tag.matchAll(/[\s:](?<!xmlns:)r\s*=\s*(["'])(.*?)\1/gs)) {
      const [, letters, number] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
      if (letters === undefined) throw new Error('A cell has no valid address.');
      rows = Math.max(rows, Number(number));
      if (tag.trimEnd().endsWith('/>') && tag.indexOf('>') === tag.lastIndexOf('>')) continue;
      if (/\st=["']e["']/.test(tag)) {
        const message = `Cell ${quote(address)} holds the error of a formula, such as #N/A, where a value must stand.`;
        throw new Refusal('formula-error', message, Number(number));
      }
      if (name === 'c') filledRows = rows;
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
      );
    }
  }
  // An empty row takes about as much memory as four cells.
  return filledRows * columns + 4 * rows;
}

/** Excel shows 15 digits of a number, and has lost any beyond those. */
function numberText(stored: string): string {
  const number = Number(Number(stored).toPrecision(15));
  return Math.abs(number) >= 1e15 ? number.toExponential().toUpperCase() : String(number);
}

function cellText(cell: unknown): string {
  return cell instanceof Date ? (cell.toJSON()?.slice(0, 10) ?? 'invalid date') : String(cell ?? '');
}
