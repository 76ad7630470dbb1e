import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { fromWindows1252, toWindows1252 } from '../code-pages.ts';

let loadedIconv: typeof import('iconv-lite') | undefined;

/** Few files need it, and detection loads every format. Bundlers follow only a bare `require`. */
function loadIconv(): typeof import('iconv-lite') {
  loadedIconv ??= typeof require === 'function' ? require('iconv-lite') : createRequire(import.meta.url)('iconv-lite');
  return loadedIconv as typeof import('iconv-lite');
}

/** The encodings of HL7's table 0211. Senders who say ISO 8859-1 mean Windows-1252, which contains it. */
export function encodingNamed(name: string): string | undefined {
  const plain = name.toUpperCase().replace(/[^A-Z0-9]/g, '');
  if (/^(UNICODE|(UNICODE)?UTF(8|16|32))$/.test(plain)) return 'utf-8';
  if (/^((ISO)?88591|ISOIR100|(WINDOWS|CP)1252)$/.test(plain)) return 'windows-1252';
  const part = /^(?:ISO)?8859([2-9]|1[3-6])$/.exec(plain)?.[1];
  return part ? `iso-8859-${part}` : multiByte.get(plain);
}

const multiByte = new Map([
  ['GB180302000', 'gb18030'],
  ['GB18030', 'gb18030'],
  ['BIG5', 'big5'],
  ['KSX1001', 'euc-kr'],
  ['ISOIR14', 'shift_jis'],
]);

/** Nothing, when the encoding lacks one of the characters. */
export function encoded(text: string, encoding: string): Buffer | undefined {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'windows-1252') return toWindows1252(text);
  const iconv = loadIconv();
  if (!iconv.encodingExists(encoding)) return undefined;
  const bytes = iconv.encode(text, encoding);
  return iconv.decode(bytes, encoding) === text ? bytes : undefined;
}

/**
 * Reads a segment in its declared encoding, unless the bytes speak against it: an editor saves a file anew and
 * leaves MSH-18 as it was. Accented letters of a one-byte set are hardly ever valid UTF-8 by chance.
 */
export function decoded(bytes: Buffer, declared: string | undefined): { text: string; encoding: string } {
  const utf8 = isUtf8(bytes);
  if (declared && (declared.startsWith('iso') ? !utf8 : [...multiByte.values()].includes(declared))) {
    const iconv = loadIconv();
    const text = iconv.decode(bytes, declared);
    if (!text.includes('\ufffd') && iconv.encode(text, declared).equals(bytes)) return { text, encoding: declared };
  }
  return utf8
    ? { text: bytes.toString(), encoding: 'utf-8' }
    : { text: fromWindows1252(bytes), encoding: 'windows-1252' };
}

export function isPlainAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}
