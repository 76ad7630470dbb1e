import { limits } from './limits.ts';
import type { Scan } from './scan.ts';

/** Lines at the start of a file that are no records, whatever they hold. Later lines keep their numbers. */
export interface Preamble {
  readonly lines: number;
  /** For a file with no line ends: a line is over after so many characters. */
  readonly length?: number;
  /** Sees each of the lines. */
  see?(scan: Scan, text: string, line: number): void;
}

/** Gives a function that takes a file's text, and passes on what follows the preamble. */
export function afterPreamble(
  preamble: Preamble | undefined,
  scan: Scan,
  take: (text: string) => void,
): (text: string) => void {
  if (!preamble?.lines) return take;
  const { lines, length, see } = preamble;
  // A line is known to be over only when the character after it has come, and after a CR the next one too.
  const end = '(?:\\r\\n|\\n|\\r(?=[^\\n]))';
  const line = new RegExp(`^(?:([^\\r\\n]*)${end}${length ? `|([^\\r\\n]{${length}})(?=[^\\r\\n])` : ''})`);
  let [rest, skipped] = ['', 0];
  return (text) => {
    if (skipped === lines) return take(text);
    rest += text;
    while (skipped < lines) {
      const found = line.exec(length ? rest.slice(0, length + 2) : rest);
      if (!found) break;
      skipped++;
      see?.(scan, found[1] ?? found[2] ?? '', skipped);
      rest = rest.slice(found[0].length);
    }
    if (skipped === lines) take(rest);
    else if (rest.length > limits.lineLength)
      scan.stop('line-too-long', { line: skipped + 1 }, 'A line that is to be skipped never ends.');
  };
}
