import { expect, test } from 'vitest';
import format from '../../../lib/formats/kentucky/ky-transporter.ts';
import { overwrite, read, sampled } from '../harness.ts';

const { text: deliveries } = await sampled(format, { records: 2 });
const { text: zero } = await sampled(format, { records: 0 });
const blanks = (count) => ' '.repeat(count);

test('a zero activity report has only its listed fields', async () => {
  expect(zero).toMatch(/^KYAO TR\d{8} {3}000 {2}\d{9} {2}\d{11} {383}(0 {13}){3}\n$/);
  expect(await read(format, zero)).toMatchObject({ findings: [], parsed: [{ type: 'zeroActivity' }] });
});

test.each([
  [1, 'TN', 'invalid-code:jurisdiction'],
  [3, 'E', 'invalid-code:dataMode'],
  [4, 'S', 'invalid-code:returnType'],
  [6, 'GD', 'invalid-code:taxType'],
  [10, '15', 'not-month-end:periodEnd'],
  [16, '15', 'invalid-code:scheduleType'],
  [16, '  ', 'missing-value:scheduleType'],
  [19, '65 ', 'invalid-code:productType'],
  [19, '000', 'invalid-code:productType'],
  [24, '61-1203948', 'invalid-digits:filerFein'],
  [35, blanks(11), 'missing-value:filerLicense'],
  [57, blanks(35), 'missing-value:consignorName'],
  [138, '12345678 ', 'invalid-digits:consigneeFein'],
  [184, blanks(9), 'missing-value:carrierFein'],
  [195, blanks(30), 'missing-value:documentNumber'],
  [225, '0230', 'invalid-date:shippedOn'],
  [233, 'J ', 'invalid-mode:mode'],
  [235, `${blanks(41)}ASHLAND`, 'missing-value:originState'],
  [396, blanks(20), 'missing-value:destinationCity'],
  [416, '21', 'invalid-code:destinationState'],
  [429, blanks(14), 'missing-value:netGallons'],
  [429, '84.5', 'decimal-point:netGallons'],
  [429, '345-', 'invalid-number:netGallons'],
])('a delivery with column %i set to "%s" has the error %s', async (column, value, error) => {
  expect((await read(format, overwrite(deliveries, 2, column, value))).errors).toEqual([`2:${error}`]);
});

test.each([
  [16, '14', 'not-blank:scheduleType'],
  [19, '065', 'invalid-code:productType'],
  [57, 'HERON', 'not-blank:deliveryFields'],
  [429, '5', 'not-zero:netGallons'],
  [443, ' ', 'missing-value:grossGallons'],
])('a zero activity record with column %i set to "%s" has the error %s', async (column, value, error) => {
  expect((await read(format, overwrite(zero, 1, column, value))).errors).toEqual([`1:${error}`]);
});

test.each([
  [429, '-345', { netGallons: '-345' }],
  [429, '-345'.padStart(14), { netGallons: '-345' }],
  [443, '8500', { grossGallons: '8500' }],
  [4, 'A', { returnType: 'A' }],
  [235, 'KYD98100001', { originTerminal: 'KYD98100001' }],
  [355, `T62TN9901${blanks(54)}`, { destinationTerminal: 'T62TN9901', destinationCity: null }],
])('a delivery may have column %i set to "%s"', async (column, value, fields) => {
  const { findings, parsed } = await read(format, overwrite(deliveries, 1, column, value));
  expect([findings, parsed[0].fields]).toMatchObject([[], fields]);
});

test('a shipment outside the month and trimmed lines draw warnings', async () => {
  const { errors, warnings } = await read(format, overwrite(deliveries, 2, 229, '2019').replace(/ +$/gm, ''));
  expect([errors, warnings]).toEqual([[], ['1:trimmed-line', '2:outside-period:shippedOn']]);
});

test("a zero activity record is its month's only record", async () => {
  expect((await read(format, deliveries + zero)).errors).toEqual(['3:zero-activity-not-alone']);
  expect((await read(format, zero + zero)).errors).toEqual(['2:zero-activity-not-alone']);
  expect((await read(format, deliveries + overwrite(zero, 1, 8, '01312019'))).errors).toEqual([]);
});

test('a state must be a known one, unless the place is abroad', async () => {
  const unknown = overwrite(deliveries, 2, 416, 'XX');
  expect((await read(format, unknown)).errors).toEqual(['2:invalid-code:destinationState']);
  expect((await read(format, overwrite(unknown, 2, 427, 'MX'))).errors).toEqual([]);
  expect((await read(format, overwrite(deliveries, 2, 416, 'ON'))).errors).toEqual([]);
});

test('a product that begins with a letter draws a warning', async () => {
  expect(await read(format, overwrite(deliveries, 2, 19, 'E85'))).toMatchObject({
    errors: [],
    warnings: ['2:unusual-product:productType'],
  });
});
