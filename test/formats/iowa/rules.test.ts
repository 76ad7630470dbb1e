import { describe, expect, test } from 'vitest';
import monthly from '../../../lib/formats/iowa/ia-withholding-monthly.ts';
import quarterly from '../../../lib/formats/iowa/ia-withholding-quarterly.ts';
import vsp from '../../../lib/formats/iowa/ia-withholding-vsp.ts';
import { Reading } from '../../../lib/formats/reading.ts';
import { reportText } from '../../../lib/formats/report-text.ts';
import { read } from '../harness.ts';
import { monthlyLine, quarterlyLine, vspLine } from './returns.ts';

const due = (amount) => ({ balanceDue: amount, penalty: '', interest: '', totalAmountDue: amount });
const noBank = {
  paymentAmount: '',
  paymentDate: '',
  bankAccountType: '',
  bankRoutingNumber: '',
  bankAccountNumber: '',
};

const ofAll = [
  [{}, ''],
  [{ businessNumber: '4000001' }, '801'],
  [{ businessNumber: '' }, '801'],
  [{ permitNumber: '4200000010' }, '806'],
  [{ permitNumber: '4.2E+11' }, '806'],
  [{ permitNumber: '42000000100' }, 'warning 806'],
  [{ periodEnd: '02/30/2005' }, '802'],
  [{ periodEnd: '2024-12-31' }, '802'],
  [{ periodEnd: '12/30/2024' }, 'warning 121'],
  [{ withholding: '-1' }, '101'],
  [{ withholding: '1234567890' }, '101'],
  [{ withholding: '12.345' }, '101'],
  [{ credits: '$100' }, '103'],
];

const ofPayments = [
  [{ balanceDue: '999', totalAmountDue: '1051.25' }, '110'],
  [{ penalty: '-50' }, '111'],
  [{ interest: 'x' }, '112'],
  [{ totalAmountDue: '1052.24' }, '113'],
  [due('1000'), ''],
  [{ paymentAmount: '1' }, ''],
  [{ paymentAmount: 'all' }, '809'],
  [{ paymentDate: '04/31/2024' }, '808'],
  [{ paymentDate: '4/2/2024' }, 'warning dropped-zeros'],
  [{ paymentMethod: '' }, '813'],
  [{ paymentMethod: '7' }, '813'],
  [{ paymentMethod: 'q' }, 'warning 813'],
  [{ paymentMethod: 'Z' }, 'warning 813'],
  [{ paymentMethod: 'e', bankAccountType: 's' }, ''],
  [{ bankAccountType: 'X' }, '810'],
  [{ bankRoutingNumber: '990000014' }, '811'],
  [{ bankRoutingNumber: '000000000' }, '811'],
  [{ bankAccountNumber: '1'.repeat(18) }, '812'],
  [noBank, '808, 810, 811, 812'],
  [{ ...noBank, paymentMethod: 'C' }, ''],
];

const zeroQuarter = { deposits: '3000', totalCredits: '3100', ...due('0'), ...noBank };
const overpaid = { deposits: '3050', totalCredits: '3150', ...due('-50'), ...noBank };
const before = { periodEnd: '09/30/2009' };

describe.each([
  [
    'a quarterly return',
    quarterly,
    quarterlyLine,
    [
      ...ofPayments,
      [{ returnType: 'X' }, '807'],
      [{ returnType: 'a' }, ''],
      [{ deposits: '' }, '102'],
      [{ njc: 'x' }, '104'],
      [{ sjc: 'x' }, '105'],
      [{ otherCredits: 'x' }, '106'],
      [{ ace: 'x' }, '107'],
      [{ adjustments: 'x' }, '108'],
      [{ tjc: 'x' }, '130'],
      [{ totalCredits: '100' }, ''],
      [{ totalCredits: '2000' }, '109'],
      [{ withholding: '50', deposits: '0', totalCredits: '100', ...due('-50'), paymentMethod: 'R' }, '115'],
      [{ sjc: '1' }, '116'],
      [{ credits: '-100', totalCredits: '1900', ...due('1200') }, '103, 116'],
      [{ ...before, credits: '-100', adjustments: '-200', totalCredits: '1900', ...due('1200') }, ''],
      [{ njc: '', tjc: '100' }, ''],
      [{ ...before, njc: '', tjc: '100' }, '131'],
      [{ njc: '', otherCredits: '100' }, '132'],
      [{ njc: '', adjustments: '100' }, '132'],
      [{ ...before, njc: '', otherCredits: '100' }, ''],
      [{ ...zeroQuarter, paymentMethod: 'z' }, ''],
      [{ ...zeroQuarter, paymentMethod: 'C' }, '142'],
      [{ ...overpaid, paymentMethod: 'R' }, ''],
      [{ ...overpaid, paymentMethod: 'Z' }, '143'],
    ],
  ],
  [
    'a monthly deposit',
    monthly,
    monthlyLine,
    [
      ...ofPayments,
      [{ periodEnd: '02/15/2024' }, ''],
      [{ periodEnd: '02/29/2024' }, ''],
      [{ credits: '1100', ...due('0') }, '142'],
      [{ credits: '1101', ...due('-1') }, '115, 143'],
    ],
  ],
  [
    'an annual verification',
    vsp,
    vspLine,
    [
      [{ returnType: '' }, '807'],
      [{ payments: 'x' }, '117'],
      [{ totalCreditsAndPayments: '8600' }, '114'],
      [{ withholding: '9000.01' }, '120'],
    ],
  ],
])('%s', (_name, format, lineOf, cases) => {
  test.each([...ofAll, ...cases])('with %j draws "%s"', async (changes, expected) => {
    const { findings } = await read(format, lineOf(changes));
    expect(findings.map(({ severity, code }) => (severity === 'error' ? code : `warning ${code}`)).join(', ')).toBe(
      expected,
    );
  });

  test('that is wrong rejects only itself', async () => {
    const report = await read(format, lineOf() + lineOf({ periodEnd: '13/01/2024' }) + lineOf());
    expect(report).toMatchObject({
      status: 'partial',
      records: { accepted: 2, rejected: 1 },
      errors: ['2:802:periodEnd'],
    });
  });
});

test.each([
  ['another field is wrong', { penalty: 'x' }],
  ['the account is wrong', { bankAccountNumber: '5550001234x' }],
  ['it changed places with the routing number', { bankRoutingNumber: '5550001234', bankAccountNumber: '990000013' }],
  ['it stands past the last field', { bankAccountNumber: '1,5550001234' }],
  ['the fields have shifted', { withholding: '1,100' }],
])('a report hides the bank account when %s', async (_when, changes) => {
  const reading = new Reading(monthly, { excerpts: true });
  await reading.read(monthlyLine(changes));
  const text = reportText('returns.csv', reading.report(), { excerpts: reading.scan.excerpts });
  expect([...reading.scan.excerpts.values()][0]).toContain('**********');
  expect([text, ...reading.scan.excerpts.values()].join()).not.toContain('555000');
});

test('a row with a field too many draws that finding alone', async () => {
  expect((await read(monthly, monthlyLine({ withholding: '1,100' }))).errors).toEqual(['1:field-count']);
});

test('decimal commas between semicolons are named as the cause', async () => {
  const { findings } = await read(vsp, '40000001;420000001001;12/31/2024;905,50;0,00;905,50;905,50;O\n');
  expect(findings.map(({ code }) => code)).toEqual(['101', '103', '117', '114', 'other-separator']);
  expect(findings[0].message).toBe('withholding is "905,50", which has a decimal comma, but must have a point.');
});
