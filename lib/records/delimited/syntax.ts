import { DeclarationError, WriteError } from '../errors.ts';
import { quote } from '../finding.ts';
import type { Layout } from '../layout.ts';
import type { Preamble } from '../preamble.ts';
import type { Scan } from '../scan.ts';
import type { Syntax } from '../syntax.ts';
import type { Arrangement } from './arrangement.ts';
import { quoteCell } from './cells.ts';
import { type ChooseArrangement, DelimitedReader } from './read.ts';

export interface DelimitedOptions {
  readonly separator: string;
  /** Separators that the specification also allows. A spreadsheet's others are read with a warning. */
  readonly otherSeparators?: string;
  /**
   * `never`: the specification has no quoting, so the writer refuses a value that holds the separator; a spreadsheet's
   * quotes are still read, with a warning. `needed` and `always` say when the writer quotes.
   */
  readonly quoting: 'never' | 'needed' | 'always';
  /** The quote characters that are read, at most two; the first is written. With `''`, a quote is plain text. */
  readonly quotes?: string;
  /** A quoted cell may hold line breaks. */
  readonly multiline?: boolean;
  /** Each line's first cell is its layout's type. */
  readonly typed?: boolean;
  /** For lines that do not begin with their type. Called once for each file. */
  readonly choose?: (scan: Scan) => ChooseArrangement;
  /** The cells that the writer puts on a line, where they are not just the fields in order. */
  readonly arrange?: (layout: Layout, cells: readonly string[]) => readonly string[];
  readonly preamble?: Preamble;
  readonly lineEnd: '\r\n' | '\n';
}

export function delimited(options: DelimitedOptions): Syntax {
  const { separator, otherSeparators = '', quoting, quotes = '"', multiline = false, typed = false, lineEnd } = options;
  if (separator.length !== 1) throw new DeclarationError('A separator is one character.');

  function spell(cell: string, layout: Layout): string {
    const breaks = /[\r\n]/.test(cell);
    const holder = `A value of record ${layout.type}`;
    if (breaks && !multiline) throw new WriteError(`${holder} holds a line break.`);
    const looksQuoted = cell.trim() !== '' && quotes.includes(cell.trimStart().charAt(0));
    if (quoting === 'never') {
      if (cell.includes(separator))
        throw new WriteError(`${holder} holds the separator ${quote(separator)}, which has no escape.`);
      return looksQuoted ? quoteCell(cell, quotes[0]) : cell;
    }
    const needed = breaks || looksQuoted || cell.includes(separator) || cell.includes(quotes.charAt(0));
    return needed || quoting === 'always' ? quoteCell(cell, quotes[0]) : cell;
  }

  return (layouts) => {
    if (layouts.length > 1 && !typed && !options.choose) {
      throw new DeclarationError('Several layouts need typed lines, or a choose function, to tell them apart.');
    }
    for (const { type, slots } of layouts) {
      const placed = slots.find(({ field }) => field.traits.room.fixed);
      if (placed) throw new DeclarationError(`${type}.${placed.name} has columns, but the syntax is delimited.`);
    }
    const arrangements = layouts.map((layout): Arrangement => ({ layout, skip: typed ? 1 : 0 }));
    const byType = new Map(arrangements.map((each) => [each.layout.type.toUpperCase(), each]));
    const usual: ChooseArrangement = typed
      ? ([type = '']) => byType.get(type.trim().toUpperCase())
      : () => arrangements[0];
    const reading = {
      layouts,
      separator,
      otherSeparators,
      quotes,
      multiline,
      typed,
      preamble: options.preamble,
      quotesAllowed: quoting !== 'never',
    };
    const named = separator === '\t' ? 'tabs' : `\`${separator}\``;

    return {
      description:
        `Lines of fields separated by ${named}, ${quoting === 'never' ? 'with no quoting' : 'with quoting'}, ` +
        `written with ${lineEnd === '\n' ? 'LF' : 'CRLF'}.${typed ? ' Each begins with its type.' : ''}`,
      reader: (scan, rows, note) =>
        new DelimitedReader({ ...reading, choose: options.choose?.(scan) ?? usual }, scan, rows, note),
      joiner: () => (layout, cells) => {
        const all = options.arrange?.(layout, cells) ?? (typed ? [layout.type, ...cells] : cells);
        return all.map((cell) => spell(cell, layout)).join(separator) + lineEnd;
      },
      position: (_layout, slot) => String(slot + (typed ? 2 : 1)),
    };
  };
}
