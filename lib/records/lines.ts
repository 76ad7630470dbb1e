import type { Reader } from './codec.ts';
import { Decoder } from './decode.ts';
import type { NoteForm } from './forms.ts';
import { limits } from './limits.ts';
import type { Scan } from './scan.ts';

export interface TextReader {
  push(text: string): void;
  end(): void;
}

const lineEnds = { lf: 'line-end-lf', crlf: 'line-end-crlf', cr: 'line-end-cr' } as const;

/** Cuts text at CR, LF or CRLF. Blank lines keep their numbers and are passed over. */
export class LineReader implements TextReader {
  readonly #scan: Scan;
  readonly #note: NoteForm;
  readonly #take: (text: string, line: number) => void;
  readonly #longest: number;
  #rest = '';
  #line = 0;
  #lastEnd = '';
  /** Set while a quoted cell runs over several lines. */
  keepBlank = false;

  constructor(scan: Scan, note: NoteForm, take: (text: string, line: number) => void, longest = limits.lineLength) {
    this.#scan = scan;
    this.#note = note;
    this.#take = take;
    this.#longest = longest;
  }

  /** For text whose first lines were taken off before it came here. */
  after(lines = 0): this {
    this.#line = lines;
    return this;
  }

  push(chunk: string): void {
    if (chunk === '') return;
    let from = 0;
    if (this.#rest.endsWith('\r')) {
      from = chunk.charCodeAt(0) === 10 ? 1 : 0;
      this.#close(this.#rest.slice(0, -1), from === 1 ? 'crlf' : 'cr');
    }
    let lf = chunk.indexOf('\n', from);
    let cr = chunk.indexOf('\r', from);
    while (!this.#scan.stopped) {
      const atCr = cr >= 0 && (lf < 0 || cr < lf);
      const end = atCr ? cr : lf;
      // A CR that ends the chunk may be half of a CRLF.
      if (end < 0 || (atCr && end === chunk.length - 1)) break;
      const both = atCr && lf === cr + 1;
      const text = chunk.slice(from, end);
      this.#close(this.#rest === '' ? text : this.#rest + text, both ? 'crlf' : atCr ? 'cr' : 'lf');
      from = end + (both ? 2 : 1);
      if (atCr) cr = chunk.indexOf('\r', from);
      if (both || !atCr) lf = chunk.indexOf('\n', from);
    }
    this.#rest += chunk.slice(from);
    if (this.#rest.length > this.#longest + 1) this.#tooLong(this.#line + 1);
  }

  end(): void {
    if (this.#scan.stopped || this.#rest === '') return;
    if (this.#rest.endsWith('\r')) {
      this.#close(this.#rest.slice(0, -1), 'cr');
      return;
    }
    this.#close(this.#rest, undefined);
    this.#note('no-last-line-end', { line: this.#line }, 'The last line has no line end.');
  }

  #close(text: string, end: keyof typeof lineEnds | undefined): void {
    const line = ++this.#line;
    this.#rest = '';
    if (text.length > this.#longest) {
      this.#tooLong(line);
      return;
    }
    if (end !== undefined && end !== this.#lastEnd) {
      this.#lastEnd = end;
      this.#note(lineEnds[end], { line }, `The line ends in ${end.toUpperCase()}, which this format does not use.`);
    }
    if (text.charCodeAt(0) > 32 || this.keepBlank || text.trim() !== '') this.#take(text, line);
    else this.#note('blank-line', { line }, 'The file has blank lines, which were passed over.');
  }

  #tooLong(line: number): void {
    this.#rest = '';
    const most = this.#longest.toLocaleString('en-US');
    this.#scan.stop('line-too-long', { line }, `The line is longer than the limit of ${most} characters.`);
  }
}

/** Takes bytes in any encoding, and gives each line that is not blank. */
export function byLines(scan: Scan, note: NoteForm, take: (text: string, line: number) => void): Reader {
  const lines = new LineReader(scan, note, take);
  const decoder = new Decoder((text) => lines.push(text), note);
  return {
    push: (chunk) => decoder.push(chunk),
    end() {
      decoder.end();
      lines.end();
    },
  };
}
