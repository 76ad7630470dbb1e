import { describe, expect, test } from 'vitest';
import { loadFormat } from '../../../lib/formats/catalogue.ts';
import { translate } from '../../../lib/formats/files.ts';
import { overwrite, read, sampled, written } from '../harness.ts';
import { fullReturn } from '../wisconsin/full-return.ts';

const accountNumber = '540123456789001';

/** Translates a file, and reads what comes of it. `said` holds the findings of the translation, by their codes. */
async function translated(from, to, source, options = {}) {
  const [fromFormat, toFormat] = await Promise.all([loadFormat(from), loadFormat(to)]);
  const drafts = [];
  const translation = translate(fromFormat, toFormat, source, { options });
  let next = await translation.next();
  for (; !next.done; next = await translation.next()) drafts.push(next.value);
  const text = (await written(toFormat, drafts, { tolerant: true })).toString();
  const { parsed, errors } = await read(toFormat, text);
  const said = (wanted) => next.value.findings.filter(({ code }) => code === wanted).map(({ message }) => message);
  const all = (type) => parsed.filter((record) => record.type === type).map(({ fields }) => fields);
  return { text, errors, said, all, report: next.value };
}

const heading = `BTI~T6~050~47~WI~20250210~HERO~24~390000001~49~${accountNumber}~~~00|DTM~194~20250131|N1~TP~HERON FUELS`;
const receipt =
  'TFS~T3~3A~PG~065~94~J |N1~OT~~TC~T62TN9901|N1~SE~AMBER & SONS~24~620000002|N1~CA~DRIFT HAULAGE~34~900112222|N1~WD~~FA~018500009|FGS~D~BM~ B1|DTM~095~20250111|TIA~5005~~~1065~GA';

/** An interchange with one set for each body, whose segments stand between bars. */
function edi(...bodies) {
  const sets = bodies.flatMap((body, index) => {
    const segments = body.split('|');
    return [`ST~813~000${index + 1}`, ...segments, `SE~${segments.length + 2}~000${index + 1}`];
  });
  return [
    'ISA~00~          ~00~          ~ZZ~390000001      ~ZZ~WI             ~250210~0815~U~00401~000000007~0~P~^',
    'GS~TF~390000001~WI~20250210~0815~7~X~004010',
    ...sets,
    `GE~${bodies.length}~7`,
    'IEA~1~000000007\\\n',
  ].join('\\\n');
}

const intoXml = (source, translation = {}) => translated('x12-813', 'wi-fuel-xml', source, { translation });
const intoX12 = (source, translation = {}) => translated('wi-fuel-xml', 'x12-813', source, { translation });

describe('an 813 as XML', () => {
  test('gives a schedule element for each shipment, and a valid filing with no options', async () => {
    const { all, errors, report } = await intoXml(
      edi(`${heading}|${receipt}|FGS~D|DTM~095~20250112|TIA~5005~~~-7.0~GA`),
    );
    const shared = {
      ...{ ScheduleCode: '3A', ProductCode: '065', Mode: 'J' },
      Origin: { TerminalCode: 'T62TN9901' },
      Destination: { FacilityNumber: '018500009' },
      Carrier: { SSN: '900112222', Name: 'DRIFT HAULAGE' },
      Seller: { FEIN: '620000002', Name: 'AMBER & SONS' },
    };
    expect([errors, report.findings]).toEqual([[], []]);
    expect(all('SupplierSchedule')).toEqual([
      { ...shared, DocumentNumber: 'B1', ReceivedShippedDate: '2025-01-11', Net: '1065' },
      { ...shared, ReceivedShippedDate: '2025-01-12', Net: '-7' },
    ]);
    expect(all('MotorFuelsHeader')).toMatchObject([
      {
        TaxPeriodBeginDate: '2025-01-01',
        TaxPeriodEndDate: '2025-01-31',
        Filer: { FEIN: '390000001', StateLicenseNumber: accountNumber, Name: 'HERON FUELS' },
      },
    ]);
  });

  test('leaves out and names what it cannot fill, and takes that from the options', async () => {
    const bare = await intoXml(edi(receipt));
    expect(bare.text).not.toMatch(/SubmissionId|StateLicenseNumber|TaxPeriod/);
    expect(bare.all('SupplierSchedule')).toHaveLength(1);
    expect(
      bare
        .said('not-filled')
        .map((message) => /translation\.(\w+)/.exec(message)[1])
        .sort(),
    ).toEqual(['accountNumber', 'filerFein', 'filerName', 'periodEnd', 'periodStart']);

    const given = { accountNumber, filerFein: '390000001', filerName: 'Heron', periodEnd: '2025-01-31' };
    const full = await intoXml(edi(receipt), { ...given, timestamp: '2025-02-10T08:00:00Z', sequencer: 'x01' });
    expect([full.errors, full.report.findings]).toEqual([[], []]);
    expect(full.all('MotorFuelsFiling')[0].SubmissionId).toBe('12345678902025041x01');
  });

  test.each([
    ['1065~GA', '1065.5~GA', 'rounded', 'TIA04 was rounded', '<Net>1066<'],
    ['1065~GA', '-1065.49~GA', 'rounded', 'TIA04 was rounded', '<Net>-1065<'],
    ['~47~WI', '~47~TN', 'not-carried', 'filed with "TN"', '<Jurisdiction>WI<'],
    ['620000002', '620000002RT0001', 'not-carried', 'N104 has a value', '</Carrier>\n      <Net>'],
    ['|FGS', '|REF~ZZ~1|FGS', 'not-carried', 'A segment REF', '<Net>1065<'],
    ['1065~GA', '1065~GA|TIA~5005~~~9~GA', 'not-carried', 'TIA04 cannot be carried', '<Net>1065<'],
    ['1065~GA', '1065~GA|TIA~5006~~~9~LT', 'not-carried', 'A segment TIA', '</Net>\n    </SupplierSchedule>'],
    ['1065~GA', '1065~GA|TFS~T3~5~PG~065~94~J', 'not-carried', 'TFS with no shipment', '<Net>1065<'],
    ['~PG~065~94~J ', '~PG~065', 'not-filled', 'requires Mode', '</ProductCode>\n      <DocumentNumber>'],
    ['20250111', '20250211', 'outside-period', 'DTM02 lies outside', '>2025-02-11<'],
  ])('with %s changed to %s reports %s', async (from, to, code, words, xml) => {
    const { said, text } = await intoXml(edi(`${heading}|${receipt}`.replace(from, to)));
    expect(said(code)).toContainEqual(expect.stringContaining(words));
    expect(text).toContain(xml);
  });

  test('begins another report for another unit, and marks a return with no schedules', async () => {
    const { all } = await intoXml(edi(`${heading}|${receipt}|${receipt.replace('GA', 'LT')}`));
    expect(all('SupplierReport').map(({ reportUOM }) => reportUOM)).toEqual(['Gallons', 'Liters']);
    expect((await intoXml(edi(heading))).all('SupplierReport')).toMatchObject([{ NoActivity: 'X' }]);
  });

  test('leaves out a rejected set, even the first', async () => {
    const sound = `${heading}|${receipt}`;
    const { all, errors, report } = await intoXml(edi(`${sound}|FGS~D|DTM~095~20250230`, sound.replace('B1', 'B2')));
    expect([errors, report.status]).toEqual([[], 'partial']);
    expect(all('SupplierSchedule').map(({ DocumentNumber }) => DocumentNumber)).toEqual(['B2']);
  });

  test("never files one filer's movements under another", async () => {
    const sound = `${heading}|${receipt}`;
    const { all, said } = await intoXml(edi(sound, sound.replace('24~390000001', '24~390000009')));
    expect(said('several-returns')).toHaveLength(1);
    expect(all('SupplierSchedule')).toHaveLength(1);
  });
});

describe('XML as an 813', () => {
  test('gives back the segments that it was made from, with one TFS loop for like shipments', async () => {
    const body = `${receipt.replace(' B1', 'B1')}|FGS~D~BM~B2|DTM~095~20250112|TIA~5005~~~7~GA`;
    const xml = await intoXml(edi(`${heading.replace('~~~00', '~~~~6S')}|${body}`));
    const { text, errors } = await intoX12(xml.text, { senderId: 'HERON', receiverId: 'WIDOR', controlNumber: 12 });
    expect(errors).toEqual([]);
    expect(text).toContain(`N1~TP~HERON FUELS|${body}|SE~`.replaceAll('|', '\\\n'));
    expect(text).toContain(`~24~390000001~49~${accountNumber}~~~~6S\\`);
    expect(text).toMatch(/GS~TF~HERON~WIDOR~\d+~\d+~12~/);
  });

  test('carries the movements of all three reports there and back, and names the rest', async () => {
    const x12 = await intoX12(fullReturn);
    expect(x12.errors).toEqual([]);
    for (const lost of ['FinancialTransaction', 'TerminalReportDetails', 'Destination/County', 'Value', 'Contact'])
      expect(x12.said('not-carried')).toContainEqual(expect.stringContaining(lost));
    const { all, errors } = await intoXml(x12.text);
    expect(errors).toEqual([]);
    expect(all('TerminalOperatorReport')).toMatchObject([{ TerminalCode: 'T39WI9901' }]);
    expect(all('TerminalOperatorSchedule')).toMatchObject([
      { PositionHolder: { FEIN: '390000002' }, Destination: { State: 'IL' } },
    ]);
    expect(all('SupplierSchedule')).toMatchObject([{ Purchaser: { SSN: '900112222' }, Net: '-200' }]);
    expect(all('CarrierSchedule')).toMatchObject([
      { Origin: { Province: 'ON', Country: 'CA' }, DeliveredTo: { CBN: '800000001' }, Gross: '300' },
    ]);
  });

  test.each([
    ['Hollis Galloglass', 'A\\N1~B', 'changed', 'N1~BY~A N1 B~34'],
    ['Hollis Galloglass', 'H'.repeat(50), 'shortened', `N1~BY~${'H'.repeat(35)}~34`],
    ['S-1', 'S'.repeat(16), 'not-carried', 'FGS~D\\'],
    ['S-1', 'S~1', 'not-carried', 'FGS~D\\'],
    ['<Purchaser>', '<Seller><FEIN>390000003</FEIN></Seller>$&', 'not-carried', 'T41MN9902\\\nN1~BY'],
  ])('with %s changed to %s is valid, and reports %s', async (from, to, code, segment) => {
    const [before, after] = [await intoX12(fullReturn), await intoX12(fullReturn.replace(from, to))];
    expect([after.errors, after.said(code).length]).toEqual([[], before.said(code).length + 1]);
    expect(after.text).toContain(segment);
  });
});

describe('a Kentucky report as XML', async () => {
  const format = await loadFormat('ky-transporter');
  const { text } = await sampled(format, { records: 2 });
  const asXml = (source, more = {}) =>
    translated('ky-transporter', 'wi-fuel-xml', source, { translation: { accountNumber, ...more } });

  test("is a carrier's report, whose filer is the carrier", async () => {
    const [{ fields }] = (await read(format, text)).parsed;
    const { all, errors, said } = await asXml(overwrite(overwrite(text, 1, 418, '40507'), 2, 418, '37010'));
    expect(errors).toEqual([]);
    expect(all('MotorFuelsHeader')[0].Filer).toMatchObject({ FEIN: fields.filerFein, Name: fields.carrierName });
    expect(all('CarrierSchedule')[0]).toEqual({
      ...{ ScheduleCode: '14', ProductCode: fields.productType, Mode: 'J', DocumentNumber: fields.documentNumber },
      ReceivedShippedDate: fields.shippedOn,
      Origin: { TerminalCode: fields.originTerminal },
      Destination: { City: fields.destinationCity, State: 'KY' },
      DeliveredTo: { FEIN: fields.consigneeFein, Name: fields.consigneeName },
      Consignor: { FEIN: fields.consignorFein, Name: fields.consignorName },
      Net: fields.netGallons,
    });
    expect(said('not-carried')).toContain(
      'destinationZip cannot be carried into wi-fuel-xml, and was left out (2 times, first here).',
    );
  });

  test('is marked NoActivity for a zero activity record', async () => {
    const { all, errors } = await asXml((await sampled(format, { records: 0 })).text, { filerName: 'Drift Haulage' });
    expect([errors, all('CarrierReport')]).toMatchObject([[], [{ NoActivity: 'X' }]]);
  });

  test('is refused if it holds two months', async () => {
    const { report, said } = await asXml(overwrite(text, 2, 8, '01312019'));
    expect([report.status, said('several-returns').length]).toEqual(['rejected', 1]);
  });
});

describe('a Florida file as XML', () => {
  const translation = { accountNumber, filerName: 'Heron Fuels' };
  const schedule = {
    ...{ ScheduleCode: '7A', ProductCode: '065', Mode: 'J', DocumentNumber: 'B1', ReceivedShippedDate: '2025-01-11' },
    Origin: { TerminalCode: 'T59FL2112' },
    Destination: { State: 'GA' },
    Purchaser: { FEIN: '590000002' },
    Net: '1235',
  };

  test('takes the schedule and product of a flat file from its headers', async () => {
    const source = await written(await loadFormat('fl-fuel-flat'), [
      { type: '00', fields: { companyFein: '590000001', period: '2025-01-01' } },
      { type: '01', fields: { returnType: '32', schedule: '7A', product: '065', amended: '1' } },
      {
        type: '06',
        fields: {
          carrierFein: '999999999',
          mode: 'J',
          origin: 'T59FL2112',
          destination: 'GA',
          purchaserFein: '590000002',
          date: '2025-01-11',
          documentNumber: 'B1',
          netGallons: '1234.5',
        },
      },
    ]);
    const { all, errors, said } = await translated('fl-fuel-flat', 'wi-fuel-xml', source, { translation });
    expect([errors, all('SupplierSchedule'), said('rounded').length]).toEqual([[], [schedule], 1]);
    expect(all('MotorFuelsHeader')).toMatchObject([
      { TaxPeriodEndDate: '2025-01-31', AmendedReturnIndicator: 'X', Filer: { FEIN: '590000001' } },
    ]);
  });

  test("reads a comma-delimited carrier's row, and never takes companyId for a FEIN", async () => {
    const row =
      '590000001,202501,14A,065,0,AMBER,590000003,BASALT,590000004,J,T59FL2112,GA,EMBER,590000002,20250111,B1,10000\n';
    expect((await translated('fl-fuel-csv', 'wi-fuel-xml', row, { translation })).said('not-filled')).toEqual([
      expect.stringContaining('filerFein'),
    ]);
    const { all, errors } = await translated('fl-fuel-csv', 'wi-fuel-xml', row, { translation, fein: '590000001' });
    expect([errors, all('CarrierSchedule')]).toMatchObject([
      [],
      [{ Consignor: { Name: 'AMBER' }, Seller: { Name: 'BASALT' }, DeliveredTo: { Name: 'EMBER' }, Net: '1000' }],
    ]);
  });
});

test.each(['x12-813', 'ky-transporter', 'fl-fuel-flat', 'fl-fuel-csv'])(
  'a sample of %s gives a valid filing',
  async (id) => {
    const { content } = await sampled(await loadFormat(id), { records: 120 });
    const translation = { accountNumber, filerName: 'Heron Fuels', filerFein: '390000001' };
    const { errors, report } = await translated(id, 'wi-fuel-xml', content, { translation });
    expect([errors, report.status]).toEqual([[], 'accepted']);
  },
);
