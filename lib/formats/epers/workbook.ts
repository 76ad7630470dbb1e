import type { Reader } from '../../records/codec.ts';
import { quoteCell } from '../../records/delimited/cells.ts';
import { plural, quote } from '../../records/finding.ts';
import type { Scan } from '../../records/scan.ts';
import type { Sheet } from './sheets.ts';

/** A workbook is read whole, so both the file and what it unpacks to are bounded. */
export const workbookBytes = 32 * 1024 ** 2;

const isFilled = (cells: readonly string[]): boolean => cells.some((cell) => cell !== '');
const holdsRecords = ({ rows }: Sheet): boolean => rows.some(([type = '']) => /^[IDXE]$/i.test(type));

/** Hands a worksheet's rows to the reader of tab-delimited lines. A row's number is its line. */
export function workbookReader(scan: Scan, lines: Reader): Reader {
  const chunks: Buffer[] = [];
  let size = 0;

  function sheetOfRecords(sheets: readonly Sheet[]): Sheet | undefined {
    const filled = sheets.filter(({ rows }) => rows.some(isFilled));
    const chosen = filled.find(holdsRecords) ?? filled[0];
    for (const other of filled.filter((sheet) => sheet !== chosen)) {
      const name = quote(other.name);
      if (holdsRecords(other))
        scan.error('other-sheet', {}, `The sheet ${name} holds records too, but they must all be on one.`, {
          firm: true,
        });
      else scan.warning('other-sheet', {}, `The sheet ${name} holds no records, and was passed over.`);
    }
    return chosen;
  }

  function cellText(cell: string, line: number): string {
    if (!/["'\t\r\n]/.test(cell)) return cell;
    const flat = cell.replace(/[\r\n]+/g, ' ');
    if (flat !== cell) scan.warning('line-break', { line }, 'A cell holds a line break, which was read as a blank.');
    return quoteCell(flat);
  }

  return {
    push(chunk) {
      size += chunk.length;
      if (size <= workbookBytes) chunks.push(Buffer.from(chunk));
      else
        scan.stop(
          'workbook-too-large',
          {},
          `The archive is larger than the limit of ${plural(workbookBytes, 'byte')}.`,
        );
    },
    async end() {
      const { sheetsOf } = await import('./sheets.ts');
      const sheets = await sheetsOf(Buffer.concat(chunks.splice(0)), workbookBytes, scan);
      if (scan.stopped) return;
      for (const [index, cells] of (sheetOfRecords(sheets)?.rows ?? []).entries()) {
        if (scan.stopped) return;
        lines.push(Buffer.from(`${cells.map((cell) => cellText(cell, index + 1)).join('\t')}\n`));
      }
      await lines.end();
    },
  };
}
