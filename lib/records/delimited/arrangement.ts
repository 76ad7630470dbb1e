import type { Layout } from '../layout.ts';
import { LinePattern } from '../line-pattern.ts';
import { escapePattern } from '../pictures/picture.ts';
import type { Quiet } from '../rules.ts';
import { cleanPattern } from '../syntax.ts';
import type { Dialect } from './cells.ts';

/** A layout, and where its fields are among a line's cells. Make each once, not once for each line. */
export interface Arrangement {
  readonly layout: Layout;
  /** The cells before the first field, such as the record's type. */
  readonly skip?: number;
  /** For fields in another order: each slot's cell, or -1 if the file leaves the field out. Other cells are ignored. */
  readonly order?: readonly number[];
}

/** Each field's pattern, unless one of them has none. */
function fieldPatterns({ layout, order }: Arrangement, { separator, quotes }: Dialect): string[] | undefined {
  const fields = layout.slots.map((slot) => cleanPattern(slot, separator + quotes));
  return order || fields.includes(undefined) || /[\w.+ -]/.test(separator) ? undefined : (fields as string[]);
}

const linePatterns = new WeakMap<Arrangement, Map<string, LinePattern | undefined>>();

/** The pattern for a whole clean line. */
export function linePattern(arrangement: Arrangement, dialect: Dialect): LinePattern | undefined {
  const known = linePatterns.get(arrangement) ?? new Map<string, LinePattern | undefined>();
  if (!known.has(dialect.separator)) {
    linePatterns.set(arrangement, known);
    const between = escapePattern(dialect.separator);
    const skipped = `(?:[^${between}]*${between}){${arrangement.skip ?? 0}}`;
    const fields = fieldPatterns(arrangement, dialect);
    known.set(dialect.separator, fields && new LinePattern(`${skipped}${fields.join(between)}${between}*`));
  }
  return known.get(dialect.separator);
}

/** Making a pattern costs as much as checking some hundreds of lines, so a kind of row must first come this often. */
const rowsBeforePattern = 100;
const quietPatterns = new WeakMap<Quiet, { rows: number; pattern?: LinePattern }>();

/** The pattern for a clean line on which the rules have nothing to say either. */
export function quietPattern(arrangement: Arrangement, dialect: Dialect, quiet: Quiet): LinePattern | undefined {
  const known = quietPatterns.get(quiet) ?? { rows: 0 };
  if (known.rows === 0) quietPatterns.set(quiet, known);
  if (++known.rows !== rowsBeforePattern || arrangement.skip) return known.pattern;
  const between = escapePattern(dialect.separator);
  const fields = fieldPatterns(arrangement, dialect)?.map((clean, slot) => {
    const demands = quiet.filter(([field]) => arrangement.layout.index[field] === slot);
    const ahead = demands.map(([, pattern]) => (pattern ? `(?=(?:${pattern})(?![^${between}]))` : `(?=[^${between}])`));
    return ahead.join('') + clean;
  });
  known.pattern = fields && new LinePattern(fields.join(between));
  return known.pattern;
}
