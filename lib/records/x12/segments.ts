import { quote } from '../finding.ts';
import type { NoteForm } from '../forms.ts';
import { limits } from '../limits.ts';
import type { TextReader } from '../lines.ts';
import type { Scan } from '../scan.ts';
import { beginsIsa, isaRoom, readIsa } from './isa.ts';
import { binaryPositions, Segment } from './segment.ts';
import { type Separators, usualSeparators } from './separators.ts';

export const segmentId = /^[A-Z][A-Z0-9]{1,2}$/;

const [lf, cr] = [10, 13];
/** Whether a file has lines is judged from this much of it, so that chunk edges cannot sway it. */
const evidence = 1024;
const lineEndAmongSegments = /^\s*\S[^\r\n]{0,255}[\r\n]\s*(?!ISA)\S/;
const lineOfNextSegment = /[\r\n]+[A-Z][A-Z0-9]{1,2}/y;
/** No tool wraps lines this short. */
const shortLine = 60;
const binaryHeader = /^(?:BIN|BDS\W[A-Z0-9]{3})\W(\d{1,15})\W/;
/** The segment's end has not come yet. */
const more = -1;

function indexIn(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

/** Cuts text into segments, each by the separators of the ISA before it. */
export class SegmentReader implements TextReader {
  readonly #scan: Scan;
  readonly #note: NoteForm;
  readonly #take: (segment: Segment) => void;
  /** The IDs met so far, each as one string. */
  readonly #ids = new Map<number, string>();
  #text = '';
  #cutAt = evidence;
  #separators: Separators = usualSeparators;
  #element = -1;
  #terminator = -1;
  #hasLines: boolean | undefined;
  #onOwnLines = false;
  /** The last character, if it stood between segments. */
  #previous = 0;
  #line = 1;
  #count = 0;
  /** Where the next of each is in the text at hand, so that neither is sought twice. */
  #nextLf = -1;
  #nextCr = -1;

  constructor(scan: Scan, note: NoteForm, take: (segment: Segment) => void) {
    this.#scan = scan;
    this.#note = note;
    this.#take = take;
  }

  push(text: string): void {
    this.#text += text;
    if (this.#text.length >= this.#cutAt) this.#cut(false);
  }

  end(): void {
    this.#cut(true);
    if (this.#count === 0) this.#scan.stop('empty-file', { line: 1 }, 'The file holds no segments.');
  }

  /** The number that findings give the next segment. */
  get #here(): number {
    return this.#hasLines ? this.#line : this.#count + 1;
  }

  #cut(last: boolean): void {
    const text = this.#text;
    this.#hasLines ??= lineEndAmongSegments.test(text.slice(0, evidence));
    [this.#nextLf, this.#nextCr] = [-1, -1];
    let at = this.#passFill(text, 0);
    while (at < text.length && !this.#scan.stopped) {
      const next = this.#special(text, at, last) ?? this.#segment(text, at, last);
      if (next === more) break;
      this.#previous = 0;
      at = this.#passFill(text, next);
    }
    this.#text = this.#scan.stopped ? '' : text.slice(at);
    // Waiting for twice the text keeps a long segment from being read again with every chunk.
    this.#cutAt = 2 * this.#text.length;
  }

  /** Line ends, blanks and the NULs that fill a block stand between segments for the eye or the network alone. */
  #passFill(text: string, from: number): number {
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === cr || code === lf) {
        if (code === cr || this.#previous !== cr) this.#line++;
      } else if (code === this.#terminator) {
        this.#scan.once('warning', 'empty-segment', { line: this.#here }, 'An empty segment was passed over.');
      } else if (code !== 32 && code !== 9 && code !== 0) return at;
      this.#previous = code;
    }
    return text.length;
  }

  /** Takes a segment that does not end at the next terminator, if one begins here. */
  #special(text: string, at: number, last: boolean): number | undefined {
    const first = text.charCodeAt(at);
    const second = at + 1 < text.length ? text.charCodeAt(at + 1) : 0;
    const mayBeIsa = (first | 32) === 0x69 && ((second | 32) === 0x73 || second <= cr);
    if (mayBeIsa || this.#count === 0) {
      if (!last && text.length - at < isaRoom) return more;
      const window = text.slice(at, at + isaRoom);
      if (beginsIsa(window)) return at + this.#interchange(window);
      if (this.#count > 0) return undefined;
      const message = `The file begins with ${quote(window.slice(0, 12))}, but X12 must begin with an ISA segment.`;
      this.#scan.stop('missing-isa', { line: this.#here }, message);
      return more;
    }
    return first === 0x42 && (second === 0x49 || second === 0x44) ? this.#binary(text, at, last) : undefined;
  }

  #interchange(window: string): number {
    const isa = readIsa(window);
    if (typeof isa === 'string') {
      this.#scan.stop('invalid-isa', { line: this.#here, recordType: 'ISA' }, isa);
      return 0;
    }
    this.#separators = isa.separators;
    this.#element = isa.separators.element.charCodeAt(0);
    this.#terminator = isa.separators.terminator.charCodeAt(0);
    this.#onOwnLines = isa.onOwnLine;
    this.#give(this.#make(isa.text));
    this.#countLines(window.slice(0, isa.length));
    return isa.length;
  }

  #binary(text: string, at: number, last: boolean): number | undefined {
    const position = binaryPositions.get(text.slice(at, at + 3));
    const [header, length] = (position && binaryHeader.exec(text.slice(at, at + 32))) || [];
    if (!position || !header?.endsWith(this.#separators.element) || Number(length) > limits.lineLength)
      return undefined;
    const end = at + header.length + Number(length);
    if (end >= text.length && !last) return more;
    const code = text.charCodeAt(end);
    if (code !== this.#terminator && !(code === cr && this.#terminator === lf)) return undefined;
    const segment = this.#make(text.slice(at, end));
    segment.endInData(position);
    if (/[\u0080-\uffff]/.test(segment.text)) {
      const message = `${segment.type} holds bytes beyond ASCII, which cannot be carried unchanged. Send them in Base64.`;
      this.#scan.error('binary-data', segment.place(), message, { firm: true });
    }
    this.#give(segment);
    this.#countLines(segment.text);
    return this.#terminator === lf ? end : end + 1;
  }

  #segment(text: string, at: number, last: boolean): number {
    const terminator = this.#terminator;
    const lineEnd = this.#lineEndFrom(text, at);
    let end = terminator === lf ? lineEnd : indexIn(text, this.#separators.terminator, at);
    if (lineEnd < end && this.#lacksTerminator(text, at, lineEnd)) end = lineEnd;
    const plain = end <= lineEnd;
    if (end - at > limits.lineLength) {
      const most = limits.lineLength.toLocaleString('en-US');
      this.#scan.stop(
        'line-too-long',
        { line: this.#here },
        `The segment is longer than the limit of ${most} characters.`,
      );
    }
    if (end === text.length && !last) return more;

    const raw = text.slice(at, end);
    const terminated = terminator !== lf && text.charCodeAt(end) === terminator;
    const segment = this.#make(plain ? raw : raw.replace(/[\r\n]/g, ''));
    if (!terminated && terminator !== lf) {
      const message = `The segment does not end in ${quote(this.#separators.terminator)}, the terminator that ISA declares.`;
      this.#scan.add(end === text.length ? 'warning' : 'error', 'missing-terminator', segment.place(), message);
    }
    if (text.charCodeAt(end - 1) === this.#element) {
      this.#scan.once(
        'warning',
        'trailing-separator',
        segment.place(),
        'A segment should not end in an empty element.',
      );
    }
    this.#give(segment);
    if (!plain) this.#countLines(raw);
    return terminated ? end + 1 : end;
  }

  #lineEndFrom(text: string, at: number): number {
    if (this.#nextLf < at) this.#nextLf = indexIn(text, '\n', at);
    if (this.#nextCr < at) this.#nextCr = indexIn(text, '\r', at);
    return Math.min(this.#nextLf, this.#nextCr);
  }

  /** In a file with a line for each segment, a short line before another segment has lost its end; it is not wrapped. */
  #lacksTerminator(text: string, at: number, end: number): boolean {
    if (!this.#onOwnLines || (this.#previous !== lf && this.#previous !== cr) || end - at >= shortLine) return false;
    lineOfNextSegment.lastIndex = end;
    return lineOfNextSegment.test(text) && text.charCodeAt(lineOfNextSegment.lastIndex) === this.#element;
  }

  #make(text: string): Segment {
    let key = 1;
    let length = 0;
    while (length < 4 && length < text.length && text.charCodeAt(length) !== this.#element) {
      key = (key << 7) | Math.min(text.charCodeAt(length++), 127);
    }
    return new Segment(this.#ids.get(key) ?? this.#learnId(text, key), this.#here, text, this.#separators);
  }

  /** An ID that is not one gives the type "?". */
  #learnId(text: string, key: number): string {
    const [written = ''] = text.slice(0, 4).split(this.#separators.element);
    const id = written.replace(/[a-z]/g, (letter) => letter.toUpperCase());
    if (!segmentId.test(id)) return '?';
    if (id !== written) this.#note('type-letter-case', { line: this.#here }, 'Segment IDs should be in capitals.');
    this.#ids.set(key, id);
    return id;
  }

  #give(segment: Segment): void {
    this.#count++;
    if (!this.#scan.stopped) this.#take(segment);
  }

  #countLines(text: string): void {
    this.#line += text.match(/\r\n?|\n/g)?.length ?? 0;
  }
}
