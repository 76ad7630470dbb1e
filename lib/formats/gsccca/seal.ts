/** The checksum and the character count, which cover the file's bytes as they are. */
const checksumWidth = 7;

export const endOfFile = '\x1a';

/** Of some bytes: how many, and their sum. */
export type Tally = { bytes: number; sum: number };

export function add(tally: Tally, piece: string | Uint8Array): Tally {
  const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
  let sum = 0;
  for (let at = 0; at < bytes.length; at++) sum += bytes[at] as number;
  tally.sum += sum;
  tally.bytes += bytes.length;
  return tally;
}

/** Adds a piece of a whole file, whose first bytes are counted but not summed. */
export function addToFile(tally: Tally, piece: Uint8Array): void {
  const unsummed = Math.min(piece.length, Math.max(0, checksumWidth - tally.bytes));
  tally.bytes += unsummed;
  add(tally, piece.subarray(unsummed));
}

export function checksumOf({ sum }: Tally): string {
  return (sum % 16 ** checksumWidth).toString(16).toUpperCase().padStart(checksumWidth, '0');
}

export function characterCountOf({ bytes }: Pick<Tally, 'bytes'>): string {
  return String(bytes % 100_000_000).padStart(8, '0');
}

/** The header line with its first two fields made right for the rows that follow it. */
export function sealed(headerLine: string, rows: Tally): string {
  const rest = headerLine.slice(headerLine.indexOf('",'));
  const bytes = '0000000,"00000000'.length + Buffer.byteLength(rest + endOfFile) + rows.bytes;
  const summed = `,"${characterCountOf({ bytes })}${rest}`;
  return checksumOf(add({ ...rows }, summed + endOfFile)) + summed;
}
