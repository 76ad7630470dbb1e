import { expect, test } from 'vitest';
import { declare } from '../../lib/records/declare.ts';
import { filler, integer, text } from '../../lib/records/delimited/fields.ts';
import { delimited } from '../../lib/records/delimited/syntax.ts';
import { oneOrMore, sequence } from '../../lib/records/grammar.ts';
import { record } from '../../lib/records/layout.ts';
import { read } from '../formats/harness.ts';

const item = record('D', { name: text(9), count: integer(3) }).rule({
  code: 'short-name',
  says: 'An abbreviated name is read in full.',
  check(row) {
    if (row.fields.name === 'Bt') row.mend('name', 'Bolt');
    return undefined;
  },
});
const syntax = delimited({ separator: ',', quoting: 'needed', typed: true, lineEnd: '\n' });
const structure = sequence(oneOrMore(item), record('E', { reserved: filler() }));
const format = { id: 'items', rejects: 'file', codec: declare({ syntax, structure }) };

test('a title and headings are passed over, though one layout is a bare marker', async () => {
  const { errors, warnings, parsed } = await read(format, 'Stock\nType,Name,Count\nD,Nut,4\nE\n');
  expect([errors, warnings, parsed.length]).toEqual([[], ['1:heading-row'], 2]);
});

test('a faulty record whose type is in lower case is not taken for headings', async () => {
  expect((await read(format, 'd,Nut,four\nD,Nut,4\nE\n')).errors).toEqual(['1:invalid-number:count']);
});

test('a quoted cell may follow a tab', async () => {
  expect((await read(format, 'D,\t"Nut, hex",4\nE\n')).parsed[0].fields.name).toBe('Nut, hex');
});

test('a rule can mend a field', async () => {
  expect((await read(format, 'D,Bt,4\nE\n')).parsed[0].fields).toEqual({ name: 'Bolt', count: 4 });
});
