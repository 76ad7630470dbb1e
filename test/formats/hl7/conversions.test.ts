import { describe, expect, test } from 'vitest';
import { translate } from '../../../lib/formats/files.ts';
import storagePeak from '../../../lib/formats/hl7/hl7-storage-peak.ts';
import hl7v2 from '../../../lib/formats/hl7/hl7v2.ts';
import { dataSetsOf } from '../../../lib/formats/hl7/storage-peak/dicom.ts';
import adn from '../../../lib/formats/ohp-adn/ohp-adn.ts';
import { Reading } from '../../../lib/formats/reading.ts';
import { read, sampled, written } from '../harness.ts';
import { admission, changed, facility, file, imaging, npi } from './messages.ts';

describe('into ADN', () => {
  const usual = { facility: { ...facility, routingId: 'harbor00' } };

  async function translated(source, options = usual) {
    const records = [];
    const steps = translate(hl7v2, adn, source, { options });
    let step = await steps.next();
    for (; !step.done; step = await steps.next()) records.push(step.value);
    const findings = step.value.findings.map(({ severity, code, field }) => `${severity} ${code} ${field}`);
    return { records, findings, report: step.value, patient: records[1]?.fields };
  }

  test("an admission becomes a row of a hospital's valid file, in Pacific time", async () => {
    const { records, findings } = await translated(file(admission, 'PR1|1||71046', 'PR1|2||93000'));
    const bytes = await written(adn, records);
    expect([findings, (await read(adn, bytes)).findings]).toEqual([[], []]);
    expect(bytes.toString().split('\n')).toEqual([
      'HDR|ADN|20250314 10150000|1|harbor00|Harbor Hospital|||||',
      `|Harbor Hospital|910000001|${npi}|12 Wharf Road|Heron|WA|98101|Admitting desk|2065550101||V1|Marsh Jr, Ada, Q|19800229|Cedar Health|cedarh00|POL9|||||||M55|2065550100|20250314 06000000|Reed, Bo,|Sedge, Cy,|I|MED|7|Chest pain|71046^93000||||||||||`,
      '',
    ]);
  });

  test("IN2-61, PID-2, the sender's names for insurers and the offset of MSH-7 are used", async () => {
    const message = changed(admission, {
      'MSH-7': '202501141015+0000',
      'PID-2': 'OWN1',
      'PID-13': '(206) 555-0199 X12',
      'PV1-44': '202501140300',
      'IN1-3': '42',
    });
    const { patient } = await translated(file(message, `IN2${'|'.repeat(61)}MEM1`), {
      ...usual,
      insurers: { 'cedar health': 'cedarh01' },
    });
    expect(patient).toMatchObject({
      facilityPatientId: 'OWN1',
      homePhone: '2065550199',
      admittedAt: '2025-01-13T19:00:00.00',
      primaryInsuranceRoutingId: 'cedarh01',
      primaryInsuranceIdentifier: 'MEM1',
    });
  });

  test.each([
    [{ 'PV1-17': '' }, 'error missing-source PV1-17'],
    [{ 'PID-3': '700^^^PLAN^MB', 'PID-4': '' }, 'error missing-source PID-2'],
    [{ 'IN1-3': '42' }, 'error missing-source IN1-3'],
    [{ 'MSH-9': 'ADT^A03' }, 'error missing-source PV1-45'],
    [{ 'PV1-2': 'V' }, 'error unfit-value PV1-2'],
    [{ 'PID-5': 'Marsh' }, 'error unfit-value PID-5'],
    [{ 'PID-7': '1980' }, 'error unfit-value PID-7'],
    [{ 'DG1-3': '^Pain \\F\\ fever' }, 'error unfit-value DG1-3'],
    [{ 'MSH-9': 'ADT^A08' }, 'warning not-carried MSH-9'],
  ])('%j is left out with the finding "%s"', async (change, finding) => {
    const { records, findings } = await translated(file(changed(admission, { ...change, 'MSH-10': 'C0' }), admission));
    expect([findings, records.map(({ type }) => type)]).toEqual([[finding], ['header', 'patient']]);
  });

  test('an optional value that does not fit is left out with a warning', async () => {
    const { patient, findings } = await translated(file(changed(admission, { 'PV1-36': 'HOME' })));
    expect([patient.dischargeDisposition, findings]).toEqual([null, ['warning not-carried PV1-36']]);
  });

  test('a facility field that nothing gives is named, with its option', async () => {
    const { report, records } = await translated(file(admission), {
      facility: { ...usual.facility, taxId: undefined },
    });
    expect([report.status, records]).toEqual(['rejected', []]);
    expect(report.findings[0].message).toContain('facilityTaxId, and nothing is in the option facility.taxId');
  });

  test('a file takes no more than 1,000 records, and says so of the rest', async () => {
    const { records, findings } = await translated((await sampled(hl7v2, { records: 2001 })).content);
    expect(records).toHaveLength(1001);
    expect((await read(adn, await written(adn, records))).errors).toEqual([]);
    expect(findings.filter((each) => each.startsWith('error'))).toEqual(['error too-many-records undefined']);
  });
});

describe('into DICOM', () => {
  async function mapped(segments) {
    const reading = new Reading(storagePeak);
    let message: unknown;
    reading.scan.listener = {
      record(segment) {
        message = segment.message;
      },
    };
    await reading.read(file(segments));
    return JSON.parse(JSON.stringify(dataSetsOf(message)));
  }
  const value = (vr, each) => ({ vr, Value: [each] });
  const update = (changes) => mapped(changed(imaging('ADT^A08', 'PV1|1'), changes));

  test('an update has the first ID, the first name in DICOM order, the birth and the sex', async () => {
    expect(
      await update({ 'PID-3': 'P1^^^H~P2', 'PID-5': 'Marsh^Ada^Q^III^DR~Alias', 'PID-7': '198002290715-0500' }),
    ).toEqual([
      {
        '00100010': value('PN', { Alphabetic: 'Marsh^Ada^Q^DR^III' }),
        '00100020': value('LO', 'P1'),
        '00100030': value('DA', '19800229'),
        '00100032': value('TM', '0715'),
        '00100040': value('CS', 'F'),
      },
    ]);
  });

  test('long values are cut, a null empties its attribute, and sex U is not mapped', async () => {
    expect(
      await update({ 'PID-3': '7'.repeat(70), 'PID-5': `${'M'.repeat(63)}^Ada`, 'PID-7': '""', 'PID-8': 'U' }),
    ).toEqual([
      {
        '00100010': value('PN', { Alphabetic: 'M'.repeat(63) }),
        '00100020': value('LO', '7'.repeat(64)),
        '00100030': { vr: 'DA' },
        '00100032': { vr: 'TM' },
      },
    ]);
  });

  test('a merge has the prior ID among the original attributes', async () => {
    const [merge] = await mapped(imaging('ADT^A40', 'MRG|OLD^^^H'));
    expect(merge['00100020'].Value).toEqual(['P1']);
    expect(merge['04000561'].Value[0]['04000550'].Value).toEqual([{ '00100020': value('LO', 'OLD') }]);
  });

  test('an order has its accession number from OBR-18, and each result from OBR-2 or ORC-2', async () => {
    const order = imaging('ORM^O01', 'PV1|1|||||||9^Reed^Bo', 'ORC|NW', 'OBR|1|X', 'ZDS|1.2.3^^Application');
    const [procedure] = await mapped(
      changed(order, { 'OBR-18': 'A'.repeat(20), 'OBR-19': 'R1', 'OBR-20': 'S1', 'OBR-44': 'CT^CT head' }),
    );
    expect(procedure).toMatchObject({
      '00080050': value('SH', 'A'.repeat(16)),
      '00080090': value('PN', { Alphabetic: 'Reed^Bo' }),
      '00081030': value('LO', 'CT head'),
      '0020000D': value('UI', '1.2.3'),
      '00400100': value('SQ', { '00400009': value('SH', 'S1') }),
      '00401001': value('SH', 'R1'),
    });
    expect(Object.keys(procedure)).toEqual(Object.keys(procedure).sort());
    const results = await mapped(
      imaging('ORU^R01', 'ORC|NW|A0', 'OBR|1', 'OBX|1|TX|||a~b', 'OBX|2|TX|||c', 'OBR|2|A2', 'OBX|1|TX|||d'),
    );
    expect(results.map((each) => [each['00080050'].Value[0], each['0040A160'].Value[0]])).toEqual([
      ['A0', 'a\r\nb\r\nc'],
      ['A2', 'd'],
    ]);
  });
});
