import { expect, test } from 'vitest';
import format from '../../../lib/formats/wyoming/wy-gross-products.ts';
import { overwrite, read, sampled } from '../harness.ts';

// Lines 1 to 4 are a gas group's B, C, D and E; lines 5 to 7 are an oil group's B, C and D.
const { text } = await sampled(format, { records: 7 });
const rows = text.trimEnd().split('\n');
const changed = (line, column, value) => read(format, overwrite(text, line, column, value));
const zeros = '000000000';

test.each([
  [1, 20, 'X', 'invalid-code:returnType'],
  [1, 21, 'X', 'invalid-code:taxpayerType'],
  [5, 22, '0002', 'stripper-claim:stripperBarrels'],
  [5, 32, '007300', 'stripper-claim:stripperWells'],
  [1, 101, zeros, 'taken-in-kind:takenInKind'],
  [1, 119, '-', 'invalid-sign:grossSalesValue'],
  [2, 24, '     1000', 'padding:volumeTaken'],
  [3, 5, '4122', 'invalid-code:formId'],
  [3, 9, '11', 'not-december:productionPeriod'],
  [3, 44, '0000065.5', 'decimal-point:taxableValue'],
  [4, 20, '00', 'line-number:lineNumber'],
  [4, 20, '15', 'line-number:lineNumber'],
  [4, 43, '0', 'long-record'],
])('line %i, column %i as "%s" gives the error %s', async (line, column, value, error) => {
  expect((await changed(line, column, value)).errors).toEqual([`${line}:${error}`]);
});

test.each([
  [1, 101, '1', 'taken-in-kind:takenInKind'],
  [1, 200, '1', 'total-mismatch:totalDeductions'],
  [1, 128, '1', 'taxable-value:taxableValue'],
  [5, 47, '1', 'gas-only:flaredGas'],
])('line %i, column %i as "%s" gives the warning %s', async (line, column, value, warning) => {
  expect(await changed(line, column, value)).toMatchObject({ errors: [], warnings: [`${line}:${warning}`] });
});

test.each([
  ['a whole stripper claim', 5, 22, '0002000010007300'],
  ['transport of type A outside the total', 1, 164, '000000100'],
])('%s passes', async (_, line, column, value) => {
  expect((await changed(line, column, value)).findings).toEqual([]);
});

test('an owner who takes in kind states no volume taken', async () => {
  expect((await read(format, overwrite(overwrite(text, 1, 21, 'T'), 1, 101, zeros))).findings).toEqual([]);
});

test("take-in-kind records count wherever they stand, and only for their own product's return", async () => {
  const without = overwrite(text, 1, 101, zeros);
  expect((await read(format, without.split('\n').toReversed().join('\n').trim())).errors).toEqual([
    '7:taken-in-kind:takenInKind',
  ]);
  expect((await read(format, overwrite(without, 2, 5, '4111'))).errors).toEqual([]);
});

test('a B record that ends where the published table does is short', async () => {
  expect((await read(format, rows.with(0, rows[0].slice(0, 154)).join('\n'))).errors).toEqual([
    '1:short-record:tribalRoyalty',
  ]);
});

test('records of four lengths are read without line ends', async () => {
  expect(await read(format, rows.join(''))).toEqual(await read(format, text));
});

test('the name ends in g', async () => {
  expect((await read(format, text, { fileName: '04092602.25s' })).errors).toEqual([':file-name']);
});
