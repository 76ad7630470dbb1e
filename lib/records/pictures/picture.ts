import type { Severity } from '../finding.ts';
import type { Random } from '../random.ts';

/** The room that a field has: exactly `width` columns, or a cell of at most that many characters. */
export interface Room {
  readonly width: number;
  readonly fixed: boolean;
}

export interface Problem {
  readonly code: string;
  /** Ends the sentence `quantity is "12x", ...`. */
  readonly says: string;
  /** An error unless given. */
  readonly severity?: Severity;
  /** The text to read instead, for a form whose meaning is not in doubt. */
  readonly mended?: string;
}

/** How one kind of value is spelled. Its functions see the field's text, with padding if fixed-width, never blank. */
export interface Picture<V> {
  readonly kind: 'text' | 'digits' | 'code' | 'integer' | 'decimal' | 'date' | 'filler' | 'constant';
  /** As a reference page prints it. */
  readonly notation: string;
  readonly choices?: readonly string[];
  /** The decimal places of a number. */
  readonly scale?: number;
  /**
   * A regular expression for texts that `check` is sure to pass, and never for blanks. A layout joins these, so that
   * a clean line is checked in one pass with no allocation. `separator` is one character that must not be matched.
   */
  pattern(separator: string): string | undefined;
  check(text: string): Problem | undefined;
  read(text: string): V;
  /** A number as a whole count of its smallest step. */
  scaled?(text: string): bigint;
  /** Throws a WriteError whose message ends the sentence `quantity is "12x", ...`. */
  write(value: string): string;
  sample(random: Random): V;
}

/** Printable ASCII other than the blank: a text that begins with one is not blank. */
export const isSolid = (code: number): boolean => code > 32 && code < 127;

/** As `trim`, which costs a call out of JavaScript even where there is nothing to cut. */
export function trimmed(text: string): string {
  return isSolid(text.charCodeAt(0)) && isSolid(text.charCodeAt(text.length - 1)) ? text : text.trim();
}

export function escapePattern(text: string): string {
  return text.replace(/[^A-Za-z0-9]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A character class for those printable ASCII characters that pass. */
export function asciiClass(passes: (character: string) => boolean): string {
  let ranges = '';
  for (let code = 0x20; code < 0x7f; code++) {
    if (!passes(String.fromCharCode(code))) continue;
    const first = code;
    while (code < 0x7e && passes(String.fromCharCode(code + 1))) code++;
    ranges += `\\x${first.toString(16)}-\\x${code.toString(16)}`;
  }
  return `[${ranges}]`;
}

/** What a spreadsheet makes of a long number. Its last digits are gone. */
export function scientific(text: string): Problem | undefined {
  if (!/^\s*-?\d([.,]\d+)?E[+-]\d+\s*$/i.test(text)) return undefined;
  return {
    code: 'scientific-notation',
    says: 'which is scientific notation: a spreadsheet has rounded it. Format the column as text and enter it again',
  };
}
