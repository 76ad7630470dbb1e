import { expect, test } from 'vitest';
import csv from '../../../lib/formats/florida/fl-fuel-csv.ts';
import { read, withCell } from '../harness.ts';
import { csvRow } from './files.ts';

const april = { period: '202404', date: '20240402' };

test("each row's schedule chooses its layout", async () => {
  const { parsed, findings } = await read(csv, csvRow() + csvRow({ schedule: '5B', gallons: '-1000' }));
  expect(findings).toEqual([]);
  expect(parsed).toMatchObject([
    {
      type: 'receipt',
      fields: { period: '2024-03', sellerFein: '653000222', date: '2024-03-05', netGallons: '8000.5' },
    },
    { type: 'disbursement', fields: { purchaserName: 'Amber Fuels', netGallons: '-100.0' } },
  ]);
});

test("a carrier's row among a wholesaler's draws a warning", async () => {
  expect((await read(csv, csvRow() + csvRow({ schedule: '14C' }))).warnings).toEqual(['2:mixed-returns:schedule']);
});

test('an exporter may not use a schedule of disbursements', async () => {
  const { errors } = await read(csv, csvRow({ schedule: '7A' }), { options: { returnType: 'exporter' } });
  expect(errors).toEqual(['1:E804:schedule']);
});

test('several periods draw a warning, and an error once any row is amended', async () => {
  expect(await read(csv, csvRow() + csvRow(april))).toMatchObject({ errors: [], warnings: ['2:mixed-periods:period'] });
  expect((await read(csv, csvRow({ amended: '1' }) + csvRow(april))).errors).toEqual(['2:E310:period']);
  expect((await read(csv, csvRow() + csvRow({ ...april, amended: '1' }))).errors).toEqual(['2:E310:period']);
  expect((await read(csv, csvRow() + csvRow(april) + csvRow({ amended: '1' }))).errors).toEqual(['3:E310:period']);
});

test.each([...'~!@#$%^&*()_=`{}[]\\.;\':"<>?'])('a name may not hold %s', async (character) => {
  expect((await read(csv, csvRow({ name: `A${character}B` }))).errors).toEqual(['1:invalid-character:carrierName']);
});

test.each([
  [1, 'A1', '1:invalid-digits:companyId'],
  [2, '202413', '1:E309:period'],
  [2, '', '1:E309:period'],
  [5, '2', '1:invalid-code:amended'],
  [6, 'N'.repeat(36), '1:too-long:carrierName'],
  [6, '"Heron, Inc"', '1:invalid-character:carrierName'],
  [6, 'Heron, Inc', '1:field-count'],
  [7, '5.92E+08', '1:E306:carrierFein'],
  [13, '2020101', '1:E309:date'],
  [15, '12345678901', '1:E303:netGallons'],
])('cell %i may not be "%s"', async (cell, value, error) => {
  expect((await read(csv, withCell(csvRow(), 1, cell, value))).errors).toEqual([error]);
});

test('a name may hold a hyphen, slash or plus, and a blank one draws a warning', async () => {
  expect((await read(csv, csvRow({ name: 'A-1 Oil/Gas + Co' }))).findings).toEqual([]);
  expect((await read(csv, csvRow({ name: '' }))).warnings).toEqual(['1:missing-value:carrierName']);
});

test('a file that a spreadsheet saved reads as the clean one, with warnings', async () => {
  const clean = await read(csv, csvRow({ destination: '031111111' }));
  const row = csvRow({ product: '65', destination: '31111111', name: '"Heron Haulage"', mode: 'j' });
  const saved = await read(csv, `ID,PERIOD,SCHEDULE,PRODUCT\r\n${row.trim()},,\r\n`);
  expect(saved.parsed[0].fields).toEqual(clean.parsed[0].fields);
  expect(saved.errors).toEqual([]);
  expect(saved.warnings).toEqual([
    '1:heading-row',
    '2:quoted-cells',
    '2:dropped-zeros:product',
    '2:letter-case:mode',
    '2:W353:destination',
  ]);
});
