import type { Random } from '../../records/random.ts';
import type { Draft, Value } from '../../records/record.ts';
import type { SampleRequest } from '../format.ts';
import { hl7Format } from './family.ts';
import { diagnosisOf, parts, type Setting, segment, settingOf, timeOn } from './invented.ts';
import { sharedNote } from './notes.ts';
import { oregonProfile, profileId, receiver } from './oregon/profile.ts';

function observations(random: Random, { hospital }: Setting): Draft[] {
  const complaint = random.pick(['Short of breath', 'Fell from a ladder', 'Fever & chills']);
  const rows: [type: string, identifier: Value, value: Value, units?: Value][] = [
    ['CWE', parts('SS003', 'Facility type', 'PHINQUESTION'), parts('261QE0002X', 'Emergency care', 'HCPTNUCC')],
    ['CWE', parts('8661-1', 'Chief complaint', 'LN'), { 9: complaint }],
    ['NM', parts('21612-7', 'Age', 'LN'), String(random.integer(1, 95)), parts('a', 'year', 'UCUM')],
    [
      'XAD',
      parts('SS002', 'Location', 'PHINQUESTION'),
      { ...parts(hospital, '12 Mill Road', 'Heron', '41', '97301', 'USA'), 9: '41047' },
    ],
  ];
  return rows.map(([type, identifier, value, units], index) =>
    segment('OBX', { 1: index + 1, 2: type, 3: identifier, 5: value, 6: units, 11: 'F' }),
  );
}

function* batch({ random, records, sender }: SampleRequest, setting: Setting): Generator<Draft> {
  const { hospital, npi, day, series } = setting;
  const facility = parts(sender ?? hospital, npi, 'NPI');
  const envelope = { 3: 'REGISTRY', 4: facility, 5: receiver, 6: 'OHA', 7: `${day}230000`, 9: 'DAILY' };
  yield segment('FHS', { ...envelope, 11: `F${series}` });
  yield segment('BHS', { ...envelope, 11: `B${series}` });
  for (let index = 0; index < records; index++) {
    const event = ['A04', 'A08', 'A01', 'A03'][index % 4] as string;
    const discharged = event === 'A03';
    const sentAt = timeOn(random, day, [18, 22]);
    yield segment('MSH', {
      3: 'REGISTRY',
      4: facility,
      5: receiver,
      6: 'OPHD',
      7: sentAt,
      9: parts('ADT', event, discharged ? 'ADT_A03' : 'ADT_A01'),
      10: setting.controlId(index),
      11: 'P',
      12: '2.5.1',
      21: parts(...profileId),
    });
    yield segment('EVN', { 2: sentAt, 7: facility });
    yield segment('PID', {
      1: '1',
      3: { 1: `M${random.digits(7)}`, 5: 'MR' },
      5: [{ 7: '' }, { 7: 'S' }],
      8: random.pick(['F', 'M']),
      10: parts('2131-1', 'Other Race', 'CDCREC'),
      11: { 3: `${random.word()} Falls`, 4: '41', 5: `97${random.digits(3)}`, 6: 'USA', 9: '41047' },
      22: parts('2186-5', 'Not Hispanic or Latino', 'CDCREC'),
    });
    yield segment('PV1', {
      1: '1',
      2: event === 'A01' ? 'I' : 'E',
      19: { 1: `V${random.digits(8)}`, 5: 'VN' },
      36: discharged ? '01' : undefined,
      44: timeOn(random, day, [0, 5]),
      45: discharged ? timeOn(random, day, [12, 17]) : undefined,
    });
    const diagnosis = segment('DG1', { 1: '1', 3: diagnosisOf(random), 6: discharged ? 'F' : 'W' });
    yield* discharged ? [diagnosis, ...observations(random, setting)] : [...observations(random, setting), diagnosis];
    yield segment('IN1', { 1: '1', 2: parts('PPO1', 'Preferred plan', 'L'), 3: String(random.integer(1, 6)) });
  }
}

export default hl7Format({
  id: 'hl7-oregon-essence',
  title: 'Oregon ESSENCE syndromic surveillance (HL7 2.5.1)',
  profile: oregonProfile,
  sample(request) {
    const setting = settingOf(request);
    return { name: `essence_${setting.day}_${setting.series}.hl7`, records: batch(request, setting) };
  },
  notes: [
    sharedNote,
    '## For facilities',
    `- The guide's tables hold, even where its examples have lost delimiters. Only the values that it prints are enforced, not the PHIN value sets that it names.
- A file is bare messages, or one batch: BHS to BTS, perhaps within FHS and FTS. LF or CRLF in place of CR gives a warning.
- In an A03 the OBXs follow the diagnoses and procedures; in the other events they come first. A segment that the guide does not list gives a warning.
- An OBX for \`SS003\` is required. Each observation has its own value type, and a number needs its units. An OBX with no value is an error, except for an unknown age. A free-text complaint may stand in any component.
- The patient's name is the pseudonym \`^^^^^^~^^^^^^S\`, with the \`S\` in component 7 or 6. No identifier may be of type \`SS\`.
- Dispositions 20, 40, 41 and 42 need the time of death in PID-29 and \`Y\` in PID-30.
- The times of the message, the event and the admission go at least to the minute.
- These give warnings: \`VN\` or a diagnosis's coding system in component 4, a county in component 8, a state or county that is no FIPS code, a patient's street, and a failed NPI check digit.`,
    '## In the exchange',
    'Every recipient gets every message, unless its entry lists `messageTypes`. The sender gets no ACKs, only the JSON and text reports. For ACKs, give its entry `"options": { "acknowledge": "always" }`.',
  ],
});
