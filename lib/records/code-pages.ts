import { quote } from './finding.ts';

/** Windows-1252 differs from Latin-1 in 0x80 to 0x9F alone. */
const windowsBlock = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

export function fromWindows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\u0080-\u009f]/g, (byte) => windowsBlock.charAt(byte.charCodeAt(0) - 0x80));
}

/** Any byte above 127 but the quotes, dashes, dots and hard space that Western text may string together. */
const high = '[\\x80-\\x84\\x86-\\x90\\x98-\\x9f\\xa1-\\xaa\\xac-\\xba\\xbc-\\xff]';
/** In Shift JIS and Big5 a character's second byte may be ASCII, and its first is a symbol in Windows-1252. */
const [lead, trail] = ['[\\x81-\\x9f\\xa1-\\xbf]', '[\\x40-\\xfe]'];
const otherScript = new RegExp(
  [
    `(${high})(?!\\1)(${high})(?!\\2)(${high})(?!\\3)${high}`,
    `(${lead})${trail}(?!\\4)(${lead})${trail}(?!\\4|\\5)${lead}${trail}${lead}${trail}`,
    `(?:[\\x82\\x83]${trail}){3}`,
  ].join('|'),
);

/** The run that ends first, which is the same wherever a chunk ends. */
function firstRun(text: string): string | undefined {
  const run = otherScript.exec(text)?.[0];
  return run && (firstRun(run.slice(0, -1)) ?? run);
}

/** The most bytes that `otherCodePage` needs to see together. */
export const doubtfulRun = 8;

/**
 * Why the bytes are hardly Windows-1252, if they are not. Western words have accents here and there, whereas a word
 * in another script has nothing else.
 */
export function otherCodePage(bytes: Buffer): string | undefined {
  const run = firstRun(bytes.toString('latin1'));
  if (!run) return undefined;
  const shown = quote(fromWindows1252(Buffer.from(run, 'latin1')));
  return `Read as Windows-1252, the text holds ${shown}, so it seems to be in another code page, such as a Cyrillic or East Asian one. Save it as UTF-8.`;
}

/** Nothing, when the text holds a character that the code page lacks. */
export function toWindows1252(text: string): Buffer | undefined {
  const latin1 = text.replace(/[\u0100-\uffff]/g, (character) => {
    const index = windowsBlock.indexOf(character);
    return index < 0 ? character : String.fromCharCode(0x80 + index);
  });
  return /[\u0100-\uffff]/.test(latin1) ? undefined : Buffer.from(latin1, 'latin1');
}

/** The Latin-1 byte for each byte of EBCDIC code page 037, with its "new line" read as LF. */
const ebcdic = Buffer.from(
  '000102039c09867f978d8e0b0c0d0e0f101112139d0a08871819928f1c1d1e1f' +
    '80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a' +
    '20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac' +
    '2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22' +
    'd8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4' +
    'b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7' +
    '7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff' +
    '5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
  'hex',
);

export function ebcdicToLatin1(bytes: Uint8Array): Buffer {
  const latin1 = Buffer.allocUnsafe(bytes.length);
  for (let at = 0; at < bytes.length; at++) latin1[at] = ebcdic[bytes[at] as number] as number;
  return latin1;
}

export function latin1ToEbcdic(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.map((byte) => ebcdic.lastIndexOf(byte)));
}
