import { daysBetween } from '../../records/calendar.ts';
import { date, digits, oneOf, text } from '../../records/delimited/fields.ts';
import { type RecordRule, record } from '../../records/layout.ts';
import { requiredWhen } from '../../records/rules.ts';
import {
  agencyCode,
  billType,
  code,
  inCapitals,
  money,
  moveType,
  noComma,
  notFilled,
  number,
  scac,
  yearAndQuarter,
} from './fields.ts';
import { regionOf } from './places.ts';

const transportationType = oneOf(['GD', 'GI', 'DM', 'IM']).about(
  'General domestic, general international, domestic move management or international move management.',
);
const place = notFilled(code(4, 'A-Z0-9', 'four letters or digits, such as FL00 or 3940')).should(
  'unlisted-place',
  'which should be on the list of places of June 2011',
  (value) => regionOf(value) !== undefined,
);

function zipRules(end: 'origin' | 'destination'): RecordRule[] {
  const zip = `${end}Zip`;
  return [
    requiredWhen(
      zip,
      `when ${end} is a state or a point in Alaska`,
      (row) => regionOf(String(row.get(end))) === 'mainland',
    ),
    {
      code: 'needless-value',
      field: zip,
      says: `${zip} must be blank when ${end} is in another country.`,
      check: (row) =>
        row.has(zip) && regionOf(String(row.get(end))) === 'abroad'
          ? `${zip} must be blank, since ${row.get(end)} is in another country.`
          : undefined,
    },
  ];
}

export const header = record('H', { scac, transportationType, yearAndQuarter }).titled('Header');

export const otherHeader = record('other-header', { text: text(1000).treat({ '*': 'allow' }) }).titled(
  'Header in another layout',
);

export const shipment = record('D', {
  scac,
  transportationType,
  moveType,
  agencyCode,
  referenceNumber: notFilled(text(15, noComma)),
  billingDate: date('YYYYMMDD'),
  billOfLading: text(8, noComma)
    .must('missing-value', 'but must not be only zeros', /[^0]/)
    .about('Its last 8 characters.'),
  billType,
  pickupDate: date('YYYYMMDD'),
  deliveryDate: date('YYYYMMDD'),
  transitDays: number(3),
  origin: place,
  originZip: digits(5).optional(),
  destination: place,
  destinationZip: digits(5).optional(),
  weight: number(6).about('Pounds.'),
  mileage: number(4),
  discount: number(3).about('Percent, or 999 if it has more digits.'),
  grossCharges: money(8, 2),
  netCharges: money(8, 2),
  employeeLastName: inCapitals(text(15, noComma)),
})
  .titled('Shipment')
  .rule(
    {
      code: 'transit-time',
      severity: 'warning',
      field: 'transitDays',
      says: 'transitDays should be the days from pickup to delivery, counting one end or both.',
      check(row) {
        const days = daysBetween(row.get('pickupDate'), row.get('deliveryDate'));
        const stated = row.get('transitDays');
        if (days < 0) return 'deliveryDate is before pickupDate.';
        if (stated === days || stated === days + 1) return undefined;
        return `transitDays is ${stated}, but the dates give ${days}, or ${days + 1} counting both ends.`;
      },
    },
    {
      code: 'vehicle-weight',
      field: 'weight',
      says: 'weight must be zero for a POV, and for nothing else.',
      check(row) {
        const type = row.get('moveType');
        if ((row.get('weight') === 0) === (type === 'POV')) return undefined;
        return type === 'POV' ? 'weight must be zero for a POV.' : `weight is zero, but moveType is ${type}, not POV.`;
      },
    },
    {
      code: 'international-mileage',
      severity: 'warning',
      field: 'mileage',
      says: 'mileage should be zero for an international move.',
      check: (row) =>
        row.get('transportationType').includes('I') && row.get('mileage') !== 0
          ? `mileage is ${row.get('mileage')}, but should be zero for an international move.`
          : undefined,
    },
    ...zipRules('origin'),
    ...zipRules('destination'),
  );

export const trailer = record('T', {
  scac,
  transportationType,
  yearAndQuarter,
  recordCount: number(4),
  grossTotal: money(10, 2),
  netTotal: money(10, 2),
})
  .titled('Trailer')
  .rule({
    code: 'negative-report',
    severity: 'warning',
    field: 'recordCount',
    says: "A quarter with no shipments should be reported on GSA's site.",
    check: (row) =>
      row.get('recordCount') === 0
        ? 'The report has no shipments. GSA takes a negative report on its site, not as a file.'
        : undefined,
  });
