import { date, digits, integer, oneOf, text } from '../../records/delimited/fields.ts';
import type { Field } from '../../records/field.ts';
import { record } from '../../records/layout.ts';
import type { Value } from '../../records/record.ts';
import { requiredWhen } from '../../records/rules.ts';
import {
  alphabetic,
  classes,
  directionals,
  firstFunctions,
  functions,
  inFull,
  parities,
  rangeRules,
  serviceTypes,
  stateAbbreviation,
} from './codes.ts';
import { statesCycle } from './fixed-fields.ts';
import type { Version } from './version.ts';

const exactly = (width: number): Field<string> => digits(width).treat(inFull);
const day = date('YYYYMMDD').treat(inFull);
const signed = (width: number): Field<string> =>
  text(width).must('invalid-number', 'but must be a number, with or without a sign', /^[+-]?(\d+\.?\d*|\.\d+)$/);
const degrees = (most: number): Field<string> =>
  signed(11).should('out-of-range', `but should be within ${most} degrees`, (value) => Math.abs(Number(value)) <= most);

/** The data dictionary: each field's label and picture. */
const dictionary = {
  statusIndicator: ['STI', oneOf(['E', 'C', 'P', 'U'])],
  functionCode: ['FOC', oneOf(functions)],
  callingTelephoneNumber: ['CTN', exactly(10)],
  houseNumber: ['HNO', text(10)],
  houseNumberSuffix: ['HNS', text(4)],
  prefixDirectional: ['PRD', oneOf(directionals)],
  streetName: ['STN', text(60)],
  streetSuffix: ['STS', text(4, alphabetic)],
  postDirectional: ['POD', oneOf(directionals)],
  communityName: ['MCN', text(32, alphabetic)],
  postalCommunityName: ['PCN', text(32, alphabetic)],
  state: ['STA', text(2).must(...stateAbbreviation)],
  location: ['LOC', text(60)],
  alsoRingsAt: ['ARA', text(60)],
  customerName: ['NAM', text(32)],
  classOfService: ['CLS', oneOf(classes)],
  typeOfService: ['TYS', oneOf(serviceTypes)],
  exchange: ['EXC', text(4)],
  esn: ['ESN', text(5)],
  mainTelephoneNumber: ['MTN', exactly(10)],
  orderNumber: ['ORD', text(10)],
  completionDate: ['CPD', day],
  countyId: ['COI', text(5)],
  companyId1: ['CPF', text(5)],
  companyId2: ['CPS', text(5)],
  zipCode: ['ZIP', text(5)],
  zipPlus4: ['ZP4', text(6)],
  customerCode: ['CUS', text(3)],
  comments: ['CMT', text(30)],
  tarCode: ['TAR', text(6)],
  alternateNumber: ['ALT', exactly(10)],
  returnCode1: ['RC1', exactly(3)],
  returnCode2: ['RC2', exactly(3)],
  returnCode3: ['RC3', exactly(3)],
  nonVoiceIndicator: ['NVC', oneOf(['1'])],
  generalUse1: ['GU1', text(60)],
  generalUse2: ['GU2', text(60)],
  generalUse3: ['GU3', text(60)],
  generalUse4: ['GU4', text(60)],
  generalUse5: ['GU5', text(60)],
  generalUse6: ['GU6', text(60)],
  generalUse7: ['GU7', text(60)],
  generalUse8: ['GU8', text(60)],
  xCoordinate: ['XCD', degrees(180)],
  yCoordinate: ['YCD', degrees(90)],
  zCoordinate: ['ZCD', signed(5)],
  cellId: ['CEL', text(6)],
  sectorId: ['SEC', text(1)],
} as const;

const wireless = {
  callBackNumber: ['CBN', exactly(10)],
  mobileId: ['MIN', text(10)],
  roamerPort: ['RPT', text(10)],
  channel: ['RCC', text(3)],
  pseudoAni: ['PNI', text(10)],
  locationValid: ['LVD', oneOf(['0', '1'])],
  datum: ['NDA', exactly(2)],
  confidence: ['COF', digits(4, { least: 1 })],
  confidencePercent: ['CO%', digits(2, { least: 1 })],
  ldtProviderId: ['LDT', text(8)],
  ldtTechnology: ['LTY', text(4)],
  timeStamp: [
    'TME',
    text(8).should(
      'out-of-range',
      'but should be the milliseconds into a day',
      (value) => /^\d+$/.test(value) && Number(value) < 86_401_000,
    ),
  ],
  timeStampDay: ['DAY', date('YYYYDDD').treat(inFull)],
  speed: ['SPD', digits(3, { least: 1 })],
  heading: [
    'HDG',
    digits(3, { least: 1 }).must('out-of-range', 'but must be at most 359', (value) => Number(value) < 360),
  ],
} as const;

const streetRange = {
  functionCode: ['FOC', oneOf(firstFunctions)],
  prefixDirectional: dictionary.prefixDirectional,
  streetName: dictionary.streetName,
  streetSuffix: ['STS', text(4)],
  postDirectional: dictionary.postDirectional,
  lowRange: ['LOR', text(10)],
  highRange: ['HIR', text(10)],
  communityName: dictionary.communityName,
  postalCommunityName: dictionary.postalCommunityName,
  state: dictionary.state,
  oddEven: ['OEN', oneOf(parities)],
  esn: dictionary.esn,
  completionDate: dictionary.completionDate,
  psapId: ['PSI', text(4)],
  countyId: dictionary.countyId,
  exchange: dictionary.exchange,
  tarCode: dictionary.tarCode,
  controlOffice: ['SRT', text(11)],
  generalUse1: dictionary.generalUse1,
  generalUse2: dictionary.generalUse2,
} as const;

const heading = {
  extractDate: ['EXD', day],
  companyName: ['CON', text(50)],
  cycleCounter: ['CYC', integer(9).must('out-of-range', 'but must be at least 1', (value) => value > 0)],
  recordCount: ['REC', integer(9)],
  generalUse: ['GEN', text(20)],
} as const;

type Labelled = Readonly<Record<string, readonly [label: string, field: { optional(): unknown }]>>;
type Optional<F> = F extends Field<infer V extends Value> ? Field<V | null | undefined> : never;

/** A label that is not sent has no key, so each value may be undefined as well as null. */
function optional<T extends Labelled>(table: T): { readonly [Name in keyof T]: Optional<T[Name][1]> } {
  return Object.fromEntries(Object.entries(table).map(([name, [, field]]) => [name, field.optional()])) as never;
}

export const labels: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries({ ...dictionary, ...wireless, ...streetRange, ...heading }).map(([name, [label]]) => [name, label]),
);

export const header = record('HDR', optional(heading)).titled('Header').rule(statesCycle());

export const ali = record('DAT', {
  ...optional({ ...dictionary, ...wireless }),
  functionCode: dictionary.functionCode[1],
  callingTelephoneNumber: dictionary.callingTelephoneNumber[1],
})
  .titled('ALI')
  .rule(
    requiredWhen(
      'alternateNumber',
      'to insert an interim ported number',
      (row) => row.get('typeOfService') === '7' && row.get('functionCode') === 'I',
      { severity: 'warning' },
    ),
  );

export const msag = record('MSG', { ...optional(streetRange), functionCode: streetRange.functionCode[1] })
  .titled('MSAG')
  .rule(...rangeRules());

/** It gives back a DAT or an MSG record, perhaps one that was refused for lacking what it must have. */
export const returned = record(
  'RTN',
  optional({ ...dictionary, ...wireless, ...streetRange, functionCode: dictionary.functionCode }),
)
  .titled('Returned record')
  .rule(
    requiredWhen('statusIndicator', 'in a returned record', () => true, { severity: 'warning' }),
    ...(['functionCode', 'callingTelephoneNumber'] as const).map((name) =>
      requiredWhen(
        name,
        'unless the record is returned in error or is of the MSAG',
        (row) => row.get('statusIndicator') !== 'E' && !row.has('streetName'),
        { severity: 'warning' },
      ),
    ),
  );

export const trailer = record('TLR', { recordCount: heading.recordCount[1] }).titled('Trailer');

export const version3 = {
  id: 'nena-v3',
  tagged: true,
  lastCycle: 999_999_999,
  files: {
    ali: { header, data: ali, trailer },
    msag: { header, data: msag, trailer },
    returns: { header, data: returned, trailer },
  },
} satisfies Version;
