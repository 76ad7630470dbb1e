import { date, decimal, digits, field, oneOf } from '../../records/delimited/fields.ts';
import { record } from '../../records/layout.ts';
import { carrierSchedules, disbursementSchedules, modes, products, receiptSchedules } from './codes.ts';
import { locationPicture } from './locations.ts';
import { documentPicture, feinPicture, plainText } from './pictures.ts';

const companyId = digits(9, { least: 1 }).about("Of the filer's own choosing.");
const period = date('YYYYMM').treat({ 'dropped-zeros': 'error' }).coded('E309');
const product = oneOf(products).coded('E305');
const amended = oneOf(['0', '1']);
const name = field(35, plainText).optional();
const fein = field(9, feinPicture).optional().coded('E306');
const mode = oneOf(modes).coded('E312');
const location = field(9, locationPicture).optional();
const day = date('YYYYMMDD').treat({ 'dropped-zeros': 'error' }).coded('E309');
const documentNumber = field(12, documentPicture).optional().coded('E302');
const netGallons = decimal(10, { implied: 1, sign: 'leading' }).coded('E303');

export const receipt = record('receipt', {
  companyId,
  period,
  schedule: oneOf(receiptSchedules).coded('E304'),
  product,
  amended,
  carrierName: name,
  carrierFein: fein,
  mode,
  origin: location,
  destination: location,
  sellerName: name,
  sellerFein: fein,
  date: day.about('The day received.'),
  documentNumber,
  netGallons,
}).titled('Schedule of receipts');

export const disbursement = record('disbursement', {
  companyId,
  period,
  schedule: oneOf(disbursementSchedules).coded('E304'),
  product,
  amended,
  carrierName: name,
  carrierFein: fein,
  mode,
  origin: location,
  destination: location,
  purchaserName: name,
  purchaserFein: fein,
  date: day.about('The day shipped.'),
  documentNumber,
  netGallons,
}).titled('Schedule of disbursements');

export const delivery = record('delivery', {
  companyId,
  period,
  schedule: oneOf(carrierSchedules).coded('E304'),
  product,
  amended,
  consignorName: name.about('Who hired the carrier.'),
  consignorFein: fein,
  sellerName: name,
  sellerFein: fein,
  mode,
  origin: location,
  destination: location,
  consigneeName: name.about('Who took the delivery.'),
  consigneeFein: fein,
  date: day.about('The day delivered.'),
  documentNumber,
  netGallons,
}).titled("Carrier's schedule of deliveries");
