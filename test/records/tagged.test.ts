import { expect, test } from 'vitest';
import { count } from '../../lib/records/controls.ts';
import { declare } from '../../lib/records/declare.ts';
import { date, integer, text } from '../../lib/records/delimited/fields.ts';
import { oneOrMore, sequence } from '../../lib/records/grammar.ts';
import { record } from '../../lib/records/layout.ts';
import { tagged } from '../../lib/records/tagged/syntax.ts';
import { read, written } from '../formats/harness.ts';

const item = record('IT', { name: text(8), shelf: text(4).optional(), due: date('YYYYMMDD').optional() });
const end = record('END', { items: integer(3) });
const options = { separator: ';', tagWidth: 2, tags: { name: 'NA', shelf: 'SH', due: 'DU', items: 'CT' } };
const formatOf = (declaration) => ({ id: 'stock', rejects: 'file', codec: declare(declaration) });
const stock = formatOf({
  syntax: tagged(options),
  structure: sequence(oneOrMore(item), end),
  rules: [count(end, 'items', { of: [item], noun: 'items' })],
});
const readLine = (line) => read(stock, `${line}\nEND;CT1\n`);

test('absent, empty and filled tags stay distinct and in order through a round trip', async () => {
  const file = 'IT;NAbolt\nIT;SH;NAnut\nIT;DU20250314;NApin;SHB2\nEND;CT3\n';
  const { parsed, findings } = await read(stock, file);
  expect(findings).toEqual([]);
  expect(parsed.slice(0, 3).map(({ fields }) => fields)).toStrictEqual([
    { name: 'bolt' },
    { shelf: null, name: 'nut' },
    { due: '2025-03-14', name: 'pin', shelf: 'B2' },
  ]);
  expect(String(await written(stock, parsed.slice(0, 3)))).toBe(file);
});

test('an unknown tag draws a warning, and is kept and written back', async () => {
  const { parsed, warnings } = await readLine('IT;NAbolt;ZZred;YY');
  expect(warnings).toEqual(['1:unknown-tag', '1:unknown-tag']);
  expect(parsed[0].fields).toStrictEqual({ name: 'bolt', otherTags: { ZZ: 'red', YY: null } });
  expect(String(await written(stock, parsed))).toBe('IT;NAbolt;ZZred;YY\nEND;CT1\n');
});

test('small letters in a type or tag are read with a warning, and a last separator with none', async () => {
  const { parsed, warnings } = await readLine('it;nabolt; ');
  expect(warnings).toEqual(['1:type-letter-case', '1:letter-case']);
  expect(parsed[0].fields).toStrictEqual({ name: 'bolt' });
});

test.each([
  ['IT;NAbolt;NAnut', '1:repeated-tag:name'],
  ['IT;NAbolt;ZZa;ZZb', '1:repeated-tag'],
  ['IT;SHB2', '1:missing-value:name'],
  ['IT;NA', '1:missing-value:name'],
  ['IT;NAbolt;DU20250230', '1:invalid-date:due'],
  ['IT;NAcarriage bolt', '1:too-long:name'],
  ['IT;NAnut; bolt', '1:invalid-tag'],
  ['IT;NAnut;END', '1:invalid-tag'],
  ['IT;NAnut;ZZ\x07', '1:invalid-character'],
  ['NAnut;IT', '1:unknown-record'],
])('%s is refused', async (line, error) => {
  expect((await readLine(line)).errors[0]).toBe(error);
});

test('a finding points at its value', async () => {
  expect((await readLine('IT;DU20250230;NAbolt')).findings[0]).toMatchObject({ column: 6, endColumn: 13 });
});

test.each([
  [{ name: 'a;b' }, 'no escape'],
  [{ name: 'a', otherTags: { ZZ: 'a\nb' } }, 'line break'],
  [{ name: 'a', otherTags: { SH: 'b' } }, "a field's own"],
  [{ name: 'a', otherTags: 'ZZb' }, 'must be an object'],
])('the writer refuses %j', async (fields, message) => {
  await expect(written(stock, [{ type: 'IT', fields }])).rejects.toThrow(message);
});

test('lines of one layout need no type', async () => {
  const syntax = tagged({ ...options, typed: false, trailingSeparator: true, lineEnd: '\r\n' });
  const untyped = formatOf({ syntax, structure: oneOrMore(item) });
  expect(String(await written(untyped, (await read(untyped, 'SHB2;NApin\n')).parsed))).toBe('SHB2;NApin;\r\n');
});

test.each([
  [{ name: 'NA', shelf: 'SH' }, 'IT.due needs a tag'],
  [{ name: 'NA', shelf: 'SH', due: 'SH' }, 'so has another field'],
])('a declaration with the tags %j is refused', (tags, message) => {
  expect(() => declare({ syntax: tagged({ ...options, tags }), structure: oneOrMore(item) })).toThrow(message);
});
