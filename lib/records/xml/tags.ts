import { createRequire } from 'node:module';
import type { SaxesAttributePlain, SaxesParser } from 'saxes';
import type { Reader } from '../codec.ts';
import { Decoder } from '../decode.ts';
import { printable, quote } from '../finding.ts';
import { formNoter, type NoteForm } from '../forms.ts';
import { limits } from '../limits.ts';
import type { Scan } from '../scan.ts';
import { checkEncoding, type Transcode, transcoderFor } from './encoding.ts';
import type { Skim } from './skim.ts';

export type Attribute = SaxesAttributePlain;

/** Where the tags of a well-formed document go. `line` and `column` are those of the start tag's last character. */
export interface Tags {
  open(name: string, attributes: readonly Attribute[] | undefined, line: number, column: number): void;
  text(text: string): void;
  close(): void;
  end(): void;
  /** The closing tag after which `skim` is worth trying. */
  readonly skimsAfter: string | undefined;
  skim: Skim;
}

export const deepestElement = 64;
const stopped = new Error('The scan has stopped.');
const bareAmpersand = /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:]]>|$)|(&)(?!#?[\w.:-]+;)/g;
const linesIn = (text: string): number => text.split(/\r\n|\r|\n/).length - 1;

/** Detection loads every format, so saxes waits until a file is read. Bundlers follow only a bare `require`. */
function newParser(): SaxesParser {
  const saxes: typeof import('saxes') =
    typeof require === 'function' ? require('saxes') : createRequire(import.meta.url)('saxes');
  return new saxes.SaxesParser({ position: false, defaultXMLVersion: '1.0', forceXMLVersion: true });
}

/** Turns bytes into tags. It stops at the first break of XML's own syntax, since what follows has no sure meaning. */
export class TagReader implements Reader {
  readonly #scan: Scan;
  readonly #tags: Tags;
  readonly #note: NoteForm;
  readonly #decoder: Decoder;
  readonly #parser = newParser();
  #attributes: Attribute[] | undefined;
  #depth = 0;
  #lastClosed = '';
  #transcode: Transcode | undefined;
  #declaredEncoding: string | undefined;
  #hasLeadingBlanks = false;
  /** The parser's position after the latest tag; the text from `#recentStart` on is kept to explain an error. */
  #mark = 0;
  #recent = '';
  #recentStart = 0;

  constructor(scan: Scan, tags: Tags) {
    const parser = this.#parser;
    this.#scan = scan;
    this.#tags = tags;
    this.#note = formNoter(scan, { 'byte-order-mark': 'allow', 'utf-16': 'allow' });
    this.#decoder = new Decoder((text) => this.#write(text), this.#note);
    parser.on('attribute', (attribute) => {
      this.#attributes ??= [];
      this.#attributes.push(attribute as Attribute);
    });
    parser.on('opentag', ({ name }) => {
      this.#passTag();
      if (++this.#depth === 1) this.#openRoot();
      else if (this.#depth > deepestElement)
        this.#stop('too-deep', parser.line, `Elements are nested deeper than the limit of ${deepestElement}.`);
      tags.open(name, this.#attributes, parser.line, parser.column);
      this.#attributes = undefined;
    });
    parser.on('closetag', ({ name }) => {
      this.#passTag();
      this.#depth--;
      this.#lastClosed = name;
      tags.close();
    });
    parser.on('text', (text) => tags.text(text));
    parser.on('cdata', (text) => tags.text(text));
    parser.on('doctype', (text) => {
      const message = 'The file has a DOCTYPE. No DTD is read and no entity of its own is expanded: remove it.';
      this.#stop('doctype', parser.line - linesIn(text), message);
    });
    parser.on('error', ({ message }) => this.#malformed(message));
  }

  push(chunk: Uint8Array): void {
    this.#transcode ??= transcoderFor(chunk) ?? ((bytes = new Uint8Array()) => bytes);
    const bytes = this.#transcode(chunk);
    this.#untilStopped(() => this.#decoder.push(bytes));
  }

  end(): void {
    this.#untilStopped(() => {
      if (this.#transcode) this.#decoder.push(this.#transcode());
      this.#decoder.end();
      if (this.#recentStart === 0 && this.#recent.trim() === '') this.#stop('empty-file', 1, 'The file is blank.');
      this.#parser.close();
      checkEncoding(this.#scan, this.#decoder.encoding, this.#declaredEncoding);
      this.#tags.end();
    });
  }

  #untilStopped(read: () => void): void {
    try {
      if (!this.#scan.stopped) read();
    } catch (error) {
      if (error !== stopped) throw error;
    }
  }

  #write(decoded: string): void {
    const text = this.#recentStart === 0 && this.#recent.trim() === '' ? this.#fromFirstTag(decoded) : decoded;
    for (let at = 0; at < text.length && !this.#scan.stopped; ) {
      const tag = this.#tags.skimsAfter;
      const found = tag === undefined ? -1 : text.indexOf(tag, at);
      const end = found < 0 ? text.length : found + (tag as string).length;
      this.#parse(text.slice(at, end));
      // With nothing read since a tag, the parser is in no comment or CDATA, and holds no text.
      at = found >= 0 && this.#recent === '' ? this.#tags.skim(text, end, this.#parser) : end;
    }
  }

  #parse(text: string): void {
    this.#recent += text;
    this.#parser.write(text);
    const end = this.#recentStart + this.#recent.length;
    if (end - this.#mark > limits.lineLength) this.#tooLong(end);
    const kept = end - this.#mark;
    this.#recent = kept <= text.length ? text.slice(text.length - kept) : this.#recent.slice(-kept);
    this.#recentStart = this.#mark;
  }

  /** XML allows nothing before its declaration, but a blank line there leaves no doubt. */
  #fromFirstTag(decoded: string): string {
    const text = this.#recent + decoded;
    const start = text.search(/[^ \t\r\n]/);
    const blanks = start < 0 ? text.replace(/\r$/, '') : text.slice(0, start);
    this.#parser.line += linesIn(blanks);
    this.#hasLeadingBlanks ||= blanks !== '';
    this.#recent = start < 0 ? text.slice(blanks.length) : '';
    return start < 0 ? '' : text.slice(start);
  }

  #passTag(): void {
    const { position } = this.#parser;
    if (position - this.#mark > limits.lineLength) this.#tooLong(position);
    this.#mark = position;
  }

  #openRoot(): void {
    const { version, encoding } = this.#parser.xmlDecl;
    this.#declaredEncoding = encoding;
    if (version && this.#hasLeadingBlanks)
      this.#note('blank-line', { line: 1 }, 'Blanks stand before the XML declaration, and were passed over.');
  }

  #sinceTag(position: number): string {
    return this.#recent.slice(this.#mark - this.#recentStart, position - this.#recentStart);
  }

  /** The parser looks far ahead for the semicolon after a bare "&", so its own complaint would mislead. */
  #stopAtAmpersand(position: number): void {
    const text = this.#sinceTag(position);
    const bare = [...text.matchAll(bareAmpersand)].find(([, ampersand]) => ampersand);
    if (!bare) return;
    const line = this.#parser.line - linesIn(text.slice(bare.index).replace(/\r$/, ''));
    this.#stop('malformed-xml', line, 'An "&" stands by itself. In XML it must be written "&amp;".');
  }

  #tooLong(position: number): never {
    this.#stopAtAmpersand(position);
    const most = limits.lineLength.toLocaleString('en-US');
    const line = this.#parser.line - linesIn(this.#sinceTag(position).replace(/\r$/, ''));
    this.#stop('text-too-long', line, `More than the limit of ${most} characters stand between two tags.`);
  }

  #malformed(complaint: string): never {
    const { line, position } = this.#parser;
    if (/entity|^unclosed/.test(complaint)) this.#stopAtAmpersand(position);
    const [, unclosed] = /^unclosed tag: (.*)/.exec(complaint) ?? [];
    if (unclosed) this.#stop('malformed-xml', line, `The file ends before the element ${quote(unclosed)} is closed.`);
    const cause = complaint.startsWith('unexpected close tag')
      ? `a closing tag stands where that of ${quote(this.#lastClosed)} must come.`
      : complaint.startsWith('undefined entity')
        ? 'the only named entities are &amp; &lt; &gt; &quot; and &apos;.'
        : printable(complaint.slice(0, 120));
    this.#stop('malformed-xml', line, `The XML is not well formed: ${cause}`);
  }

  #stop(code: string, line: number, message: string): never {
    this.#scan.stop(code, { line }, message);
    throw stopped;
  }
}
