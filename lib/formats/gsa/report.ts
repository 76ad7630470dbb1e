/** One report is of one carrier, one type of transportation and one quarter, and its file's name says which. */
import { quote } from '../../records/finding.ts';
import type { Layout } from '../../records/layout.ts';
import type { Random } from '../../records/random.ts';
import type { FileRule } from '../../records/rules.ts';

/** What a well-formed name says, by field. A claim report's name has only the last digit of the year. */
export type Named = Readonly<Record<'scac' | 'transportationType' | 'yearAndQuarter', string>>;
export type ReadName = (fileName: string) => Named | undefined;

export function agreesWithName(layout: Layout, readName: ReadName): FileRule {
  return {
    code: 'file-name',
    says: `The file's name must agree with the ${layout.type} record.`,
    on: [layout],
    start: (scan) => ({
      row(row) {
        for (const [field, named] of Object.entries(readName(scan.fileName ?? '') ?? {})) {
          const found = String(row.get(field));
          if (found.endsWith(named)) continue;
          scan.error('file-name', row.place(field), `${field} is ${found}, but the file's name says ${named}.`, {
            file: true,
          });
        }
      },
    }),
  };
}

/**
 * The first record sets the value, unless it differs from both the file's name and a `hint`, a record that is not
 * itself held to the rule. Then the first record is the odd one.
 */
export function sameThroughout(
  field: keyof Named,
  code: string,
  { on, hint, readName }: { on: readonly Layout[]; hint?: Layout; readName: ReadName },
): FileRule {
  return {
    code,
    says: `All records must have the same ${field}.`,
    on: hint ? [hint, ...on] : on,
    start(scan) {
      let expected: { value: string; line: number } | undefined;
      return {
        row(row) {
          const value = String(row.get(field));
          if (row.layout === hint && value !== readName(scan.fileName ?? '')?.[field]) return;
          expected ??= { value, line: row.line };
          if (value === expected.value) return;
          const message = `${field} is ${quote(value)}, but line ${expected.line} has ${quote(expected.value)}. Each needs a report of its own.`;
          scan.error(code, row.place(field), message);
        },
      };
    },
  };
}

export const mostRecords = 9999;

/** A sample's carrier and quarter, with the quarter's first day. */
export function inventedReport(random: Random, sender = ''): { scac: string; quarter: number; firstDay: string } {
  const scac = /^[A-Z]{4}$/i.test(sender) ? sender.toUpperCase() : `Z${random.characters(3, 'BCDFGJKLMNPQ')}`;
  const quarter = random.integer(1, 4);
  return { scac, quarter, firstDay: `2025-${String(3 * quarter - 2).padStart(2, '0')}-01` };
}
