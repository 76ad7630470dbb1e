import { describe, expect, test } from 'vitest';
import { validate } from '../../../lib/formats/files.ts';
import format from '../../../lib/formats/onrr/onrr-ogor.ts';
import { overwrite, read, sampled, written } from '../harness.ts';

// Lines: 1 H1, 2-3 LA, 4 LB, 5 LC, 6 T1, 7 T3, 8 TR.
const { text } = await sampled(format, { records: 4 });
const { parsed } = await read(format, text);
const changed = (line, column, value) => read(format, overwrite(text, line, column, value));
const lines = (...parts) => parts.map((part) => `${(text.split('\n')[part - 1] ?? part).padEnd(150)}\n`).join('');
const document = [1, 2, 3, 4, 5, 6, 7];

describe('a field that breaks its rule is an error', () => {
  test.each([
    [1, 3, 'OGOX', '1:invalid-code:documentType'],
    [1, 7, 'X', '1:invalid-code:reportType'],
    [1, 8, '13', '1:invalid-date:productionMonth'],
    [1, 14, '     ', '1:missing-value:operatorNumber'],
    [1, 69, '1A&2A', '1:special-character:operatorLeaseName'],
    [1, 99, '04912      ', '1:lease-number:mmsLeaseNumber'],
    [2, 7, 'C', '2:invalid-code:action'],
    [2, 20, 'SXX', '2:producing-interval:producingInterval'],
    [2, 38, '   ', '2:missing-value:wellStatus'],
    [2, 45, '      655', '2:padding:oilProduced'],
    [2, 45, '00001,655', '2:invalid-number:oilProduced'],
    [2, 54, '         ', '2:missing-value:gasProduced'],
    [2, 81, '7', '2:not-blank:filler'],
    [3, 3, '0003', '3:line-number:lineNumber'],
    [4, 3, '0003', '4:line-number:lineNumber'],
    [4, 41, '0000000000', '4:invalid-sign:oilDisposed'],
    [4, 41, '000000000-', '4:invalid-sign:oilDisposed'],
    [5, 3, '2002', '5:line-number:lineNumber'],
    [5, 32, '3.9', '5:decimal-point:apiGravity'],
    [6, 3, '00005', '6:count-mismatch:lineCount'],
    [6, 38, '303-555-01', '6:invalid-digits:phone'],
    [6, 53, '0230', '6:invalid-date:authorizedOn'],
    [8, 3, '00002', '8:count-mismatch:documentCount'],
  ])('line %i, column %i as "%s" gives %s', async (line, column, value, error) => {
    expect((await changed(line, column, value)).errors).toEqual([error]);
  });
});

describe('what the specification only implies is a warning', () => {
  test.each([
    [1, 69, 'NO. 2', '1:special-character:operatorLeaseName'],
    [1, 99, ' '.repeat(11), '1:missing-value:mmsLeaseNumber'],
    [1, 99, '891  1234a ', '1:letter-case:mmsLeaseNumber'],
    [2, 8, 'X', '2:well-number:apiWellNumber'],
    [2, 43, '32', '2:days-produced:daysProduced'],
    [5, 35, '1', '5:inventory-balance:endingInventory'],
    [7, 12, '-', '7:total-mismatch:oilProduced'],
    [7, 40, '1', '7:total-mismatch:oilInjected'],
    ...Object.entries({
      gasProduced: 13,
      waterProduced: 22,
      oilDisposed: 58,
      gasDisposed: 67,
      waterDisposed: 76,
      beginningInventory: 85,
      production: 94,
      sales: 103,
      adjustment: 112,
      endingInventory: 121,
    }).map(([field, column]) => [7, column, '1', `7:total-mismatch:${field}`]),
  ])('line %i, column %i as "%s" gives %s', async (line, column, value, warning) => {
    expect(await changed(line, column, value)).toMatchObject({
      errors: [],
      warnings: expect.arrayContaining([warning]),
    });
  });
});

test.each([
  [1, 69, '1A & 2A'],
  [1, 110, 'NMNM 0123456 A UNIT 17 XY'],
  [2, 43, '  '],
  [7, 3, '000000000+000000000'],
])('line %i, column %i may be "%s"', async (line, column, value) => {
  expect((await changed(line, column, value)).findings).toEqual([]);
});

test('T3 gives a negative total without its sign, and injections by product', async () => {
  const negative = overwrite(text, 4, 50, '-');
  const injected = overwrite(overwrite(negative, 2, 72, '000000030'), 7, 40, '000000010000000020');
  expect((await read(format, injected)).findings).toEqual([]);
});

test('LA lines that start elsewhere than at 1 draw one warning', async () => {
  const file = overwrite(overwrite(text, 2, 3, '1001'), 3, 3, '1002');
  expect(await read(format, file)).toMatchObject({ errors: [], warnings: ['2:line-number:lineNumber'] });
});

test('numbers, counts and totals start afresh in each document', async () => {
  expect((await read(format, lines(...document, 1, 2, 3, 4, 5, 6, 'T2A REMARK', 7, 'TR00002'))).findings).toEqual([]);
});

test('a TR after each document is a warning', async () => {
  const joined = (last) => read(format, lines(...document, 8, ...document, last));
  expect(await joined('TR00002')).toMatchObject({ errors: [], warnings: ['8:early-trailer'] });
  expect(await joined('TR00001')).toMatchObject({
    errors: [],
    warnings: ['8:early-trailer', '16:count-mismatch:documentCount'],
  });
  expect((await joined('TR00003')).errors).toEqual(['16:count-mismatch:documentCount']);
});

test.each([
  [[2, 3, 4, 5, 6, 7, 8], '1:record-order'],
  [[1, 6, 8], '2:record-order'],
  [[1, 2, 3, 4, 5, 7, 8], '6:record-order'],
  [[...document, 'T2LATE', 8], '8:record-order'],
  [document, '7:missing-record'],
])('lines %j give %s', async (order, error) => {
  expect((await read(format, lines(...order))).errors).toContain(error);
});

test('the name ends in .DOC or .TXT, in any letter case', async () => {
  expect((await read(format, text, { fileName: 'march.doc' })).errors).toEqual([]);
  expect((await read(format, text, { fileName: 'march.dat' })).errors).toEqual([':file-name']);
});

test('a document holds 50,000 lines and no more', async () => {
  const [header, well, , , , contact] = parsed;
  const wells = (count) => [header, ...Array(count).fill(well), contact];
  const { findings } = await validate(format, await written(format, [...wells(50_000), ...wells(50_001)]));
  expect(findings).toMatchObject([{ code: 'too-many-lines', line: 100_004 }]);
}, 60_000);
