import { expect, test } from 'vitest';
import { translate } from '../../../lib/formats/files.ts';
import nena1 from '../../../lib/formats/nena/nena-v1.ts';
import nena2 from '../../../lib/formats/nena/nena-v2.1.ts';
import nena3 from '../../../lib/formats/nena/nena-v3.ts';
import { read, sampled, written } from '../harness.ts';
import { address, fixed, header, insertion, lines, tagged, trailer, v1, v2 } from './files.ts';

async function translated(from, to, file, options = {}) {
  let report = { status: '', findings: [] };
  async function* drafts() {
    report = yield* translate(from, to, file, options);
  }
  const text = String(await written(to, drafts()));
  const findings = report.findings.map(({ line, code, field }) => [line, code, field].filter(Boolean).join(':'));
  return { text, findings, report, parsed: (await read(to, text)).parsed };
}

const formats = [nena1, nena2, nena3];
const pairs = formats.flatMap((from) => formats.filter((to) => to !== from).map((to) => [from.id, to.id, from, to]));

test.each(pairs)('a sample of %s becomes the same sample of %s', async (_from, _to, from, to) => {
  const { parsed, findings } = await translated(from, to, (await sampled(from)).content);
  expect(findings).toEqual([]);
  expect(parsed).toEqual((await read(to, (await sampled(to)).content)).parsed);
});

test('an MSAG file goes to version 3 and back', async () => {
  const file = fixed([v1.msag({ 104: '00417', 109: '031425', 127: 'ANNEXED' })]);
  const { text } = await translated(nena1, nena3, file);
  expect(text).toBe(
    tagged(['MSG|FOCI|STNAMBER|LOR98|HIR1200|MCNPORT HERON|STAOR|OENE|ESN00417|CPD20250314|GU1ANNEXED|']),
  );
  expect(await translated(nena3, nena1, text)).toMatchObject({ text: file, findings: [] });
});

test('blanks become empty labels in a change, and no labels elsewhere', async () => {
  const { parsed } = await translated(nena1, nena3, fixed([v1.ali({ 1: 'C' }), v1.ali()]));
  expect(parsed[1].fields).toMatchObject({ location: null, mainTelephoneNumber: null, streetName: 'AMBER' });
  expect(parsed[1].fields).not.toHaveProperty('comments');
  expect(parsed[2].fields).not.toHaveProperty('location');
});

test('a field with no place is reported once, with its count', async () => {
  const record = `${insertion}PCNHERON|ZZZ1|`;
  const { findings, report } = await translated(nena3, nena2, tagged([record, record]));
  expect(findings).toEqual([
    '2:unknown-tag',
    '2:not-carried:postalCommunityName',
    '2:not-carried:otherTags',
    '3:unknown-tag',
  ]);
  expect(report.findings[1].message).toBe(
    'nena-v2.1 has no place for postalCommunityName (2 records, from this line on).',
  );
});

test('words are cut to fit and identifiers are left out, each with a warning', async () => {
  const file = tagged([`${insertion}LOCTHIRD FLOOR, REAR STAIRWELL|COI41047|CLSA|`]);
  const { findings, parsed } = await translated(nena3, nena1, file);
  expect(findings).toEqual(['2:altered:location', '2:not-carried:countyId', '2:not-carried:classOfService']);
  expect(parsed[1].fields).toMatchObject({ location: 'THIRD FLOOR, REAR ST', countyId: null, classOfService: null });
});

test('a pipe, a coordinate in words and half a main number do not break version 3', async () => {
  const file = fixed([v2.ali({ 128: 'A|B', 234: '5550100', 320: 'WEST' })]);
  const { findings, text } = await translated(nena2, nena3, file);
  expect(findings).toEqual(['2:altered:location', '2:not-carried:mainNpa', '2:not-carried:xCoordinate']);
  expect(text).toContain('|LOCA/B|');
  expect((await read(nena3, text)).findings).toEqual([]);
});

test('a cycle beyond six digits wraps', async () => {
  const { findings, parsed } = await translated(nena3, nena1, tagged([insertion], 1_000_001));
  expect([findings, parsed[0].fields.cycleCounter]).toEqual([['1:altered:cycleCounter'], 2]);
});

test('a version 3 change with its name and address is carried with a warning', async () => {
  const { findings, text } = await translated(nena3, nena1, tagged([`DAT|FOCC|CTN5035550142|${address}`]));
  expect([findings, text]).toEqual([['2:whole-record:functionCode'], fixed([v1.ali({ 1: 'C' })])]);
});

test('a version 3 file with no data is of the kind that its name says', async () => {
  const { text } = await translated(nena3, nena1, tagged([]), { fileName: 'MSAG7.TXT' });
  expect(text).toBe(lines(header(160), trailer(160, 0)));
});

test.each([
  ['an unlock', nena2, fixed([v2.ali({ 1: 'U' })]), '2:untranslatable:functionCode'],
  ['a long street name', nena2, fixed([v2.ali({ 28: 'A'.repeat(41) })]), '2:untranslatable:streetName'],
  ['a partial change', nena3, tagged(['DAT|FOCC|CTN5035550142|LOC|']), '2:untranslatable:functionCode'],
  ['an MSAG deletion', nena3, tagged(['MSG|FOCD|STNAMBER|']), '2:untranslatable:functionCode'],
  ['a returned record', nena3, tagged(['RTN|STIC|FOCI|CTN5035550142|']), '2:untranslatable'],
  ['a mixed file', nena3, tagged([insertion, 'MSG|FOCI|STNAMBER|']), '3:untranslatable'],
])('%s is refused rather than given another meaning in version 1', async (_, from, file, finding) => {
  const { findings, report, text } = await translated(from, nena1, file);
  expect(findings).toContain(finding);
  expect(report.status).toBe('rejected');
  expect(text).toBe('');
});
