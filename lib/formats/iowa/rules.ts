/** The rules across the fields of a return. A field that the sender's layout removes counts as blank. */
import { endOfMonth } from '../../records/calendar.ts';
import { fromScaled } from '../../records/decimal.ts';
import type { RecordRule } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';

const cents = (row: Row, name: string): bigint => (name in row.layout.index ? row.scaled(name) : 0n);
const dollars = (amount: bigint): string => fromScaled(amount, 2);

function sum(code: string, field: string, added: readonly string[], taken: readonly string[] = []): RecordRule {
  const formula = [added.join(' + '), ...taken].join(' - ');
  return {
    code,
    field,
    says: `${field} equals ${formula}.`,
    check(row) {
      let expected = 0n;
      for (const name of added) expected += cents(row, name);
      for (const name of taken) expected -= cents(row, name);
      const stated = cents(row, field);
      return stated === expected
        ? undefined
        : `${field} is ${dollars(stated)}, but ${formula} is ${dollars(expected)}.`;
    },
  };
}

function periodEnds(when: string, passes: (date: string) => boolean): RecordRule {
  return {
    code: '121',
    severity: 'warning',
    field: 'periodEnd',
    says: `periodEnd is ${when}.`,
    check: (row) =>
      passes(String(row.get('periodEnd'))) ? undefined : `periodEnd is ${row.get('periodEnd')}, but should be ${when}.`,
  };
}

const creditsWithinWithholding: RecordRule = {
  code: '115',
  field: 'credits',
  says: 'credits do not exceed withholding.',
  check(row) {
    const [credits, withholding] = [cents(row, 'credits'), cents(row, 'withholding')];
    return credits > withholding
      ? `credits are ${dollars(credits)}, more than the withholding of ${dollars(withholding)}.`
      : undefined;
  },
};

const creditsNotNegative: RecordRule = {
  code: '103',
  field: 'credits',
  says: 'credits are negative only through adjustments.',
  check: (row) =>
    cents(row, 'credits') < 0n && cents(row, 'adjustments') >= 0n
      ? 'credits are negative, but adjustments are not.'
      : undefined,
};

const withDeposits = sum('109', 'totalCredits', ['deposits', 'credits']);
const totalCredits: RecordRule = {
  ...withDeposits,
  says: 'totalCredits equals deposits + credits, or credits alone.',
  check: (row) => (cents(row, 'totalCredits') === cents(row, 'credits') ? undefined : withDeposits.check(row)),
};

const targetedJobsBegan = '2009-10-01';

function claimable(code: string, field: string, when: 'before' | 'from'): RecordRule {
  const says = `${field} may be claimed only for periods ${when} ${targetedJobsBegan}.`;
  return {
    code,
    field,
    says,
    check: (row) =>
      cents(row, field) === 0n || String(row.get('periodEnd')) < targetedJobsBegan === (when === 'before')
        ? undefined
        : says,
  };
}

function methodWhen(
  code: string,
  due: string,
  applies: (total: bigint) => boolean,
  methods: readonly unknown[],
): RecordRule {
  const wanted = `${methods.join(' or ')} when totalAmountDue is ${due}`;
  return {
    code,
    field: 'paymentMethod',
    says: `paymentMethod is ${wanted}.`,
    check: (row) =>
      applies(cents(row, 'totalAmountDue')) && !methods.includes(row.get('paymentMethod'))
        ? `paymentMethod is ${row.get('paymentMethod')}, but must be ${wanted}.`
        : undefined,
  };
}

const zeroMethodOnlyForZero: RecordRule = {
  code: '813',
  severity: 'warning',
  field: 'paymentMethod',
  says: 'paymentMethod is not Z when tax is due.',
  check: (row) =>
    row.get('paymentMethod') === 'Z' && cents(row, 'totalAmountDue') > 0n
      ? `paymentMethod is Z, for zero tax, but ${dollars(cents(row, 'totalAmountDue'))} is due.`
      : undefined,
};

function neededToDebit(code: string, field: string): RecordRule {
  return {
    code,
    field,
    says: `${field} is required for payment method E.`,
    check(row) {
      if (row.get('paymentMethod') !== 'E') return undefined;
      if (!(field in row.layout.index)) return `The layout has no ${field}, which payment method E requires.`;
      // Fixed-length files fill a bank number that they lack with zeros.
      const given = row.isReadable(field) ? /[^0\s]/.test(row.raw(field)) : true;
      return given
        ? undefined
        : `${field} is ${row.has(field) ? 'all zeros' : 'blank'}, but is required for payment method E.`;
    },
  };
}

const paymentRules: readonly RecordRule[] = [
  sum('113', 'totalAmountDue', ['balanceDue', 'penalty', 'interest']),
  methodWhen('142', 'zero', (total) => total === 0n, ['Z']),
  methodWhen('143', 'negative', (total) => total < 0n, ['R', 'C']),
  zeroMethodOnlyForZero,
  neededToDebit('808', 'paymentDate'),
  neededToDebit('810', 'bankAccountType'),
  neededToDebit('811', 'bankRoutingNumber'),
  neededToDebit('812', 'bankAccountNumber'),
];

export const quarterlyRules: readonly RecordRule[] = [
  periodEnds('the last day of a quarter', (date) => /(03-31|06-30|09-30|12-31)$/.test(date)),
  creditsNotNegative,
  creditsWithinWithholding,
  sum('116', 'credits', ['njc', 'sjc', 'ace', 'tjc', 'otherCredits', 'adjustments']),
  claimable('131', 'tjc', 'from'),
  claimable('132', 'otherCredits', 'before'),
  claimable('132', 'adjustments', 'before'),
  totalCredits,
  sum('110', 'balanceDue', ['withholding'], ['deposits', 'credits']),
  ...paymentRules,
];

export const monthlyRules: readonly RecordRule[] = [
  periodEnds('the 15th or the last day of a month', (date) => date.endsWith('-15') || date === endOfMonth(date)),
  creditsWithinWithholding,
  sum('110', 'balanceDue', ['withholding'], ['credits']),
  ...paymentRules,
];

export const vspRules: readonly RecordRule[] = [
  periodEnds('the last day of a year', (date) => date.endsWith('12-31')),
  sum('114', 'totalCreditsAndPayments', ['credits', 'payments']),
  sum('120', 'withholding', ['credits', 'payments']),
];
