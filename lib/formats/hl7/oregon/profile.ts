import { oneOrMore, optional, sequence, zeroOrMore } from '../../../records/grammar.ts';
import { fault } from '../../../records/hl7/faults.ts';
import {
  C,
  components,
  given,
  must,
  numbered,
  O,
  oneOf,
  type Part,
  type Profile,
  R,
  RE,
  type Rule,
  should,
  table,
  toTheMinute,
  when,
} from '../../../records/hl7/profile.ts';
import type { Segment } from '../../../records/hl7/segment.ts';
import { npiIfSaid } from '../providers.ts';
import { patientAddress } from './addresses.ts';
import { observationRules, obx } from './observations.ts';

export const receiver = 'Oregon ESSENCE';
export const profileId = ['PH_SS-NoAck', 'SS Sender', '2.16.840.1.114222.4.10.3', 'ISO'];

const one = must('set-id', 'but must be 1', /^0*1$/);
const idType = oneOf('NPI', 'ISO');
const facility = components({ 1: R('Name'), 2: R('NPI or OID', 'ST', npiIfSaid), 3: R('ID type', 'ID', idType) });
const diagnosisSystem = oneOf('I9CDX', 'I10', 'SCT');
const coded = (system: Partial<Part>): Partial<Part> =>
  components({ 1: RE('Identifier'), 2: O('Text'), 3: C('Coding system', 'ID', given(1), system) });
/** The guide lets these coding systems be empty even beside a code. */
const codedIn = (system: string): Partial<Part> =>
  components({
    1: RE(
      'Identifier',
      'ST',
      should('empty-value', `which should have the coding system ${system}`, (_, field) => field.get(3) !== ''),
    ),
    2: O('Text'),
    3: C('Coding system', 'ID', oneOf(system)),
  });

const msh = table('MSH', 'Message header', {
  3: O('Sending application', 'HD'),
  4: R('Sending facility', 'HD', facility),
  5: O('Receiving application', 'HD', oneOf(receiver)),
  6: O('Receiving facility', 'HD', oneOf('OPHD')),
  7: R('Date/time of message', 'TS', toTheMinute),
  9: R('Message type', 'MSG', components({ 1: R('Code'), 2: R('Trigger event'), 3: R('Structure') })),
  10: R('Message control ID'),
  11: R('Processing ID', 'PT', oneOf('P', 'D', 'T')),
  12: R('Version ID', 'VID', must('unsupported-version', 'but must be 2.5.1', /^2\.5\.1$/)),
  21: R(
    'Message profile identifier',
    'EI',
    components(
      Object.fromEntries(
        ['Entity', 'Namespace', 'Universal ID', 'ID type'].map((name, at) => [
          at + 1,
          R(name, 'ST', oneOf(profileId[at] as string)),
        ]),
      ),
    ),
  ),
});

const evn = table('EVN', 'Event', {
  2: R('Recorded date/time', 'TS', toTheMinute),
  7: R('Event facility', 'HD', facility),
});

const expired = ['20', '40', '41', '42'];
const hasExpired = (segment: Segment): boolean => expired.includes(segment.message?.first('PV1')?.get(36) ?? '');
const onDeath = when('when PV1-36 is 20, 40, 41 or 42', ({ segment }) => hasExpired(segment));

const pseudonym: readonly Rule<Segment>[] = [
  {
    code: 'patient-name',
    says: 'PID-5 is a pseudonym: ^^^^^^~^^^^^^S. The S may also stand in component 6.',
    check: (pid) =>
      !pid.has(5) || pid.each(5).some((name) => name.get(7) === 'S' || name.get(6) === 'S')
        ? undefined
        : fault(pid, 'PID-5', 'PID-5 (Patient name) must be a pseudonym, with the name type S: ^^^^^^~^^^^^^S.'),
  },
  {
    code: 'named-patient',
    severity: 'warning',
    says: 'No name stands beside the pseudonym.',
    check: (pid) =>
      pid.repeats && pid.get(5) !== '' && pid.get(5, 7) !== 'S'
        ? fault(pid, 'PID-5', 'PID-5 (Patient name) holds a name, which should be left out.')
        : undefined,
  },
];

const pid = table(
  'PID',
  'Patient identification',
  {
    1: R('Set ID', 'SI', one),
    3: R(
      'Patient identifier list',
      'CX',
      components({
        1: R('ID number'),
        5: R(
          'Identifier type',
          'ID',
          must('social-security-number', 'but must not be that of a Social Security number', (type) => type !== 'SS'),
        ),
        6: O('Assigning facility', 'HD'),
      }),
    ),
    5: R('Patient name', 'XPN'),
    7: O('Date/time of birth', 'TS'),
    8: RE('Administrative sex', 'IS'),
    10: RE('Race', 'CE', coded(oneOf('CDCREC'))),
    11: RE('Patient address', 'XAD', patientAddress),
    18: O('Patient account number', 'CX'),
    22: RE('Ethnic group', 'CE', coded(oneOf('CDCREC'))),
    29: C('Death date/time', 'TS', onDeath),
    30: C(
      'Death indicator',
      'ID',
      onDeath,
      oneOf('Y', 'N'),
      must(
        'death-indicator',
        'but must be Y when PV1-36 says that the patient died',
        (flag, { segment }) => flag === 'Y' || !hasExpired(segment),
      ),
    ),
  },
  ...pseudonym,
);

const pv1 = table('PV1', 'Patient visit', {
  1: RE('Set ID', 'SI', one),
  2: R('Patient class', 'IS', oneOf('E', 'I', 'O', 'P', 'R', 'D', 'V')),
  19: R(
    'Visit number',
    'CX',
    components({ 1: R('ID number'), 5: R('Identifier type', 'ID', oneOf('VN'), { toleratedAt: 4 }) }),
  ),
  36: RE('Discharge disposition', 'IS'),
  44: R('Admit date/time', 'TS', toTheMinute),
  45: RE('Discharge date/time', 'TS'),
});

const pv2 = table('PV2', 'Patient visit, additional information', {
  3: RE('Admit reason', 'CE', coded(diagnosisSystem)),
});

const dg1 = table('DG1', 'Diagnosis', {
  1: R('Set ID', 'SI', numbered),
  3: R(
    'Diagnosis code',
    'CE',
    components({ 1: R('Identifier'), 2: RE('Text'), 3: R('Coding system', 'ID', diagnosisSystem, { toleratedAt: 4 }) }),
  ),
  5: O('Diagnosis date/time', 'TS'),
  6: R('Diagnosis type', 'IS', oneOf('A', 'W', 'F')),
});

const pr1 = table('PR1', 'Procedure', {
  1: R('Set ID', 'SI', numbered),
  3: R('Procedure code', 'CE', codedIn('C4')),
  5: R('Procedure date/time', 'TS'),
});

const in1 = table('IN1', 'Insurance', {
  1: R('Set ID', 'SI', numbered),
  2: R('Insurance plan ID', 'CE', codedIn('L')),
  3: R('Insurance company ID, as the payer type', 'CX', oneOf('1', '2', '3', '4', '5', '6', '.', '.A')),
  15: O('Plan type', 'IS'),
});

const envelopeFields = {
  3: O('Sending application', 'HD'),
  4: RE('Sending facility', 'HD'),
  5: O('Receiving application', 'HD'),
  6: O('Receiving facility', 'HD'),
  7: RE('Creation date/time', 'TS'),
  9: RE('Name'),
  10: O('Comment'),
  11: RE('Control ID'),
  12: RE('Reference control ID'),
};
const envelope = [
  table('FHS', 'File header', {
    ...envelopeFields,
    5: O('Receiving application', 'HD', oneOf(receiver)),
    6: O('Receiving facility', 'HD', oneOf('OHA')),
  }),
  table('BHS', 'Batch header', envelopeFields),
  table('BTS', 'Batch trailer', {
    1: R('Message count', 'NM'),
    2: O(
      'Comment',
      'ST',
      should('batch-comment', 'which should be left out', () => false),
    ),
  }),
  table('FTS', 'File trailer', { 1: R('Batch count', 'NM'), 2: O('Comment') }),
];

const opening = sequence('MSH', 'EVN', 'PID', 'PV1', optional('PV2'));
const visit = {
  structure: 'ADT_A01',
  grammar: sequence(opening, oneOrMore('OBX'), zeroOrMore('DG1'), zeroOrMore('PR1'), zeroOrMore('IN1')),
};
const discharge = {
  structure: 'ADT_A03',
  grammar: sequence(opening, zeroOrMore('DG1'), zeroOrMore('PR1'), oneOrMore('OBX'), zeroOrMore('IN1')),
};

export const oregonProfile: Profile = {
  syntax: 'ADT messages in HL7 2.5.1, with the usual delimiters, bare or as one batch.',
  marks: (header) => header.get(5) === receiver || (header.get(6) === 'OPHD' && header.get(21) === profileId[0]),
  forms: { 'line-end-lf': 'warning', 'line-end-crlf': 'warning', 'blank-line': 'allow' },
  standardDelimiters: true,
  oneBatch: true,
  messages: { 'ADT^A01': visit, 'ADT^A03': discharge, 'ADT^A04': visit, 'ADT^A08': visit },
  unlisted: { standard: 'warning', custom: 'warning', unknown: 'warning' },
  tables: [msh, evn, pid, pv1, pv2, obx, dg1, pr1, in1, ...envelope],
  rules: observationRules,
};
