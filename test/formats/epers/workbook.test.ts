import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { detect, headOf } from '../../../lib/formats/detect.ts';
import epers from '../../../lib/formats/epers/epers.ts';
import { workbookBytes } from '../../../lib/formats/epers/workbook.ts';
import { read } from '../harness.ts';
import { accountCells, contributor, fileOf, workbookOf } from './records.ts';

const changes = { accountName: `'Quill', "Brook" & Cö`, dollarsTotal: '-12', averageDaysToPay: '31.5' };
const rows = [contributor, accountCells(changes), ['E']];
const workbook = await workbookOf(rows);
const sheet = 'xl/worksheets/sheet1.xml';

function withSheet(change, level = 6) {
  const parts = unzipSync(workbook);
  return Buffer.from(zipSync({ ...parts, [sheet]: strToU8(change(strFromU8(parts[sheet]))) }, { level }));
}
const withRow = (row) => withSheet((xml) => xml.replace('</sheetData>', `${row}</sheetData>`));
const errorsIn = async (bytes) => (await read(epers, bytes)).errors;

test('a workbook is detected, and gives the records of the same delimited file', async () => {
  const { parsed, errors } = await read(epers, workbook);
  expect(detect([epers], headOf(workbook))).toBe(epers);
  expect(errors).toEqual([]);
  expect(parsed).toEqual((await read(epers, fileOf(changes))).parsed);
});

test("a finding's line is its row, past blank rows and line breaks in cells", async () => {
  const broken = accountCells({ address1: 'Unit 4\nKiln Lane', city: '' });
  const { errors, warnings, parsed } = await read(epers, await workbookOf([contributor, [''], broken, ['E']]));
  expect(errors).toEqual(['3:missing-value:city']);
  expect(warnings).toEqual(['2:blank-line', '3:line-break']);
  expect(parsed[1].fields.address1).toBe('Unit 4 Kiln Lane');
});

test('a number is read as Excel shows it, unless Excel has lost some of its digits', async () => {
  const noisy = withSheet((xml) => xml.replace('<v>31.5</v>', '<v>31.499999999999996</v>'));
  expect((await read(epers, noisy)).parsed[1].fields.averageDaysToPay).toBe('31.5');
  const long = await workbookOf([contributor, accountCells({ customerReference: '12345678901234567' }), ['E']]);
  expect(await errorsIn(long)).toEqual(['2:scientific-notation:customerReference']);
});

test('a sheet of notes is passed over, but a second sheet of records is not', async () => {
  expect(await read(epers, await workbookOf([['Notes']], rows))).toMatchObject({ errors: [], records: { total: 3 } });
  expect(await errorsIn(await workbookOf(rows, rows))).toEqual([':other-sheet']);
});

test("a formula's error is not read as a blank", async () => {
  expect(await errorsIn(withRow('<row r="4"><c r="W4" t="e"><v>#N/A</v></c></row>'))).toEqual(['4:formula-error']);
});

test('an archive that is no workbook is named as such', async () => {
  const archive = zipSync({ '31415926.dat': strToU8(fileOf({})) });
  expect(detect([epers], headOf(archive))).toBeUndefined();
  expect((await read(epers, archive)).findings).toMatchObject([{ message: expect.stringContaining('ZIP archive') }]);
});

test('a workbook that is cut short, or has a changed byte, is damaged', async () => {
  const stored = withSheet((xml) => xml, 0);
  expect(await errorsIn(stored)).toEqual([]);
  stored.write('7', stored.indexOf('<v>31.5') + 3);
  expect(await errorsIn(stored)).toEqual([':damaged-workbook']);
  expect(await errorsIn(workbook.subarray(0, workbook.length / 2))).toEqual([':damaged-workbook']);
});

test('the limit holds for what is really unpacked, whatever size the archive states', async () => {
  const large = withSheet((xml) => xml + ' '.repeat(workbookBytes), 1);
  large.writeUInt32LE(2000, large.indexOf(sheet) - 8);
  large.writeUInt32LE(2000, large.lastIndexOf(sheet) - 22);
  expect(await errorsIn(large)).toEqual([':workbook-too-large']);
}, 60_000);

test('a far cell is refused before the space up to it is filled in, but one that is only formatted is not', async () => {
  expect(await errorsIn(withRow('<row r="900000"><c r="XFD900000"><v>1</v></c></row>'))).toEqual([
    ':workbook-too-large',
  ]);
  expect(await errorsIn(withRow('<row r="2000000000"/>'))).toEqual([':damaged-workbook']);
  expect(await errorsIn(withRow('<row r="9000"><c r="XFD9000"/></row>'))).toEqual([]);
});
