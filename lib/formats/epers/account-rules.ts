import { isRealDate } from '../../records/calendar.ts';
import { magnitude } from '../../records/decimal.ts';
import { quote } from '../../records/finding.ts';
import type { RecordRule } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';
import { requiredWhen } from '../../records/rules.ts';
import { provinces } from '../states.ts';
import { isCanada, isUnitedStates } from './places.ts';

const pastDue = ['1To30', '31To60', '61To90', 'Over90'];
const agingColumns = ['Current', 'Dating', ...pastDue].map((age) => `dollars${age}`);
const commentCodes = [1, 2, 3, 4, 5, 6, 7, 8].map((number) => `commentCode${number}`);

const countryOf = (row: Row): string => String(row.get('countryCode'));
const hasStates = (country: string): boolean => isUnitedStates(country) || isCanada(country);

/** For a date that is written as three fields. */
export function realDate(prefix: string, century = 0): RecordRule {
  const [year, month, day] = [`${prefix}Year`, `${prefix}Month`, `${prefix}Day`];
  return {
    code: 'invalid-date',
    field: day,
    says: `${day} must be a day of ${month}.`,
    check(row) {
      const inYear = century + Number(row.get(year));
      const inMonth = Number(row.get(month));
      if (inMonth < 1 || inMonth > 12 || isRealDate(inYear || 2000, inMonth, Number(row.get(day)))) return undefined;
      return `${day} is ${row.get(day)}, but month ${inMonth} of ${inYear} has no such day.`;
    },
  };
}

const stateOfOtherCountry: RecordRule = {
  code: 'needless-value',
  field: 'stateCode',
  says: 'stateCode must be blank outside the United States, Puerto Rico, the Virgin Islands and Canada.',
  check(row) {
    const country = countryOf(row);
    if (hasStates(country) || !row.has('stateCode')) return undefined;
    const state = row.get('stateCode');
    if (state === country && (state === 'PR' || state === 'VI')) return undefined;
    return `stateCode is ${state}, but must be blank for an account in country ${country}.`;
  },
};

const stateInCountry: RecordRule = {
  code: 'state-country',
  severity: 'warning',
  field: 'stateCode',
  says: 'A state should go with the United States, and a province with Canada.',
  check(row) {
    const [country, state] = [countryOf(row), row.get('stateCode')];
    if (state === null || !hasStates(country) || provinces.includes(String(state)) === isCanada(country))
      return undefined;
    return `stateCode is ${state}, which is not in country ${country}.`;
  },
};

const zipWithoutZeros: RecordRule = {
  code: 'dropped-zeros',
  severity: 'warning',
  field: 'zipCode',
  says: 'In a delimited file or a workbook, a ZIP code that has lost its leading zeros is read with them.',
  check(row) {
    if (row.layout.fields.zipCode?.traits.room.fixed) return undefined;
    const zip = row.raw('zipCode').trim();
    if (zip.length === 5 || !/^[1-9](\d{2,3}|\d{6,7})$/.test(zip) || !isUnitedStates(countryOf(row))) return undefined;
    const mended = zip.padStart(zip.length < 5 ? 5 : 9, '0');
    row.mend('zipCode', mended);
    return `zipCode is ${quote(zip)}, read as ${mended}.`;
  },
};

const zipCode: RecordRule = {
  code: 'invalid-zip',
  field: 'zipCode',
  says: 'A ZIP code in the United States must be five or nine digits, with no hyphen.',
  check(row) {
    const zip = row.get('zipCode');
    if (zip === null || /^\d{5}(\d{4})?$/.test(String(zip)) || !isUnitedStates(countryOf(row))) return undefined;
    return `zipCode is ${quote(String(zip))}, but must be five or nine digits, with no hyphen.`;
  },
};

const postalCode: RecordRule = {
  code: 'invalid-zip',
  severity: 'warning',
  field: 'zipCode',
  says: 'A Canadian postal code should be three capitals and three digits in turn, with no blank or hyphen.',
  check(row) {
    if (!isCanada(countryOf(row)) || /^(([A-Z]\d){3})?$/.test(String(row.get('zipCode') ?? ''))) return undefined;
    return `zipCode is ${quote(String(row.get('zipCode')))}, but should be written like K1A0B1.`;
  },
};

function termsRules(terms: string): RecordRule[] {
  const open = `${terms}Open`;
  return [
    requiredWhen(open, `when ${terms} is given`, (row) => row.has(terms), { severity: 'warning' }),
    {
      code: 'needless-value',
      field: open,
      says: `${open} must be blank when ${terms} is.`,
      check: (row) => (row.has(open) && !row.has(terms) ? `${open} must be blank, since ${terms} is.` : undefined),
    },
  ];
}

const agingTotal: RecordRule = {
  code: 'aging-total',
  field: 'dollarsTotal',
  says: 'dollarsTotal must be the sum of the six aging columns, within 5% of the larger of the two.',
  check(row) {
    if (!row.has('dollarsTotal')) return undefined;
    const total = row.scaled('dollarsTotal');
    let sum = 0n;
    for (const column of agingColumns) sum += row.scaled(column);
    if (total === sum || !agingColumns.some((column) => row.has(column))) return undefined;
    const gap = 20n * magnitude(total - sum);
    if (gap <= magnitude(total) || gap <= magnitude(sum)) return undefined;
    return `dollarsTotal is ${total}, but the aging columns add up to ${sum}, which is more than 5% away.`;
  },
};

function disputedAmount(age: string): RecordRule {
  const [dispute, amount] = [`dispute${age}`, `dollars${age}`];
  return {
    code: 'nothing-disputed',
    field: dispute,
    says: `${dispute} may be Y only if ${amount} is not zero.`,
    check: (row) =>
      row.get(dispute) === 'Y' && row.scaled(amount) === 0n
        ? `${dispute} is Y, but ${amount} is zero or blank.`
        : undefined,
  };
}

function phoneNumber(field: string): RecordRule {
  return {
    code: 'invalid-phone',
    severity: 'warning',
    field,
    says: `${field} should have its area code, or abroad its country and city code, and no dialing prefix.`,
    check(row) {
      if (!row.has(field)) return undefined;
      const phone = String(row.get(field));
      const digits = phone.replace(/\s*(x|ext\.?)\s*\d+$/i, '').replace(/[\s().,+/-]/g, '');
      if ((hasStates(countryOf(row)) ? /^[2-9]\d{9}$/ : /^(?!011)\d{7,15}$/).test(digits)) return undefined;
      return `${field} is ${quote(phone)}, but should have its area or country code and no dialing prefix. It may be discarded.`;
    },
  };
}

const commentsOnce: RecordRule = {
  code: 'repeated-value',
  field: 'commentCode1',
  says: 'Each comment code may be used only once.',
  check(row) {
    let seen = '';
    for (const field of commentCodes) {
      if (row.raw(field) <= ' ') continue;
      const code = String(row.get(field) ?? '');
      if (code !== '' && seen.includes(code)) return `${field} repeats the code ${code}, which may be used only once.`;
      seen += code;
    }
    return undefined;
  },
};

export const accountRules: readonly RecordRule[] = [
  zipWithoutZeros,
  zipCode,
  postalCode,
  requiredWhen('stateCode', 'in the United States and Canada', (row) => hasStates(countryOf(row))),
  stateOfOtherCountry,
  stateInCountry,
  realDate('figure'),
  requiredWhen('primaryTerms', 'when secondaryTerms is given', (row) => row.has('secondaryTerms')),
  ...['primaryTerms', 'secondaryTerms'].flatMap(termsRules),
  agingTotal,
  ...pastDue.map(disputedAmount),
  ...['phone1', 'phone2', 'phone3'].map(phoneNumber),
  commentsOnce,
];
