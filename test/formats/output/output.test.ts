import { createHmac } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { formatFromJson } from '../../../lib/declare.ts';
import { loadFormat, loadFormats } from '../../../lib/formats/catalogue.ts';
import { csvLine } from '../../../lib/formats/output/csv.ts';
import { encode, keyed } from '../../../lib/formats/output/output.ts';
import { flattened, withoutRepetitions } from '../../../lib/formats/output/paths.ts';
import { shapingProblems } from '../../../lib/formats/output/settings.ts';
import { outputEncodings } from '../../../lib/formats/output/shaping.ts';
import { vocabularyOf } from '../../../lib/formats/output/vocabulary.ts';
import { encodings, needsDictionary } from '../../../lib/formats/prodbse/dictionary.ts';
import prodbse from '../../../lib/formats/prodbse/prodbse.ts';
import { dictionaryFor } from '../../../lib/formats/prodbse/survey.ts';
import { milk } from '../declared/declarations.ts';
import { read, sampled } from '../harness.ts';

const key = Buffer.alloc(32, 7);
const hashed = (value) => createHmac('sha256', key).update(value).digest('hex').slice(0, 40).toUpperCase();
const milkWords = vocabularyOf(formatFromJson(milk));
const nestedWords = { fields: [], others: /^PID-\d+(\.\d+)*$/, isOpen: true, copies: ['verbatim'], severalTypes: true };
const output = (vocabulary, records, shaping) => text(encode({ vocabulary, records: () => records }, shaping, key));
const fieldsIn = (lines) =>
  lines
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).fields);

const pickups = [
  { type: 'H', line: 1, coreId: 'C1', fields: { hauler: 'RIDGEWAY', run: 1, collectedOn: '2025-03-03' } },
  {
    type: 'D',
    line: 2,
    coreId: 'C1',
    unit: 0,
    fields: { dairy: 'CLOVER', farm: '004117', litres: '1.5', grade: 'R', reason: '=1+1' },
  },
];
const patients = [
  {
    type: 'PID',
    unit: 0,
    fields: {
      'PID-3': [{ 1: 'SECRET1', 4: 'H' }, { 1: { 1: 'SECRET2', 2: 'x' } }],
      'PID-5': { 1: 'Ames', 2: 'Jo' },
      verbatim: { 'PID-3': 'SECRET1^^^H' },
    },
  },
  { type: 'PID', unit: 1, fields: { 'PID-3': 'SECRET3', 'PID-5': 'Zoë', 'PID-8': null } },
];

describe('CSV', () => {
  test('has a column for each field of the format, filled or not', async () => {
    expect(await output(milkWords, pickups, { encoding: 'csv' })).toBe(
      '_type,hauler,run,collectedOn,dairy,farm,litres,grade,reason,pickups,totalLitres,_unit,_coreId\r\n' +
        'H,RIDGEWAY,1,2025-03-03,,,,,,,,,C1\r\n' +
        `D,,,,CLOVER,004117,1.5,R,"'=1+1",,,1,C1\r\n`,
    );
  });

  test('puts a value with no parts under its first part, and marks text beyond ASCII as UTF-8', async () => {
    expect(await output(nestedWords, patients, { encoding: 'csv', fields: ['PID-5', 'PID-3.1', 'PID-7'] })).toBe(
      '\ufeff_type,PID-5.1,PID-5.2,PID-3.1,PID-3[2].1.1,PID-3[2].1.2,PID-7,_unit,_coreId\r\n' +
        'PID,Ames,Jo,SECRET1,SECRET2,x,,1,\r\n' +
        'PID,Zoë,,SECRET3,,,,2,\r\n',
    );
  });

  test.each(['=A1', '+1', '-1+1', '@SUM(1)', '\t1', '\r1', ' =A1', '＝A1'])('makes text of %j', (value) => {
    expect(csvLine([value])).toBe(`"'${value}"\r\n`);
  });

  test('leaves negative numbers alone, and quotes what would break a cell', () => {
    expect(csvLine(['-12.50', 'a,b', 'a"b', 'a\nb', 'a;b'])).toBe('-12.50,"a,b","a""b","a\nb","a;b"\r\n');
  });
});

describe('the allow-list and hashing', () => {
  test('leave out other fields, and records that have none of those allowed', async () => {
    expect(await output(milkWords, pickups, { encoding: 'jsonl', fields: ['farm', 'litres'], hash: ['farm'] })).toBe(
      `{"type":"D","line":2,"fields":{"farm":"${hashed('004117')}","litres":"1.5"},"unit":1,"coreId":"C1"}\n`,
    );
  });

  test('reach a part in every repetition, whether or not the value is divided, and drop its copies', async () => {
    expect(fieldsIn(await output(nestedWords, patients, { encoding: 'jsonl', hash: ['PID-3.1', 'PID-8'] }))).toEqual([
      {
        'PID-3': [{ 1: hashed('SECRET1'), 4: 'H' }, { 1: { 1: hashed('SECRET2'), 2: hashed('x') } }],
        'PID-5': { 1: 'Ames', 2: 'Jo' },
      },
      { 'PID-3': hashed('SECRET3'), 'PID-5': 'Zoë', 'PID-8': null },
    ]);
  });

  test('do not take a whole value for its second part, or PID-30 for PID-3', async () => {
    const records = [...patients, { type: 'PID', fields: { 'PID-50': 'no' } }];
    expect(fieldsIn(await output(nestedWords, records, { encoding: 'jsonl', fields: ['PID-5.2'] }))).toEqual([
      { 'PID-5': { 2: 'Jo' } },
    ]);
  });

  test('reach the parts of X12 elements, which stand in lists', async () => {
    const vocabulary = vocabularyOf(await loadFormat('x12'));
    const records = [
      { type: 'HI', fields: { HI01: ['ABK', 'J10'], HI02: { repeats: ['A', ['B', 'K35']] }, HI03: 'Z' } },
    ];
    const shaping = { fields: ['HI01', 'HI02.2', 'HI03.1'], hash: ['HI01.2', 'HI02.2'] };
    expect(shapingProblems({ encoding: 'csv', ...shaping }, vocabulary)).toEqual([]);
    expect(fieldsIn(await output(vocabulary, records, { encoding: 'jsonl', ...shaping }))).toEqual([
      { HI01: ['ABK', hashed('J10')], HI02: { repeats: [null, [null, hashed('K35')]] }, HI03: 'Z' },
    ]);
    expect(await output(vocabulary, records, { encoding: 'csv', ...shaping })).toBe(
      `_type,HI01.1,HI01.2,HI02[2].2,HI03,_unit,_coreId\r\nHI,ABK,${hashed('J10')},${hashed('K35')},Z,,\r\n`,
    );
  });

  test.each(outputEncodings)('hold in %s', async (encoding) => {
    const hash = hashed('004117');
    const dictionary = { fields: [{ key: 'farm', width: 40, codes: { theCode: hash } }] };
    const given = encodings.includes(encoding) && needsDictionary(encoding) ? dictionary : undefined;
    const result = await output(milkWords, pickups, { encoding, fields: ['farm'], hash: ['farm'], dictionary: given });
    expect(result).toContain(encoding === 'encoded' ? 'theCode' : hash);
    expect(result).not.toMatch(/004117|CLOVER|RIDGEWAY/);
  });

  test("write nothing of a record whose fields are not its format's", async () => {
    const records = [{ type: 'dataSet', fields: { '00100020': 'SECRET1' } }];
    await expect(output(nestedWords, records, { encoding: 'jsonl', hash: ['PID-3'] })).rejects.toThrow(
      'cannot be hashed',
    );
  });

  test('write nothing without a key', async () => {
    const source = { vocabulary: milkWords, records: () => pickups };
    await expect(encode(source, { encoding: 'csv', hash: ['farm'] }).next()).rejects.toThrow('there is no key');
  });
});

describe('an entry is refused', () => {
  const places = (...keys) => ({ fields: keys.map((each) => ({ key: each, width: 6 })) });

  test.each([
    ["fields: cannot be honoured in the format's own file", { fields: ['farm'] }],
    ["hash: cannot be honoured in the format's own file", { encoding: 'native', hash: ['farm'] }],
    ['fields[1]: the format has no field cows', { encoding: 'csv', fields: ['farm', 'cows'] }],
    ['hash[0]: the format has no field Farm; it has farm', { encoding: 'csv', hash: ['Farm'] }],
    ['hash[0]: the format has no field farm.2', { encoding: 'csv', hash: ['farm.2'] }],
    ['hash[0]: farm is not among the fields', { encoding: 'csv', fields: ['litres'], hash: ['farm'] }],
    ['dictionary: csv has no use for one', { encoding: 'csv', dictionary: places('farm') }],
    ['dictionary: delimited needs a field dictionary', { encoding: 'delimited' }],
    [
      'dictionary: has no place for grade',
      { encoding: 'delimited', fields: ['farm', 'grade'], dictionary: places('farm') },
    ],
    ['dictionary.fields[0]: the format has no field cows', { encoding: 'hybrid', dictionary: places('cows') }],
    [
      'dictionary.fields[0]: farm may have 40 characters',
      { encoding: 'positional', fields: ['farm'], hash: ['farm'], dictionary: places('farm') },
    ],
    [
      'hash: a hash has no code',
      { encoding: 'encoded', fields: ['farm'], hash: ['farm'], dictionary: { fields: [{ key: 'farm', codes: {} }] } },
    ],
  ])('with %s', (problem, shaping) => {
    expect(shapingProblems(shaping, milkWords)).toEqual([expect.stringContaining(problem)]);
  });

  test("for a key that its senders' dictionaries lack, and for a misspelled ashId with none", () => {
    const listed = vocabularyOf(prodbse, [{ dictionary: places('1270') }]);
    expect(shapingProblems({ encoding: 'csv', hash: ['1270', '1271'] }, listed)).toEqual([
      expect.stringContaining('hash[1]'),
    ]);
    expect(shapingProblems({ encoding: 'csv', hash: ['1271', 'AshID'] }, vocabularyOf(prodbse))).toEqual([
      expect.stringContaining('it has ashId'),
    ]);
  });
});

describe.each((await loadFormats()).map((format) => [format.id, format]))('%s', (_, format) => {
  const vocabulary = vocabularyOf(format);
  const records = async () => (await read(format, (await sampled(format, { records: 3 })).content)).parsed;

  test('lets an entry name each of its values, and hashes all that are named', async () => {
    const parsed = await records();
    const paths = parsed.flatMap(({ fields }) =>
      [...flattened(fields, vocabulary.listsHoldParts).keys()].map(withoutRepetitions),
    );
    const hash = [...new Set(paths)].filter((path) => !vocabulary.copies.includes(path.split('.')[0]));
    expect(shapingProblems({ encoding: 'jsonl', hash }, vocabulary)).toEqual([]);
    const values = fieldsIn(await output(vocabulary, parsed, { encoding: 'jsonl', hash })).flatMap((fields) => [
      ...flattened(fields, vocabulary.listsHoldParts).values(),
    ]);
    expect(values.length).toBeGreaterThan(3);
    expect(values.filter((value) => !/^[0-9A-F]{40}$/.test(value))).toEqual([]);
  });

  test.each(encodings)('has its values read back from %s by prodbse', async (encoding) => {
    const parsed = await records();
    const source = { vocabulary, records: () => parsed };
    const dictionary = needsDictionary(encoding) ? await dictionaryFor(keyed(source)) : undefined;
    const back = await read(prodbse, await output(vocabulary, parsed, { encoding, dictionary }), {
      options: { encoding, dictionary },
    });
    const valuesOf = (fields) =>
      [...flattened(fields, vocabulary.listsHoldParts)]
        .filter(([name]) => name !== 'ashId' && name !== '_type')
        .map(([, value]) => value.trim())
        .filter(Boolean)
        .sort();
    expect(back.findings).toEqual([]);
    expect(back.parsed.map(({ fields }) => valuesOf(fields))).toEqual(parsed.map(({ fields }) => valuesOf(fields)));
  });
});
