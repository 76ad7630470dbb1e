import type { Field } from '../../records/field.ts';
import { date, decimal, digits, filler, integer, oneOf, text } from '../../records/fixed/fields.ts';
import { record } from '../../records/layout.ts';
import { requiredWhen } from '../../records/rules.ts';
import { isProductCode } from './products.ts';

/** CODE began in 1978. */
const century = { pivot: 78 };

const number = (from: number, to: number, implied: number): Field<string> =>
  decimal(from, to, { implied, fill: 'either' });
const signed = (from: number, to: number): Field<string> =>
  decimal(from, to, { implied: 2, fill: 'either', sign: ['leading-separate', 'leading', 'overpunch'] });
const blank = (from: number, to: number): ReturnType<typeof filler> => filler(from, to).treat({ 'not-blank': 'error' });
const sign = (column: number): Field<'0' | '1'> => oneOf(column, ['0', '1']).about('0 positive, 1 negative');
const adjustment = (column: number): Field<'0' | '1'> =>
  oneOf(column, ['0', '1']).about('1 corrects an earlier transmission');

const companyId = text(2, 3).about('The receiving company');
const recordCount = integer(4, 13, { fill: 'either' });
const transmissionDate = digits(130, 132)
  .must('invalid-date', 'must be a day of the year, up to 366', (day) => Number(day) <= 366)
  .optional()
  .about('The day of the year, filled in by the exchange');

const measured = 'on a meter, gauged or estimated ticket';
const isMeasured = (row: { get(name: 'ticketType'): string }): boolean => '124'.includes(row.get('ticketType'));

export const ticket = record('2', {
  companyId,
  ticketType: oneOf(4, ['1', '2', '3', '4', '6']).about(
    '1 meter, 2 gauged, 3 net barrels, 4 estimated barrels, 6 total lease volume',
  ),
  direction: oneOf(5, ['1', '2']).about('1 delivery, 2 receipt'),
  runType: oneOf(6, ['0', '1', '2', '3', '4']).about(
    '0 unknown, 1 lease run, 2 trunk line, 3 line transfer, 4 joint unit',
  ),
  ticketNumber: text(7, 13, { justify: 'any' }).optional(),
  ticketDate: date(14, 19, 'MMDDYY', century),
  propertyCode: text(20, 33, { justify: 'any' }),
  gatheringCharge: oneOf(34, ['0', '1']),
  tankOrMeter: text(35, 41, { justify: 'any' }).optional(),
  adjustment: adjustment(42),
  openingReading: digits(43, 52).optional().about('A meter: two implied decimals. A gauge: FFFFIINNDD'),
  openingDate: date(53, 56, 'MMDD').optional('zeros'),
  closingReading: digits(57, 66).optional(),
  closingDate: date(67, 70, 'MMDD').optional('zeros'),
  meterFactor: number(71, 78, 6).optional(),
  shrinkageFactor: number(79, 85, 6).optional().about('On a gauged ticket, the incrustation factor'),
  openingTemperature: number(86, 89, 1).optional(),
  closingTemperature: number(90, 93, 1).optional(),
  sedimentAndWater: number(94, 97, 2).optional().about('BS&W, in percent'),
  observedGravity: number(98, 100, 1).optional(),
  observedTemperature: number(101, 104, 1).optional(),
  sign: sign(105),
  netVolume: number(106, 114, 2),
  shipperNetVolume: number(115, 123, 2).optional().about('Blank counts as the net volume'),
  correctedGravity: number(124, 126, 1).optional(),
  productCode: text(127, 129)
    .should('unknown-product', 'should be a PETROEX product code', isProductCode)
    .optional()
    .about('Blank for crude oil'),
  transmissionDate,
})
  .titled('Run ticket')
  .rule(
    requiredWhen('ticketNumber', measured, isMeasured),
    requiredWhen('openingTemperature', measured, isMeasured),
    requiredWhen('closingTemperature', measured, isMeasured),
    {
      code: 'must-be-zero',
      field: 'sedimentAndWater',
      says: 'sedimentAndWater is zero for estimated barrels and for a total lease volume.',
      check: (row) =>
        '46'.includes(row.get('ticketType')) && row.scaled('sedimentAndWater') !== 0n
          ? `sedimentAndWater is ${row.get('sedimentAndWater')}, but must be zero on a ticket of type ${row.get('ticketType')}.`
          : undefined,
    },
    {
      code: 'missing-value',
      severity: 'warning',
      field: 'shipperNetVolume',
      says: 'shipperNetVolume should repeat netVolume where no shipper has a share.',
      check: (row) =>
        row.has('shipperNetVolume') ? undefined : 'shipperNetVolume is blank, and was counted as the net volume.',
    },
  );

const volumes = { recordCount, sign: sign(14), netVolume: number(15, 27, 2), shipperNetVolume: number(28, 40, 2) };

export const ticketSubtotal = record('4', { companyId, ...volumes, filler: blank(41, 129), transmissionDate }).titled(
  'Ticket sub-total by company',
);

const grandTotal = { noCompany: blank(2, 3), ...volumes, filler: blank(41, 132) };
export const ticketTotal = record('5', grandTotal).titled('Ticket total');
export const otherTicketTotal = record('6', grandTotal).titled('Ticket total');

export const statement = record('7', {
  companyId,
  ticketDate: date(4, 9, 'MMDDYY', century),
  accountingMonth: date(10, 13, ['MMYY', 'YYMM'], century),
  ticketNumber: text(14, 20, { justify: 'any' }).optional(),
  tankOrMeter: text(21, 28, { justify: 'any' }).optional(),
  propertyCode: text(29, 46, { justify: 'any' }),
  correctedGravity: number(47, 50, 1).optional(),
  price: number(51, 56, 4).optional(),
  netVolume: signed(57, 66),
  grossValue: signed(67, 78),
  adjustmentValue: signed(79, 88).optional(),
  truckingCharges: signed(89, 98).optional(),
  stateTaxes: signed(99, 109).optional(),
  windfallTier: oneOf(110, ['0', '1', '2', '3', '4']).about(
    '0 none, 1 tier I, 2 tier II, 3 tier III at 22.5%, 4 at 30%',
  ),
  netValue: signed(111, 122),
  adjustment: adjustment(123),
  filler: blank(124, 129),
  transmissionDate,
}).titled('Run statement');

export const leaseSummary = record('8', {
  companyId,
  recordCount,
  propertyCode: text(14, 31, { justify: 'any' }),
  netVolume: signed(32, 41),
  grossValue: signed(42, 53),
  adjustmentValue: signed(54, 63),
  truckingCharges: signed(64, 73),
  stateTaxes: signed(74, 84),
  netValue: signed(85, 96),
  filler: blank(97, 129),
  transmissionDate,
}).titled('Statement summary by lease');

export const statementTotal = record('9', {
  noCompany: blank(2, 3),
  recordCount,
  netVolume: signed(14, 23),
  netValue: signed(24, 35),
  filler: blank(36, 132),
}).titled('Statement total');
