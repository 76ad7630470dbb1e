import { afterEach, describe, expect, test, vi } from 'vitest';
import format from '../../../lib/formats/missouri/mo-workers-comp.ts';
import { read, written } from '../harness.ts';
import { claim, csvOf, jsonOf } from './records.ts';

afterEach(() => vi.useRealTimers());

const fieldsOf = async (text) => (await read(format, text)).parsed[0].fields;
const absence = { lostTime: 'Y', disabilityBeganDate: '031524', disabilityEndDate: '032224' };

describe.each([
  ['CSV', csvOf, 2],
  ['JSON Lines', jsonOf, 1],
])('in %s', (_name, fileOf, line) => {
  test.each([
    [{ ssn: '900-12-0034' }, 'invalid-digits:ssn'],
    [{ name: 'Ines Fennimore' }, 'invalid-name:name'],
    [{ hireDate: '130198' }, 'invalid-date:hireDate'],
    [{ payType: 'S' }, 'invalid-code:payType'],
    [{ payRate: '' }, 'missing-value:payRate'],
    [{ injuryZip: '65101-1' }, 'invalid-digits:injuryZip'],
    [{ partOfBody: '' }, 'missing-value:partOfBody'],
    [{ monthsInPosition: '1000' }, 'too-long:monthsInPosition'],
    [{ daysWorkedPerWeek: '8' }, 'out-of-range:daysWorkedPerWeek'],
    [{ shift: '4' }, 'invalid-code:shift'],
    [{ dayOfWeek: '0' }, 'invalid-code:dayOfWeek'],
    [{ injuryTime: '0230' }, 'invalid-spelling:injuryTime'],
    [{ workDayBeganTime: '1430P' }, 'invalid-spelling:workDayBeganTime'],
    [{ ...absence, disabilityBeganDate: '' }, 'missing-value:disabilityBeganDate'],
    [{ ...absence, disabilityEndDate: '' }, 'missing-value:disabilityEndDate'],
    [{ atRegularTask: 'N' }, 'missing-value:taskInvolved'],
    [{ description: '' }, 'missing-value:description'],
    [{ address: '' }, 'claimant-incomplete:address'],
    [{ state: '29' }, 'invalid-spelling:state'],
    [{ zip: '652' }, 'invalid-zip:zip'],
    [{ phone: '555-0142' }, 'invalid-spelling:phone'],
    [{ sex: 'U' }, 'invalid-code:sex'],
    [{ birthDate: '060170' }, 'date-spelling:birthDate'],
    [{ status: '03' }, 'invalid-code:status'],
    [{ injuryNumber: '12' }, 'not-blank:injuryNumber'],
    [{ ncciCode: '8810' }, 'not-blank:ncciCode'],
  ])('a claim with %j has the error %s', async (changes, error) => {
    expect(await read(format, fileOf(claim(changes)))).toMatchObject({ errors: [`${line}:${error}`], warnings: [] });
  });

  test.each([
    [{}, []],
    [{ ...absence, payType: 'V', payRate: '', atRegularTask: 'N', taskInvolved: '4' }, []],
    [{ dayOfWeek: '4' }, ['day-of-week:dayOfWeek']],
    [{ hireDate: '031524' }, ['date-order:injuryDate']],
    [{ workDayBeganDate: '031524' }, ['date-order:injuryDate']],
    [{ birthDate: '06/01/1999' }, ['date-order:hireDate']],
    [{ ...absence, disabilityBeganDate: '031324' }, ['date-order:disabilityBeganDate']],
    [{ ...absence, disabilityEndDate: '031424' }, ['date-order:disabilityEndDate']],
    [{ hireDate: '40198' }, ['dropped-zeros:hireDate']],
  ])('a claim with %j has only the warnings %j', async (changes, found) => {
    const warnings = found.map((warning) => `${line}:${warning}`);
    expect(await read(format, fileOf(claim(changes)))).toMatchObject({ errors: [], warnings });
  });

  test.each(['=SUM(A1)', "'@home", '- fell,\n\n"hard"'])('the description %j stays text', async (description) => {
    const { parsed, findings } = await read(format, fileOf(claim({ description })));
    const again = String(await written(format, parsed));
    expect([findings, parsed[0].fields.description]).toEqual([[], description]);
    expect(again).not.toMatch(/,"?[=@-]/);
    expect(await fieldsOf(again)).toEqual(parsed[0].fields);
  });

  test('the same injury twice is rejected once', async () => {
    const report = await read(
      format,
      fileOf(claim(), claim({ injuryTime: '2:30 pm' }), claim({ injuryTime: '0231P' })),
    );
    expect(report).toMatchObject({ status: 'partial', errors: [`${line + 1}:repeated-claim:injuryTime`] });
  });
});

test('a two-digit year is not after this one, unless it is an estimate', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2024-12-30') });
  const dates = { hireDate: '010225', injuryDate: '122724', ...absence, disabilityEndDate: '011525' };
  expect(await fieldsOf(csvOf(claim(dates)))).toMatchObject({
    hireDate: '1925-01-02',
    injuryDate: '2024-12-27',
    disabilityEndDate: '2025-01-15',
  });
});

test('a sender is limited to its agencies and organizations, and cannot have that relaxed', async () => {
  const owners = ['300/1', '030/2', '605/2210', '605/2211', '931/1120'].map((owner) => owner.split('/'));
  const claims = owners.map(([agency, organization], at) => claim({ agency, organization, ssn: `90012003${at}` }));
  const settings = { options: { agencies: ['300', '30', '605/2210'] }, relax: ['agency-not-authorized'] };
  expect((await read(format, jsonOf(...claims), settings)).errors).toEqual([
    '4:agency-not-authorized:agency',
    '5:agency-not-authorized:agency',
  ]);
});

test("columns may come in any order, under the screens' labels", async () => {
  const reversed = Object.fromEntries(Object.entries(claim()).reverse());
  const text = csvOf(reversed).replace('injuryDate', 'Date of Injury').replace('partOfBody', 'PART OF BODY');
  expect(await fieldsOf(text)).toEqual(await fieldsOf(csvOf(claim())));
});

test.each([
  ['ssn,', 'ssn,colour,', 'The column "colour" is no field of a claim.'],
  ['ssn,', 'ssn,SSN,', 'The column "SSN" comes twice.'],
  [',sex', '', 'The header row lacks sex.'],
  [/.*\r\n/, '', 'The first row must name the columns.'],
])('a header row with %s made "%s" rejects the file', async (from, to, message) => {
  const { findings } = await read(format, csvOf(claim()).replace(from, to));
  expect(findings).toEqual([{ severity: 'error', code: 'header-row', line: 1, message }]);
});

test('a cell with no heading is not lost in silence', async () => {
  expect((await read(format, csvOf(claim()).replace('1970', '1970,more'))).errors).toEqual(['2:field-count']);
});

test('JSON Lines may hold numbers, booleans and the output of parse', async () => {
  const typed = claim({ state: 'mo', payRate: 18.25, shift: 1, lostTime: false, taskInvolved: null });
  const { parsed } = await read(format, jsonOf(claim()));
  expect(await fieldsOf(jsonOf(typed))).toEqual(parsed[0].fields);
  expect(await fieldsOf(jsonOf(...parsed))).toEqual(parsed[0].fields);
});

test.each([
  ['{"ssn": "9001', 'invalid-json'],
  ['[1]', 'invalid-json'],
  [JSON.stringify(claim({ ssn: '900120035', taskInvolved: [] })), 'invalid-json'],
  [JSON.stringify(claim({ ssn: '900120035', SEX: 'M' })), 'repeated-field'],
  [JSON.stringify(claim({ ssn: '900120035' })).replace('{', '{"__proto__":{},'), 'unknown-field'],
])('a bad JSON line is rejected alone (%#)', async (text, code) => {
  expect(await read(format, `${jsonOf(claim())}${text}\n`)).toMatchObject({ status: 'partial', errors: [`2:${code}`] });
});

test('findings do not show a Social Security number, and each field has a text for a form', async () => {
  const { findings } = await read(format, csvOf(claim({ ssn: '900-12-0034' })));
  expect(findings[0].message).toBe('ssn is "****0034", but must be 9 digits.');
  const { fields } = format.codec.reference().records[0];
  expect(fields.filter(({ about }) => !about)).toEqual([]);
  expect(fields.filter(({ computed }) => computed).map(({ name }) => name)).toEqual([
    'caseNumber',
    'reportDate',
    'reportTime',
  ]);
});
