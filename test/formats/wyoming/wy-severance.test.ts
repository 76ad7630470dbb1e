import { expect, test } from 'vitest';
import format from '../../../lib/formats/wyoming/wy-severance.ts';
import { overwrite, read, sampled } from '../harness.ts';

// Lines 1 to 3 are reports, and line 4 is a well schedule.
const { text } = await sampled(format, { records: 4 });
const changed = (line, column, value) => read(format, overwrite(text, line, column, value));

test.each([
  [1, ' 409', 'padding:operatorId'],
  [5, '2001', 'invalid-code:formId'],
  [9, '13', 'invalid-date:productionMonth'],
  [20, '0', 'invalid-code:returnType'],
  [21, '05', 'must-be-zero:apiCounty'],
  [23, '12345', 'must-be-zero:apiWell'],
  [28, '01', 'must-be-zero:apiSideTrack'],
  [30, '001', 'must-be-zero:apiReservoir'],
  [33, 'BA ', 'rate-code:rateCode'],
  [36, '     1000', 'padding:grossSalesVolume'],
  [54, '-00001250', 'invalid-sign:deductions'],
  [72, '000000035000', 'invalid-number:taxDue'],
  [72, '      350.00', 'padding:taxDue'],
  [84, '0', 'long-record'],
])('column %i as "%s" gives the error %s', async (column, value, error) => {
  expect((await changed(1, column, value)).errors).toEqual([`1:${error}`]);
});

test.each([
  [21, '00', 'no-well:apiCounty'],
  [23, '00000', 'no-well:apiWell'],
  [63, '1', 'taxable-value:taxableValue'],
])('column %i of a schedule as "%s" gives the warning %s', async (column, value, warning) => {
  expect(await changed(4, column, value)).toMatchObject({ errors: [], warnings: [`4:${warning}`] });
});

test.each(['04092503.25s', '04092503.99S'])('%s is a right name', async (fileName) => {
  expect((await read(format, text, { fileName })).findings).toEqual([]);
});

test.each(['04092513.25s', '04092503.25g', '4092503.25s', '04092503.25s.txt'])(
  '%s is a wrong name',
  async (fileName) => {
    expect((await read(format, text, { fileName })).errors).toEqual([':file-name']);
  },
);

test("an operator other than the name's is a warning", async () => {
  const report = await read(format, overwrite(text, 2, 1, '0410'), { fileName: '04092503.25s' });
  expect(report).toMatchObject({ errors: [], warnings: ['2:other-operator:operatorId'] });
});
