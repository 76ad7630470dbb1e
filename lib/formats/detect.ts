import type { Head } from '../records/codec.ts';
import { decodeAll } from '../records/decode.ts';
import { signatureOf } from '../records/signature.ts';
import type { Format } from './format.ts';

/** How much of a file's beginning `detect` needs. */
export const headLength = 16 * 1024;

/** Shorter than any format's record, since a sound file may hold one record many times. */
const longestPattern = 10;

export function headOf(bytes: Uint8Array, fileName?: string): Head {
  const head = Buffer.from(bytes.subarray(0, headLength));
  return { fileName, bytes: head, text: decodeAll(head), kind: signatureOf(head)?.kind };
}

/** A few characters over and over fit any layout whose fields take free text, and so are evidence for none. */
function isMonotonous({ text }: Head): boolean {
  const characters = text.slice(0, 4096).replace(/[\r\n]/g, '');
  const repeatsEvery = (period: number): boolean =>
    characters.length >= 4 * period && characters.startsWith(characters.slice(period));
  return Array.from({ length: longestPattern }, (_, index) => index + 1).some(repeatsEvery);
}

/** The format that a file most looks like, if it looks enough like any. */
export function detect(formats: readonly Format[], head: Head): Format | undefined {
  if (isMonotonous(head)) return undefined;
  const scores = formats.map(({ codec }) =>
    head.kind && !codec.kinds?.includes(head.kind) ? 0 : codec.recognize(head),
  );
  const best = Math.max(...scores);
  return best >= 0.5 ? formats[scores.indexOf(best)] : undefined;
}
