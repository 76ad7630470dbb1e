export interface Dialect {
  readonly separator: string;
  /** The characters that may open a quoted cell. */
  readonly quotes: string;
}

export interface Cells {
  readonly values: string[];
  /** The offset at which each cell starts. */
  readonly starts: number[];
  readonly quoted: boolean;
  /** The line ends inside a quoted cell. */
  readonly open: boolean;
  /** The first cell that begins with a quote and holds no mate for it, or -1. */
  readonly unmated: number;
}

/** A quote counts only where it opens a cell and its mate closes it. Inside, it is doubled. */
export function splitCells(text: string, { separator, quotes }: Dialect): Cells {
  const values: string[] = [];
  const starts: number[] = [];
  let [quoted, open, unmated] = [false, false, -1];
  for (let at = 0; at <= text.length; ) {
    starts.push(at);
    let first = at;
    while ((text[first] === ' ' || text[first] === '\t') && text[first] !== separator) first++;
    const mark = text.charAt(first);
    const close = mark !== '' && quotes.includes(mark) ? closingQuote(text, first) : undefined;
    let end = text.indexOf(separator, close !== undefined && close > 0 ? close : at);
    if (end < 0) end = text.length;
    if (close !== undefined && close > 0 && text.slice(close + 1, end).trim() === '') {
      values.push(text.slice(first + 1, close).replaceAll(mark + mark, mark));
      quoted = true;
    } else {
      open ||= close === -1;
      end = text.indexOf(separator, at);
      if (end < 0) end = text.length;
      if (close !== undefined && unmated < 0 && !text.slice(first + 1, end).includes(mark)) unmated = values.length;
      values.push(text.slice(at, end));
    }
    at = end + 1;
  }
  return { values, starts, quoted, open, unmated };
}

let usualCount = 0;

/**
 * The first `most` cells of a line with no quotes. `split` would leave JavaScript for each line, and a growing array be
 * copied, so this makes room for as many cells as the line before had.
 */
export function plainCells(text: string, separator: string, most: number): string[] {
  const values = new Array<string>(usualCount);
  let count = 0;
  let at = 0;
  for (let end = text.indexOf(separator); end >= 0 && count < most - 1; end = text.indexOf(separator, at)) {
    values[count++] = text.slice(at, end);
    at = end + 1;
  }
  values[count++] = text.slice(at);
  if (count < usualCount) values.length = count;
  usualCount = count;
  return values;
}

function closingQuote(text: string, opening: number): number {
  const mark = text.charAt(opening);
  let at = text.indexOf(mark, opening + 1);
  while (at >= 0 && text[at + 1] === mark) at = text.indexOf(mark, at + 2);
  return at;
}

export function quoteCell(value: string, mark = '"'): string {
  return mark + value.replaceAll(mark, mark + mark) + mark;
}

/** A whole cell between semicolons or tabs, as a spreadsheet writes a number where the decimal mark is a comma. */
const decimalComma = /(?<=[;\t]"?-?\d{1,20}),(?=\d+"?(?:[;\t]|$))/g;

/** So many of a separator in a line, with few of another, are no accident of prose. */
const plainCuts = 5;

/**
 * The separator that the first lines use: the format's own, unless another cuts far more cells. Free text can be full
 * of commas, so one line that plainly uses the format's own decides for it.
 */
export function separatorIn(lines: readonly string[], own: Dialect): string {
  const pointed = lines.map((line) => line.replace(decimalComma, '.'));
  const cutsIn = (line: string, separator: string): number => splitCells(line, { ...own, separator }).values.length - 1;
  const cuts = (separator: string): number => pointed.reduce((sum, line) => sum + cutsIn(line, separator), 0);
  const [best = own.separator] = [',', ';', '\t', '|'].sort((a, b) => cuts(b) - cuts(a));
  const usesOwn = (line: string): boolean => cutsIn(line, own.separator) >= plainCuts + 2 * cutsIn(line, best);
  return cuts(best) > 2 * cuts(own.separator) && !pointed.some(usesOwn) ? best : own.separator;
}
