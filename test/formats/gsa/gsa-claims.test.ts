import { expect, test } from 'vitest';
import format from '../../../lib/formats/gsa/gsa-claims.ts';
import { read, withCell, written } from '../harness.ts';
import { claims, resaved } from './reports.ts';

const withCodes = (line, codes) => read(format, withCell(claims, line, 14, codes.padEnd(30, 'X')));

test('a report is read without its filling, and written back with it', async () => {
  const { findings, parsed } = await read(format, claims);
  expect(findings).toEqual([]);
  expect(parsed[1].fields).toMatchObject({ billOfLading: 'PP1234', delayCodes: null, employeeLastName: "O'HALLOW" });
  expect(String(await written(format, parsed))).toBe(claims);
  expect(format.codec.reference().records[1].fields.at(-3)).toMatchObject({ name: 'delayCodes', position: '88-117' });
});

test.each([
  [1, 4, '0003', 'count-mismatch:recordCount'],
  [1, 4, '0000', 'count-mismatch:recordCount'],
  [1, 5, '20240', 'invalid-quarter:yearAndQuarter'],
  [2, 1, 'D', 'invalid-code:recordId'],
  [2, 2, 'ZKLN', 'other-carrier:scac'],
  [2, 3, 'BI', 'consolidated-report:transportationType'],
  [2, 3, 'DM', 'invalid-code:transportationType'],
  [2, 5, 'X'.repeat(9), 'missing-value:agencyCode'],
  [2, 6, 'X'.repeat(15), 'missing-value:referenceNumber'],
  [2, 6, '0'.repeat(15), 'missing-value:referenceNumber'],
  [2, 6, '135895XXXXXXXXXX', 'too-long:referenceNumber'],
  [2, 7, '00000000', 'missing-value:billOfLading'],
  [2, 9, '20240631', 'invalid-date:receivedDate'],
  [2, 10, '20240531', 'days-to-settle:daysToSettle'],
  [2, 11, '022', 'days-to-settle:daysToSettle'],
  [2, 12, '230.50', 'decimal-point:amountClaimed'],
  [2, 14, ' '.repeat(30), 'padding:delayCodes'],
  [2, 15, 'JONES          ', 'padding:employeeLastName'],
  [2, 15, 'JonesXXXXXXXXXX', 'not-capitals:employeeLastName'],
  [2, 15, 'X'.repeat(15), 'missing-value:employeeLastName'],
  [2, 16, '12-345678', 'invalid-digits:taxId'],
])('line %i with cell %i as "%s" has the error %s', async (line, cell, value, error) => {
  expect((await read(format, withCell(claims, line, cell, value))).errors).toEqual([`${line}:${error}`]);
});

test.each([
  'C99',
  'C99C12',
  'C99C12C12',
  'C99P11P12',
  'P99P12',
  'Z99',
  'Z99C12C13',
  'C12C99C13',
  'C16',
  'C1',
  'C11XP11',
])('the delay codes %s are an error', async (codes) => {
  expect(await withCodes(3, codes)).toMatchObject({ errors: ['3:invalid-delay-codes:delayCodes'], warnings: [] });
});

test.each(['C14', 'P15', 'C11C12', 'C99C11C12P13', 'Z99C11C11P12'])(
  'the delay codes %s draw a warning',
  async (codes) => {
    expect(await withCodes(3, codes)).toMatchObject({ errors: [], warnings: ['3:doubtful-delay-codes:delayCodes'] });
  },
);

test.each(['P14', 'C99C12C13', 'P99P12P14', 'Z99C12P14'])('the delay codes %s are clean', async (codes) => {
  expect((await withCodes(3, codes)).findings).toEqual([]);
});

test('a delay code is needed from the 61st day, and needless before', async () => {
  expect((await withCodes(3, '')).errors).toEqual(['3:missing-delay-code:delayCodes']);
  const inTime = claims.replace('20240601,061', '20240531,060');
  expect(await read(format, inTime)).toMatchObject({ errors: [], warnings: ['3:needless-delay-code:delayCodes'] });
});

test('a report has one header, first, and a negative report nothing else', async () => {
  expect((await read(format, 'C,ZKLM,BD,0000,20242\n')).findings).toEqual([]);
  expect((await read(format, claims.replace(/.*\n/, ''))).errors).toEqual(['1:record-order']);
  expect((await read(format, claims + claims)).errors).toEqual(['4:record-order']);
});

test.each([
  ['ZKLM42A1.clm', []],
  ['ZKLM42A2.ERC', []],
  ['ZKLM42A2.CLM', []],
  ['ZKLM42G1.CLM', [':file-name']],
  ['ZKLM42A1.TXT', [':file-name']],
  ['ZKLM52A1.CLM', ['1:file-name:yearAndQuarter']],
  ['ZKLM42C1.CLM', ['1:file-name:transportationType']],
])('the name %s has the errors %j', async (fileName, errors) => {
  expect((await read(format, claims, { fileName })).errors).toEqual(errors);
});

test('a report that a spreadsheet has saved is written back as it should be', async () => {
  const { errors, parsed } = await read(format, resaved(claims));
  expect([errors, String(await written(format, parsed))]).toEqual([[], claims]);
});

test.each([
  ['FOX', ['2:ambiguous-name:employeeLastName']],
  ['HALL-WILCOX', ['2:ambiguous-name:employeeLastName']],
  ['FRANCO', []],
])('the surname %s is read whole, and written back the same', async (name, expected) => {
  const text = withCell(claims, 2, 15, name.padEnd(15, 'X'));
  const { parsed, warnings } = await read(format, text);
  expect([parsed[1].fields.employeeLastName, warnings]).toEqual([name, expected]);
  expect(String(await written(format, parsed))).toBe(text);
});

test('a page feed is refused', async () => {
  expect((await read(format, claims.replace('\n', '\n\f'))).errors).toEqual(['2:page-layout']);
});
