import { describe, expect, test } from 'vitest';
import { latin1ToEbcdic } from '../../lib/records/code-pages.ts';
import { oneOf, text } from '../../lib/records/fixed/fields.ts';
import { fixedWidth } from '../../lib/records/fixed/syntax.ts';
import { oneOrMore } from '../../lib/records/grammar.ts';
import { record } from '../../lib/records/layout.ts';
import { overwrite, read } from '../formats/harness.ts';
import { chunked, fixed, formatOf } from './declared.ts';

const format = formatOf(fixed);
const fileOf = (rows, end = '\n') => rows.map((row) => row + end).join('');
const rows = ['HAMBER', 'DPENA        001200001250AFIRST', 'DMULLER      987650000005B'].map((row) => row.padEnd(36));
const clean = fileOf(rows);
const fieldsOf = ({ parsed }) => parsed.map(({ fields }) => fields);
const values = [
  { sender: 'AMBER' },
  { payee: 'PENA', account: '00120', amount: '12.50', kind: 'A', note: 'FIRST' },
  { payee: 'MULLER', account: '98765', amount: '0.05', kind: 'B', note: null },
];
const trimmed = rows.map((row) => row.trimEnd());

async function readInAnyChunks(source, own = format) {
  const whole = await read(own, source);
  for (const size of [1, 7, 300]) expect(await read(own, chunked(Buffer.from(source), size))).toEqual(whole);
  return whole;
}

test.each([
  ['as it should be', clean, []],
  ['with CRLF', fileOf(rows, '\r\n'), []],
  ['with CR', fileOf(rows, '\r'), []],
  ['with mixed line ends', `${rows[0]}\r\n${rows[1]}\r${rows[2]}\n`, []],
  ['with no line ends', rows.join(''), []],
  ['with one line end, after the last record', `${rows.join('')}\r\n`, []],
  ['with no line ends, in a block filled with blanks', rows.join('').padEnd(3_000), []],
  ['with no last line end', clean.slice(0, -1), []],
  ['with a Ctrl-Z', `${clean}\x1a`, []],
  ['with a Ctrl-Z for its last line end', `${clean.slice(0, -1)}\x1a`, []],
  ['with blank lines', `\n${fileOf(rows, '\n  \n')}`, ['1:blank-line']],
  ['with trimmed lines', fileOf(trimmed), ['1:trimmed-line']],
  ['with padded lines', fileOf(rows, '    \n'), ['1:padded-line']],
  ['with a byte-order mark', `\ufeff${clean}`, ['1:byte-order-mark']],
  ['as UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le'), ['1:utf-16']],
  ['as EBCDIC', latin1ToEbcdic(Buffer.from(clean)), ['1:ebcdic']],
  ['as EBCDIC with no line ends', latin1ToEbcdic(Buffer.from(rows.join(''))), ['1:ebcdic']],
  ['with a type in lower case', overwrite(clean, 2, 1, 'd'), ['2:type-letter-case']],
  ['with a code in lower case', overwrite(clean, 2, 26, 'a'), ['2:letter-case:kind']],
])('a file saved %s has the same records', async (_, source, warnings) => {
  const report = await readInAnyChunks(source);
  expect(report).toMatchObject({ errors: [], warnings });
  expect(fieldsOf(report)).toEqual(values);
});

describe('an accent', () => {
  const byCharacters = rows.map((row) => row.replace('PENA', 'PEÑA').replace('MULLER', 'MÜLLÉR'));
  const byBytes = rows.map((row) => row.replace('PENA ', 'PEÑA').replace('MULLER  ', 'MÜLLÉR'));
  const accented = [values[0], { ...values[1], payee: 'PEÑA' }, { ...values[2], payee: 'MÜLLÉR' }];

  test.each([
    ['by characters', fileOf(byCharacters)],
    ['by bytes', fileOf(byBytes)],
    ['by characters, and trimmed', fileOf(byCharacters.map((row) => row.trimEnd()))],
    ['by bytes, and trimmed', fileOf(byBytes.map((row) => row.trimEnd()))],
    ['by characters, with no line ends', byCharacters.join('')],
    ['by bytes, with no line ends', byBytes.join('')],
    ['by bytes, with a byte-order mark', `\ufeff${fileOf(byBytes)}`],
    ['in Windows-1252', Buffer.from(fileOf(byCharacters), 'latin1')],
    ['in UTF-16', Buffer.from(fileOf(byCharacters), 'utf16le')],
  ])('is read rightly when padded %s', async (_, source) => {
    const report = await readInAnyChunks(source);
    expect(report.errors).toEqual([]);
    expect(fieldsOf(report)).toEqual(accented);
  });

  test('outside the basic plane takes one column, or four', async () => {
    for (const payee of ['𠮷   ', '𠮷']) {
      const report = await readInAnyChunks(clean.replace('PENA', payee));
      expect(report.findings).toEqual([]);
      expect(report.parsed[1].fields).toEqual({ ...values[1], payee: '𠮷' });
    }
  });
});

test.each([
  ['cut inside a required field', rows[1].slice(0, 22), '2:short-record:amount'],
  ['cut before a required field', rows[1].slice(0, 25), '2:short-record:kind'],
  ['with data beyond its end', `${rows[1]}X`, '2:long-record'],
  ['with a point in an implied decimal', rows[1].replace('0001250', '0012.50'), '2:decimal-point:amount'],
  ['with a tab for its blanks', rows[1].replace('PENA ', 'PENA\t'), '2:invalid-character:payee'],
  ['with a tab in front of a number', rows[1].replace('0001250', '\t001250'), '2:invalid-number:amount'],
  ['of an unknown type', rows[1].replace('D', 'X'), '2:unknown-record'],
])('a line %s is one error, and checking goes on', async (_, row, error) => {
  const report = await readInAnyChunks(fileOf([rows[0], row, rows[2].replace('B', 'C')]));
  expect(report.errors).toEqual([error, '3:invalid-code:kind']);
});

test('a form that a field forbids is an error that shows the right spelling', () => {
  const field = oneOf(1, ['A']).treat({ 'letter-case': 'error' });
  expect(field.finding('kind', 'a', field.problemIn('a')).message).toBe('kind is "a", but must be written "A".');
});

test('a finding gives its columns and says what was found and what is expected', async () => {
  expect((await read(format, overwrite(clean, 2, 14, 'X'))).findings).toEqual([
    {
      severity: 'error',
      code: 'invalid-digits',
      line: 2,
      column: 14,
      endColumn: 18,
      recordType: 'D',
      field: 'account',
      message: 'account is "X0120", but must be 5 digits.',
    },
  ]);
});

test('with no line ends, a finding gives the number of its record', async () => {
  expect((await read(format, rows.join('').slice(0, -14))).errors).toEqual(['3:short-record:amount']);
});

test("a filler's contents draw a warning and are kept", async () => {
  const report = await read(format, overwrite(clean, 1, 13, 'X'));
  expect(report).toMatchObject({ warnings: ['1:not-blank:filler'], parsed: [{ fields: { filler: ' X' } }, {}, {}] });
});

test('a format may forbid or allow a saved form', async () => {
  const exacting = formatOf({
    ...fixed,
    forms: { 'line-end-crlf': 'error', 'ctrl-z': 'warning', 'trimmed-line': 'allow' },
  });
  expect(await read(exacting, `${fileOf(trimmed, '\r\n')}\x1a`)).toMatchObject({
    errors: ['1:line-end-crlf'],
    warnings: [':ctrl-z'],
  });
});

test('records with no type are cut by their length', async () => {
  const plain = formatOf({
    syntax: fixedWidth({ lineEnd: '' }),
    structure: oneOrMore(record('row', { word: text(1, 4) })),
  });
  expect(fieldsOf(await readInAnyChunks('ONE TWO SIX ', plain))).toEqual([
    { word: 'ONE' },
    { word: 'TWO' },
    { word: 'SIX' },
  ]);
  expect((await readInAnyChunks('ONE X\nTWO \n', plain)).errors).toEqual(['1:long-record']);
});

test('a first line that is too long is not taken for a file with no line ends', async () => {
  expect((await readInAnyChunks(fileOf([`${rows[0]}DRAFT`, rows[1], rows[2]]))).errors).toEqual(['1:long-record']);
});
