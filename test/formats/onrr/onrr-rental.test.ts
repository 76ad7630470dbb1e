import { expect, test } from 'vitest';
import { validate } from '../../../lib/formats/files.ts';
import format from '../../../lib/formats/onrr/onrr-rental.ts';
import { overwrite, read, sampled } from '../harness.ts';

const { text } = await sampled(format, { records: 3 });
const [header, payment] = text.split('\n');
const changed = (line, column, value) => read(format, overwrite(text, line, column, value));
const document = (payments, count) => `${header}\n${`${payment}\n`.repeat(payments)}3${count.padEnd(5)}\n`;

test.each([
  [1, 2, '409  ', '1:reporter-code:reporterCode'],
  [1, 7, 'ROYL', '1:invalid-code:formType'],
  [1, 19, '99', '1:document-number:documentNumber'],
  [2, 11, ' ', '2:lease-number:leaseNumber'],
  [2, 13, ' '.repeat(25), '2:missing-value:agencyNumber'],
  [2, 43, '02292025', '2:invalid-date:dueOn'],
  [2, 51, '-0000056700', '2:invalid-sign:amount'],
  [2, 51, '00000567.00', '2:decimal-point:amount'],
  [2, 51, '56700      ', '2:justification:amount'],
  [5, 2, '2', '5:count-mismatch:lineCount'],
  [5, 2, '4', '5:count-mismatch:lineCount'],
])('line %i, column %i as "%s" gives the error %s', async (line, column, value, error) => {
  expect((await changed(line, column, value)).errors).toEqual([error]);
});

test.each([
  [2, 11, 'A', '2:lease-number:leaseNumber'],
  [2, 38, '11111', '2:disagreement:reporterCode'],
])('line %i, column %i as "%s" gives the warning %s', async (line, column, value, warning) => {
  expect(await changed(line, column, value)).toMatchObject({ errors: [], warnings: [warning] });
});

test.each([
  [1, 11, ' '.repeat(10)],
  [2, 12, '1'],
  [2, 51, '      56700'],
  [5, 2, '00003'],
  [5, 2, '    3'],
  [5, 2, '30000'],
])('line %i, column %i may be "%s"', async (line, column, value) => {
  expect((await changed(line, column, value)).findings).toEqual([]);
});

test.each([
  ['2', '3', []],
  ['2', '5', []],
  ['5', '5', []],
  ['50000', '00005', []],
  ['4', '5', ['4:count-mismatch:lineCount']],
])('documents of two and three payments may count %s and %s, but for %j', async (first, second, errors) => {
  expect((await read(format, document(2, first) + document(3, second))).errors).toEqual(errors);
});

test('a document needs all three record types', async () => {
  expect((await read(format, document(0, '0'))).errors).toEqual(['2:record-order']);
  expect((await read(format, `${header}\n${payment}\n`)).errors).toEqual(['2:missing-record']);
  expect((await read(format, `${payment}\n31    \n`)).errors).toEqual(['1:record-order']);
});

test('the name ends in .txt', async () => {
  expect((await read(format, text, { fileName: 'RENT.TXT' })).errors).toEqual([]);
  expect((await read(format, text, { fileName: 'rent.csv' })).errors).toEqual([':file-name']);
});

test('a document holds 50,000 payments and no more', async () => {
  const { findings } = await validate(format, document(50_000, '50000') + document(50_001, '50001'));
  expect(findings).toMatchObject([{ code: 'too-many-lines', line: 100_004 }]);
});
