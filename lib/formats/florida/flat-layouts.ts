import type { Field } from '../../records/field.ts';
import { date, decimal, field, integer, oneOf } from '../../records/fixed/fields.ts';
import { record } from '../../records/layout.ts';
import { modes, products, schedules } from './codes.ts';
import { locationPicture } from './locations.ts';
import { documentPicture, feinPicture, plainText } from './pictures.ts';

type Optional = Field<string | null>;

const fein = (from: number, to: number): Optional => field(from, to, feinPicture).optional().coded('E306');
const location = (from: number, to: number): Optional => field(from, to, locationPicture).optional();
const document = (from: number, to: number): Optional => field(from, to, documentPicture).optional().coded('E302');
const day = (from: number, to: number): Field<string> => date(from, to, 'MMDDYYYY').coded('E309');
const gallons = (from: number, to: number): Field<string> =>
  decimal(from, to, { implied: 1, sign: 'leading-separate' }).treat({ padding: 'error' }).coded('E303');

export const fileHeader = record('00', {
  // Its codes depend on the return, which only the next record names, so a rule of the file reports them.
  companyFein: field(3, 11, feinPicture).treat({ '*': 'allow' }),
  terminalCode: field(12, 20, plainText).optional().about('Not used.'),
  period: day(21, 28).about('Its month is the collection period.'),
  scheduleLines: integer(29, 38),
}).titled('File header');

export const scheduleHeader = record('01', {
  returnType: oneOf([3, 4], ['32', '35', '37', '38']).about('Wholesaler, blender, carrier, exporter.'),
  schedule: oneOf([5, 7], schedules).coded('E304'),
  product: oneOf([8, 10], products).coded('E305'),
  amended: oneOf(11, ['0', '1']),
  scheduleLines: integer(12, 21),
  totalNetGallons: gallons(22, 32),
}).titled('Schedule header');

const carriage = {
  carrierFein: fein(3, 11),
  mode: oneOf([12, 13], modes).coded('E312'),
  origin: location(14, 22),
  destination: location(23, 31),
};

export const receipt = record('05', {
  ...carriage,
  sellerFein: fein(32, 40),
  date: day(41, 48).about('The day received.'),
  documentNumber: document(49, 60),
  netGallons: gallons(61, 71),
}).titled('Receipt');

export const disbursement = record('06', {
  ...carriage,
  purchaserFein: fein(32, 40),
  date: day(41, 48).about('The day shipped.'),
  documentNumber: document(49, 60),
  netGallons: gallons(61, 71),
}).titled('Disbursement');

export const delivery = record('09', {
  origin: location(3, 11),
  consignorFein: fein(12, 20).about('Who hired the carrier.'),
  sellerFein: fein(21, 29),
  mode: oneOf([30, 31], modes).coded('E312'),
  destination: location(32, 40),
  consigneeFein: fein(41, 49).about('Who took the delivery.'),
  date: day(50, 57).about('The day delivered.'),
  documentNumber: document(58, 69),
  netGallons: gallons(70, 80),
}).titled('Delivery');
