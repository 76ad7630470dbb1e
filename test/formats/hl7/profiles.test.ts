import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import oregon from '../../../lib/formats/hl7/hl7-oregon-essence.ts';
import storagePeak from '../../../lib/formats/hl7/hl7-storage-peak.ts';
import uhc from '../../../lib/formats/hl7/hl7-uhc-adt.ts';
import { uhcProfile } from '../../../lib/formats/hl7/uhc/profile.ts';
import { widestClean } from '../../../lib/records/hl7/clean-pattern.ts';
import { read } from '../harness.ts';
import { admission, changed, file, imaging, npi, visit } from './messages.ts';

/** The findings as `code:field`, with `?` before a warning. */
async function found(format, segments) {
  const { findings } = await read(format, Buffer.from(file(segments), 'latin1'));
  return findings
    .map(({ severity, code, field }) => `${severity === 'warning' ? '?' : ''}${code}${field ? `:${field}` : ''}`)
    .join(' ');
}
const cases = (format, base, rows) =>
  test.each(rows)('%j gives "%s"', async (change, expected) => {
    expect(await found(format, Array.isArray(change) ? change : changed(base, change))).toBe(expected);
  });
const required = (paths) => paths.split(' ').map((path) => [{ [path]: '' }, `missing-value:${path}`]);

describe('hl7-uhc-adt', () => {
  const [msh, evn, pid, pv1, dg1, in1] = admission;
  const discharge = { 'MSH-9': 'ADT^A03^ADT_A03', 'PV1-36': '01^Home', 'PV1-45': '20250315' };
  cases(uhc, admission, [
    [{}, ''],
    ...required('MSH-3 MSH-4 MSH-5 MSH-6 MSH-9 MSH-10 MSH-11 MSH-12 EVN-2 PID-3 PID-4 PID-5 PID-7 PID-8 PID-10 PID-11'),
    ...required('PV1-2 PV1-4 PV1-18 PV1-19 PV1-39 PV1-44 DG1-1 IN1-1 IN1-2 IN1-3'),
    [{ 'MSH-2': '^~\\#' }, 'delimiters:MSH-2'],
    [{ 'MSH-2': '^~\\&#', 'MSH-12': '2.7' }, ''],
    [{ 'MSH-5': 'HIE' }, 'invalid-code:MSH-5'],
    [{ 'MSH-6': 'oPTUM' }, ''],
    [{ 'MSH-6': 'CDX' }, 'invalid-code:MSH-6'],
    [{ 'MSH-7': '20250314', 'EVN-2': '20250314' }, 'imprecise-time:MSH-7'],
    [{ 'MSH-9': 'ADT^A02^ADT_A02' }, 'unsupported-event:MSH-9'],
    [{ 'MSH-9': 'ORU^R01^ORU_R01' }, 'unsupported-message:MSH-9'],
    [{ 'MSH-9': 'ADT^A01' }, 'missing-value:MSH-9.3'],
    [{ 'MSH-9': 'ADT^A06^ADT_A01' }, 'invalid-code:MSH-9.3'],
    [{ 'MSH-11': 'D' }, '?unlisted-code:MSH-11'],
    [{ 'MSH-12': '2.5' }, 'unsupported-version:MSH-12'],
    [{ 'EVN-1': 'whatever', 'EVN-2': '202503141016' }, '?recorded-time:EVN-2'],
    [{ 'PID-1': '2' }, 'set-id:PID-1'],
    [{ 'PID-3': 'M55^^^H^MR~700^^^P^MB' }, 'member-id-first:PID-3.5'],
    [{ 'PID-3': '700^^^P^UHC~1^^^H^DL' }, 'invalid-code:PID-3[2].5'],
    [{ 'PID-3': '~M55^^^H^MR' }, 'member-id-first:PID-3[2].5'],
    [{ 'PID-3': '700^^^^SN' }, 'missing-value:PID-3.4'],
    [{ 'PID-5': 'Marsh' }, 'missing-value:PID-5.2'],
    [{ 'PID-7': '19810229' }, 'invalid-date:PID-7'],
    [{ 'PID-7': '""' }, 'missing-value:PID-7'],
    [{ 'PID-8': 'X' }, '?unlisted-code:PID-8'],
    [{ 'PID-8': 'F~M' }, 'repeated-field:PID-8[2]'],
    [{ 'PID-11': '1 Lane^^^Wash' }, 'missing-value:PID-11.3 invalid-state:PID-11.4 missing-value:PID-11.5'],
    [{ 'PID-13': '^HOME^TEL^^^206' }, 'invalid-code:PID-13.2 invalid-code:PID-13.3 missing-value:PID-13.7'],
    [{ 'PID-13': '~^NET^Internet^a@example.com' }, ''],
    [{ 'PID-13': '^PRN^Internet^a@example.com' }, 'invalid-code:PID-13.3'],
    [{ 'PID-30': 'U' }, 'invalid-code:PID-30'],
    [{ 'PV1-2': 'O', 'PV1-4': '', 'PV1-39': '', 'PV1-18': 'OUTPATIENT' }, ''],
    [{ 'PV1-2': 'E', 'PV1-39': '' }, 'missing-value:PV1-39'],
    [{ 'PV1-7': '' }, ''],
    [{ 'PV1-7': '', 'PV1-17': '' }, 'missing-value:PV1-7'],
    [{ 'PV1-7': `${npi}^Reed^Bo^^^^^^^NPI` }, ''],
    [{ 'PV1-7': '1234567890^Reed' }, 'missing-value:PV1-7.3 ?check-digit:PV1-7.1 ?empty-value:PV1-7.13'],
    [{ 'PV1-10': '' }, '?empty-value:PV1-10'],
    [{ 'PV1-39': npi }, 'missing-value:PV1-39.2'],
    [{ 'PV1-46': '>5' }, 'invalid-number:PV1-46'],
    [{ 'MSH-9': 'ADT^A08^ADT_A01', 'PV1-44': '', DG1: null }, ''],
    [discharge, ''],
    [{ ...discharge, 'PV1-36': '', 'PV1-45': '' }, 'missing-value:PV1-36 missing-value:PV1-45'],
    [{ ...discharge, 'PV1-36': '99' }, 'missing-value:PV1-36.2 ?unlisted-code:PV1-36.1'],
    [{ 'DG1-6': 'W' }, 'missing-admit-reason'],
    [[msh, evn, pid, pv1, 'PV2|||^Fall'], ''],
    [{ 'DG1-3': '^Chest pain' }, ''],
    [{ 'DG1-3': 'R07.9' }, 'missing-value:DG1-3.2 missing-value:DG1-3.3'],
    [[msh, evn, pid, pv1, dg1, 'DG1|3||^x|||X'], 'set-id:DG1-1 invalid-code:DG1-6'],
    [{ 'IN1-1': '2', 'IN1-12': '20251301' }, 'set-id:IN1-1 invalid-date:IN1-12'],
    [[msh, 'SFT|x', evn, pid, 'NK1|1', pv1, dg1, 'PV2|', 'OBX|1', 'AL1|1', in1, 'IN2|1'], ''],
    [[msh, evn, pid, pv1, 'PV2|', dg1], ''],
    [[...admission, 'ZPV|1'], 'custom-segment'],
    [[...admission, 'QQQ|1'], 'unknown-segment'],
    [[msh, evn, pid, pv1, in1, dg1], 'segment-order'],
    [{ EVN: null }, 'missing-segment segment-order'],
  ]);

  test('every length in the tables is enforced', async () => {
    for (const { type, fields } of uhcProfile.tables) {
      for (const [position, { length }] of Object.entries(fields).filter(([, part]) => part.length > 0)) {
        const path = `${type}-${position}`;
        const over = (extra) => found(uhc, changed(admission, { [path]: '1'.repeat(length + extra) }));
        expect(`${await over(1)} `).toContain(`too-long:${path} `);
        expect(await over(0)).not.toContain('too-long');
      }
    }
  });

  test('a finding gives the message, the segment, the field and the component', async () => {
    const { findings } = await read(
      uhc,
      file(admission, changed(admission, { 'MSH-10': 'C2', 'PID-3': '700^^^P^MB~1^^^H^DL' })),
    );
    expect(findings).toEqual([
      {
        severity: 'error',
        code: 'invalid-code',
        line: 9,
        column: 25,
        endColumn: 26,
        recordType: 'PID',
        field: 'PID-3[2].5',
        message:
          'Message 2 ("C2"): PID-3[2].5 (Patient identifier list: Identifier type) is "DL", but must be UHC, MB, SN, MR, SS or PI.',
      },
    ]);
  });

  test('the report has the share of each recommended field, which must be above 90%', async () => {
    const messages = Array.from({ length: 20 }, (_, index) =>
      changed(admission, {
        'MSH-10': `C${index}`,
        ...(index < 2 && { 'PID-13': '' }),
        ...(index === 3 && { 'PID-4': '' }),
        ...(index === 5 && { IN1: null }),
        ...(index === 6 && discharge),
      }),
    );
    const { completeness } = (await read(uhc, file(messages))).details;
    expect(completeness.filter(({ field }) => ['PID-4', 'PID-13', 'PV1-45', 'PD1-4', 'IN1-4'].includes(field))).toEqual(
      [
        { field: 'PID-4', filled: 19, of: 20, percent: 95, met: true },
        { field: 'PID-13', filled: 18, of: 20, percent: 90, met: false },
        { field: 'PD1-4', filled: 0, of: 20, percent: 0, met: false },
        { field: 'PV1-45', filled: 1, of: 1, percent: 100, met: true },
        { field: 'IN1-4', filled: 19, of: 20, percent: 95, met: true },
      ],
    );
  });
});

describe('hl7-oregon-essence', () => {
  const [msh, evn, pid, pv1, pv2, obx, dg1, pr1, in1] = visit;
  const observing = (second) => [msh, evn, pid, pv1, obx, `OBX|2|${second}|||||F`];
  const [fhs, bhs] = ['FHS|^~\\&', 'BHS|^~\\&'];
  const discharged = changed([msh], { 'MSH-9': 'ADT^A03^ADT_A03' });
  cases(oregon, visit, [
    [{}, ''],
    ...required('MSH-4 MSH-7 MSH-10 MSH-11 MSH-12 MSH-21 EVN-2 EVN-7 PID-1 PID-3 PID-5 PV1-2 PV1-19 PV1-44'),
    ...required('OBX-1 OBX-2 OBX-11 DG1-1 DG1-3 DG1-6 PR1-1 PR1-3 PR1-5 IN1-1 IN1-2 IN1-3'),
    [{ 'MSH-4': 'Mill' }, 'missing-value:MSH-4.2 missing-value:MSH-4.3'],
    [{ 'MSH-4': 'Mill^2.16.840.1^ISO', 'MSH-5': 'Oregon ESSENCE', 'MSH-6': 'OPHD' }, ''],
    [{ 'EVN-7': 'Mill^0123456789^NPI' }, '?check-digit:EVN-7.2'],
    [
      { 'MSH-6': 'OHA', 'MSH-11': 'X', 'MSH-12': '2.6' },
      'invalid-code:MSH-6 invalid-code:MSH-11 unsupported-version:MSH-12',
    ],
    [{ 'MSH-9': 'ADT^A06^ADT_A06' }, 'unsupported-event:MSH-9'],
    [{ 'MSH-21': 'PH_SS-Ack^SS Sender^2.16.840.1.114222.4.10.3^ISO' }, 'invalid-code:MSH-21.1'],
    [{ 'PID-3': '123456789^^^^SS' }, 'social-security-number:PID-3.5'],
    [{ 'PID-5': '^^^^^^~^^^^^S' }, ''],
    [{ 'PID-5': 'Marsh^Ada' }, 'patient-name:PID-5'],
    [{ 'PID-5': 'Marsh^Ada~^^^^^^S' }, '?named-patient:PID-5'],
    [{ 'PID-7': '' }, '?no-age:PID-7'],
    [
      { 'PID-10': '2054-5^^CDCREC~2028-9^^L', 'PID-22': '2135-2^Hispanic' },
      'invalid-code:PID-10[2].3 missing-value:PID-22.3',
    ],
    [
      { 'PID-11': '1 Lane^^Salem^OR^97301^USA^^41047^411047' },
      '?street-address:PID-11.1 ?state-code:PID-11.4 ?misplaced-value:PID-11.8 ?county-code:PID-11.9',
    ],
    [{ 'PV1-36': '41' }, 'missing-value:PID-29 missing-value:PID-30'],
    [{ 'PV1-36': '20', 'PID-29': '202503141000', 'PID-30': 'N' }, 'death-indicator:PID-30'],
    [{ 'PV1-2': 'B', 'PV1-44': '20250314' }, 'invalid-code:PV1-2 imprecise-time:PV1-44'],
    [{ 'PV1-19': 'V1^^^VN', 'DG1-3': '789^Pain^^I9CDX' }, '?misplaced-value:PV1-19.5 ?misplaced-value:DG1-3.3'],
    [{ 'PV1-19': 'V1^^^H' }, 'missing-value:PV1-19.5'],
    [{ 'PV2-3': 'R07.9^Pain' }, 'missing-value:PV2-3.3'],
    [{ 'DG1-3': 'R07.9^^ICD', 'DG1-6': 'P' }, 'invalid-code:DG1-3.3 invalid-code:DG1-6'],
    [
      { 'PR1-3': '71046', 'IN1-2': 'P7^^X', 'IN1-3': '7' },
      '?empty-value:PR1-3.1 invalid-code:IN1-2.3 invalid-code:IN1-3',
    ],
    [{ 'OBX-1': '2' }, 'set-id:OBX-1'],
    [{ 'OBX-3': '8661-1^^LN' }, 'missing-observation'],
    [observing('CWE|8661-1^^LN||^^^Fell|'), ''],
    [observing('NM|21612-7^^LN|||UNK^unknown^NULLFL'), ''],
    [observing('NM|21612-7^^LN||43|A'), ''],
    [observing('NM|21612-7^^LN||43|'), 'missing-value:OBX-6'],
    [observing('NM|21612-7^^LN||old|yr'), 'invalid-number:OBX-5 ?unlisted-unit:OBX-6.1'],
    [observing('NM|11289-6^^LN||99|F'), 'invalid-unit:OBX-6.1'],
    [observing('TX|21612-7^^PHINQUESTION||43|a'), 'value-type:OBX-2 coding-system:OBX-3.3'],
    [observing('TS|11368-8^^LN||2025031|'), 'invalid-date:OBX-5'],
    [observing('TX|54094-8^^LN|||'), 'empty-observation:OBX-5'],
    [observing('TX|||Note|'), 'missing-value:OBX-3'],
    [observing('TX|1-8||Note|'), 'invalid-code:OBX-3.1 missing-value:OBX-3.3'],
    [observing('XAD|SS002^^PHINQUESTION||Mill^^Salem^OR|'), '?facility-address:OBX-5.4'],
    [[discharged, evn, pid, pv1, pv2, dg1, pr1, obx, in1], ''],
    [[discharged, evn, pid, pv1, obx, dg1], 'segment-order'],
    [[...visit, 'NK1|1'], '?unlisted-segment'],
    [[fhs, bhs, visit, 'BTS|1', 'FTS|1'], ''],
    [[bhs, visit], 'missing-trailer'],
    [[fhs, bhs, visit, 'BTS|1'], 'missing-trailer'],
    [[`${fhs}||||OPHD`, bhs, visit, 'BTS||x', 'FTS|1'], 'invalid-code:FHS-6 missing-value:BTS-1 ?batch-comment:BTS-2'],
    [[fhs, visit, 'FTS|1'], 'missing-header'],
    [[visit, 'BTS|1'], 'missing-header'],
    [[bhs, visit, 'BTS|1', bhs, 'BTS|0'], 'one-batch ?empty-batch'],
    [[visit.join('\n')], '?line-end-lf'],
  ]);
});

describe('hl7-storage-peak', () => {
  const update = imaging('ADT^A08', 'PV1|1');
  const result = (...rest) => imaging('ORU^R01', 'PV1|1', 'ORC|NW', ...rest);
  const order = (orc, ...rest) => imaging('ORM^O01', 'PV1|1', orc, 'OBR|1', ...rest);
  const long = 'x'.repeat(64);
  cases(storagePeak, update, [
    [{ 'MSH-9': 'ADT^A08^ADT_A01', 'PID-5': 'Muñoz', 'PID-8': 'A' }, ''],
    ...required('MSH-9 MSH-10 MSH-11 MSH-12 PID-3'),
    [{ 'MSH-9': 'ADT^A01' }, 'unsupported-event:MSH-9'],
    [{ 'MSH-12': '2.3.1' }, '?version:MSH-12'],
    [{ 'MSH-12': '2.4' }, 'unsupported-version:MSH-12'],
    [{ 'PID-3': '^^^H~P2' }, 'missing-value:PID-3.1'],
    [{ 'PID-3': `${long}1` }, '?truncated:PID-3.1'],
    [{ 'PID-7': '17521231' }, 'birth-year:PID-7'],
    [{ 'PID-7': '17530101' }, ''],
    [{ 'PID-7': '19800231' }, 'invalid-date:PID-7'],
    [{ 'PID-7': '1980' }, '?imprecise-time:PID-7'],
    [{ PV1: null }, 'missing-segment'],
    [imaging('ADT^A40', 'MRG|P2', 'PV1|1'), ''],
    [imaging('ADT^A40', 'MRG|P1^^^OTHER'), 'self-merge:MRG-1.1'],
    [changed(imaging('ADT^A40', `MRG|${long}2`), { 'PID-3': long }), 'self-merge:MRG-1.1 ?truncated:MRG-1.1'],
    [imaging('ADT^A40', 'MRG|P2', 'MRG|P3'), 'segment-order'],
    [imaging('ADT^A40', 'MRG|'), 'missing-value:MRG-1'],
    [order('ORC|XA', 'ZDS|1.2.3', 'OBX|1|NM'), ''],
    [order('ORC|XO'), '?absent-segment ?order-control:ORC-1'],
    [order('ORC|SC', 'ZDS|1.2.3'), 'invalid-code:ORC-1'],
    [imaging('ORU^R01', 'OBR|1|A1', 'OBX|1|TX'), '?absent-segment ?absent-segment'],
    [result('OBR|1|A1', 'OBX|1|TX', 'OBR|2|A2', 'OBX|1|TX', 'OBX|2|TX', 'OBR|3|A3', 'OBX|4|TX'), ''],
    [result('OBR|2|A1', 'OBX|1|TX', 'OBX|3|TX'), 'set-id:OBR-1 set-id:OBX-1'],
    [result('OBR|1', 'OBX|1|TX'), 'missing-order-number:OBR-2'],
    [changed(result('OBR|1', 'OBX|1|TX'), { 'ORC-2': 'A1' }), ''],
    [result('OBR|1|A1', 'OBX|1|NM'), 'invalid-code:OBX-2'],
    [result('OBR|1|A1', 'OBX|1|TX|||Café'), '?non-ascii-result:OBX-5'],
    [result('OBR|1|A1', 'OBX|1|TX', 'OBR|2|A2'), 'missing-segment'],
  ]);
});

test.each([
  ['hl7-uhc-adt', uhc, admission],
  ['hl7-oregon-essence', oregon, visit],
  ['hl7-storage-peak', storagePeak, imaging('ORU^R01', 'PV1|1', 'ORC|NW', 'OBR|1|A1', 'OBX|1|TX')],
])('%s finds the same in a segment, whether or not its pattern is tried', async (_, format, base) => {
  // A very wide field, beyond those of any table, keeps a segment from the pattern.
  const widened = (line) => `${line}${'|'.repeat(70)}${'x'.repeat(widestClean)}`;
  const edit = fc.tuple(
    fc.nat(base.length - 1),
    fc.nat(),
    fc.nat(4),
    fc.constantFrom(...'|^~& 019AX', '', '""', '\\T\\', '^^^'),
  );
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
    const lines = edits.reduce((all, [index, at, remove, insert]) => {
      const first = index === 0 ? 9 : 4;
      const from = first + (at % (all[index].length - first + 1));
      return all.with(index, all[index].slice(0, from) + insert + all[index].slice(from + remove));
    }, base);
    expect(await found(format, lines)).toBe(await found(format, lines.map(widened)));
  });
  await fc.assert(property, { seed: 7, numRuns: 1000 });
});
