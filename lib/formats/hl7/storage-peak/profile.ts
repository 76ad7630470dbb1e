import { quote } from '../../../records/finding.ts';
import { oneOrMore, optional, sequence } from '../../../records/grammar.ts';
import { isPlainAscii } from '../../../records/hl7/character-sets.ts';
import { precisionOf } from '../../../records/hl7/data-types.ts';
import { type Fault, fault } from '../../../records/hl7/faults.ts';
import {
  components,
  firstOnly,
  loosely,
  must,
  numbered,
  O,
  oneOf,
  type Part,
  type Profile,
  R,
  type Rule,
  should,
  table,
  typed,
  wanted,
} from '../../../records/hl7/profile.ts';
import type { Message, Segment } from '../../../records/hl7/segment.ts';
import { ordersOf, patientIdOf } from './dicom.ts';

const fitsIn = (most: number): Partial<Part> =>
  should(
    'truncated',
    `which should have at most ${most} characters: DICOM cuts off the rest`,
    (value) => value.length <= most,
  );
const patientId = components({ 1: R('ID number', 'ST', fitsIn(64)) });

const msh = table('MSH', 'Message header', {
  7: O('Date/time of message', 'DTM', loosely(typed.TS)),
  9: R('Message type', 'CM'),
  10: R('Message control ID'),
  11: R('Processing ID', 'PT'),
  12: R(
    'Version ID',
    'VID',
    must('unsupported-version', 'but must be 2.3', /^2\.3(\.1)?$/),
    should('version', 'which should be 2.3, though 2.3.1 is read', /^2\.3$/),
  ),
});

const identifiers = R('Patient identifier list', 'CX', firstOnly, patientId);
const identified = table('PID', 'Patient identification in A02, A03 and A40', { 3: identifiers });
const described = table('PID', 'Patient identification in A08, O01 and R01', {
  3: identifiers,
  5: O('Patient name', 'XPN'),
  7: O(
    'Date/time of birth',
    'TS',
    must('birth-year', 'but must be after 1752', (birth) => birth.slice(0, 4) > '1752'),
    should('imprecise-time', 'which should give the day, or it is not mapped', (birth) => precisionOf(birth) >= 8),
  ),
  8: O('Sex', 'IS', fitsIn(16)),
});

const pv1 = table('PV1', 'Patient visit', {
  3: O('Assigned patient location', 'PL'),
  7: O('Attending doctor', 'XCN'),
  8: O('Referring doctor', 'XCN'),
  15: O('Ambulatory status', 'IS'),
  19: O('Visit number', 'CX'),
});

const mrg = table('MRG', 'Merge', { 1: R('Prior patient identifier list', 'CX', firstOnly, patientId) });

const orc = table('ORC', 'Common order', {
  1: R(
    'Order control',
    'ID',
    oneOf('NW', 'CA', 'XA', 'DC', 'XO'),
    should('order-control', 'which should be XA for an update, not XO', (code) => code !== 'XO'),
  ),
  2: O('Placer order number', 'EI'),
  3: O('Filler order number', 'EI'),
  5: O('Order status', 'ID'),
  12: O('Ordering provider', 'XCN'),
  17: O('Entering organization', 'CE'),
});

const procedure = table('OBR', 'Procedure in O01', {
  4: O('Universal service ID', 'CE'),
  5: O('Priority', 'ID'),
  18: O('Accession number', 'ST', fitsIn(16)),
  19: O('Requested procedure ID', 'ST', fitsIn(16)),
  20: O('Scheduled procedure ID', 'ST', fitsIn(16)),
  24: O('Diagnostic service section', 'ID'),
  31: O('Reason for study', 'CE'),
  44: O('Procedure code', 'CE'),
});

const zds = table('ZDS', 'Study in O01', { 1: O('Study instance UID', 'RP', wanted(), fitsIn(64)) });

const request = table('OBR', 'Request in R01', {
  1: O('Set ID', 'SI', numbered),
  2: O('Placer order number', 'EI', fitsIn(16)),
  6: O('Requested date/time', 'TS'),
});

const result = table(
  'OBX',
  'Result in R01',
  {
    1: O('Set ID', 'SI'),
    2: O('Value type', 'ID', wanted('which should be TX'), oneOf('TX')),
    5: O('Observation value', 'TX'),
    14: O('Date/time of observation', 'TS'),
  },
  {
    code: 'non-ascii-result',
    severity: 'warning',
    says: 'A result is plain ASCII.',
    check: (obx) =>
      obx.plain || isPlainAscii(obx.delimiters.unescaped(obx.raw(5)))
        ? undefined
        : fault(obx, 'OBX-5', 'OBX-5 (Observation value) has characters beyond ASCII, which it should not.'),
  },
);

const differentPatients: Rule<Message> = {
  code: 'self-merge',
  says: 'An A40 merges two different patient IDs, as far as their first 64 characters go.',
  check(message) {
    const [pid, prior] = [message.first('PID'), message.first('MRG')];
    if (!pid || !prior?.get(1) || patientIdOf(prior.first(1)) !== patientIdOf(pid.first(3))) return undefined;
    return fault(
      prior,
      'MRG-1.1',
      `MRG-1.1 is ${quote(prior.get(1))}, as is PID-3.1: a patient cannot be merged into itself.`,
    );
  },
};

const shouldHave = (type: string, ...segments: string[]): Rule<Message> => ({
  code: 'absent-segment',
  severity: 'warning',
  says: `An ${type} has ${segments.join(' and ')}.`,
  check: (message) =>
    segments
      .filter((segment) => !message.first(segment))
      .map((segment) =>
        fault(message.header, undefined, `The message has no ${segment}, which an ${type} should have.`),
      ),
});

const orderNumbers: Rule<Message> = {
  code: 'missing-order-number',
  says: 'Each result has an order number, in OBR-2 or else in the ORC-2 before it.',
  check: (message) =>
    ordersOf(message)
      .filter(({ orc, obr }) => !obr.get(2) && !orc?.get(2))
      .map(({ obr }) => fault(obr, 'OBR-2', 'OBR-2 (Placer order number) is empty, and so is ORC-2.')),
};

const resultNumbers: Rule<Message> = {
  code: 'set-id',
  says: 'OBX-1 counts from 1 after each OBR, or on through the message.',
  check: (message) =>
    ordersOf(message).flatMap(({ details }): Fault[] => {
      const results = details.filter(({ type }) => type === 'OBX');
      const runsOn = Number(results[0]?.get(1)) === results[0]?.occurrence;
      const expected = (obx: Segment, index: number): number => (runsOn ? obx.occurrence : index + 1);
      return results.flatMap((obx, index) =>
        !/^\d+$/.test(obx.get(1)) || Number(obx.get(1)) === expected(obx, index)
          ? []
          : [fault(obx, 'OBX-1', `OBX-1 (Set ID) is ${quote(obx.get(1))}, but must be ${expected(obx, index)}.`)],
      );
    }),
};

const visit = sequence('MSH', 'PID', 'PV1');

export const storagePeakProfile: Profile = {
  syntax: 'HL7 2.3 messages in ISO 8859-1, with the usual delimiters, in MLLP frames or bare.',
  marks: (header) => /storage.?peak/i.test(header.raw(5) + header.raw(6)),
  forms: { 'blank-line': 'allow' },
  encoding: 'windows-1252',
  standardDelimiters: true,
  messages: {
    'ADT^A02': { grammar: visit, tables: [identified, pv1] },
    'ADT^A03': { grammar: visit, tables: [identified, pv1] },
    'ADT^A08': { grammar: visit, tables: [described, pv1] },
    'ADT^A40': { grammar: sequence('MSH', 'PID', 'MRG'), tables: [identified, mrg], rules: [differentPatients] },
    'ORM^O01': {
      grammar: sequence(visit, oneOrMore(sequence('ORC', 'OBR', optional('ZDS')))),
      tables: [described, pv1, orc, procedure, zds],
      rules: [shouldHave('O01', 'ZDS')],
    },
    'ORU^R01': {
      grammar: sequence('MSH', 'PID', optional('PV1'), oneOrMore(sequence(optional('ORC'), 'OBR', oneOrMore('OBX')))),
      tables: [described, pv1, orc, request, result],
      rules: [shouldHave('R01', 'PV1', 'ORC'), orderNumbers, resultNumbers],
    },
  },
  unlisted: { standard: 'allow', custom: 'allow', unknown: 'warning' },
  tables: [msh],
};
