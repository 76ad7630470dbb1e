import { oneOf } from '../../records/fixed/fields.ts';
import { record } from '../../records/layout.ts';
import { firstClasses, firstFunctions, firstServiceTypes, parities, rangeRules } from './codes.ts';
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

const ali = record('ali', {
  functionCode: oneOf(1, firstFunctions),
  npa: telephone(2, 4),
  callingNumber: telephone(5, 11),
  houseNumber: alphanumeric(12, 21),
  houseNumberSuffix: alphanumeric(22, 25),
  prefixDirectional: directional(26, 27),
  streetName: alphanumeric(28, 67),
  streetSuffix: alpha(68, 71),
  postDirectional: directional(72, 73),
  communityName: alpha(74, 105),
  state: state(106, 107),
  location: alphanumeric(108, 127),
  customerName: alphanumeric(128, 159),
  classOfService: oneOf(160, firstClasses).optional(),
  typeOfService: oneOf(161, firstServiceTypes).optional(),
  exchange: alphanumeric(162, 165),
  esn: alphanumeric(166, 170),
  mainNpa: telephone(171, 173).optional(),
  mainNumber: telephone(174, 180).optional(),
  orderNumber: alphanumeric(181, 190),
  extractDate: shortDate(191, 196),
  countyId: alphanumeric(197, 200),
  companyId: alphanumeric(201, 205),
  sourceId: oneOf(206, ['C']).optional().about('An initial load; blank for a daily update'),
  zipCode: alphanumeric(207, 211),
  zipPlus4: alphanumeric(212, 215),
  generalUse: alphanumeric(216, 226),
  reserved: reserved(227, 239),
  end: endOfRecord(240),
});

const msag = record('msag', {
  prefixDirectional: directional(1, 2),
  streetName: alphanumeric(3, 42),
  streetSuffix: alphanumeric(43, 46),
  postDirectional: directional(47, 48),
  lowRange: alphanumeric(49, 58),
  highRange: alphanumeric(59, 68),
  communityName: alpha(69, 100),
  state: state(101, 102),
  oddEven: oneOf(103, parities).optional(),
  esn: alphanumeric(104, 108),
  extractDate: shortDate(109, 114),
  psapId: alphanumeric(115, 118),
  countyId: alphanumeric(119, 122),
  exchange: alphanumeric(123, 126),
  generalUse: alphanumeric(127, 146),
  reserved: reserved(147, 159),
  end: endOfRecord(160),
}).rule(...rangeRules());

const aliHeader = record('aliHeader', { ...headerStart, reserved: reserved(94, 239), end: endOfRecord(240) }).rule(
  statesCycle(),
);

const msagHeader = record('msagHeader', { ...headerStart, reserved: reserved(94, 159), end: endOfRecord(160) }).rule(
  statesCycle(),
);

const aliTrailer = record('aliTrailer', { ...trailerStart, reserved: reserved(71, 239), end: endOfRecord(240) }).rule(
  statesCount(),
);

const msagTrailer = record('msagTrailer', { ...trailerStart, reserved: reserved(71, 159), end: endOfRecord(160) }).rule(
  statesCount(),
);

export const version1 = {
  id: 'nena-v1',
  tagged: false,
  lastCycle: 999_999,
  files: {
    ali: { header: aliHeader, data: ali, trailer: aliTrailer },
    msag: { header: msagHeader, data: msag, trailer: msagTrailer },
  },
} satisfies Version;
