import { isAscii, isUtf8 } from 'node:buffer';
import { doubtfulRun, ebcdicToLatin1, fromWindows1252, otherCodePage } from './code-pages.ts';
import type { NoteForm } from './forms.ts';

/** `utf-8` and `windows-1252` are told apart at the first byte above 127; until then a file is `ascii`. */
export type Encoding = 'ascii' | 'utf-8' | 'windows-1252' | 'latin1' | 'utf-16le' | 'utf-16be' | 'ebcdic';

/** Every choice looks at this many bytes from a fixed place, so that chunk edges cannot sway it. */
const evidence = 4096;
const utf8Sequence =
  /[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|\xed[\x80-\x9f][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|\xf0[\x90-\xbf][\x80-\xbf]{2}|[\xf1-\xf3][\x80-\xbf]{3}|\xf4[\x80-\x8f][\x80-\xbf]{2}|[\x80-\xff]/g;
const nothing = Buffer.alloc(0);
const start = { line: 1 };

/** Turns bytes into text, whatever the encoding. A byte-order mark and a closing Ctrl-Z are left out. */
export class Decoder {
  encoding: Encoding | undefined;
  readonly #text: (text: string) => void;
  readonly #note: NoteForm;
  readonly #eightBit: Encoding | undefined;
  #bytes: Buffer = nothing;
  #closing = '';
  /** The last bytes read as Windows-1252, with which a doubtful run may begin. */
  #recent: Buffer = nothing;

  /** `eightBit` fixes how bytes above 127 are read; `latin1` leaves them as they are, for a syntax to decode. */
  constructor(text: (text: string) => void, note: NoteForm, eightBit?: 'utf-8' | 'windows-1252' | 'latin1') {
    this.#text = text;
    this.#note = note;
    this.#eightBit = eightBit;
  }

  push(chunk: Uint8Array): void {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    this.#bytes = this.#bytes.length === 0 ? bytes : Buffer.concat([this.#bytes, bytes]);
    this.#drain(false);
    // The caller may reuse its chunk.
    if (this.#bytes.length > 0) this.#bytes = Buffer.from(this.#bytes);
  }

  end(): void {
    this.#drain(true);
    if (this.#closing) this.#note('ctrl-z', {}, 'The file ends with a Ctrl-Z.');
  }

  #drain(last: boolean): void {
    if (!this.encoding) {
      if (!last && this.#bytes.length < evidence) return;
      this.encoding = this.#sniff();
    }
    if (this.encoding === 'ascii') {
      const clean = isAscii(this.#bytes) ? this.#bytes.length : this.#bytes.findIndex((byte) => byte > 127);
      this.#emit(this.#take(clean).toString('latin1'));
      if (this.#bytes.length === 0 || (!last && this.#bytes.length < evidence)) return;
      this.encoding = this.#eightBit ?? guessEightBit(this.#bytes.subarray(0, evidence));
      this.#note('non-ascii', {}, 'The file holds characters that are not ASCII.');
    }
    this.#emit(this.#decode(last));
  }

  #decode(last: boolean): string {
    const length = this.#bytes.length;
    switch (this.encoding) {
      case 'utf-8':
        return this.#fromUtf8(this.#take(last ? length : wholeUtf8(this.#bytes)));
      case 'utf-16le':
      case 'utf-16be': {
        const pairs = Buffer.from(this.#take(length - (length % 2)));
        const text = (this.encoding === 'utf-16be' ? pairs.swap16() : pairs).toString('utf16le');
        return last && length % 2 === 1 ? `${text}\ufffd` : text;
      }
      case 'ebcdic':
        return ebcdicToLatin1(this.#take(length)).toString('latin1');
      case 'latin1':
        return this.#take(length).toString('latin1');
      default:
        return this.#fromWindows1252(this.#take(length));
    }
  }

  #fromWindows1252(bytes: Buffer): string {
    const joined = Buffer.concat([this.#recent, bytes]);
    const doubt = isAscii(joined) ? undefined : otherCodePage(joined);
    if (doubt) this.#note('other-code-page', {}, doubt);
    this.#recent = joined.subarray(1 - doubtfulRun);
    return fromWindows1252(bytes);
  }

  #fromUtf8(bytes: Buffer): string {
    if (isUtf8(bytes)) return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
    this.#note('mixed-encodings', {}, 'The file is UTF-8 but for some bytes, which were read as Windows-1252.');
    return bytes.toString('latin1').replace(utf8Sequence, (sequence) => {
      const raw = Buffer.from(sequence, 'latin1');
      return raw.length === 1 ? fromWindows1252(raw) : raw.toString('utf8');
    });
  }

  #sniff(): Encoding {
    const head = this.#bytes.subarray(0, evidence);
    if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) {
      this.#take(3);
      this.#note('byte-order-mark', start, 'The file begins with a UTF-8 byte-order mark.');
      return 'utf-8';
    }
    const marked =
      head[0] === 0xff && head[1] === 0xfe ? 'utf-16le' : head[0] === 0xfe && head[1] === 0xff ? 'utf-16be' : '';
    const wide = marked || unmarkedUtf16(head);
    if (wide) {
      if (marked) this.#take(2);
      this.#note('utf-16', start, 'The file is saved as UTF-16.');
      return wide;
    }
    if (!looksEbcdic(head)) return 'ascii';
    this.#note('ebcdic', start, 'The file is in EBCDIC.');
    return 'ebcdic';
  }

  #take(length: number): Buffer {
    const taken = this.#bytes.subarray(0, length);
    this.#bytes = this.#bytes.subarray(length);
    return taken;
  }

  /** Holds back a Ctrl-Z, with the line ends after it, until more text shows that it does not close the file. */
  #emit(decoded: string): void {
    const text = this.#closing + decoded;
    let cut = text.length;
    for (let at = text.length - 1; at >= 0 && at >= text.length - evidence; at--) {
      const code = text.charCodeAt(at);
      if (code === 0x1a) cut = at;
      else if (code !== 0x0a && code !== 0x0d) break;
    }
    this.#closing = text.slice(cut);
    if (cut > 0) this.#text(cut === text.length ? text : text.slice(0, cut));
  }
}

/** The text of a whole buffer, such as the head of a file. */
export function decodeAll(bytes: Uint8Array): string {
  const parts: string[] = [];
  const decoder = new Decoder(
    (text) => parts.push(text),
    () => {},
  );
  decoder.push(bytes);
  decoder.end();
  return parts.join('');
}

/** Where the last character begins if the chunk cuts it short; otherwise the chunk's length. */
function wholeUtf8(bytes: Buffer): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back] as number;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function guessEightBit(bytes: Buffer): Encoding {
  const whole = bytes.length < evidence ? bytes : bytes.subarray(0, wholeUtf8(bytes));
  const sequences = whole.toString('latin1').match(utf8Sequence) ?? [];
  const valid = sequences.filter((sequence) => sequence.length > 1).length;
  return valid > sequences.length - valid ? 'utf-8' : 'windows-1252';
}

function unmarkedUtf16(head: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === 0) (zeros[at % 2] as number)++;
  const [even = 0, odd = 0] = zeros;
  if (odd > head.length * 0.4 && even < head.length * 0.05) return 'utf-16le';
  return even > head.length * 0.4 && odd < head.length * 0.05 ? 'utf-16be' : undefined;
}

/** EBCDIC's letters and digits all lie above 127, and its space is ASCII's "@". */
function looksEbcdic(head: Buffer): boolean {
  if (isAscii(head)) return false;
  const plainShare = (bytes: Buffer): number =>
    bytes.toString('latin1').replace(/[^A-Za-z0-9 ]/g, '').length / bytes.length;
  const asEbcdic = plainShare(ebcdicToLatin1(head));
  return asEbcdic > 0.5 && asEbcdic > plainShare(head);
}
