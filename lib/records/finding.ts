export type Severity = 'error' | 'warning';

/** Lines and columns count from 1, and `endColumn` is inclusive. */
export interface Place {
  readonly line?: number;
  readonly column?: number;
  readonly endColumn?: number;
  readonly recordType?: string;
  readonly field?: string;
  /** The line itself, for showing a finding in place. It never enters a report. */
  readonly text?: string;
}

export interface Finding extends Omit<Place, 'text'> {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
}

export interface Report {
  readonly format: string;
  readonly status: 'accepted' | 'partial' | 'rejected';
  readonly records: { readonly total: number; readonly accepted: number; readonly rejected: number };
  readonly findings: readonly Finding[];
  /** Findings beyond those kept. */
  readonly omitted?: { readonly errors: number; readonly warnings: number };
  /** Figures of the format's own, such as how often a recommended field is filled. */
  readonly details?: Readonly<Record<string, unknown>>;
}

/** A value as a message shows it: short, on one line, and with no character that a terminal would act on. */
export function quote(value: string): string {
  const shown = value.length > 60 ? `${value.slice(0, 57)}...` : value;
  return `"${printable(shown)}"`;
}

export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, (character) => {
    return `\\x${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(2, '0')}`;
  });
}

/** "A, B or C". */
export function anyOf(words: readonly string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

export function plural(count: number | bigint, noun: string): string {
  // `toLocaleString` would load the locale data, which takes longer than checking a small file.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${Number(count) === 1 ? '' : 's'}`;
}
