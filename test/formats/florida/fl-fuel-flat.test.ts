import { expect, test } from 'vitest';
import flat from '../../../lib/formats/florida/fl-fuel-flat.ts';
import { overwrite, read, written } from '../harness.ts';
import { flatFile } from './files.ts';

const file = flatFile('wholesaler');
const [header, heading, movement] = file.split(/(?<=\n)/);

test("a carrier's delivery is read by its columns", async () => {
  const { parsed } = await read(flat, flatFile('carrier', { schedule: '14A', destination: 'GA', gallons: '-15' }));
  expect(parsed[2].fields).toEqual({
    origin: 'T59FL2112',
    consignorFein: '592000111',
    sellerFein: '653000222',
    mode: 'J',
    destination: 'GA',
    consigneeFein: '046000333',
    date: '2024-03-05',
    documentNumber: 'BOL1001',
    netGallons: '-1.5',
  });
});

test.each([
  ['a wrong count of the file', overwrite(file, 1, 38, '5'), '1:count-mismatch:scheduleLines'],
  ['a wrong count of a schedule', overwrite(file, 2, 21, '2'), '2:count-mismatch:scheduleLines'],
  ['a wrong total', overwrite(file, 2, 32, '6'), '2:total-mismatch:totalNetGallons'],
  ['a total of the wrong sign', overwrite(file, 2, 22, '-'), '2:total-mismatch:totalNetGallons'],
  ['gallons with no sign', overwrite(file, 3, 61, ' '), '3:E303:netGallons'],
  ['gallons filled with blanks', overwrite(file, 3, 62, '  '), '3:E303:netGallons'],
  ['an unknown return', overwrite(file, 2, 3, '33'), '2:invalid-code:returnType'],
  ['an unknown amendment code', overwrite(file, 2, 11, '2'), '2:invalid-code:amended'],
  ['an impossible period', overwrite(file, 1, 21, '13'), '1:E309:period'],
  ['a special character', overwrite(file, 1, 12, 'T&'), '1:invalid-character:terminalCode'],
  ['no file header', heading + movement, '1:record-order'],
  ['no schedule header', header + movement, '2:record-order'],
  ['a disbursement under a schedule of receipts', flatFile('wholesaler', { type: '06' }), '3:wrong-record'],
  ["an exporter's disbursement", flatFile('exporter', { schedule: '7A' }), '3:wrong-record'],
  ["a receipt in a carrier's return", flatFile('carrier', { schedule: '14C', type: '05' }), '3:wrong-record'],
  ["a carrier's schedule in another return", flatFile('blender', { schedule: '14C' }), '2:E504:schedule'],
  ["another schedule in a carrier's return", flatFile('carrier'), '2:E704:schedule'],
  ["a carrier's own short FEIN", flatFile('carrier', { schedule: '14C', filer: ' 91000999' }), '1:E706:companyFein'],
])('%s rejects the file', async (_fault, text, error) => {
  expect(await read(flat, text)).toMatchObject({ status: 'rejected', errors: [error] });
});

test.each(['2', '3'])('a count of %s, which takes in headers, draws only a warning', async (figure) => {
  expect(await read(flat, overwrite(file, 1, 38, figure))).toMatchObject({
    errors: [],
    warnings: ['1:count-mismatch:scheduleLines'],
  });
});

test("the filer's own FEIN should not be one digit repeated", async () => {
  expect((await read(flat, flatFile('blender', { filer: '444444444' }))).warnings).toEqual(['1:W552:companyFein']);
});

test('two returns in one file draw a warning', async () => {
  const text = overwrite(file, 1, 38, '2') + overwrite(heading, 1, 3, '35') + movement;
  expect(await read(flat, text)).toMatchObject({ errors: [], warnings: ['4:mixed-returns:returnType'] });
});

test('a return may have no movement, unless it is a carrier’s', async () => {
  const empty = (returnType, schedule) =>
    written(flat, [
      { type: '00', fields: { companyFein: '591000999', period: '2024-03-31' } },
      { type: '01', fields: { returnType, schedule, product: '065', amended: '0' } },
    ]);
  expect((await read(flat, await empty('32', '1A'))).findings).toEqual([]);
  expect((await read(flat, await empty('37', '14A'))).errors).toEqual(['2:missing-record']);
});
