import { expect, test } from 'vitest';
import format from '../../../lib/formats/missouri/mo-fleet.ts';
import { read } from '../harness.ts';
import { fuel, header, line, repair, usage } from './records.ts';

const blanks = (count) => ' '.repeat(count);
const check = (...records) => read(format, records.join(''));

test('one header may carry fuel, repair and utilization, with two implied decimals', async () => {
  const { findings, parsed } = await check(header(fuel, repair, usage('20240331', 2011475)), line());
  expect(findings).toEqual([]);
  expect(parsed[0].fields).toMatchObject({ fuelUnits: '18.25', utilizationOdometer: '20114.75', commuteMiles: null });
  expect(parsed[1].fields.totalCost).toBe('525.50');
});

test.each([
  [[{ 2: blanks(17) }], 'missing-value:vin'],
  [[{ 19: blanks(3) }], 'missing-value:agency'],
  [[{ 22: blanks(4) }], 'missing-value:organization'],
  [[{ 26: '00000000' }], 'invalid-date:safetyInspectionDate'],
  [[{ 50: '20230229' }], 'invalid-date:nextEmissionsInspectionDate'],
  [[fuel, { 58: blanks(8) }], 'missing-value:fuelDate'],
  [[fuel, { 66: '000000' }], 'missing-value:fuelUnits'],
  [[fuel, { 72: blanks(20) }], 'missing-value:fuelUnitOfConsumption'],
  [[fuel, { 92: '0000000' }], 'missing-value:fuelCost'],
  [[fuel, { 99: blanks(10) }], 'missing-value:fuelType'],
  [[fuel, { 92: '0061.47' }], 'decimal-point:fuelCost'],
  [[fuel, { 92: '-006147' }], 'invalid-sign:fuelCost'],
  [[fuel, { 92: '   6147' }], 'padding:fuelCost'],
  [[{ 512: blanks(6) }], 'padding:commuteMiles'],
  [[{ 530: 'X' }], 'not-blank:filler'],
  [[{ 416: 'LINDEN GARAGE' }], 'missing-value:serviceDate'],
  [[{ 486: '000052550' }], 'missing-value:serviceDate'],
  [[repair, { 458: 'Y' }], 'missing-value:serviceOdometer'],
  [[repair, { 456: 'X' }], 'invalid-code:pm1'],
  [[repair, { 459: '000000100000000200000000300000000601' }], 'total-mismatch:serviceTotal'],
  [[{ 495: '20240331' }], 'missing-value:utilizationOdometer'],
  [[{ 503: '002011475' }], 'missing-value:utilizationDate'],
])('a header with %j has the error %s', async (layers, error) => {
  expect(await check(header(...layers))).toMatchObject({ errors: [`1:${error}`], warnings: [] });
});

test.each([
  [[fuel, { 456: 'NNN', 518: '6052210' }], []],
  [[{ 26: '20240105' }], []],
  [[repair, { 468: '000052550', 486: blanks(9) }], []],
  [[repair, { 459: '000000100000000200000000300000000600' }], ['1:needless-value:serviceTotal']],
])('a header with %j has only the warnings %j', async (layers, warnings) => {
  expect(await check(header(...layers))).toMatchObject({ errors: [], warnings });
});

test.each([
  [{ 115: '0020025003152500052550' }, ['2:total-mismatch:totalCost']],
  [{ 115: '0020025', 129: '00052550' }, ['2:total-mismatch:totalCost']],
  [{ 115: '0'.repeat(22) }, ['2:missing-value:totalCost']],
  [{}, ['2:missing-value:totalCost']],
  [{ 129: '00052550' }, []],
  [{ 122: '003252500000000' }, []],
])('a line with the costs %j has the errors %j', async (costs, errors) => {
  expect((await check(header(repair), line(costs))).errors).toEqual(errors);
});

test('a line needs a header for maintenance or repair before it', async () => {
  expect(await check(line(), header(fuel))).toMatchObject({ status: 'partial', errors: ['1:record-order'] });
  expect((await check(header(fuel), line())).errors).toEqual(['2:line-without-service']);
});

test('a bad line rejects its header and the other lines, and nothing else', async () => {
  const { status, records } = await check(header(fuel), header(repair), line(), line({}), header(fuel));
  expect([status, records]).toEqual(['partial', { total: 5, accepted: 2, rejected: 3 }]);
});

test("a vehicle's utilization ascends by date and then odometer, across other vehicles", async () => {
  const other = header({ 2: '2' }, usage('20240101', 5));
  const after = (date, odometer) => check(header(usage('20240315', 900)), other, header(usage(date, odometer)));
  expect((await after('20240314', 950)).errors).toEqual(['3:utilization-order:utilizationDate']);
  expect((await after('20240315', 899)).errors).toEqual(['3:utilization-order:utilizationOdometer']);
  expect((await after('20240315', 900)).findings).toEqual([]);
  expect(await after('20240316', 899)).toMatchObject({
    errors: [],
    warnings: ['3:utilization-order:utilizationOdometer'],
  });
});

test('a rejected record does not put the next one out of order', async () => {
  const { errors } = await check(header(repair, usage('20420315', 900)), line({}), header(usage('20240316', 950)));
  expect(errors).toEqual(['2:missing-value:totalCost']);
});

test('records may have no line ends, or lose their filler', async () => {
  const text = header(repair) + line();
  const { parsed } = await check(text);
  expect(await check(text.replaceAll('\n', ''))).toMatchObject({ parsed, findings: [] });
  expect(await check(text.replace(/ +$/gm, ''))).toMatchObject({ parsed, errors: [], warnings: ['1:trimmed-line'] });
  expect((await check(`${header(fuel).slice(0, 300)}\n`)).status).toBe('rejected');
});
