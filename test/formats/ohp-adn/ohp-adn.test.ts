import { describe, expect, test } from 'vitest';
import adn from '../../../lib/formats/ohp-adn/ohp-adn.ts';
import { read, withCell } from '../harness.ts';
import { adnFile, patientRow } from './rows.ts';

const row = patientRow('P1', ['cedarh00', 'Cedar']);
const { name: fileName, content } = adnFile('harbor00', [row]);
const check = (text, options = {}) => read(adn, text, { fileName, ...options });
/** Each field of section 6.1 in order: its name, whether it is required, and its length where it is free text. */
const table = `facilityName R 80, facilityTaxId R 9, facilityNpi R 10, facilityAddress R 250, facilityCity R 100,
  facilityState R 2, facilityZip R 10, contactPerson R 250, contactPhone R, contactFax O, encounterNumber O 25,
  patientName R 250, patientBirth R, primaryInsuranceName R 250, primaryInsuranceRoutingId X 8, primaryInsuranceIdentifier O 250,
  secondaryInsuranceName O 250, secondaryInsuranceRoutingId O 8, secondaryInsuranceIdentifier O 250, tertiaryInsuranceName O 250,
  tertiaryInsuranceRoutingId O 8, tertiaryInsuranceIdentifier O 250, facilityPatientId R 20, homePhone O, admittedAt R,
  attendingDoctor R 250, admittingDoctor R 250, typeOfAdmit R, clinicalService R 3, admissionSource R, admitDiagnosis R 705,
  procedureCodes O 705, estimatedLengthOfStay O, dischargedAt O, dischargeDisposition O, coreId O`
  .split(',')
  .map((each) => each.trim().split(' '));
const withField = (field, value) => withCell(content, 2, table.findIndex(([name]) => name === field) + 2, value, '|');

describe('a patient record', () => {
  test.each(table.filter(([, use]) => use !== 'X'))('with no %s is judged by its use, %s', async (field, use) => {
    expect((await check(withField(field, ''))).errors).toEqual(use === 'R' ? [`2:missing-value:${field}`] : []);
  });

  test.each(table.filter(([, , length]) => length))('holds %s to its length', async (field, _use, length) => {
    expect((await check(withField(field, 'a'.repeat(Number(length) + 1)))).errors).toEqual([`2:too-long:${field}`]);
    expect((await check(withField(field, 'a'.repeat(Number(length))))).errors).not.toContain(`2:too-long:${field}`);
  });

  test.each([
    ['facilityState', '53', 'invalid-state'],
    ['facilityZip', '981001234', 'invalid-zip'],
    ['contactPhone', '206-555-0100', 'invalid-digits'],
    ['contactFax', '2.06556E+09', 'scientific-notation'],
    ['homePhone', '1'.repeat(21), 'invalid-digits'],
    ['patientName', 'Alderwick, Jory', 'invalid-name'],
    ['attendingDoctor', 'Hollis Dunmarrow', 'invalid-name'],
    ['patientBirth', '19700229', 'invalid-date'],
    ['admittedAt', '20250313 24050000', 'invalid-date'],
    ['dischargedAt', '2025-03-14', 'date-spelling'],
    ['primaryInsuranceRoutingId', 'CEDARH00', 'invalid-id'],
    ['primaryInsuranceRoutingId', '', 'no-participating-plan'],
    ['typeOfAdmit', 'X', 'invalid-code'],
    ['admissionSource', '0', 'invalid-code'],
    ['estimatedLengthOfStay', '1000', 'too-long'],
    ['dischargeDisposition', 'AB', 'invalid-digits'],
    ['coreId', 'ci1@Cedar', 'core-id-given'],
  ])('refuses %s %j', async (field, value, code) => {
    expect((await check(withField(field, value))).errors).toEqual([`2:${code}:${field}`]);
  });

  test.each([
    ['facilityZip', '98100-1234', '98100-1234'],
    ['patientName', 'Alderwick Jr., Jory, T', 'Alderwick Jr., Jory, T'],
    ['patientBirth', '19700412 063015', '1970-04-12T06:30:15'],
    ['admittedAt', '20240229 23595999', '2024-02-29T23:59:59.99'],
    ['tertiaryInsuranceRoutingId', ' birchh00', 'birchh00'],
    ['admitDiagnosis', `${'R05,'.repeat(150)}R50`, `${'R05,'.repeat(150)}R50`],
    ['admitDiagnosis', '"Feels unwell" since Monday', '"Feels unwell" since Monday'],
  ])('reads %s %j', async (field, text, value) => {
    const { findings, parsed } = await check(withField(field, text));
    expect([findings, parsed[1].fields[field]]).toEqual([[], value]);
  });

  test('may lack its opening pipe and most of its closing ones, but may not hold a field too many', async () => {
    const { parsed } = await check(content);
    expect((await check(adnFile('harbor00', [row.slice(1).replace(/\|+$/, '|||')]).content)).parsed).toEqual(parsed);
    expect((await check(adnFile('harbor00', [row.slice(1).replace('Harbor Hospital', '')]).content)).errors).toEqual([
      '2:missing-value:facilityName',
    ]);
    expect((await check(adnFile('harbor00', [`${row}more|||`]).content)).errors).toEqual(['2:field-count']);
  });

  test('draws only a warning for a wrong check digit', async () => {
    expect(await check(withField('facilityNpi', '1234567890'))).toMatchObject({
      errors: [],
      warnings: ['2:check-digit:facilityNpi'],
    });
  });
});

describe('a file', () => {
  test.each([
    [2, 'census', '1:letter-case:documentType'],
    [2, 'ADN_ACK', '1:invalid-code:documentType'],
    [3, '20251314 02150000', '1:invalid-date:createdAt'],
    [4, '2', '1:count-mismatch:recordCount'],
    [5, 'harbor', '1:invalid-id:senderOrgId'],
    [6, '', '1:missing-value:senderName'],
  ])('whose header has cell %i as %j is rejected', async (cell, value, error) => {
    expect((await check(withCell(content, 1, cell, value, '|'))).errors).toEqual([error]);
  });

  test('has one header, and has it first', async () => {
    expect((await check(`${row}\n`)).errors).toEqual(['1:record-order']);
    expect((await check(content + content)).errors).toEqual(['3:record-order']);
  });

  test('holds 1,000 records and no more', async () => {
    expect((await check(adnFile('harbor00', Array(1000).fill(row), 'Census').content)).findings).toEqual([]);
    expect((await check(adnFile('harbor00', Array(1001).fill(row)).content)).errors).toEqual([
      '1:too-many-records:recordCount',
      '1002:too-many-records',
    ]);
  });

  test.each([
    ['CRLF', content.replaceAll('\n', '\r\n'), {}, '1:line-end-crlf'],
    ['no last line end', content.trimEnd(), {}, '2:no-last-line-end'],
    ['rows with no closing pipes', content.replace('|||||\n', '\n'), {}, '1:row-end'],
    ['another name', content, { fileName: 'admissions.txt' }, ':file-name'],
    ["another sender's name", content, { fileName: 'summit00_ADN_1.txt' }, '1:file-name:senderOrgId'],
    [
      'no records, made in the evening',
      adnFile('harbor00', []).content.replace(' 0215', ' 1830'),
      {},
      '1:late-empty-file:createdAt',
    ],
  ])('with %s draws a warning, which --strict makes an error', async (_what, text, options, finding) => {
    expect(await check(text, options)).toMatchObject({ status: 'accepted', warnings: [finding] });
    expect(await check(text, { ...options, strict: true })).toMatchObject({ status: 'rejected', errors: [finding] });
  });
});
