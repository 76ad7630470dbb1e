import { count } from '../../records/controls.ts';
import { declare } from '../../records/declare.ts';
import { date, decimal, integer, oneOf, text } from '../../records/fixed/fields.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { oneOrMore, sequence } from '../../records/grammar.ts';
import { record } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';
import { agrees, type FileRule, fileName } from '../../records/rules.ts';
import { lineLimit } from './line-limit.ts';

const reporterCode = ['reporter-code', 'must be five letters or digits', /^[A-Z\d]{5}$/i] as const;

export const header = record('1', {
  reporterCode: text(2, 6).must(...reporterCode),
  formType: oneOf([7, 10], ['RENT']),
  documentNumber: text(11, 20)
    .must('document-number', 'must be eight characters and two spaces, or blank', /^.{8}$/u)
    .optional()
    .about("The payor's own number"),
}).titled('Header');

export const payment = record('2', {
  leaseNumber: text(2, 12)
    .must('lease-number', 'must be ten or eleven digits', /^[A-Z\d]{10,11}$/i)
    .should('lease-number', 'should hold no letters', /^\d+$/),
  agencyNumber: text(13, 37),
  reporterCode: text(38, 42).must(...reporterCode),
  dueOn: date(43, 50, 'MMDDYYYY'),
  amount: decimal(51, 61, { implied: 2, fill: 'either' }),
}).titled('Payment');

export const trailer = record('3', { lineCount: integer(2, 6, { fill: 'left' }) }).titled('Trailer');

/** The count may be left-justified and filled with zeros, so that 30000 can mean 3. */
const states = (row: Row, lines: number): boolean =>
  row.get('lineCount') === lines || row.raw('lineCount') === String(lines).padEnd(5, '0');

/** A trailer counts its own document, or the file so far, or the whole file. */
const lineCount: FileRule = {
  ...count(trailer, 'lineCount', { of: [payment], noun: 'payments in the document, or else in the file' }),
  start(scan) {
    let [inDocument, inFile] = [0, 0];
    const undecided: (readonly [Row, number])[] = [];
    function refuse(row: Row, lines: number): void {
      const message = `lineCount counts ${row.get('lineCount')}, but the number of payments in the document is ${lines}.`;
      scan.error('count-mismatch', row.place('lineCount'), message);
    }
    return {
      row(row) {
        if (row.layout === payment) {
          inDocument++;
          inFile++;
          return;
        }
        const lines = inDocument;
        inDocument = 0;
        if (states(row, lines) || states(row, inFile)) return;
        if (Number(row.get('lineCount')) > inFile && lines > 0) undecided.push([row, lines]);
        else refuse(row, lines);
      },
      end() {
        for (const [row, lines] of undecided) if (!states(row, inFile)) refuse(row, lines);
      },
    };
  },
};

export const rentalFile = declare({
  syntax: fixedWidth({ typeWidth: 1, lineEnd: '\n' }),
  structure: oneOrMore(sequence(header, oneOrMore(payment), trailer)),
  rules: [
    fileName(/\.txt$/i, 'one that ends in .txt'),
    agrees([payment, 'reporterCode'], [header, 'reporterCode'], { severity: 'warning' }),
    lineLimit(header, [payment]),
    lineCount,
  ],
});
