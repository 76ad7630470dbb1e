import { isUtf8 } from 'node:buffer';
import { fromWindows1252 } from '../code-pages.ts';
import { escapePattern } from '../pictures/picture.ts';

export const standardSpelling = '|^~\\&';

/** Escapes that steer a display, with what each leaves in a value. */
const layoutEscapes = 'H|N|\\.(?:br|fi|nf|ce|(?:sp|sk|in|ti) ?[+-]?\\d*)';
/** Escapes that mean something only to the two partners, or switch character sets. They stay in a value as they are. */
const opaqueEscapes = 'Z[A-Za-z0-9]+|C[0-9A-Fa-f]{4}|M[0-9A-Fa-f]{4}(?:[0-9A-Fa-f]{2})?';

/** The separators that a header segment declares, and the escapes that stand for them. */
export class Delimiters {
  /** MSH-1 and MSH-2. */
  readonly spelling: string;
  /** The spelling, less any mark that it has twice. */
  readonly marks: string;
  readonly field: string;
  readonly component: string;
  readonly repetition: string;
  readonly escape: string;
  /** Empty when there are only three encoding characters. */
  readonly subcomponent: string;
  readonly fieldCode: number;
  readonly componentCode: number;
  readonly repetitionCode: number;

  readonly subcomponentCode: number;
  readonly #sequences: RegExp;
  readonly #reserved: RegExp;

  constructor(spelling: string) {
    const marks = [...new Set(spelling)].join('');
    this.spelling = spelling;
    this.marks = marks;
    this.field = marks.charAt(0);
    this.component = marks.charAt(1);
    this.repetition = marks.charAt(2);
    this.escape = marks.charAt(3);
    this.subcomponent = marks.charAt(4);
    this.fieldCode = marks.charCodeAt(0);
    this.componentCode = marks.charCodeAt(1);
    this.repetitionCode = marks.charCodeAt(2);

    this.subcomponentCode = marks.length > 4 ? marks.charCodeAt(4) : -1;
    const mark = escapePattern(this.escape);
    this.#sequences = new RegExp(
      `${mark}([FSRETP]|X(?:[0-9A-Fa-f]{2})+|${layoutEscapes}|${opaqueEscapes})${mark}`,
      'g',
    );

    this.#reserved = new RegExp(`[${escapePattern(spelling)}\\x00-\\x08\\x0a-\\x1f]`, 'g');
  }

  /** An escape character that opens no known sequence, or never closes one, stands for itself. */
  unescaped(text: string): string {
    if (!text.includes(this.escape)) return text;
    return text.replace(this.#sequences, (whole, name: string) => {
      if (name.length === 1 && name !== 'H' && name !== 'N') return this.#delimiterNamed(name);
      if (name[0] === 'X') {
        const bytes = Buffer.from(name.slice(1), 'hex');
        return isUtf8(bytes) ? bytes.toString() : fromWindows1252(bytes);
      }
      if (/^[ZCM]/.test(name)) return whole;
      return /^\.(br|sp|ce)/.test(name) ? '\n' : name.startsWith('.sk') ? ' ' : '';
    });
  }

  escaped(text: string): string {
    const { escape: mark, marks } = this;
    // Two bare quotes would be read as a null.
    if (text === '""') return `${mark}X2222${mark}`;
    return text.replace(this.#reserved, (character) => {
      const hex = `X${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
      return mark + ('FSRETP'[marks.indexOf(character)] ?? (character === '\n' ? '.br' : hex)) + mark;
    });
  }

  /** Where the first escape character stands that is part of no sequence, or -1. */
  looseEscapeIn(text: string): number {
    const sequences = this.#sequences;
    for (let at = text.indexOf(this.escape); at >= 0; at = text.indexOf(this.escape, sequences.lastIndex)) {
      sequences.lastIndex = at;
      if (sequences.exec(text)?.index !== at) return at;
    }
    return -1;
  }

  #delimiterNamed(letter: string): string {
    return this.marks['FSRETP'.indexOf(letter)] ?? (letter === 'T' ? '&' : '#');
  }
}

export const standardDelimiters = new Delimiters(standardSpelling);

/** An encoding character may lie beyond ASCII, as when a guide's PDF has a small tilde for the tilde. */
const usableSpelling = /^[!-/:-@[-`{-~][!-/:-@[-`{-~\u00a1-\ud7ff]{3,5}$/;
/** What the standard spelling becomes when it is copied from a program's source. */
const doubledEscape = '|^~\\\\&';

/** The delimiters for a field separator and three to five encoding characters, if all are different marks. */
export function delimitersOf(spelling: string): Delimiters | undefined {
  if (spelling === standardSpelling) return standardDelimiters;
  const usable = usableSpelling.test(spelling) && new Set(spelling).size === spelling.length;
  return usable || spelling === doubledEscape ? new Delimiters(spelling) : undefined;
}

/** What an MSH, BHS or FHS segment has for its first two fields. */
export function spellingIn(header: string): string {
  const end = header.indexOf(header.charAt(3), 4);
  return header.slice(3, end < 0 ? undefined : end);
}
