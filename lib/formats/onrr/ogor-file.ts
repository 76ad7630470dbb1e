import { endOfMonth } from '../../records/calendar.ts';
import { count, numbering, total } from '../../records/controls.ts';
import { Sum } from '../../records/decimal.ts';
import { declare } from '../../records/declare.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { oneOrMore, optional, sequence } from '../../records/grammar.ts';
import type { Layout } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';
import { type FileRule, fileName } from '../../records/rules.ts';
import { lineLimit } from './line-limit.ts';
import { comment, contact, disposition, header, inventory, production, totals, trailer } from './ogor-layouts.ts';

const details = [production, disposition, inventory];
const since = [header];

/** T3 is a courtesy: zeros mean that a total is not supplied, and only the first has room for a sign. */
function totalsOf(source: Layout, fields: readonly (keyof typeof totals.fields)[]): FileRule[] {
  return fields.map((field) =>
    total(totals, field, {
      of: [[source, field]],
      noun: `document's ${source.type} lines`,
      since,
      severity: 'warning',
      keepGiven: true,
      tolerate: (stated) => (stated === 0n ? 'allow' : undefined),
      ...(field !== 'oilProduced' && { sign: 'none' }),
    }),
  );
}

const injections = ['oilInjected', 'gasInjected', 'waterInjected'];

/** An LA line does not say what was injected, so the writer can only leave these totals unsupplied. */
const injectionTotals: FileRule = {
  code: 'total-mismatch',
  severity: 'warning',
  says: "The three injection totals of the T3 record together are the sum of the document's LA lines.",
  on: [header, production, totals],
  computes: {
    layouts: [totals],
    field: 'oilInjected',
    start: () => ({
      fill(layout, fields) {
        if (layout === totals) for (const name of injections) fields[name] ??= '0';
      },
      saw() {},
    }),
  },
  start(scan) {
    let injected: Sum | undefined;
    return {
      row(row) {
        const before = injected;
        injected = row.layout === header ? new Sum() : undefined;
        if (before === undefined || row.layout === header) return;
        if (row.layout === production) {
          injected = before.add(row.addend('injected'));
          return;
        }
        const stated = injections.reduce((sum, name) => sum + row.scaled(name), 0n);
        if (stated === 0n || stated === before.value) return;
        const message = `The injection totals come to ${stated}, but the document's LA lines add up to ${before.value}.`;
        scan.warning('total-mismatch', row.place('oilInjected'), message);
      },
    };
  },
};

const daysOfTheMonth: FileRule = {
  code: 'days-produced',
  severity: 'warning',
  says: 'daysProduced should not exceed the days of the production month.',
  on: [header, production],
  start(scan) {
    let days = 31;
    return {
      row(row) {
        if (row.layout === header) {
          days = 31;
          days = Number(endOfMonth(`${row.get('productionMonth')}-01`).slice(8));
        } else if (Number(row.get('daysProduced')) > days) {
          const message = `daysProduced is ${row.get('daysProduced')}, but the production month has ${days} days.`;
          scan.warning('days-produced', row.place('daysProduced'), message);
        }
      },
    };
  },
};

/** Only the last TR is the file's. Where documents were joined with their own, it may count those since the one before. */
const documentCount: FileRule = {
  ...count(trailer, 'documentCount', { of: [header], noun: 'documents in the file', since: [] }),
  start(scan) {
    let [documents, closed] = [0, 0];
    let last: Row | undefined;
    return {
      row(row) {
        if (last) {
          scan.warning('early-trailer', last.place(), 'A TR record should come only once, at the end of the file.');
          closed = documents;
        }
        last = row.layout === trailer ? row : undefined;
        if (row.layout === header) documents++;
      },
      end() {
        const stated = last?.get('documentCount');
        if (!last || stated === documents) return;
        const message = `documentCount counts ${stated}, but the number of documents in the file is ${documents}.`;
        const severity = closed > 0 && stated === documents - closed ? 'warning' : 'error';
        scan.add(severity, 'count-mismatch', last.place('documentCount'), message);
      },
    };
  },
};

const document = sequence(header, oneOrMore(...details), contact, optional(comment), optional(totals));

export const ogorFile = declare({
  syntax: fixedWidth({ typeWidth: 2, length: 150, lineEnd: '\n' }),
  structure: oneOrMore(sequence(oneOrMore(document), trailer)),
  rules: [
    fileName(/\.(doc|txt)$/i, 'one that ends in .DOC or .TXT'),
    numbering(production, 'lineNumber', { from: 1, since, otherStart: 'warning' }),
    numbering(disposition, 'lineNumber', { from: 2001, since }),
    numbering(inventory, 'lineNumber', { from: 3001, since }),
    lineLimit(header, details),
    daysOfTheMonth,
    count(contact, 'lineCount', { of: details, noun: 'detail lines in the document', since }),
    ...totalsOf(production, ['oilProduced', 'gasProduced', 'waterProduced']),
    injectionTotals,
    ...totalsOf(disposition, ['oilDisposed', 'gasDisposed', 'waterDisposed']),
    ...totalsOf(inventory, ['beginningInventory', 'production', 'sales', 'adjustment', 'endingInventory']),
    documentCount,
  ],
});
