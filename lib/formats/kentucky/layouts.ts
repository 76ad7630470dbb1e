import { endOfMonth } from '../../records/calendar.ts';
import type { Field } from '../../records/field.ts';
import { constant, date, decimal, filler, oneOf, text } from '../../records/fixed/fields.ts';
import { type RecordRule, record } from '../../records/layout.ts';
import { requiredWhen } from '../../records/rules.ts';
import { pacificTerritories, provinces, states } from '../states.ts';

const twoLetters = /^[A-Za-z]{2}$/;
const knownStates = new Set([...states, ...pacificTerritories, ...provinces]);

const fein = (from: number): Field<string> =>
  text(from, from + 10).must('invalid-digits', 'but must be 9 digits', /^\d{9}$/);
const state = (from: number): Field<string | null> =>
  text(from, from + 1)
    .must('invalid-code', 'but must be the two letters of a state', twoLetters)
    .optional();
const zip = (from: number): Field<string | null> =>
  text(from, from + 8)
    .should('invalid-zip', 'but should be a ZIP or postal code', /^(\d{5}(\d{4})?|[A-Z]\d[A-Z] ?\d[A-Z]\d)$/)
    .optional();
const terminal = (from: number): Field<string | null> =>
  text(from, from + 10)
    .should('separators', 'but should hold only letters and digits', /^[A-Za-z0-9]+$/)
    .optional();
const gallons = (from: number): Field<string> => decimal(from, from + 13, { sign: 'leading', fill: 'left' });
const unused = (from: number, to: number): Field<string | null> => text(from, to).about('Not used').optional();

const opening = {
  jurisdiction: oneOf([1, 2], ['KY']),
  dataMode: constant(3, 3, 'A'),
  returnType: oneOf([4, 5], ['O', 'A']).about('Original or amendment'),
  taxType: constant(6, 7, 'TR'),
  periodEnd: date(8, 15, 'MMDDCCYY').must(
    'not-month-end',
    'but must be the last day of its month',
    (day) => day === endOfMonth(day),
  ),
};
const filer = { filerFein: fein(24), filerLicense: text(35, 45) };

const deliveryFields = {
  ...opening,
  scheduleType: oneOf([16, 18], ['14']),
  productType: text(19, 21)
    .must('invalid-code', 'but must have three characters, with zeros in front, as in 065', /^[A-Z0-9]\d\d$/)
    .must(
      'invalid-code',
      'which is kept for a zero activity record, whose schedule type is blank',
      (code) => code !== '000',
    )
    .should('unusual-product', 'which should be three digits', (code) => !/^[A-Z]\d\d$/.test(code)),
  exportState: unused(22, 23),
  ...filer,
  locationCode: unused(46, 56),
  consignorName: text(57, 91),
  consignorFein: fein(92),
  consigneeName: text(103, 137),
  consigneeFein: fein(138),
  carrierName: text(149, 183),
  carrierFein: fein(184),
  documentNumber: text(195, 224),
  shippedOn: date(225, 232, 'MMDDCCYY'),
  mode: text(233, 234).must(
    'invalid-mode',
    'but must be two letters, or one and an underscore, as in J_',
    /^[A-Za-z][A-Za-z_]$/,
  ),
  originTerminal: terminal(235),
  originAddress: text(246, 275).optional(),
  originCity: text(276, 295).optional(),
  originState: state(296),
  originZip: zip(298),
  originCountry: text(307, 308).optional(),
  deliveredToName: unused(309, 343),
  deliveredToFein: unused(344, 354),
  destinationTerminal: terminal(355),
  destinationAddress: text(366, 395).optional(),
  destinationCity: text(396, 415).optional(),
  destinationState: state(416),
  destinationZip: zip(418),
  destinationCountry: text(427, 428).optional(),
  netGallons: gallons(429),
  grossGallons: gallons(443).optional(),
  billedGallons: gallons(457).optional(),
};

function placeRules(end: 'origin' | 'destination'): RecordRule<typeof deliveryFields>[] {
  const [city, state, country] = [`${end}City`, `${end}State`, `${end}Country`] as const;
  const terminal = `${end}Terminal` as const;
  return [
    ...[city, state].map((name) =>
      requiredWhen<typeof deliveryFields>(name, `when there is no ${terminal}`, (row) => !row.has(terminal)),
    ),
    {
      code: 'invalid-code',
      field: state,
      says: `${state} must be a state, territory or Canadian province, unless ${country} is another country.`,
      check(row) {
        const given = row.get(state);
        if (!given || !twoLetters.test(given) || knownStates.has(given.toUpperCase())) return undefined;
        if (!/^(US|CA)?$/i.test(row.get(country) ?? '')) return undefined;
        return `${state} is ${given}, which is no state or province. For a place abroad, give ${country}.`;
      },
    },
  ];
}

export const delivery = record('delivery', deliveryFields)
  .titled('Schedule 14 delivery')
  .rule(...placeRules('origin'), ...placeRules('destination'), {
    code: 'outside-period',
    severity: 'warning',
    field: 'shippedOn',
    says: 'shippedOn should lie in the month of periodEnd.',
    check(row) {
      const [day, end] = [row.get('shippedOn'), row.get('periodEnd')];
      return day.startsWith(end.slice(0, 7)) ? undefined : `shippedOn is ${day}, outside the month that ends ${end}.`;
    },
  });

const blank = (from: number, to: number): Field<string | null | undefined> =>
  filler(from, to).treat({ 'not-blank': 'error' });
const zero = (from: number): Field<string> =>
  gallons(from).must('not-zero', 'but must be 0 where there was no activity', /^0$/);

export const zeroActivity = record('zeroActivity', {
  ...opening,
  scheduleType: blank(16, 18),
  productType: constant(19, 21, '000'),
  exportState: blank(22, 23),
  ...filer,
  deliveryFields: blank(46, 428),
  netGallons: zero(429),
  grossGallons: zero(443),
  billedGallons: zero(457),
}).titled('A month with no deliveries');
