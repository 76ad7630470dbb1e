import { describe, expect, test } from 'vitest';
import { validate } from '../../lib/formats/files.ts';
import { digits, text } from '../../lib/records/delimited/fields.ts';
import { oneOrMore } from '../../lib/records/grammar.ts';
import { record } from '../../lib/records/layout.ts';
import { limits } from '../../lib/records/limits.ts';
import { read } from '../formats/harness.ts';
import { csv, csvPayment, fixed, formatOf } from './declared.ts';

const format = formatOf(csv());
const good = '00120,Amber,1,01312025,01,\n';
const warned = good.replace('00120', '120');
const bad = good.replace(',01,', ',XX,');

test('strict makes warnings errors', async () => {
  expect(await read(format, warned)).toMatchObject({ status: 'accepted', warnings: ['1:dropped-zeros:account'] });
  expect(await read(format, warned, { strict: true })).toMatchObject({
    status: 'rejected',
    errors: ['1:dropped-zeros:account'],
  });
});

test('a relaxed code is a warning, and its value is kept as text', async () => {
  const report = await read(format, bad, { relax: ['invalid-code'] });
  expect(report).toMatchObject({
    status: 'accepted',
    warnings: ['1:invalid-code:kind'],
    parsed: [{ fields: { kind: 'XX' } }],
  });
  expect((await read(format, bad, { relax: ['invalid-date', '*'] })).status).toBe('rejected');
});

test('an error by which data would be lost cannot be relaxed', async () => {
  expect((await read(format, good.replace('\n', ',more\n'), { relax: ['field-count'] })).errors).toEqual([
    '1:field-count',
  ]);
});

test.each([
  ['file', good + bad + good, 'rejected', { total: 3, accepted: 0, rejected: 3 }],
  ['record', good + bad + good, 'partial', { total: 3, accepted: 2, rejected: 1 }],
  ['record', bad + bad, 'rejected', { total: 2, accepted: 0, rejected: 2 }],
])('where a bad record rejects the %s, file %# is judged by its units', async (rejects, file, status, records) => {
  expect(await validate(formatOf({ ...csv(), units: { opens: [csvPayment] } }, rejects), file)).toMatchObject({
    status,
    records,
  });
});

test("a finding shows no more of a secret than its end, and none of a value's control characters", async () => {
  const secretive = formatOf({
    ...csv(),
    structure: oneOrMore(record('row', { taxId: digits(9).secret(), name: text(9) })),
  });
  const { findings } = await validate(secretive, '12345678X,\x1b[2J\n');
  expect(findings[0].message).toBe('taxId is "****678X", but must be 9 digits.');
  expect(findings[1].message).toContain('"\\x1B[2J"');
});

describe('limits', () => {
  /** A source that never ends, and tells how much was taken from it. */
  function endless(first, repeated) {
    const chunk = Buffer.from(repeated.repeat(Math.ceil(65_536 / repeated.length)));
    const source = {
      taken: 0,
      *[Symbol.iterator]() {
        yield Buffer.from(first);
        for (; source.taken < 64e6; source.taken += chunk.length) yield chunk;
      },
    };
    return source;
  }

  test('the first 1,000 findings are kept, errors before warnings, and the rest are counted', async () => {
    const { findings, omitted } = await validate(format, warned.repeat(1_200) + bad.repeat(5));
    expect(findings).toHaveLength(limits.findingsKept);
    expect(findings.slice(-5).map(({ line }) => line)).toEqual([1201, 1202, 1203, 1204, 1205]);
    expect(omitted).toEqual({ errors: 0, warnings: 205 });
  });

  test.each([
    ['a delimited line with no end', format, '', 'x', 'line-too-long'],
    ['a fixed-width line with no end', formatOf(fixed), '', 'x', 'line-too-long'],
    ['a line of blanks with no end', formatOf(fixed), '', ' ', 'line-too-long'],
    ['a line of too many fields', format, `${'1,'.repeat(limits.fieldsPerRecord)}\n`, good, 'too-many-fields'],
    ['a quote that stays open', formatOf(csv({ multiline: true })), '"', good, 'unclosed-quote'],
    ['a file of nothing but errors', format, '', bad, 'too-many-errors'],
  ])(
    '%s is refused early',
    async (_, own, first, repeated, code) => {
      const source = endless(first, repeated);
      expect((await validate(own, source)).findings.at(-1).code).toBe(code);
      expect(source.taken).toBeLessThan(4e6);
    },
    30_000,
  );

  test('a file beyond the largest size is refused', async () => {
    expect((await read(format, endless('', good), { maxBytes: 100_000 })).errors).toEqual([':file-too-large']);
  });
});

test.each([
  ['%PDF-1.7', 'a PDF document'],
  ['PK\x03\x04', 'a ZIP archive'],
  ['\x1f\x8b\x08', 'a gzip archive'],
  ['\xd0\xcf\x11\xe0', 'Office document'],
  ['MSH|^~\\&|A', 'an HL7 v2 file'],
  ['ISA*00*', 'an X12 interchange'],
  ['<?xml version="1.0"?>', 'an XML'],
])('a file that begins with %j is named as %s', async (head, name) => {
  const { findings } = await validate(format, Buffer.from(head, 'latin1'));
  expect(findings).toMatchObject([{ code: 'other-kind-of-file', message: expect.stringContaining(name) }]);
});

test.each(['', '\n \r\n', '\ufeff', '\x1a'])('%j is an empty file', async (file) => {
  for (const own of [format, formatOf(fixed)]) expect((await read(own, file)).errors).toEqual(['1:empty-file']);
});
