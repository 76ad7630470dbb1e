import { expect, test } from 'vitest';
import nena3 from '../../../lib/formats/nena/nena-v3.ts';
import { applyNenaChange } from '../../../lib/index.ts';
import { read, written } from '../harness.ts';
import { address, insertion, lines, tagged } from './files.ts';

const fieldsOf = async (record) => (await read(nena3, tagged([record]))).parsed[1].fields;

test.each([
  `${insertion}${address}COI41047|ZP41234-5|ZCD|`,
  'DAT|CTN5035550142|FOCM',
  'DAT|FOCC|CTN5035550142|LOC|CLS|',
  `${insertion}XCD-122.676483|YCD+045.52306|ZCD-12|CBN5035550143|MIN5035550143|RPT5035550100|RCC12|PNI5035550101|`,
  `${insertion}LVD1|NDA83|COF25|CO%67|LDTXMPL|LTYGPS|TME86399999|DAY2024366|SPD0|HDG359|NVC1|`,
  'MSG|FOCD|STNAMBER|STS2ND|LOR98|HIR1200|OENE|SRTPTHRORXADS0|',
  'RTN|STIE|FOCI|CTN5035550142|RC1701|RC2000|',
])('%s has no finding', async (record) => {
  expect((await read(nena3, tagged([record]))).findings).toEqual([]);
});

test.each([
  ['DAT|CTN5035550142|', 'missing-value:functionCode'],
  ['DAT|FOCC|CTN|', 'missing-value:callingTelephoneNumber'],
  ['DAT|FOCI|CTN503-555-0142|', 'invalid-digits:callingTelephoneNumber'],
  ['DAT|FOCI|CTN503555014|', 'dropped-zeros:callingTelephoneNumber'],
  ['MSG|STNAMBER|', 'missing-value:functionCode'],
  ['MSG|FOCU|', 'invalid-code:functionCode'],
  ['MSG|FOCI|OENX|', 'invalid-code:oddEven'],
  ['RTN|STIX|FOCI|CTN5035550142|', 'invalid-code:statusIndicator'],
  ['RTN|STIE|RC17|', 'dropped-zeros:returnCode1'],
  ...[
    ['HNO1|HNO2', 'repeated-tag:houseNumber'],
    ['COI410470', 'too-long:countyId'],
    ['PRDUP', 'invalid-code:prefixDirectional'],
    ['MCNWARD 9', 'invalid-character:communityName'],
    ['STAO', 'invalid-state:state'],
    ['CLSB', 'invalid-code:classOfService'],
    ['TYS8', 'invalid-code:typeOfService'],
    ['CPD20240931', 'invalid-date:completionDate'],
    ['NVC2', 'invalid-code:nonVoiceIndicator'],
    ['XCD122W', 'invalid-number:xCoordinate'],
    ['CBN555', 'dropped-zeros:callBackNumber'],
    ['LVD2', 'invalid-code:locationValid'],
    ['DAY2025366', 'invalid-date:timeStampDay'],
    ['HDG360', 'out-of-range:heading'],
  ].map(([labels, error]) => [insertion + labels, error]),
])('%s is refused', async (record, error) => {
  expect((await read(nena3, tagged([record]))).errors).toEqual([`2:${error}`]);
});

test.each([
  [`${insertion}COMPORT HERON|`, 'unknown-tag'],
  [`${insertion}LOC|`, 'empty-label:location'],
  [`${insertion}TYS7|`, 'missing-value:alternateNumber'],
  [`${insertion}YCD+091.000000|`, 'out-of-range:yCoordinate'],
  [`${insertion}TME99999999|`, 'out-of-range:timeStamp'],
  [`${insertion}NAMPEÑA|`, 'non-ascii:customerName'],
  ['MSG|FOCI|LOR1200|HIR98|', 'range-order:highRange'],
  ['MSG|FOCI|LOR1|HIR98|OENO|', 'range-parity:highRange'],
  ['RTN|FOCI|CTN5035550142|', 'missing-value:statusIndicator'],
  ['RTN|STIC|FOCI|', 'missing-value:callingTelephoneNumber'],
])('%s draws a warning', async (record, warning) => {
  expect(await read(nena3, tagged([record]))).toMatchObject({ errors: [], warnings: [`2:${warning}`] });
});

test.each([
  [['HDR|CYC1|REC2|', insertion, 'TLR|REC1|'], '1:count-mismatch:recordCount'],
  [['HDR|CYC1|', insertion, 'TLR|REC3|'], '3:count-mismatch:recordCount'],
  [['HDR|CYC1|', insertion, 'TLR|'], '3:missing-value:recordCount'],
  [['HDR|CYC0|', insertion, 'TLR|REC1|'], '1:out-of-range:cycleCounter'],
  [['HDR|CYC1|EXD250314|', insertion, 'TLR|REC1|'], '1:date-spelling:extractDate'],
  [['HDR|CYC1|', 'FOCI|DAT|CTN5035550142|', 'TLR|REC0|'], '2:unknown-record'],
  [['HDR|CYC1|', insertion], '2:missing-record'],
  [[insertion, 'TLR|REC1|'], '1:record-order'],
])('the file %j is refused', async (records, error) => {
  expect((await read(nena3, lines(...records))).errors).toEqual([error]);
});

test('CRLF, a missing last LF and mixed records draw warnings', async () => {
  const file = tagged([insertion, 'MSG|FOCI|STNAMBER|']).replaceAll('\n', '\r\n').trimEnd();
  const warnings = ['1:line-end-crlf', '3:mixed-records', '4:no-last-line-end'];
  expect(await read(nena3, file)).toMatchObject({ errors: [], warnings });
});

test('the writer counts again in both the header and the trailer', async () => {
  const { parsed } = await read(nena3, tagged([insertion, insertion]));
  expect(String(await written(nena3, parsed.toSpliced(1, 1)))).toBe(tagged([insertion]));
});

test('a change keeps what it does not send, clears what it sends empty and replaces the rest', async () => {
  const stored = Object.freeze(
    applyNenaChange(undefined, await fieldsOf(`${insertion}HNO18|LOCAPT 2|STNAMBER|AAAa|BBBb|`)),
  );
  expect(applyNenaChange(stored, await fieldsOf('DAT|FOCC|CTN5035550142|LOC|HNO20|AAA|'))).toStrictEqual({
    callingTelephoneNumber: '5035550142',
    houseNumber: '20',
    streetName: 'AMBER',
    otherTags: { BBB: 'b' },
  });
  expect(stored.otherTags).toEqual({ AAA: 'a', BBB: 'b' });
});

test('a migration replaces a record, an unlock keeps it and a deletion ends it', () => {
  const stored = { npa: '503', callingNumber: '5550142', location: 'APT 2' };
  const apply = (functionCode) => applyNenaChange(stored, { functionCode, npa: '503', callingNumber: '5550142' });
  expect(['M', 'U', 'D'].map(apply)).toStrictEqual([{ npa: '503', callingNumber: '5550142' }, stored, undefined]);
});

test.each([
  [undefined, { functionCode: 'C' }, 'needs a stored record'],
  [{ callingTelephoneNumber: '5035550142' }, { functionCode: 'D', callingTelephoneNumber: '5035550143' }, 'another'],
  [{}, { functionCode: 'X' }, 'must be C, D, I, U or M'],
])('%j cannot take %j', (stored, change, message) => {
  expect(() => applyNenaChange(stored, change)).toThrow(message);
});
