import { expect, test } from 'vitest';
import format from '../../../lib/formats/nm-slo/nm-slo-royalty.ts';
import { read, withCell, written } from '../harness.ts';

const rows = [
  '5,20250320,40961,7,FILER01,N,Y,,0,900,12,0,912,0,50,,0,50,0,862.00,01,I,20250320,',
  '4,40961,00123456,0',
  '6,40961,0125,1234567,VB1001,01,01,Y,100,0,0,7200,0,0,0,900,WELL 1,',
  '7,40961,0125,12,0,87654321,50,,',
];
const lines = (...numbers) => numbers.map((line) => `${rows[line - 1]}\n`).join('');
const text = lines(1, 2, 3, 4);
const changed = (line, cell, value) => read(format, withCell(text, line, cell, value));

test.each([
  [1, 2, '29990101', '1:future-date:submittedOn'],
  [1, 2, '20250230', '1:invalid-date:submittedOn'],
  [1, 4, '1234567890', '1:too-long:transmissionNumber'],
  [1, 5, '', '1:missing-value:senderId'],
  [1, 6, 'X', '1:invalid-code:finalReturn'],
  [1, 9, '5', '1:missing-value:acceleratedRoyaltyMonth'],
  [1, 11, '-12', '1:invalid-sign:totalInterest'],
  [1, 16, '1325', '1:invalid-date:acceleratedClaimMonth'],
  [1, 20, '862', '1:decimal-places:totalRemittance'],
  [1, 20, '862.0', '1:decimal-places:totalRemittance'],
  [1, 20, '12345678.00', '1:too-long:totalRemittance'],
  [1, 21, '05', '1:invalid-code:paymentType'],
  [1, 22, 'X', '1:invalid-code:checkOrigin'],
  [2, 2, '40962', '2:ogrid-mismatch:ogrid'],
  [2, 3, '123456789', '2:invalid-digits:invoiceNumber'],
  [2, 4, '-1', '2:invalid-sign:amountApplied'],
  [3, 2, '40962', '3:ogrid-mismatch:ogrid'],
  [3, 4, '', '3:missing-value:productionUnit'],
  [3, 5, 'VB10011', '3:too-long:lease'],
  [3, 8, '', '3:missing-value:armsLength'],
  [3, 10, '22345670', '3:too-long:liquidsGallons'],
  [3, 12, '7200.50', '3:decimal-point:grossProceeds'],
  [3, 18, 'A,B', '3:field-count'],
  [3, 18, '"A,B"', '3:invalid-character:reporterReference'],
  [4, 2, '40962', '4:ogrid-mismatch:ogrid'],
  [4, 6, '0', '4:missing-value:creditNumber'],
  [4, 6, 'C123', '4:credit-number:creditNumber'],
  [4, 7, '-50', '4:invalid-sign:creditApplied'],
])('line %i, field %i as "%s" gives the error %s', async (line, cell, value, error) => {
  expect((await changed(line, cell, value)).errors).toEqual([error]);
});

test.each([
  [1, 13, '900', '1:total-mismatch:totalRoyaltyAndInterest'],
  [1, 23, '00000000', '1:invalid-date:postmarkedOn'],
  [3, 3, '125', '3:dropped-zeros:salesMonth'],
  [3, 16, '901', '1:total-mismatch:totalRoyalty'],
  [4, 3, '0225', '4:disagreement:salesMonth'],
  [4, 4, '13', '1:total-mismatch:totalInterest'],
  [4, 6, 'c2222222', '4:credit-number:creditNumber'],
  [4, 6, '654321', '4:dropped-zeros:creditNumber'],
  [4, 7, '51', '1:total-mismatch:leaseCredits'],
])('line %i, field %i as "%s" gives the warning %s', async (line, cell, value, warning) => {
  expect(await changed(line, cell, value)).toMatchObject({ errors: [], warnings: [warning] });
});

test.each([
  [1, 3, '040961'],
  [1, 20, '-1231112.11'],
  [1, 21, '1'],
  [1, 23, ''],
  [3, 10, '-1234567'],
  [4, 5, ''],
])('line %i, field %i may be "%s"', async (line, cell, value) => {
  expect((await changed(line, cell, value)).findings).toEqual([]);
});

test.each(['0', ''])('the credit number may be "%s" when no credit is applied', async (number) => {
  expect((await read(format, `${lines(1, 3)}7,40961,0125,12,0,${number},0,,\n`)).errors).toEqual([]);
});

test.each([
  [[1], []],
  [[1, 2, 2, 3, 3, 4, 3], []],
  [[3, 1], ['1:record-order']],
  [[1, 3, 2], ['3:record-order']],
  [[1, 2, 4], ['3:record-order']],
  [[1, 3, 4, 4], ['4:record-order']],
  [[1, 3, 1], ['3:record-order']],
])('lines %j give the errors %j', async (order, errors) => {
  expect((await read(format, lines(...order))).errors).toEqual(errors);
});

test("the sender's options hold it to its ID and its OGRIDs", async () => {
  const errors = async (options) => (await read(format, text, { options })).errors;
  expect(await errors({ senderId: 'filer01', ogrids: ['040961'] })).toEqual([]);
  expect(await errors({ senderId: 'FILER02', ogrids: ['1'] })).toEqual([
    '1:not-registered:senderId',
    '1:not-registered:ogrid',
  ]);
});

test("the writer adds the cents and computes the summary's missing totals", async () => {
  const [header, ...rest] = (await read(format, text)).parsed;
  const { totalRoyalty: _, totalInterest: __, leaseCredits: ___, ...fields } = header.fields;
  expect(String(await written(format, [{ type: '5', fields: { ...fields, totalRemittance: '862' } }, ...rest]))).toBe(
    text,
  );
});

test.each([
  ['WELL 1', '3:missing-cells'],
  ['WELL 1,,,', '3:extra-cells'],
])('a detail that ends in "%s" is read the same, with the warning %s', async (end, warning) => {
  const { parsed } = await read(format, text);
  expect(await read(format, text.replace('WELL 1,', end))).toMatchObject({ errors: [], warnings: [warning], parsed });
});
