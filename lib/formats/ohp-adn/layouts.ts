import { constant, date, digits, integer, oneOf, text } from '../../records/delimited/fields.ts';
import type { Field } from '../../records/field.ts';
import { record } from '../../records/layout.ts';
import type { Random } from '../../records/random.ts';
import { atLeastOne } from '../../records/rules.ts';
import { inventedNpi, isNpi } from './npi.ts';

export const mostRecords = 1000;

const timestamp = date(['YYYYMMDD hhmmssff', 'YYYYMMDD hhmmss', 'YYYYMMDD']);
const routingId = text(8).must(
  'invalid-id',
  'but must be six lower-case letters or digits, then two digits',
  /^[a-z0-9]{6}\d\d$/,
);
const phone = digits(20, { least: 1 }).example((random) => random.phone());
const inventedName = (random: Random): string => `${random.surname()}, ${random.givenName()},`;
const personName: Field<string> = text(250)
  .must(
    'invalid-name',
    'but must be written "Last, First," with a comma after the first name',
    /^[^,]+,\s*[^,\s][^,]*,/,
  )
  .example(inventedName);

export const header = record('header', {
  marker: constant('HDR'),
  documentType: oneOf(['ADN', 'Census']).treat({ 'letter-case': 'error' }),
  createdAt: timestamp.about('Pacific time.'),
  recordCount: integer(9).must(
    'too-many-records',
    `but a file may hold at most ${mostRecords}`,
    (count) => count <= mostRecords,
  ),
  senderOrgId: routingId,
  senderName: text(250),
})
  .titled('Header')
  .rule({
    code: 'late-empty-file',
    severity: 'warning',
    field: 'createdAt',
    says: 'A file with no records belongs to the period from 00:01 to 04:00.',
    check(row) {
      const time = row.get('createdAt').slice(11, 16);
      const outside = row.get('recordCount') === 0 && time !== '' && (time < '00:01' || time > '04:00');
      return outside
        ? `The file has no records and was made at ${time}, but such files belong to 00:01 to 04:00.`
        : undefined;
    },
  });

const patientFields = {
  facilityName: text(80),
  facilityTaxId: text(9)
    .should('invalid-tax-id', 'which should be nine digits', /^\d{9}$/)
    .example((random) => random.digits(9)),
  facilityNpi: text(10)
    .should('check-digit', 'which should be ten digits that end in a check digit', isNpi)
    .example(inventedNpi),
  facilityAddress: text(250),
  facilityCity: text(100),
  facilityState: text(2)
    .must('invalid-state', 'but must be two letters', /^[A-Za-z]{2}$/)
    .example(['WA']),
  facilityZip: text(10).must(
    'invalid-zip',
    'but must be five digits, or five and four with a dash',
    /^\d{5}(-\d{4})?$/,
  ),
  contactPerson: text(250).example(inventedName),
  contactPhone: phone,
  contactFax: phone.optional(),
  encounterNumber: text(25).optional(),
  patientName: personName,
  patientBirth: timestamp.example((random) => random.date('1935-01-01', 32_000)),
  primaryInsuranceName: text(250),
  primaryInsuranceRoutingId: routingId.optional(),
  primaryInsuranceIdentifier: text(250).optional(),
  secondaryInsuranceName: text(250).optional(),
  secondaryInsuranceRoutingId: routingId.optional(),
  secondaryInsuranceIdentifier: text(250).optional(),
  tertiaryInsuranceName: text(250).optional(),
  tertiaryInsuranceRoutingId: routingId.optional(),
  tertiaryInsuranceIdentifier: text(250).optional(),
  facilityPatientId: text(20),
  homePhone: phone.optional(),
  admittedAt: timestamp,
  attendingDoctor: personName,
  admittingDoctor: personName,
  typeOfAdmit: oneOf(['E', 'I', 'O', 'P', 'R', 'B', 'C', 'N', 'U']),
  clinicalService: text(3).example(['MED', 'SUR', 'CAR', 'PUL', 'ORT']),
  admissionSource: oneOf(['1', '2', '3', '4', '5', '6', '7', '8', '9']),
  admitDiagnosis: text(705).example(['Chest pain', 'Fractured wrist', 'Pneumonia', 'Shortness of breath']),
  procedureCodes: text(705).optional().about('Separated by `^`.'),
  estimatedLengthOfStay: integer(3).optional(),
  dischargedAt: timestamp.optional(),
  dischargeDisposition: digits(2).optional(),
};

export const patient = record('patient', {
  ...patientFields,
  coreId: text(255)
    .optional()
    .must('core-id-given', 'but must be empty: the exchange assigns it', () => false),
})
  .titled('Patient')
  .rule(
    atLeastOne(['primaryInsuranceRoutingId', 'secondaryInsuranceRoutingId', 'tertiaryInsuranceRoutingId'], {
      code: 'no-participating-plan',
    }),
  );

const hubHeader = <const Name extends string>(name: Name) =>
  record('header', {
    marker: constant('HDR'),
    documentType: oneOf([name]),
    createdAt: timestamp,
    recordCount: integer(9),
    partnerName: text(250),
    routingId: text(64),
  });

const echoed = { senderOrgId: routingId, senderDocumentType: oneOf(['ADN', 'CENSUS']), facilityCreatedAt: timestamp };

export const planHeader = hubHeader('ADN_CENSUS');
export const planPatient = record('patient', { ...echoed, ...patientFields, coreId: text(255) });

export const acknowledgementHeader = hubHeader('ADN_ACK');
export const acknowledgementRow = record('acknowledgement', {
  insuranceRoutingId: routingId,
  insuranceName: text(50),
  acknowledgedAt: timestamp,
  documentType: oneOf(['ACK', 'FAIL']),
  ...echoed,
  facilityPatientId: patientFields.facilityPatientId,
  encounterNumber: patientFields.encounterNumber,
  coreId: text(255),
});
