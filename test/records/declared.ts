import { declare } from '../../lib/records/declare.ts';
import * as cell from '../../lib/records/delimited/fields.ts';
import { delimited } from '../../lib/records/delimited/syntax.ts';
import * as column from '../../lib/records/fixed/fields.ts';
import { fixedWidth } from '../../lib/records/fixed/syntax.ts';
import { oneOrMore, sequence } from '../../lib/records/grammar.ts';
import { record } from '../../lib/records/layout.ts';

/** A format for a declaration, with nothing that reading and writing do not need. */
export function formatOf(declaration, rejects = 'file') {
  return { id: 'test', title: 'Test', rejects, notes: [], codec: declare(declaration) };
}

export function* chunked(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

const fixedHeader = record('H', { sender: column.text(2, 11), filler: column.filler(12, 36) });
const fixedPayment = record('D', {
  payee: column.text(2, 13),
  account: column.digits(14, 18),
  amount: column.decimal(19, 25, { implied: 2 }),
  kind: column.oneOf(26, ['A', 'B']),
  note: column.text(27, 36).optional(),
});
export const fixed = {
  syntax: fixedWidth({ typeWidth: 1, length: 36, lineEnd: '\n' }),
  structure: sequence(fixedHeader, oneOrMore(fixedPayment)),
};

export const csvPayment = record('payment', {
  account: cell.digits(5),
  payee: cell.text(20),
  amount: cell.decimal(7, { places: 2, sign: 'leading' }),
  paidOn: cell.date('MMDDYYYY'),
  kind: cell.oneOf(['01', 'AB']),
  note: cell.text(20).optional(),
});
export const csv = (options = {}) => ({
  syntax: delimited({ separator: ',', quoting: 'needed', lineEnd: '\n', ...options }),
  structure: oneOrMore(csvPayment),
});
