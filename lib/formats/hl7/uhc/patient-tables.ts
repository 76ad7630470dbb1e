/** The guide's tables for the header, the event and the patient. Its usage B is optional here. */
import { versionRank } from '../../../records/hl7/data-types.ts';
import {
  C,
  components,
  firstOnly,
  inFirst,
  must,
  O,
  oneOf,
  preferred,
  R,
  repeats,
  should,
  table,
  toTheMinute,
  when,
} from '../../../records/hl7/profile.ts';
import type { Repetition } from '../../../records/hl7/segment.ts';

const named = components({ 1: R('Namespace ID') });
export const yesOrNo = oneOf('Y', 'N');

export const msh = table('MSH', 'Message header', {
  3: R('Sending application', 'HD', 227, named),
  4: R('Sending facility', 'HD', 227, named),
  5: R('Receiving application', 'HD', 227, oneOf('CDSMIRIS')),
  6: R(
    'Receiving facility',
    'HD',
    227,
    must('invalid-code', 'but must be Optum, in any letter case', /^optum$/i, 'Optum|OPTUM'),
  ),
  7: R('Date/time of message', 'TS', 26, toTheMinute),
  8: O('Security', 'ST', 40),
  9: R('Message type', 'MSG', 15, components({ 1: R('Code'), 2: R('Trigger event'), 3: R('Structure') })),
  10: R('Message control ID', 'ST', 20),
  11: R('Processing ID', 'PT', 3, preferred('P', 'T'), components({ 1: R('ID') })),
  12: R(
    'Version ID',
    'VID',
    60,
    must(
      'unsupported-version',
      'but must be 2.5.1 or higher',
      (id) => versionRank(id) >= 20_501,
      '2\\.5\\.1|2\\.[6-9]',
    ),
  ),
  13: O('Sequence number', 'NM', 15),
  14: O('Continuation pointer', 'ST', 180),
  15: O('Accept acknowledgment type', 'ID', 2),
  16: O('Application acknowledgment type', 'ID', 2),
  17: O('Country code', 'ID', 3),
  18: O('Character set', 'ID', 16, repeats),
  19: O('Principal language', 'CE', 250),
  20: O('Alternate character set handling', 'ID', 20),
  21: O('Message profile identifier', 'EI', 427, repeats),
});

export const evn = table('EVN', 'Event', {
  2: R(
    'Recorded date/time',
    'TS',
    26,
    should(
      'recorded-time',
      'which should be the same as MSH-7',
      (time, { segment }) => time === segment.message?.header.get(7),
    ),
  ),
  3: O('Date/time planned event', 'TS', 26),
  4: O('Event reason code', 'IS', 3),
  5: O('Operator ID', 'XCN', 250, repeats),
  6: O('Event occurred', 'TS', 26),
  7: O('Event facility', 'HD', 241),
});

export const memberIdTypes = ['UHC', 'MB', 'SN'];

const identifier = components({
  1: R('ID number'),
  4: R('Assigning authority', 'HD'),
  5: R(
    'Identifier type',
    'ID',
    oneOf(...memberIdTypes, 'MR', 'SS', 'PI'),
    inFirst(
      must(
        'member-id-first',
        "but must be UHC, MB or SN in the first repetition, which is the member's ID",
        /^(?:UHC|MB|SN)$/,
      ),
    ),
  ),
});

const address = components({
  1: R('Street', 'SAD'),
  3: R('City'),
  4: R('State', 'ST', must('invalid-state', 'but must be a two-character code', /^[A-Za-z0-9]{2}$/)),
  5: R('ZIP code'),
});

const isEmailKind = (equipment: string): boolean => equipment === 'Internet' || equipment === 'X.400';
const forTelephones = when(
  'for a telephone',
  (phone: Repetition) => phone.get(2) !== 'NET' && !isEmailKind(phone.get(3)) && phone.get(4) === '',
);
const telephone = components({
  2: O('Use code', 'ID', oneOf('ASN', 'BPN', 'EMR', 'NET', 'ORN', 'PRN', 'VHN', 'WPN')),
  3: O(
    'Equipment type',
    'ID',
    oneOf('BP', 'CP', 'FX', 'Internet', 'MD', 'PH', 'TDD', 'TTY', 'X.400'),
    must(
      'invalid-code',
      'but may be Internet or X.400 only with the use code NET',
      (equipment, phone) => !isEmailKind(equipment) || phone.get(2) === 'NET',
      '[A-Z]{2,3}',
    ),
  ),
  6: C('Area code', 'NM', forTelephones),
  7: C('Local number', 'NM', forTelephones),
});

export const pid = table('PID', 'Patient identification', {
  1: O('Set ID', 'SI', 4, must('set-id', 'but must be 1', /^0*1$/)),
  2: O('Patient ID', 'CX', 20),
  3: R('Patient identifier list', 'CX', 250, repeats, identifier),
  4: R('Alternate patient ID', 'CX', 20, repeats),
  5: R('Patient name', 'XPN', 250, repeats, firstOnly, components({ 1: R('Family name', 'FN'), 2: R('Given name') })),
  6: O("Mother's maiden name", 'XPN', 250, repeats),
  7: R('Date/time of birth', 'TS', 26),
  8: R('Administrative sex', 'IS', 1, preferred('M', 'F', 'O', 'U')),
  9: O('Patient alias', 'XPN', 250, repeats),
  10: R('Race', 'CE', 250, repeats),
  11: R('Patient address', 'XAD', 250, repeats, firstOnly, address),
  12: O('County code', 'IS', 4),
  13: O('Home phone', 'XTN', 250, repeats, telephone),
  14: O('Business phone', 'XTN', 250, repeats),
  15: O('Primary language', 'CE', 250),
  16: O('Marital status', 'CE', 250),
  17: O('Religion', 'CE', 250),
  18: O('Patient account number', 'CX', 250),
  19: O('Social Security number', 'ST', 16),
  20: O("Driver's license number", 'DLN', 25),
  21: O("Mother's identifier", 'CX', 250, repeats),
  22: O('Ethnic group', 'CE', 250, repeats),
  23: O('Birth place', 'ST', 250),
  24: O('Multiple birth indicator', 'ID', 1, yesOrNo),
  25: O('Birth order', 'NM', 2),
  26: O('Citizenship', 'CE', 250, repeats),
  27: O('Veterans military status', 'CE', 250),
  28: O('Nationality', 'CE', 250),
  29: O('Death date/time', 'TS', 26),
  30: O('Death indicator', 'ID', 1, yesOrNo),
  31: O('Identity unknown indicator', 'ID', 1, yesOrNo),
  32: O('Identity reliability code', 'IS', 20, repeats),
  33: O('Last update date/time', 'TS', 26),
  34: O('Last update facility', 'HD', 241),
  35: O('Species code', 'CE', 250),
  36: O('Breed code', 'CE', 250),
  37: O('Strain', 'ST', 80),
  38: O('Production class code', 'CE', 250, { repeats: 2 }),
  39: O('Tribal citizenship', 'CWE', 250),
});

export const pd1 = table('PD1', 'Additional demographics', {
  1: O('Living dependency', 'IS', repeats),
  2: O('Living arrangement', 'IS'),
  3: O('Primary facility', 'XON', repeats),
  4: O('Primary care provider', 'XCN', repeats),
  5: O('Student indicator', 'IS'),
  6: O('Handicap', 'IS'),
  7: O('Living will code', 'IS'),
  8: O('Organ donor code', 'IS'),
  9: O('Separate bill', 'ID', yesOrNo),
  10: O('Duplicate patient', 'CX', repeats),
  11: O('Publicity code', 'CE'),
  12: O('Protection indicator', 'ID'),
  13: O('Protection indicator effective date', 'DT'),
  14: O('Place of worship', 'XON', repeats),
  15: O('Advance directive code', 'CE', repeats),
  16: O('Immunization registry status', 'IS'),
  17: O('Immunization registry status effective date', 'DT'),
  18: O('Publicity code effective date', 'DT'),
  19: O('Military branch', 'IS'),
  20: O('Military rank', 'IS'),
  21: O('Military status', 'IS'),
});

export const rol = table('ROL', 'Role', {
  1: C('Role instance ID', 'EI'),
  2: O('Action code', 'ID', preferred('AD', 'CO', 'DE', 'LI', 'UC', 'UN', 'UP')),
  3: O('Role', 'CE'),
  4: O('Role person', 'XCN', repeats),
  5: O('Role begin date/time', 'TS'),
  6: O('Role end date/time', 'TS'),
  7: O('Role duration', 'CE'),
  8: O('Role action reason', 'CE'),
  9: O('Provider type', 'CE', repeats),
  10: O('Organization unit type', 'CE'),
  11: O('Address', 'XAD', repeats),
  12: O('Phone', 'XTN', repeats),
});
