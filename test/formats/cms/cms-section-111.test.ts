import { expect, test } from 'vitest';
import { checkOptions } from '../../../lib/exchange/config-check.ts';
import format from '../../../lib/formats/cms/cms-section-111.ts';
import { exampleLayout } from '../../../lib/formats/cms/layout.ts';
import { read, written } from '../harness.ts';
import { optionsWith } from './layout.ts';

const value = (type, more = {}) => ({ name: 'value', from: 1, to: 8, type, ...more });
const file = (...lines) => `${lines.join('\r\n')}\r\n`;
const withMark = (field) => optionsWith(field, { name: 'mark', from: 9, to: 9, type: 'alphabetic' });
const check = (field, text) =>
  read(format, file('<20250314', `${text.padEnd(8)}X`, '>20250314001'), { options: withMark(field) });

test.each([
  [value('numeric'), '00000045', '00000045'],
  [value('numeric', { decimals: 2 }), '01000000', '10000.00'],
  [value('numeric', { spaces: true }), '', null],
  [value('alphabetic'), 'ann jo', 'ANN JO'],
  [value('alphabetic', { lastName: true }), "O'DAY-LI", "O'DAY-LI"],
  [value('alphanumeric'), ",&-.':;#", ",&-.':;#"],
  [value('alphanumeric'), 'a/1@b', 'A/1@B'],
  [value('alphanumeric', { also: ']' }), 'A]', 'A]'],
  [value('alphanumeric-parens'), 'A (1)', 'A (1)'],
  [value('date'), '20110325', '2011-03-25'],
  [value('date'), '00000000', null],
  [value('date', { spaces: true }), '', null],
])('%j reads %j', async (field, text, expected) => {
  const { findings, parsed } = await check(field, text);
  expect([findings, parsed[1].fields.value]).toEqual([[], expected]);
});

test.each([
  [value('numeric'), '', 'missing-value'],
  [value('numeric'), '      45', 'padding'],
  [value('numeric'), '-0000045', 'invalid-digits'],
  [value('numeric', { decimals: 2 }), '00100.00', 'decimal-point'],
  [value('numeric', { required: true }), '00000000', 'missing-value'],
  [value('alphabetic'), 'ANN-JO', 'invalid-character'],
  [value('alphabetic'), ' ANN', 'justification'],
  [value('alphabetic', { lastName: true }), 'O’DAY', 'invalid-character'],
  [value('alphabetic', { required: true }), '', 'missing-value'],
  [value('alphabetic', { values: ['Y', 'N'] }), 'M', 'invalid-code'],
  [value('alphanumeric'), 'A (1)', 'invalid-character'],
  [value('alphanumeric-parens'), 'A*', 'invalid-character'],
  [value('date'), '', 'blank-date'],
  [value('date'), '20110229', 'invalid-date'],
  [value('date'), '03/25/11', 'date-spelling'],
  [value('reserved'), 'A', 'not-blank'],
])('%j refuses %j', async (field, text, code) => {
  expect((await check(field, text)).errors).toEqual([`2:${code}:value`]);
});

test('a secret value is masked in its finding', async () => {
  expect((await check(value('numeric', { secret: true }), '1234567X')).findings[0].message).toContain('"****567X"');
});

test.each([
  [['<20250314', 'AAAAAAAA', '>20250314001', '<20250315', '>20250315000'], []],
  [['<20250314', 'AAAAAAAA', '>20250314003'], ['3:count-mismatch:recordCount']],
  [['<20250314', '>20250315000'], ['2:disagreement:submissionDate']],
  [['<00000000', '>20250315000'], ['1:invalid-date:submissionDate']],
  [['<20250314', '<20250314', '>20250314000'], ['2:record-order']],
  [['<20250314', 'AAAAAAAA'], ['2:missing-record']],
])('the lines %j give the errors %j', async (lines, errors) => {
  expect((await read(format, file(...lines), { options: optionsWith(value('alphabetic')) })).errors).toEqual(errors);
});

test('the writer fills in zeros, capitals and the count', async () => {
  const frame = { submissionDate: '2025-03-14' };
  const options = optionsWith(
    value('numeric'),
    value('date', { name: 'day', from: 9, to: 16 }),
    value('alphabetic', { name: 'word', from: 17, to: 19 }),
  );
  const details = [{}, { value: 45, word: 'ab' }].map((fields) => ({ type: 'detail', fields }));
  const bytes = await written(
    format,
    [{ type: 'header', fields: frame }, ...details, { type: 'trailer', fields: frame }],
    { options },
  );
  expect(String(bytes)).toBe(file('<20250314', '0000000000000000   ', '0000004500000000AB ', '>20250314002'));
});

test("the example layout and the reference page's pass the check of options", async () => {
  const shown = JSON.parse(format.notes.find((note) => note.startsWith('```json')).slice(7, -3));
  for (const options of [{ layout: exampleLayout }, shown])
    expect(await checkOptions(format, options, 'It')).toBe(options);
});

test.each([
  [optionsWith(value('date', { from: 2, to: 9 })), 'leaves a gap'],
  [optionsWith(value('date', { to: 6 })), '8 columns'],
  [optionsWith(value('alphabetic', { decimals: 2 })), 'must be numeric'],
  [optionsWith(value('date'), value('date', { from: 9, to: 16 })), 'two fields named value'],
  [optionsWith(value('date', { name: 'constructor' })), 'every object has'],
  [{ layout: { ...exampleLayout, details: {} } }, 'at least one detail'],
  [{ layout: { ...exampleLayout, trailer: exampleLayout.header } }, 'numeric field named recordCount'],
  [{ layout: { ...exampleLayout, details: { copy: exampleLayout.header } } }, 'begin alike'],
])('a wrong layout is refused with its cause (%#)', async (options, cause) => {
  await expect(checkOptions(format, options, 'It')).rejects.toThrow(cause);
});
