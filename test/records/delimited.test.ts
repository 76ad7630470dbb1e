import { expect, test } from 'vitest';
import { latin1ToEbcdic } from '../../lib/records/code-pages.ts';
import { splitCells } from '../../lib/records/delimited/cells.ts';
import { read, withCell, written } from '../formats/harness.ts';
import { chunked, csv, formatOf } from './declared.ts';

const format = formatOf(csv());
const unquoted = formatOf(csv({ quoting: 'never' }));
const multiline = formatOf(csv({ multiline: true }));
const clean = '00120,Peña,12.50,01312025,01,first\n98765,Amber Fuels,-3,12012025,AB,\n';
const values = [
  { account: '00120', payee: 'Peña', amount: '12.50', paidOn: '2025-01-31', kind: '01', note: 'first' },
  { account: '98765', payee: 'Amber Fuels', amount: '-3', paidOn: '2025-12-01', kind: 'AB', note: null },
];
const headings = 'Account,Payee,Amount,Paid on,Kind,Note\n';
const quoted = clean.replace(/[^,\n]+/g, '"$&"');

test.each([
  ['as it should be', clean, []],
  ['with CRLF and a Ctrl-Z', `${clean.replaceAll('\n', '\r\n')}\x1a`, []],
  ['with CR and no last line end', clean.trim().replace('\n', '\r'), []],
  ['with a byte-order mark', `\ufeff${clean}`, ['1:byte-order-mark']],
  ['as Windows-1252', Buffer.from(clean, 'latin1'), []],
  ['as EBCDIC', latin1ToEbcdic(Buffer.from(clean, 'latin1')), ['1:ebcdic']],
  [
    'as UTF-16 with tabs',
    Buffer.from(`\ufeff${clean.replaceAll(',', '\t')}`, 'utf16le'),
    ['1:utf-16', '1:other-separator'],
  ],
  ['with semicolons', clean.replaceAll(',', ';'), ['1:other-separator']],
  ['with a line that names its separator', `sep=;\n${clean.replaceAll(',', ';')}`, ['2:other-separator']],
  ['with every cell in quotes', quoted, []],
  ['with blanks around its cells', clean.replaceAll(',', ' , '), []],
  ['with headings', headings + clean, ['1:heading-row']],
  ['with headings in quotes', headings.replace(/[^,\n]+/g, '"$&"') + quoted, ['1:heading-row']],
  [
    'with a title and headings',
    `Payments for March 2025,,,,,\n\n${headings}${clean}`,
    ['1:heading-row', '2:blank-line'],
  ],
  ['with more empty cells', clean.replaceAll('\n', ',,,\n'), []],
  ['with its last empty cell left off', clean.replace(',\n', '\n'), []],
  ['with rows of empty cells', `${clean},,,,,\n"","",""\n`, ['3:blank-line']],
  ['with a code in lower case', clean.replace('AB', 'ab'), ['2:letter-case:kind']],
  [
    'without its leading zeros',
    clean.replace(/\b0+/g, ''),
    ['1:dropped-zeros:account', '1:dropped-zeros:paidOn', '1:dropped-zeros:kind'],
  ],
])('a file saved %s has the same records', async (_, source, warnings) => {
  const report = await read(format, source);
  expect(report).toMatchObject({ errors: [], warnings });
  expect(report.parsed.map(({ fields }) => fields)).toEqual(values);
  expect(await read(format, chunked(Buffer.from(source), 1))).toEqual(report);
});

test.each([
  [1, '1.23E+08', '1:scientific-notation:account'],
  [2, 'Amber, Inc', '1:field-count'],
  [2, '', '1:missing-value:payee'],
  [3, '"1,250.00"', '1:invalid-number:amount'],
  [4, '1/31/2025', '1:date-spelling:paidOn'],
  [6, 'a\0', '1:invalid-character:note'],
])('cell %i as %j is the one error %s', async (cell, value, error) => {
  expect((await read(format, withCell(clean, 1, cell, value))).errors).toEqual([error]);
});

test('a line that ends before a required field is one error', async () => {
  expect((await read(format, `${clean}00120,Amber\n`)).errors).toEqual(['3:field-count:amount']);
});

test('a first record with errors is not passed over as headings', async () => {
  expect((await read(format, withCell(clean, 1, 1, 'none'))).errors).toEqual(['1:invalid-digits:account']);
});

test('headings after the first record are errors', async () => {
  expect((await read(format, clean + headings)).status).toBe('rejected');
});

test('a finding gives the columns of its cell', async () => {
  expect((await read(format, quoted.replace('12.50', 'x'))).findings).toMatchObject([{ column: 16, endColumn: 18 }]);
});

test.each([
  ['"a,b","say ""so""",c', ['a,b', 'say "so"', 'c']],
  ['6" pipe,"a" b,', ['6" pipe', '"a" b', '']],
  ['"",""""', ['', '"']],
])('%s has the cells %j', (line, cells) => {
  expect(splitCells(line, { separator: ',', quotes: '"' }).values).toEqual(cells);
});

test('a format with no quoting reads quotes with a warning', async () => {
  expect(await read(unquoted, quoted)).toMatchObject({ errors: [], warnings: ['1:quoted-cells'] });
});

test.each([
  ['in quotes', withCell(clean, 1, 2, '"Amber, Inc"')],
  ['among semicolons', withCell(clean.replaceAll(',', ';'), 1, 2, 'Amber, Inc', ';')],
])('a format with no quoting refuses its separator %s, since it could not be delivered', async (_, source) => {
  expect((await read(unquoted, source, { relax: ['invalid-character'] })).errors).toEqual([
    '1:invalid-character:payee',
  ]);
});

test('a quote that never closes is an error where cells may hold line breaks', async () => {
  expect((await read(multiline, withCell(clean, 2, 6, '"open'))).errors).toEqual(['2:unclosed-quote']);
});

test.each(['Amber, Inc', 'say "so"', '"so"', '"'])('the value %s is escaped and read back', async (payee) => {
  const file = await written(format, [{ type: 'payment', fields: { ...values[0], payee } }]);
  expect((await read(format, file)).parsed[0].fields.payee).toBe(payee);
});
