import type { Encoding } from '../decode.ts';
import { quote } from '../finding.ts';
import type { Scan } from '../scan.ts';

const western = /^(iso[-_]?8859-1|latin-?1|(windows-|cp)1252)$/i;
const unicode = /^(utf-?(8|16|16le|16be)|(us-)?ascii)$/i;
const aliases: Readonly<Record<string, string>> = { cp932: 'shift_jis', cp949: 'euc-kr', cp936: 'gbk' };

/** Turns a chunk into UTF-8. With no chunk it gives what is left. */
export type Transcode = (chunk?: Uint8Array) => Uint8Array;

/** For a declared encoding that the bytes alone would not show, such as Shift_JIS. */
export function transcoderFor(head: Uint8Array): Transcode | undefined {
  const declaration = Buffer.from(head.subarray(0, 200)).toString('latin1');
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)["']/.exec(declaration)?.[1]?.toLowerCase();
  if (!label || western.test(label) || unicode.test(label)) return undefined;
  try {
    const decoder = new TextDecoder(Object.hasOwn(aliases, label) ? aliases[label] : label);
    if (decoder.encoding.startsWith('utf')) return undefined;
    return (chunk) => Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
  } catch {
    // An unknown encoding matters only if the file has bytes above 127.
    return undefined;
  }
}

/** Single bytes above 127 are read as Windows-1252, which the declaration may gainsay. */
export function checkEncoding(scan: Scan, found: Encoding | undefined, declared = 'UTF-8'): void {
  if (found !== 'windows-1252' || western.test(declared)) return;
  if (unicode.test(declared))
    scan.warning('wrong-encoding', { line: 1 }, `The file is not ${declared}, and was read as Windows-1252.`);
  else {
    const message = `The file is in the encoding ${quote(declared)}, which cannot be read. Save it as UTF-8.`;
    scan.error('unknown-encoding', { line: 1 }, message, { firm: true });
  }
}
