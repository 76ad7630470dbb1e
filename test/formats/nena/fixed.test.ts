import { describe, expect, test } from 'vitest';
import nena1 from '../../../lib/formats/nena/nena-v1.ts';
import nena2 from '../../../lib/formats/nena/nena-v2.1.ts';
import { read, written } from '../harness.ts';
import { fixed, header, lines, trailer, v1, v2 } from './files.ts';

const findings = async (format, file) => {
  const { errors, warnings } = await read(format, file);
  return { errors, warnings };
};
const clean = { errors: [], warnings: [] };

describe.each([
  { format: nena1, ...v1, long: 240, short: 160, misprint: 239, id: nena1.id },
  { format: nena2, ...v2, long: 512, short: 200, misprint: 520, id: nena2.id },
])('$id', ({ format, ali, msag, long, short, misprint }) => {
  test.each(['\n', '\r\n', ''])('reads ALI and MSAG files whose records end in %j', async (end) => {
    for (const [type, record] of Object.entries({ ali: ali(), msag: msag() })) {
      const file = fixed([record, record, record]);
      const { parsed, findings } = await read(format, `${file.replaceAll('\n', end)}\x1a`);
      expect(findings).toEqual([]);
      expect(parsed.map((each) => each.type)).toEqual([`${type}Header`, type, type, type, `${type}Trailer`]);
      expect(String(await written(format, parsed))).toBe(file);
    }
  });

  test('tells the kind of a file with no data by its header', async () => {
    expect((await read(format, lines(header(long), trailer(long, 0)))).parsed[0].type).toBe('aliHeader');
    expect((await read(format, header(short) + trailer(short, 0))).parsed[1].type).toBe('msagTrailer');
  });

  test.each([misprint, short])('warns of an ALI header and trailer of %i characters', async (length) => {
    for (const end of ['\n', '']) {
      const file = [header(length), ali(), trailer(length)].join(end);
      expect(await findings(format, file)).toEqual({ errors: [], warnings: ['1:frame-length', '3:frame-length'] });
    }
  });

  test('warns of quoted indicators, and takes zero-filled counts', async () => {
    const file = lines(header(long, '000007', { 1: '"UHL"' }), ali(), trailer(long, '000000001', { 1: '"UTL"' }));
    expect(await findings(format, file)).toEqual({
      errors: [],
      warnings: ['1:quoted-indicator', '3:quoted-indicator'],
    });
  });

  test.each([
    ['a wrong count', [header(long), ali(), trailer(long, 3)], '3:count-mismatch:recordCount'],
    ['no header', [ali(), trailer(long)], '1:record-order'],
    ['no trailer', [header(long), ali()], '2:missing-record'],
    ['a record after the trailer', [header(long), trailer(long, 0), ali()], '3:record-order'],
    ['an MSAG record among ALI records', [header(long), ali(), msag(), trailer(long)], '3:record-order'],
    ['an ALI record among MSAG records', [header(short), msag(), ali(), trailer(short)], '3:record-order'],
    ['an ALI header over MSAG records', [header(long), msag(), trailer(short)], '1:long-record'],
    ['a lost blank', [header(long), ali().replace(' *', '*'), trailer(long)], '2:short-record:end'],
    ['another last character', [header(long), ali().replace('*', '#'), trailer(long)], '2:invalid-code:end'],
    ['a left-justified cycle', [header(long, '7     '), ali(), trailer(long)], '1:justification:cycleCounter'],
    ['a day that is not', [header(long, 7, { 6: '022925' }), ali(), trailer(long)], '1:invalid-date:extractDate'],
    ['a state of digits', [header(long, 7, { 72: '41' }), ali(), trailer(long)], '1:invalid-state:state'],
  ])('refuses %s', async (_, records, error) => {
    expect((await read(format, lines(...records))).errors[0]).toBe(error);
  });

  test.each([
    [{ 1: ' ' }, 'missing-value:functionCode'],
    [{ 1: 'X' }, 'invalid-code:functionCode'],
    [{ 2: '   ' }, 'missing-value:npa'],
    [{ 2: ' 03' }, 'padding:npa'],
    [{ 5: '555014' }, 'invalid-digits:callingNumber'],
    [{ 26: 'NN' }, 'invalid-code:prefixDirectional'],
  ])('refuses an ALI record with %j', async (values, error) => {
    expect((await read(format, fixed([ali(values)]))).errors).toEqual([`2:${error}`]);
  });

  test.each([
    ['another date', header(long), trailer(long, 1, { 6: '022900' }), '3:disagreement:extractDate'],
    ['another company', header(long), trailer(long, 1, { 12: 'DRIFT' }), '3:disagreement:companyName'],
    ['no count', header(long), trailer(long, ''), '3:missing-value:recordCount'],
    ['no cycle', header(long, ''), trailer(long), '1:missing-value:cycleCounter'],
  ])('warns of %s', async (_, first, last, warning) => {
    expect(await findings(format, lines(first, ali(), last))).toEqual({ errors: [], warnings: [warning] });
  });

  test('warns of an accent at its field, and reads it', async () => {
    const { warnings, parsed } = await read(format, fixed([ali({ 28: 'PIÑON' })]));
    expect([warnings, parsed[1].fields.streetName]).toEqual([['2:non-ascii:streetName'], 'PIÑON']);
  });

  test('writes the trailer that is left out', async () => {
    const { parsed } = await read(format, fixed([msag(), msag()]));
    expect((await read(format, await written(format, parsed.slice(0, 3)))).parsed[3].fields.recordCount).toBe(2);
  });
});

test.each([
  [v1.ali({ 1: 'U' }), 'invalid-code:functionCode'],
  [v1.ali({ 160: 'A' }), 'invalid-code:classOfService'],
  [v1.ali({ 161: '6' }), 'invalid-code:typeOfService'],
  [v1.ali({ 74: 'WARD 9' }), 'invalid-character:communityName'],
  [v1.ali({ 171: '5O3' }), 'invalid-digits:mainNpa'],
  [v1.ali({ 206: 'D' }), 'invalid-code:sourceId'],
  [v1.msag({ 103: 'X' }), 'invalid-code:oddEven'],
  [v1.msag({ 47: 'Q' }), 'invalid-code:postDirectional'],
])('version 1 refuses a wrong value (%#)', async (record, error) => {
  expect((await read(nena1, fixed([record]))).errors).toEqual([`2:${error}`]);
});

test.each([
  [{ 49: '1202' }, 'range-order:highRange'],
  [{ 49: '99' }, 'range-parity:lowRange'],
  [{ 49: '99', 103: 'O' }, 'range-parity:highRange'],
])('an MSAG range with %j draws a warning', async (values, warning) => {
  expect(await findings(nena1, fixed([v1.msag(values)]))).toEqual({ errors: [], warnings: [`2:${warning}`] });
});

test('version 2.1 takes its own codes, place-name punctuation and any century', async () => {
  const records = [
    v2.ali({ 1: 'U', 220: 'A', 221: '6', 94: "ST. JORY'S-ON-SEA" }),
    v2.ali({ 1: 'M', 221: '7', 377: '5035550199', 251: '031455', 387: '19550314' }),
  ];
  expect(await findings(nena2, fixed(records))).toEqual(clean);
});

test('version 2.1 refuses dates that disagree and an unknown type of service', async () => {
  const { errors } = await read(nena2, fixed([v2.ali({ 251: '031425', 387: '20240314' }), v2.ali({ 221: '8' })]));
  expect(errors).toEqual(['2:dates-disagree:expandedExtractDate', '3:invalid-code:typeOfService']);
});

test('version 2.1 warns of an interim ported number with no alternate', async () => {
  expect((await read(nena2, fixed([v2.ali({ 221: '7' })]))).warnings).toEqual(['2:missing-value:alternateNumber']);
});

test('the reserved fields are kept apart and unchecked', async () => {
  const file = fixed([v2.ali({ 358: 'ONE', 481: 'TWO' })]);
  const { parsed, findings } = await read(nena2, file);
  expect([findings, parsed[1].fields.reserved, parsed[1].fields.secondReserved]).toEqual([[], '  ONE', 'TWO']);
  expect(String(await written(nena2, parsed))).toBe(file);
});

test('each version refuses the files of the other', async () => {
  for (const kind of ['ali', 'msag']) {
    expect((await read(nena1, fixed([v2[kind]()]))).status).toBe('rejected');
    expect((await read(nena2, fixed([v1[kind]()]))).status).toBe('rejected');
  }
});
