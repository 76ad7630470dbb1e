import { expect, test } from 'vitest';
import format from '../../../lib/formats/gsccca/gsccca-index.ts';
import { lastNumber, readName, spellName } from '../../../lib/formats/gsccca/name.ts';
import { characterCountOf, checksumOf } from '../../../lib/formats/gsccca/seal.ts';
import { read, written } from '../harness.ts';
import { indexFile } from './files.ts';

const rows = ['"1212024000007","I","03/08/2024","   41"', '"1212024000007","R","HERON & DRIFT, ""HD"" INC."'];
const check = (file, fileName = 'GE240014.121') => read(format, file, { fileName });
const edited = (from, to) => indexFile({ rows }).toString().replace(from, to);

test.each([[[]], [rows]])('a file with the rows %j is read, and written with its checksum and count', async (rows) => {
  const { findings, parsed } = await check(indexFile({ rows }));
  const fields = { application: 'LIEN', countyCode: '121', goodThroughDate: '2024-03-22' };
  expect(findings).toEqual([]);
  expect(await written(format, [{ type: 'header', fields }, ...parsed.slice(1)])).toEqual(indexFile({ rows }));
});

test("a row's values keep their blanks, commas and quotes", async () => {
  const { parsed } = await check(indexFile({ rows }));
  expect(parsed.slice(1).map(({ fields }) => fields.values.at(-1))).toEqual(['   41', 'HERON & DRIFT, "HD" INC.']);
});

test.each([
  ['a changed letter', edited('HERON', 'HEROM'), ['1:checksum-mismatch:checksum']],
  ['changed line ends', edited(/\r/g, ''), ['1:count-mismatch:characterCount', '1:checksum-mismatch:checksum']],
  ['small hexadecimal letters', edited(/^.{7}/, '00012ab'), ['1:invalid-checksum:checksum']],
  ['a short county', indexFile({ header: '"LIEN","21","03/22/2024"' }), ['1:dropped-zeros:countyCode']],
  ['a day that is not', indexFile({ header: '"LIEN","121","02/30/2024"' }), ['1:invalid-date:goodThroughDate']],
  ['an unpadded date', indexFile({ header: '"LIEN","121","3/22/2024"' }), ['1:dropped-zeros:goodThroughDate']],
  ['an unquoted header field', indexFile({ header: 'LIEN,"121","03/22/2024"' }), ['1:quoting:application']],
  ['a blank before a quote', indexFile({ header: '"LIEN", "121","03/22/2024"' }), ['1:quoting:countyCode']],
  ['a header field too few', indexFile({ header: '"LIEN","121"' }), ['1:field-count', '1:missing-record']],
  ['an accent', indexFile({ rows: ['"PEÑA"'] }), ['2:invalid-character']],
  ['an early end-of-file byte', indexFile({ rows: ['"A\x1a"'] }), ['2:invalid-character']],
  ['an unclosed quote', indexFile({ rows: ['"A","B'] }), ['2:quoting']],
  ['a quote within a value', indexFile({ rows: ['"A"B"'] }), ['2:quoting']],
])('%s is refused', async (_, file, errors) => {
  expect((await check(file)).errors).toEqual(errors);
});

test.each([
  [{ end: '' }, '1:end-of-file'],
  [{ end: '[EOF]\r\n' }, '2:end-of-file'],
  [{ lineEnd: '\n' }, '1:line-end-lf'],
  [{ lineEnd: '' }, '1:no-last-line-end'],
  [{ rows: ['"A",7'] }, '2:unquoted-value'],
  [{ header: '"UCCS","121","03/22/2024"' }, '1:unknown-application:application'],
])('%j draws a warning', async (parts, warning) => {
  expect(await check(indexFile(parts))).toMatchObject({ errors: [], warnings: [warning] });
});

test.each([
  ['GE240014.122', ['1:file-name:countyCode']],
  ['PE240014.121', ['1:file-name:application']],
  ...['GE240000.121', 'GE24A000.121', 'GC240014.121', 'GE24014.121', 'liens.txt'].map((name) => [
    name,
    ['1:file-name'],
  ]),
  ...['GD991000.121', 'ge24z999.121', 'UE240014.121'].map((name) => [name, []]),
])('the name %s gives the errors %j', async (name, errors) => {
  expect((await check(indexFile(), name)).errors).toEqual(errors);
});

test('the counter runs from 9999 to A001, from A999 to B001, and ends at Z999', () => {
  const names = ['9999', 'A001', 'A999', 'B001', 'Z999'].map((counter) => `GE24${counter}.121`);
  expect(names.map((name) => readName(name).number)).toEqual([9999, 10_000, 10_998, 10_999, lastNumber]);
  expect(names.map((name) => spellName(readName(name)))).toEqual(names);
});

test('the checksum keeps 28 bits and the count eight digits', () => {
  const tally = { sum: 0x3_1000_00ab, bytes: 200_000_042 };
  expect([checksumOf(tally), characterCountOf(tally)]).toEqual(['00000AB', '00000042']);
});

test('the writer refuses a row before the header, and a line break in a value', async () => {
  const { parsed } = await check(indexFile());
  const row = { type: 'row', fields: { values: ['A\nB'] } };
  await expect(written(format, [row])).rejects.toThrow('comes first');
  await expect(written(format, [...parsed, row])).rejects.toThrow('line break');
});
