import { describe, expect, test } from 'vitest';
import format from '../../../lib/formats/pidx/pidx-code.ts';
import { overwrite, read, sampled, written } from '../harness.ts';

// Lines: 1-2 tickets, 3 sub-total, 4 total, 5-6 statements, 7 summary, 8 total.
const { text } = await sampled(format, { records: 4 });
const { parsed } = await read(format, text);
const changed = (line, column, value) => read(format, overwrite(text, line, column, value));
const lines = (...numbers) => numbers.map((line) => `${text.split('\n')[line - 1]}\n`).join('');
const rewritten = async (changes) =>
  (
    await written(
      format,
      parsed.map((each) => ({ ...each, fields: { ...each.fields, ...changes[each.line] } })),
    )
  ).toString();

describe('a field or a total that breaks its rule is an error', () => {
  test.each([
    [1, 4, '5', '1:invalid-code:ticketType'],
    [1, 5, '3', '1:invalid-code:direction'],
    [1, 6, '5', '1:invalid-code:runType'],
    [1, 7, '       ', '1:missing-value:ticketNumber'],
    [1, 14, '023025', '1:invalid-date:ticketDate'],
    [1, 20, '       ', '1:missing-value:propertyCode'],
    [1, 34, '2', '1:invalid-code:gatheringCharge'],
    [1, 42, '2', '1:invalid-code:adjustment'],
    [1, 43, 'X', '1:invalid-digits:openingReading'],
    [1, 53, '1301', '1:invalid-date:openingDate'],
    [1, 86, '    ', '1:missing-value:openingTemperature'],
    [1, 90, '    ', '1:missing-value:closingTemperature'],
    [1, 105, '2', '1:invalid-code:sign'],
    [1, 106, '000182.45', '1:decimal-point:netVolume'],
    [1, 130, '367', '1:invalid-date:transmissionDate'],
    [3, 2, 'ZZ', '3:mixed-group:companyId'],
    [3, 13, '9', '3:count-mismatch:recordCount'],
    [1, 106, '1', '3:total-mismatch:netVolume'],
    [1, 115, '1', '3:total-mismatch:shipperNetVolume'],
    [4, 2, 'ZZ', '4:not-blank:noCompany'],
    [5, 124, '7', '5:not-blank:filler'],
    [4, 13, '9', '4:count-mismatch:recordCount'],
    [4, 14, '1', '4:total-mismatch:netVolume'],
    [4, 28, '1', '4:total-mismatch:shipperNetVolume'],
    [5, 10, '1313', '5:invalid-date:accountingMonth'],
    [5, 110, '5', '5:invalid-code:windfallTier'],
    [7, 2, 'ZZ', '7:mixed-group:companyId'],
    [7, 14, 'X', '7:mixed-group:propertyCode'],
    [7, 13, '9', '7:count-mismatch:recordCount'],
    [7, 33, '1', '7:total-mismatch:netVolume'],
    [7, 43, '1', '7:total-mismatch:grossValue'],
    [7, 55, '1', '7:total-mismatch:adjustmentValue'],
    [7, 65, '1', '7:total-mismatch:truckingCharges'],
    [7, 75, '1', '7:total-mismatch:stateTaxes'],
    [7, 86, '1', '7:total-mismatch:netValue'],
    [8, 13, '9', '8:count-mismatch:recordCount'],
    [8, 14, '-', '8:total-mismatch:netVolume'],
    [8, 25, '1', '8:total-mismatch:netValue'],
  ])('line %i, column %i as "%s" gives %s', async (line, column, value, error) => {
    expect((await changed(line, column, value)).errors).toEqual([error]);
  });
});

test.each(['4', '6'])('a ticket of type %s has no sediment and water', async (ticketType) => {
  const file = await rewritten({ 1: { ticketType, sedimentAndWater: '0.25' } });
  expect((await read(format, file)).errors).toEqual(['1:must-be-zero:sedimentAndWater']);
});

test('a net barrels ticket needs no number and no temperatures', async () => {
  const file = await rewritten({
    1: { ticketType: '3', ticketNumber: null, openingTemperature: null, closingTemperature: null },
  });
  expect((await read(format, file)).findings).toEqual([]);
});

test.each([
  [3, '2'],
  [4, '2'],
  [7, '2'],
  [8, '3'],
])('the count on line %i may leave out its own record, with a warning', async (line, count) => {
  expect(await changed(line, 13, count)).toMatchObject({
    errors: [],
    warnings: [`${line}:count-mismatch:recordCount`],
  });
});

test('the ticket total may count the sub-totals, and may be of type 6', async () => {
  expect((await changed(4, 13, '4')).findings).toEqual([]);
  expect((await changed(4, 1, '6')).findings).toEqual([]);
});

test('reversed tickets make negative totals', async () => {
  const reversed = (netVolume) => ({ sign: '1', adjustment: '1', netVolume, shipperNetVolume: netVolume });
  const again = await read(format, await rewritten({ 1: reversed('100.10'), 2: reversed('0.20') }));
  expect(again.findings).toEqual([]);
  for (const line of [3, 4])
    expect(again.parsed[line - 1].fields).toMatchObject({ sign: '1', netVolume: '100.30', shipperNetVolume: '100.30' });
});

test("a blank shipper's volume counts as the net volume", async () => {
  expect(await changed(1, 115, ' '.repeat(9))).toMatchObject({
    errors: [],
    warnings: ['1:missing-value:shipperNetVolume'],
  });
});

test.each([
  ['-000001250', '-12.50'],
  ['0000001250', '12.50'],
  ['000000125}', '-12.50'],
  ['000000125A', '12.51'],
  ['     -1250', '-12.50'],
])('the amount "%s" is %s', async (spelled, value) => {
  expect((await changed(5, 79, spelled)).parsed[4].fields.adjustmentValue).toBe(value);
});

test.each(['99999999.99', '-99999999.99'])(
  '%s is written though it leaves no column for a sign',
  async (adjustmentValue) => {
    const again = await read(format, await rewritten({ 5: { adjustmentValue } }));
    expect(again.findings).toEqual([]);
    expect(again.parsed[6].fields.adjustmentValue).toBe(adjustmentValue);
  },
);

test('years turn at 78, and the accounting month may be YYMM', async () => {
  expect((await changed(5, 4, '0101780324')).parsed[4].fields).toMatchObject({
    ticketDate: '1978-01-01',
    accountingMonth: '2024-03',
  });
  expect((await changed(5, 4, '0101772403')).parsed[4].fields).toMatchObject({
    ticketDate: '2077-01-01',
    accountingMonth: '2024-03',
  });
});

test('only an unknown product code draws a warning', async () => {
  for (const code of ['B85', 'C95', 'D  ', 'N17', 'NBP', 'ZZZ'])
    expect((await changed(1, 127, code)).findings).toEqual([]);
  expect(await changed(1, 127, 'B86')).toMatchObject({ errors: [], warnings: ['1:unknown-product:productCode'] });
});

test.each([[[1, 2, 3, 4]], [[5, 6, 7, 8]], [[5, 6, 7, 8, 1, 2, 3, 4]], [[1, 2, 3, 5, 6, 7, 4, 8]]])(
  'tickets and statements may come as lines %j',
  async (order) => {
    expect((await read(format, lines(...order))).findings).toEqual([]);
  },
);

test.each([
  [[1, 2, 3], '3:missing-record'],
  [[5, 6, 7], '3:missing-record'],
  [[1, 2, 4], '3:record-order'],
  [[5, 6, 8], '3:record-order'],
  [[1, 2, 3, 5, 6, 7, 8], '7:missing-record'],
])('lines %j lack a closing record', async (order, error) => {
  expect((await read(format, lines(...order))).errors).toContain(error);
});

test('a tank increment record is refused, and trimmed lines pass', async () => {
  expect((await changed(1, 1, '3')).errors).toContain('1:unknown-record');
  expect(await read(format, text.replace(/ +$/gm, ''))).toMatchObject({ findings: [], parsed });
});
