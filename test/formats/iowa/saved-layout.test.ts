import { expect, test } from 'vitest';
import { z } from 'zod';
import { checkOptions } from '../../../lib/exchange/config-check.ts';
import monthly from '../../../lib/formats/iowa/ia-withholding-monthly.ts';
import quarterly from '../../../lib/formats/iowa/ia-withholding-quarterly.ts';
import vsp from '../../../lib/formats/iowa/ia-withholding-vsp.ts';
import { read, sampled, written } from '../harness.ts';
import { monthlyLine, ownFields, ownRecord, vspLine } from './returns.ts';

const by = (layout) => ({ options: { layout } });
const fixed = { type: 'fixed', fields: ownFields };
const records = [ownRecord('420000001001'), ownRecord('420000002001')];
const named = (...names) => names.map((name) => ({ name }));
const required = named(
  'businessNumber',
  'permitNumber',
  'periodEnd',
  'withholding',
  'credits',
  'balanceDue',
  'totalAmountDue',
  'paymentMethod',
);

test('a fixed-length layout gives its order, lengths, fillers and implied decimals', async () => {
  const { findings, parsed } = await read(vsp, `${records[0]}\n`, by(fixed));
  expect(findings).toEqual([]);
  expect(parsed[0].fields).toEqual({
    filler1: 'Heron',
    permitNumber: '420000001001',
    periodEnd: '2024-12-31',
    returnType: 'O',
    withholding: '9000.50',
    credits: '400',
    payments: '8600.50',
    totalCreditsAndPayments: '9000.5',
    businessNumber: '40000001',
  });
  expect(String(await written(vsp, parsed, by(fixed)))).toBe(`${records[0]}\n`);
  expect(String(await written(vsp, parsed))).toBe('40000001,420000001001,12/31/2024,9000.50,400,8600.50,9000.5,O\n');
});

test('a point in an amount with implied decimals is an error', async () => {
  expect((await read(vsp, ownRecord('420000001001', '8600.50'), by(fixed))).errors).toEqual(['1:117:payments']);
});

test.each([
  ['LF', { ...fixed, skipLines: 2 }, `Payroll\n\n${records.join('\n')}`],
  ['CRLF', { ...fixed, skipLines: 2 }, `Payroll\r\n2024\r\n${records.join('\r\n')}`],
  ['CR', { ...fixed, skipLines: 2 }, `Payroll\r2024\r${records.join('\r')}`],
  [
    'no line feeds',
    { ...fixed, skipLines: 2, noLineFeeds: true },
    'H'.repeat(2 * records[0].length) + records.join(''),
  ],
  ['delimiters', { skipLines: 2 }, `a;b;c\n1;"2\n${vspLine()}${vspLine()}`],
])('skipped lines keep their numbers in a file with %s', async (_kind, layout, text) => {
  const { findings, parsed } = await read(vsp, text, by(layout));
  expect({ findings, lines: parsed.map(({ line }) => line) }).toEqual({ findings: [], lines: [3, 4] });
});

test('a skipped line that looks like a return draws a warning', async () => {
  expect((await read(vsp, vspLine() + vspLine(), by({ skipLines: 1 }))).warnings).toEqual(['1:skipped-return']);
});

test('a delimiter and a quote of the sender’s own are read and written', async () => {
  const layout = { delimiter: '~', quote: "'", fields: [{ name: 'filler' }, ...required] };
  const line = "'A~B ''Co'''~40000001~420000001001~03/31/2024~90~90~0~0~Z\n";
  const { findings, parsed } = await read(monthly, line, by(layout));
  expect([findings, parsed[0].fields.filler1]).toEqual([[], "A~B 'Co'"]);
  expect(String(await written(monthly, parsed, by(layout)))).toBe(line);
});

test('with no quote, a quotation mark is text', async () => {
  const layout = { quote: '', fields: [{ name: 'filler' }, ...required] };
  const { parsed } = await read(monthly, '"A",40000001,420000001001,03/31/2024,90,90,0,0,Z\n', by(layout));
  expect(parsed[0].fields.filler1).toBe('"A"');
});

test('a layout without the bank fields cannot pay by debit', async () => {
  const { errors } = await read(monthly, '40000001,420000001001,03/31/2024,90,0,90,90,E\n', by({ fields: required }));
  expect(errors).toEqual([
    '1:808:paymentDate',
    '1:810:bankAccountType',
    '1:811:bankRoutingNumber',
    '1:812:bankAccountNumber',
  ]);
});

test('the writer refuses to drop a value whose field the layout removes', async () => {
  const { parsed } = await read(monthly, monthlyLine());
  await expect(written(monthly, parsed, by({ fields: required }))).rejects.toThrow(
    'penalty has a value, but the layout removes',
  );
});

test.each([
  { type: 'fixed' },
  { type: 'fixed', noLineFeeds: true, skipLines: 3 },
  { delimiter: '\t', skipLines: 1 },
  { delimiter: ' ', quote: '' },
])('returns survive being written and read as %j', async (layout) => {
  for (const format of [quarterly, monthly, vsp]) {
    const { parsed } = await read(format, (await sampled(format, { records: 8 })).content);
    const bytes = await written(format, parsed, by(layout));
    const again = await read(format, bytes, by(layout));
    expect(again.findings).toEqual([]);
    expect(again.parsed.map(({ fields }) => fields)).toEqual(parsed.map(({ fields }) => fields));
  }
});

test("the reference gives the sender's positions", () => {
  const { fields } = vsp.codec.reference({ layout: fixed }).records[0];
  expect(fields.slice(0, 3).map(({ name, position }) => `${name} ${position}`)).toEqual([
    'filler1 1-6',
    'permitNumber 7-18',
    'periodEnd 19-28',
  ]);
});

test.each([
  [{ fields: required.slice(1) }, 'layout.fields: businessNumber is required, and cannot be removed'],
  [{ fields: [...required, { name: 'credits' }] }, 'layout.fields[8].name: credits is listed twice'],
  [{ fields: [...required, { name: 'deposits' }] }, 'layout.fields[8].name'],
  [{ fields: [...required, { name: 'paymentDate', impliedDecimals: 2 }] }, 'paymentDate is not an amount'],
  [{ fields: [...required, { name: 'penalty', length: 5 }] }, 'length: is only for a fixed-length file'],
  [{ type: 'fixed', fields: [...required, { name: 'filler' }] }, 'length: is required for a filler'],
  [{ type: 'fixed', fields: [...required, { name: 'paymentDate', length: 8 }] }, 'must be at least 10'],
  [{ noLineFeeds: true }, 'layout.noLineFeeds: is only for a fixed-length file'],
  [{ delimiter: '/' }, 'layout.delimiter: must be a tab'],
  [{ delimiter: '"' }, 'layout.quote: must differ from the delimiter'],
])('the layout %j is refused', async (layout, problem) => {
  await expect(checkOptions(monthly, { layout }, 'options.json')).rejects.toThrow(problem);
});

test.each([quarterly, monthly, vsp])('$id describes each setting, and its page has a valid example', async (format) => {
  const { layout } = z.toJSONSchema((await format.settings()).sends).properties;
  const settings = [
    layout,
    ...Object.values(layout.properties),
    ...Object.values(layout.properties.fields.items.properties),
  ];
  expect(settings.filter(({ description }) => !description)).toEqual([]);
  const example = JSON.parse(format.notes.find((note) => note.startsWith('```json')).replace(/```(json)?/g, ''));
  expect(await checkOptions(format, example, 'the page')).toBe(example);
});
