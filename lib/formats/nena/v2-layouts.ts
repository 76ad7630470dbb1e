import type { Field } from '../../records/field.ts';
import { date, digits, oneOf, text } from '../../records/fixed/fields.ts';
import { type FieldTable, type RecordRule, record } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';
import { requiredWhen } from '../../records/rules.ts';
import { classes, functions, parities, rangeRules, serviceTypes } from './codes.ts';
import {
  alpha,
  alphanumeric,
  directional,
  endOfRecord,
  headerStart,
  reserved,
  shortDate,
  state,
  statesCount,
  statesCycle,
  telephone,
  trailerStart,
} from './fixed-fields.ts';
import type { Version } from './version.ts';

const longDate = (from: number, to: number): Field<string | null> => date(from, to, 'YYYYMMDD').optional();
const coordinate = (from: number, to: number): Field<string | null> => text(from, to, { justify: 'any' }).optional();

function datesAgree<T extends FieldTable>(): RecordRule<T> {
  return {
    code: 'dates-disagree',
    field: 'expandedExtractDate',
    says: 'extractDate and expandedExtractDate, where both are given, name the same day.',
    check(given) {
      const row = given as Row;
      const [short, long] = [row.get('extractDate'), row.get('expandedExtractDate')];
      // The short date has no century of its own.
      if (!short || !long || String(short).slice(2) === String(long).slice(2)) return undefined;
      return `expandedExtractDate is ${long}, but extractDate, ${row.raw('extractDate')} as MMDDYY, is another day.`;
    },
  };
}

const ali = record('ali', {
  functionCode: oneOf(1, functions),
  npa: telephone(2, 4),
  callingNumber: telephone(5, 11),
  houseNumber: alphanumeric(12, 21),
  houseNumberSuffix: alphanumeric(22, 25),
  prefixDirectional: directional(26, 27),
  streetName: alphanumeric(28, 87),
  streetSuffix: alpha(88, 91),
  postDirectional: directional(92, 93),
  communityName: alpha(94, 125),
  state: state(126, 127),
  location: alphanumeric(128, 187),
  customerName: alphanumeric(188, 219),
  classOfService: oneOf(220, classes).optional(),
  typeOfService: oneOf(221, serviceTypes).optional(),
  exchange: alphanumeric(222, 225),
  esn: alphanumeric(226, 230),
  mainNpa: telephone(231, 233).optional(),
  mainNumber: telephone(234, 240).optional(),
  orderNumber: alphanumeric(241, 250),
  extractDate: shortDate(251, 256),
  countyId: alphanumeric(257, 260),
  companyId: alphanumeric(261, 265),
  sourceId: oneOf(266, ['C']).optional().about('An initial load; blank for a daily update'),
  zipCode: alphanumeric(267, 271),
  zipPlus4: alphanumeric(272, 275),
  generalUse: alphanumeric(276, 286),
  customerCode: alphanumeric(287, 289),
  comments: alphanumeric(290, 319),
  xCoordinate: coordinate(320, 328),
  yCoordinate: coordinate(329, 337),
  zCoordinate: coordinate(338, 342),
  cellId: alphanumeric(343, 348),
  sectorId: alphanumeric(349, 349),
  tarCode: alphanumeric(350, 355),
  reserved: reserved(356, 376),
  alternateNumber: telephone(377, 386).optional(),
  expandedExtractDate: longDate(387, 394),
  nenaReserved: reserved(395, 480),
  secondReserved: reserved(481, 511),
  end: endOfRecord(512),
}).rule(
  datesAgree(),
  requiredWhen('alternateNumber', 'for an interim ported number', (row) => row.get('typeOfService') === '7', {
    severity: 'warning',
  }),
);

const msag = record('msag', {
  prefixDirectional: directional(1, 2),
  streetName: alphanumeric(3, 62),
  streetSuffix: alphanumeric(63, 66),
  postDirectional: directional(67, 68),
  lowRange: alphanumeric(69, 78),
  highRange: alphanumeric(79, 88),
  communityName: alpha(89, 120),
  state: state(121, 122),
  oddEven: oneOf(123, parities).optional(),
  esn: alphanumeric(124, 128),
  extractDate: shortDate(129, 134),
  psapId: alphanumeric(135, 138),
  countyId: alphanumeric(139, 142),
  exchange: alphanumeric(143, 146),
  generalUse: alphanumeric(147, 166),
  tarCode: alphanumeric(167, 172),
  reserved: reserved(173, 191),
  expandedExtractDate: longDate(192, 199),
  end: endOfRecord(200),
}).rule(datesAgree(), ...rangeRules());

const header = {
  ...headerStart,
  releaseNumber: digits(94, 96, { least: 1 }).optional(),
  formatVersion: digits(97, 97).optional(),
  expandedExtractDate: longDate(98, 105),
};

const aliHeader = record('aliHeader', { ...header, reserved: reserved(106, 511), end: endOfRecord(512) }).rule(
  statesCycle(),
  datesAgree(),
);

const msagHeader = record('msagHeader', { ...header, reserved: reserved(106, 199), end: endOfRecord(200) }).rule(
  statesCycle(),
  datesAgree(),
);

const trailer = {
  ...trailerStart,
  expandedExtractDate: longDate(71, 78),
};

const aliTrailer = record('aliTrailer', { ...trailer, reserved: reserved(79, 511), end: endOfRecord(512) }).rule(
  statesCount(),
  datesAgree(),
);

const msagTrailer = record('msagTrailer', { ...trailer, reserved: reserved(79, 199), end: endOfRecord(200) }).rule(
  statesCount(),
  datesAgree(),
);

export const version2 = {
  id: 'nena-v2.1',
  tagged: false,
  lastCycle: 999_999,
  files: {
    ali: { header: aliHeader, data: ali, trailer: aliTrailer },
    msag: { header: msagHeader, data: msag, trailer: msagTrailer },
  },
} satisfies Version;
