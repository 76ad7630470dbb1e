import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadOwnFormat } from '../../../infra/own-formats.ts';
import { formatFromJson } from '../../../lib/declare.ts';
import { overwrite, read, sampled, written } from '../harness.ts';
import { batches, contacts, hydrants, milk, readings } from './declarations.ts';

const monday = readFileSync('docs/tutorial/monday.txt', 'utf8');

function changed(declaration, change) {
  const copy = structuredClone(declaration);
  change(copy);
  return copy;
}

describe.each([
  ['fixed-width', formatFromJson(milk)],
  ['a TypeScript module', loadOwnFormat('docs/tutorial/milk-pickups.ts')],
  ['delimited, in batches', formatFromJson(batches)],
  ['delimited, with headings', formatFromJson(contacts)],
  ['tagged', formatFromJson(hydrants)],
  ['told apart by constants', formatFromJson(readings)],
])('%s', (_, format) => {
  test.each([1, 2, 3, 4, 5])('sample %i has no finding, and parse and write give it back', async (seed) => {
    const { name, content, text } = await sampled(format, { seed, records: seed ** 4 });
    const { findings, parsed } = await read(format, content, { fileName: name });
    expect(findings).toEqual([]);
    expect(parsed.length).toBeGreaterThanOrEqual(seed ** 4);
    expect((await written(format, parsed)).toString('latin1')).toBe(text);
  });
});

describe.each(['json', 'ts'])("the tutorial's format in %s", (extension) => {
  const format = loadOwnFormat(`docs/tutorial/milk-pickups.${extension}`);

  test('reads exact values', async () => {
    const { findings, parsed } = await read(format, monday);
    expect(findings).toEqual([]);
    expect(parsed[1].fields).toEqual({ dairy: 'CLOVER', farm: '004117', litres: '1250.5', grade: 'A', reason: null });
  });

  test.each([
    ['5:count-mismatch:pickups', 'rejected', overwrite(monday, 5, 8, '4')],
    ['5:total-mismatch:totalLitres', 'rejected', overwrite(monday, 2, 21, '6')],
    ['2:missing-value:reason', 'partial', overwrite(monday, 2, 22, 'R')],
    ['4:missing-record', 'rejected', monday.slice(0, 4 * 41)],
  ])('finds %s', async (error, status, text) => {
    expect(await read(format, text)).toMatchObject({ status, errors: [error] });
  });

  test('makes samples for the sender, recipients and turn that are asked for', async () => {
    const { content } = await sampled(format, { records: 3, sender: 'ME', recipients: ['X', 'Y'], sequence: 7 });
    const [header, ...rest] = (await read(format, content)).parsed.map(({ fields }) => fields);
    expect(header).toMatchObject({ hauler: 'ME', run: 7 });
    expect(rest.map(({ dairy }) => dairy)).toEqual(['X', 'Y', 'X', undefined]);
  });
});

describe('rules within a record', () => {
  const errorsOf = async (line) =>
    (await read(formatFromJson(contacts), `Member No,kind,phone,email,joined,left,dues\n${line}\n`)).errors;

  test.each([
    ['M1,P,,a@b.example,2025-01-01,,10.00', []],
    ['X1,P,,a@b.example,2025-01-01,,10.00', ['2:invalid-value:member']],
    ['M1,P,,,2025-01-01,,10.00', ['2:missing-value:phone']],
    ['M1,P,,a@b.example,2025-01-02,2025-01-01,10.00', ['2:E7:left']],
    ['M1,P,,a@b.example,2025-01-01,,9.99', ['2:invalid-value:dues']],
    ['M1,P,,a@b.example,2025-01-01,,500.01', ['2:out-of-range:dues']],
    ['M1,H,,a@b.example,2025-01-01,,0.0', []],
    ['M1,H,,a@b.example,2025-01-01,,0.01', ['2:invalid-value:dues']],
    ['M1,Q,,a@b.example,2025-01-01,,0.01', ['2:invalid-code:kind']],
  ])('%s gives %j', async (line, errors) => {
    expect(await errorsOf(line)).toEqual(errors);
  });

  test('a finding says what was found, what is expected and when', async () => {
    const { findings } = await read(formatFromJson(milk), overwrite(monday, 2, 22, 'R'));
    expect(findings[0].message).toBe('reason is blank, but must be given when grade is R.');
  });
});

describe('headings', () => {
  const format = formatFromJson(contacts);
  const fields = {
    member: 'M1',
    kind: 'P',
    phone: null,
    email: 'a@b.example',
    joined: '2025-01-01',
    left: null,
    dues: '10',
  };

  test('may come in any order and letter case', async () => {
    const { findings, parsed } = await read(
      format,
      'DUES,left,joined,email,phone,kind,member no\n10,,2025-01-01,a@b.example,,P,M1\n',
    );
    expect([findings, parsed[0].fields]).toEqual([[], fields]);
  });

  test('may be left out, with a warning', async () => {
    const { warnings, parsed } = await read(format, 'M1,P,,a@b.example,2025-01-01,,10\n');
    expect([warnings, parsed[0].fields]).toEqual([['1:no-headings'], fields]);
  });

  test.each([
    ['1:wrong-headings', 'Member No,kind,phone,email,joined,left\n'],
    ['1:wrong-headings', 'Member No,kind,phone,email,joined,left,dues,note\n'],
    ['2:field-count', 'kind,Member No,phone,email,joined,left,dues\nP,M1,,a@b.example,2025-01-01,,10,50\n'],
  ])('give %s where a value would be lost', async (error, text) => {
    expect((await read(format, text)).errors[0]).toBe(error);
  });
});

describe('rules across records', () => {
  const format = formatFromJson(batches);
  const file = ['F|north', 'B|1|2', 'I|1|1|ann|a|1.50', 'I|2|1|bob|b|2.00', 'E|3.50', 'Z|6'];

  test.each([
    [[], 0, 'F|north'],
    [['2:count-mismatch:items'], 1, 'B|1|3'],
    [['4:line-number:line'], 3, 'I|3|1|bob|b|2.00'],
    [['4:disagreement:batch'], 3, 'I|2|9|bob|b|2.00'],
    [['4:repeated-value:item'], 3, 'I|2|1|bob|a|2.00'],
    [['5:total-mismatch:amount'], 4, 'E|3.51'],
    [['6:count-mismatch:lines'], 5, 'Z|5'],
  ])('give %j', async (errors, index, line) => {
    expect((await read(format, file.with(index, line).join('\n'), { fileName: 'PAY1.TXT' })).errors).toEqual(errors);
  });

  test("check the file's name", async () => {
    expect((await read(format, file.join('\n'), { fileName: 'other.txt' })).errors).toEqual([':file-name']);
  });
});

describe('mistakes are reported by field', () => {
  test.each([
    ['id: must be 1 to 24', (d) => Object.assign(d, { id: 'Milk/1' })],
    ['title: is required', (d) => delete d.title],
    ['records[1].fields[2]: Unrecognized key: "implyed"', (d) => Object.assign(d.records[1].fields[2], { implyed: 1 })],
    [
      'records[1].fields[0].name: is a name that',
      (d) => Object.assign(d.records[1].fields[0], { name: 'constructor' }),
    ],
    [
      'records[1].fields[1].name: the record has a field dairy',
      (d) => Object.assign(d.records[1].fields[1], { name: 'dairy' }),
    ],
    ['records[1].fields[1].columns: is required', (d) => delete d.records[1].fields[1].columns],
    ['records[1].fields[1]: D.farm leaves a gap', (d) => Object.assign(d.records[1].fields[1], { columns: [11, 15] })],
    ['records[2]: The fields of T add up to 39', (d) => Object.assign(d.records[2].fields[2], { columns: [21, 39] })],
    ['records[1].fields[3].oneOf: takes 2 characters', (d) => d.records[1].fields[3].oneOf.push('XX')],
    [
      'records[0].fields[2].spelling: "y" is no part',
      (d) => Object.assign(d.records[0].fields[2], { spelling: 'yyyyMMDD' }),
    ],
    [
      'records[1].fields[1].examples[0]: The value is "12"',
      (d) => Object.assign(d.records[1].fields[1], { examples: ['12'] }),
    ],
    ['records[1].fields[1].matches: is not a regular', (d) => Object.assign(d.records[1].fields[1], { matches: '(' })],
    [
      'records[1].rules[0].when[0].is[0]: The value is "Z"',
      (d) => Object.assign(d.records[1].rules[0].when[0], { is: ['Z'] }),
    ],
    [
      'records[1].rules[0].must.field: the record has no field why',
      (d) => Object.assign(d.records[1].rules[0].must, { field: 'why' }),
    ],
    ['syntax.typeWidth: is required', (d) => delete d.syntax.typeWidth],
    ['structure: there is no record X', (d) => Object.assign(d, { structure: 'H X+ T' })],
    ['structure: a "(" is never closed', (d) => Object.assign(d, { structure: 'H (D+ T' })],
    ['structure: "+" stands where', (d) => Object.assign(d, { structure: 'H D++ T' })],
    ['structure: has no place for the record T', (d) => Object.assign(d, { structure: 'H D+' })],
    ['rules[1].of[0]: record D has no field liters', (d) => Object.assign(d.rules[1], { of: ['D.liters'] })],
    ['rules[1]: Record D has no numeric field farm', (d) => Object.assign(d.rules[1], { of: ['D.farm'] })],
    ['exchange.sender: there is no record X', (d) => Object.assign(d.exchange, { sender: 'X.hauler' })],
    [
      'exchange.counter.field: hauler must be an integer',
      (d) => Object.assign(d.exchange.counter, { field: 'H.hauler' }),
    ],
    ['exchange.recipients: T records name no recipient', (d) => Object.assign(d, { structure: 'H (D | T)+' })],
  ])('%s', (message, change) => {
    expect(() => formatFromJson(changed(milk, change))).toThrow(`The declaration is not valid:\n  ${message}`);
  });

  test('several at once', () => {
    const declaration = changed(milk, ({ records }) => [0, 2].map((index) => delete records[index].fields[0].columns));
    expect(() => formatFromJson(declaration)).toThrow(/records\[0\].*\n.*records\[2\]/);
  });

  test('a sample that cannot keep the rules asks for examples', async () => {
    const format = formatFromJson(changed(contacts, ({ records }) => delete records[0].fields[0].examples));
    await expect(sampled(format)).rejects.toThrow('Give its fields examples');
  });
});
