import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkOptions } from '../../../lib/exchange/config-check.ts';
import { encodings, fingerprintOf, nameEnding } from '../../../lib/formats/prodbse/dictionary.ts';
import prodbse from '../../../lib/formats/prodbse/prodbse.ts';
import { dictionaryFor, sizesOf } from '../../../lib/formats/prodbse/survey.ts';
import { read, written } from '../harness.ts';

const [A, B] = ['A1'.repeat(20), 'B2'.repeat(20)];
const dictionary = {
  fields: [
    { key: '1270', width: 2, codes: { aaaaa: '11', aaaab: '20' } },
    { key: '1271', width: 3, codes: { aaaac: '08X' } },
    { key: 'byr', width: 4, sparse: true, codes: { aaaad: '1941' } },
  ],
};
const fields = [
  { ashId: A, 1270: '11', byr: '1941' },
  { ashId: B, 1270: '20', 1271: '08X' },
];
const records = fields.map((each) => ({ type: 'record', fields: each }));
const files = {
  'key-value': `${A}|1270-11|byr-1941\n${B}|1270-20|1271-08X\n`,
  delimited: `${A}|11||1941\n${B}|20|08X|\n`,
  'delimited-header': `AshID|1270|1271|byr\n${A}|11||1941\n${B}|20|08X|\n`,
  positional: `${A}11   1941\n${B}2008X    \n`,
  hybrid: `${A}11   |byr=1941\n${B}2008X\n`,
  encoded: `${A}|aaaaa|aaaad\n${B}|aaaab|aaaac\n`,
};
const fieldsOf = ({ parsed }) => parsed.map((record) => record.fields);
const withDictionary = (text, encoding = undefined) => read(prodbse, text, { options: { dictionary, encoding } });

describe.each(encodings)('%s', (encoding) => {
  test('is written as its table shows', async () => {
    expect(String(await written(prodbse, records, { options: { encoding, dictionary } }))).toBe(files[encoding]);
  });

  test('is told from its first lines, and read', async () => {
    const result = await withDictionary(files[encoding]);
    expect(result.findings).toEqual([]);
    expect(fieldsOf(result)).toEqual(fields);
  });

  test('is read alike with pipes at the ends of its lines, CRLF and a byte-order mark', async () => {
    const result = await withDictionary(`\ufeff${files[encoding].replaceAll('\n', '|\r\n')}`, encoding);
    expect(result.errors).toEqual([]);
    expect(fieldsOf(result)).toEqual(fields);
  });

  test('carries any keys and values there and back', async () => {
    const word = fc
      .array(fc.constantFrom(...'a1|-="\\x7C\n\té😀, '), { maxLength: 6 })
      .map((each) => `${each.join('').trim()}`);
    const key = fc.oneof(word.filter(Boolean), fc.constantFrom('__proto__', 'constructor'));
    const rows = fc.array(fc.array(fc.tuple(key, word.filter(Boolean)), { minLength: 1, maxLength: 4 }), {
      minLength: 1,
    });
    const property = fc.asyncProperty(rows, async (lists) => {
      const given = lists.map((pairs) => Object.fromEntries([['ashId', A], ...pairs]));
      const keyed = lists.map((pairs) => ({ id: A, pairs: new Map(pairs) }));
      const options = { encoding, dictionary: await dictionaryFor(keyed) };
      const bytes = await written(
        prodbse,
        given.map((each) => ({ type: 'record', fields: each })),
        { options },
      );
      const result = await read(prodbse, bytes, { options });
      expect(result.errors).toEqual([]);
      expect(fieldsOf(result)).toEqual(given);
    });
    await fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

describe('keys', () => {
  test('a key that comes again with its value draws a warning', async () => {
    expect(await read(prodbse, `${A}|1270-20|1270-20\n`)).toMatchObject({
      errors: [],
      warnings: ['1:repeated-key:1270'],
    });
  });

  test('a key with two values rejects its record only, and is pointed at', async () => {
    const { status, findings } = await read(prodbse, `${A}|1270-20|1271-07X|1270-30\n${B}|1270-11\n`);
    expect(status).toBe('partial');
    expect(findings).toMatchObject([{ code: 'conflicting-key', line: 1, column: 59, endColumn: 65, field: '1270' }]);
  });

  test.each([
    ['two codes', `${A}|aaaaa|aaaab|\n`],
    ['a column and a pair', `${A}11   |1270=20\n`],
    ['two columns under one name', `AshID|1270|1270\n${A}|11|20\n`],
  ])('%s for one key conflict', async (_, text) => {
    expect((await withDictionary(text)).errors).toEqual([expect.stringContaining('conflicting-key:1270')]);
  });

  test('a pair is split at its first separator', async () => {
    expect(fieldsOf(await read(prodbse, `${A}|on-2025-01-02|a=b-c\n`))).toEqual([
      { ashId: A, on: '2025-01-02', a: 'b-c' },
    ]);
  });

  test('a key that the dictionary lacks is kept, with a warning', async () => {
    const result = await withDictionary(`${A}|1270-11|9999-Z\n`);
    expect(result.warnings).toEqual(['1:unknown-key:9999']);
    expect(fieldsOf(result)[0][9999]).toBe('Z');
  });

  test('dates in a delimited file are not taken for pairs', async () => {
    const result = await withDictionary(`${A}|2025-01-02|2025-01-03|\n`);
    expect(fieldsOf(result)).toEqual([{ ashId: A, 1270: '2025-01-02', 1271: '2025-01-03' }]);
  });
});

test.each([
  ['1:invalid-id:ashId', '1270-11|1271-08X\n', 'key-value'],
  ['1:invalid-pair', `${A}|1270-11|1271\n`, 'key-value'],
  ['1:invalid-character', `${A}|1270-1\x001\n`, 'key-value'],
  ['1:unknown-code', `${A}|aaaaa|zzzzz\n`, 'encoded'],
  ['1:field-count', `${A}|11||1941|7\n`, 'delimited'],
  ['1:scientific-notation:1271', `${A}|11|1E+14|\n`, 'delimited'],
  ['1:line-length', `${A}11   19411\n`, 'positional'],
  ['1:line-length', `${A}11|byr=1941\n`, 'hybrid'],
  ['1:missing-header', files.delimited, 'delimited-header'],
  ['4:second-header', files['delimited-header'].repeat(2), 'delimited-header'],
])('%s is found', async (error, text, encoding) => {
  expect((await withDictionary(text, encoding)).errors).toEqual([error]);
});

test.each([
  ['1:unusual-id:ashId', `${A}F|1270-11\n`],
  ['1:other-separator', `${A}\t1270-11\t\n`],
  ['1:missing-cells', `${A}|11\n`],
  ['1:trimmed-line', `${A}11\n`],
  ['1:quoted-cells', `${A}|"1270-11"\n`],
])('%s is only a warning', async (warning, text) => {
  const result = await withDictionary(text);
  expect(result).toMatchObject({ errors: [], warnings: [warning] });
  expect(fieldsOf(result)[0][1270]).toBe('11');
});

describe('the dictionary', () => {
  test.each(['delimited', 'positional', 'hybrid', 'encoded'])('is asked for by a %s file', async (encoding) => {
    const { findings } = await read(prodbse, files[encoding]);
    expect(findings).toMatchObject([{ code: 'dictionary-needed', message: expect.stringContaining(encoding) }]);
  });

  test("must have the fingerprint in the file's name", async () => {
    const fileName = `march${nameEnding('positional', dictionary)}`;
    const other = { fields: dictionary.fields.map((entry, index) => ({ ...entry, width: [3, 2, 4][index] })) };
    expect((await read(prodbse, files.positional, { fileName, options: { dictionary } })).errors).toEqual([]);
    expect(await read(prodbse, files.positional, { fileName, options: { dictionary: other } })).toMatchObject({
      errors: ['1:dictionary-mismatch'],
      parsed: [],
    });
    const options = { dictionary, encoding: 'hybrid' };
    expect((await read(prodbse, files.positional, { fileName, options })).errors).toEqual(['1:encoding-mismatch']);
  });

  test('has a fingerprint that is fixed, whatever the order of its codes', () => {
    const reordered = {
      fields: dictionary.fields.with(0, { codes: { aaaab: '20', aaaaa: '11' }, width: 2, key: '1270' }),
    };
    expect(fingerprintOf(reordered)).toBe(fingerprintOf(dictionary));
    expect(fingerprintOf(dictionary)).toBe('73e937e89d76e37a');
  });

  test.each([
    ['dictionary.fields[1].key: is listed twice', { dictionary: { fields: [{ key: 'a' }, { key: 'a' }] } }],
    ['dictionary.fields[1]: must come before', { dictionary: { fields: [{ key: 'a', sparse: true }, { key: 'b' }] } }],
    ['dictionary.fields[0].codes.y: stands for', { dictionary: { fields: [{ key: 'a', codes: { x: '1', y: '1' } }] } }],
    ['positional needs a width for the field a', { encoding: 'positional', dictionary: { fields: [{ key: 'a' }] } }],
  ])('is refused with %s', async (message, options) => {
    await expect(checkOptions(prodbse, options, 'Options')).rejects.toThrow(message);
  });

  test.each([
    ['delimited', { extra: 'SECRET' }, 'The dictionary has no field "extra".'],
    ['positional', { 1270: 'SECRET' }, 'A value of "1270" has 6 characters where 2 fit.'],
    ['encoded', { 1270: 'SECRET' }, 'The dictionary has no code for a value of "1270".'],
  ])('stops a %s writer that would lose a value, without showing it', async (encoding, more, message) => {
    const record = { type: 'record', fields: { ashId: A, ...more } };
    await expect(written(prodbse, [record], { options: { encoding, dictionary } })).rejects.toHaveProperty(
      'message',
      `Record 1: ${message}`,
    );
  });

  test('lets a hybrid line take a wide value as a pair', async () => {
    const record = { type: 'record', fields: { ashId: A, 1270: '113' } };
    expect(String(await written(prodbse, [record], { options: { encoding: 'hybrid', dictionary } }))).toBe(
      `${A}     |1270=113\n`,
    );
  });
});

test("sizes are those of the files, and overhead is the share that is not the IDs' and values' bytes", async () => {
  const keyed = fields.map(({ ashId, ...rest }) => ({ id: ashId, pairs: new Map(Object.entries(rest)) }));
  const sizes = await sizesOf(keyed, dictionary);
  expect(sizes.data).toBe(91);
  expect(sizes.encodings.map(({ bytes }) => bytes)).toEqual(encodings.map((encoding) => files[encoding].length));
  expect(sizes.encodings[3]).toEqual({ encoding: 'positional', bytes: 100, overhead: 9 });
});
