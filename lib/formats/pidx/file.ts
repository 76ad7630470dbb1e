import { count, total } from '../../records/controls.ts';
import { declare } from '../../records/declare.ts';
import { quote } from '../../records/finding.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { choice, oneOrMore, sequence } from '../../records/grammar.ts';
import type { Layout } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';
import type { FileRule } from '../../records/rules.ts';
import {
  leaseSummary,
  otherTicketTotal,
  statement,
  statementTotal,
  ticket,
  ticketSubtotal,
  ticketTotal,
} from './layouts.ts';

/** Senders differ on whether a count includes the record that holds it. */
const withItself = {
  plus: 1,
  tolerate: (stated: bigint, actual: bigint) => (stated === actual - 1n ? ('warning' as const) : undefined),
};

const withSign = (row: Row, field: string): bigint =>
  row.get('sign') === '1' ? -row.scaled(field) : row.scaled(field);
const netVolume = (row: Row): bigint => withSign(row, 'netVolume');
const shipperVolume = (row: Row): bigint =>
  withSign(row, row.has('shipperNetVolume') ? 'shipperNetVolume' : 'netVolume');

/** One sign code serves both volumes. It follows the net volume, should the two sums ever differ in sign. */
function volumeTotals(holders: readonly Layout[], source: Layout): FileRule[] {
  const sign = { field: 'sign', positive: '0', negative: '1' };
  const of = `of the type ${source.type} records`;
  return [
    total(holders, 'netVolume', { of: [[source, netVolume]], noun: `net volumes ${of}`, sign }),
    total(holders, 'shipperNetVolume', {
      of: [[source, shipperVolume]],
      noun: `shipper's volumes ${of}`,
      sign: 'none',
    }),
  ];
}

function statementSums(holder: Layout, fields: readonly string[], whose: string): FileRule[] {
  return fields.map((field) => total(holder, field, { of: [[statement, field]], noun: `amounts of ${whose}` }));
}

/** Details and the record that sums them up are all about one company, or one lease. */
function oneToAGroup(field: string, detail: Layout, closing: Layout): FileRule {
  return {
    code: 'mixed-group',
    says: `A type ${closing.type} record and its type ${detail.type} records have one ${field}.`,
    on: [detail, closing],
    start(scan) {
      let previous: { value: string; line: number } | undefined;
      return {
        row(row) {
          const before = previous;
          previous = undefined;
          const value = String(row.get(field));
          if (row.layout === detail) previous = { value, line: row.line };
          if (!before || before.value.toUpperCase() === value.toUpperCase()) return;
          const message = `${field} is ${quote(value)}, but line ${before.line} has ${quote(before.value)}, and no type ${closing.type} record closes that group.`;
          scan.error('mixed-group', row.place(field), message);
        },
      };
    },
  };
}

const ticketTotals = [ticketTotal, otherTicketTotal] as readonly Layout[];
const company = sequence(oneOrMore(ticket), ticketSubtotal);
const lease = sequence(oneOrMore(statement), leaseSummary);
const endOfTickets = choice(ticketTotal, otherTicketTotal);
const endOfBoth = choice(sequence(endOfTickets, statementTotal), sequence(statementTotal, endOfTickets));

export const codeFile = declare({
  syntax: fixedWidth({ typeWidth: 1, length: 132, lineEnd: '\n' }),
  structure: oneOrMore(
    sequence(oneOrMore(company), endOfTickets),
    sequence(oneOrMore(lease), statementTotal),
    sequence(oneOrMore(company, lease), endOfBoth),
  ),
  units: { opens: [ticket, statement] },
  forms: { 'trimmed-line': 'allow' },
  rules: [
    oneToAGroup('companyId', ticket, ticketSubtotal),
    count(ticketSubtotal, 'recordCount', { of: [ticket], noun: "the company's tickets", ...withItself }),
    ...volumeTotals([ticketSubtotal], ticket),
    count(ticketTotals, 'recordCount', { of: [ticket], mayInclude: [ticketSubtotal], noun: 'tickets', ...withItself }),
    ...volumeTotals(ticketTotals, ticketSubtotal),

    oneToAGroup('companyId', statement, leaseSummary),
    oneToAGroup('propertyCode', statement, leaseSummary),
    count(leaseSummary, 'recordCount', { of: [statement], noun: "the lease's statements", ...withItself }),
    ...statementSums(
      leaseSummary,
      ['netVolume', 'grossValue', 'adjustmentValue', 'truckingCharges', 'stateTaxes', 'netValue'],
      "the lease's statements",
    ),
    count(statementTotal, 'recordCount', {
      of: [statement, leaseSummary],
      noun: 'statements and summaries',
      ...withItself,
    }),
    ...statementSums(statementTotal, ['netVolume', 'netValue'], 'all the statements'),
  ],
});
