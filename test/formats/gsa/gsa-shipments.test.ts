import { expect, test } from 'vitest';
import format from '../../../lib/formats/gsa/gsa-shipments.ts';
import { read, sampled, withCell, written } from '../harness.ts';
import { resaved, shipments } from './reports.ts';

const fileName = 'HHZKLMGD2024101.SHP';
const check = (text) => read(format, text, { fileName });

test('a report is read by its table, and written back the same', async () => {
  const { findings, parsed } = await check(shipments);
  expect(findings).toEqual([]);
  expect(parsed[1].fields).toMatchObject({ billOfLading: 'N0771', destinationZip: '02134', netCharges: '3999.15' });
  expect(String(await written(format, parsed))).toBe(shipments);
  const positions = format.codec.reference().records.map(({ fields }) => fields.at(-1).position);
  expect(positions.slice(-2)).toEqual(['139-153', '33-42']);
});

test.each([
  [2, 2, 'GSA', 'invalid-code:scac'],
  [3, 2, 'ZKLN', 'other-carrier:scac'],
  [2, 3, 'DM', 'consolidated-report:transportationType'],
  [2, 3, 'DD', 'invalid-code:transportationType'],
  [2, 4, 'CAR', 'invalid-code:moveType'],
  [2, 5, ' '.repeat(9), 'missing-value:agencyCode'],
  [2, 6, '0'.repeat(15), 'missing-value:referenceNumber'],
  [2, 6, 'X'.repeat(15), 'missing-value:referenceNumber'],
  [2, 7, '20240230', 'invalid-date:billingDate'],
  [2, 8, '00000000', 'missing-value:billOfLading'],
  [2, 9, 'C', 'invalid-code:billType'],
  [2, 13, '0000', 'missing-value:origin'],
  [2, 15, 'XXXX', 'missing-value:destination'],
  [2, 13, 'OH', 'invalid-code:origin'],
  [2, 14, '     ', 'missing-value:originZip'],
  [2, 15, '3940', 'needless-value:destinationZip'],
  [2, 17, '000000', 'vehicle-weight:weight'],
  [3, 17, '003200', 'vehicle-weight:weight'],
  [2, 20, '08887.00', 'decimal-point:grossCharges'],
  [2, 22, 'Dunmarrow      ', 'not-capitals:employeeLastName'],
  [2, 22, 'N'.repeat(16), 'too-long:employeeLastName'],
  [2, 22, 'DUNN, JR', 'field-count'],
  [4, 4, '20245', 'invalid-quarter:yearAndQuarter'],
  [4, 5, '0004', 'count-mismatch:recordCount'],
  [4, 6, '0001098701', 'total-mismatch:grossTotal'],
  [4, 7, '0000525914', 'total-mismatch:netTotal'],
])('line %i with cell %i as "%s" has the error %s', async (line, cell, value, error) => {
  const options = line === 4 ? {} : { fileName };
  expect((await read(format, withCell(shipments, line, cell, value), options)).errors).toEqual([`${line}:${error}`]);
});

test.each([
  [2, 12, '009', ['2:transit-time:transitDays']],
  [2, 12, '007', []],
  [2, 11, '20240204', ['2:transit-time:transitDays']],
  [2, 13, 'HI00', ['2:unlisted-place:origin']],
  [2, 13, '210H', []],
  [2, 13, 'oh00', ['2:letter-case:origin']],
  [2, 17, '  4320', ['2:field-width:weight']],
  [2, 22, 'DUNMARROW', []],
  [1, 4, '20242', ['4:header']],
  [1, 4, '20242  ', ['4:header']],
])('line %i with cell %i as "%s" has only the warnings %j', async (line, cell, value, warnings) => {
  expect(await check(withCell(shipments, line, cell, value))).toMatchObject({ errors: [], warnings });
});

test('an international move has no ZIP code, and should have no mileage', async () => {
  const text = shipments.replaceAll(',GD,', ',GI,').replace('MA00,02134', '0630,     ').replace(',2080,', ',0000,');
  const { errors, warnings, parsed } = await read(format, text);
  expect([errors, warnings]).toEqual([[], ['2:international-mileage:mileage']]);
  expect(String(await written(format, parsed))).toBe(text);
});

test('a header in any layout is kept, and a missing one is a warning', async () => {
  const text = shipments.replace(/.*/, 'HDR,ZKLM,0002,first quarter');
  const { findings, parsed } = await check(text);
  expect([findings, String(await written(format, parsed))]).toEqual([[], text]);
  expect(await check(shipments.replace(/.*\n/, ''))).toMatchObject({ errors: [], warnings: ['1:missing-header'] });
});

test('a report ends in its trailer, which may count no shipments', async () => {
  expect((await check(shipments.replace(/T,ZKLM.*\n/, ''))).errors).toEqual(['3:missing-record']);
  const negative = await check('H,ZKLM,GD,20241\nT,ZKLM,GD,20241,0000,0000000000,0000000000\n');
  expect(negative).toMatchObject({ errors: [], warnings: ['2:negative-report:recordCount'] });
});

test.each([
  ['HZKLMGD2024101.SHP', []],
  ['hhgzklmgd2024112.shp', []],
  ['HHZKLMGD2024100.SHP', [':file-name']],
  ['HHZKLMGD2024101E.SHP', [':file-name']],
  ['HHZKLMGD2024101.CSV', [':file-name']],
  ['HHZKLMGI2024101.SHP', ['4:file-name:transportationType']],
  ['HHZKLMGD2024201.SHP', ['4:file-name:yearAndQuarter']],
  ['HHZKLNGD2024101.SHP', ['4:file-name:scac']],
])('the name %s has the errors %j', async (name, errors) => {
  expect((await read(format, shipments, { fileName: name })).errors).toEqual(errors);
});

test('a report that a spreadsheet has saved is written back as it should be', async () => {
  const { errors, warnings, parsed } = await check(`Record ID,SCAC,Type\r\n${resaved(shipments)}`);
  expect(errors).toEqual([]);
  expect(warnings).toEqual(['1:heading-row', '3:dropped-zeros:destinationZip', '3:field-width:transitDays']);
  expect(String(await written(format, parsed))).toBe(shipments);
});

test('the largest sample has totals that fit', async () => {
  const { content } = await sampled(format, { records: 9999 });
  expect((await read(format, content)).findings).toEqual([]);
  await expect(sampled(format, { records: 10_000 })).rejects.toThrow('at most 9999');
}, 30_000);

test.each(['\f', '  '])('a line that begins with %j is refused', async (margin) => {
  expect((await check(shipments.replace('\n', `\n${margin}`))).errors).toEqual(['2:page-layout']);
});

test('text that lacks its blanks is refused, unless a spreadsheet took it for a number', async () => {
  expect((await check(withCell(shipments, 2, 6, 'R4436'))).errors).toEqual(['2:field-width:referenceNumber']);
  expect(await check(withCell(shipments, 2, 6, '4436'))).toMatchObject({
    errors: [],
    warnings: ['2:field-width:referenceNumber'],
  });
});
