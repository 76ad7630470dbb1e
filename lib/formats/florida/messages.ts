/** The department's error numbers, and the form of its messages. */
import { printable, quote, type Severity } from '../../records/finding.ts';
import type { Row } from '../../records/row.ts';
import type { RuleText } from '../../records/rules.ts';
import type { Scan } from '../../records/scan.ts';
import type { TaxReturn } from './codes.ts';

const columns: readonly TaxReturn[] = ['wholesaler', 'blender', 'carrier', 'exporter'];

/** The numbers of one fault, by the columns above. The code knows each fault by the wholesaler's number. */
const shared = [
  ['E302', 'E502', 'E702', 'E802', 'A document number is at most ten letters and digits.'],
  ['E303', 'E503', 'E703', 'E803', 'Gallons are at most ten digits, the last of them tenths, with no point.'],
  ['E304', 'E504', 'E704', 'E804', "The schedule is one of the return's. Schedules 11 and 12 are never imported."],
  ['E305', 'E505', 'E705', 'E805', 'The product is a listed one, and one that `options.schedules` gives the schedule.'],
  ['E306', 'E506', 'E706', 'E806', 'A FEIN is nine digits, with any leading zero.'],
  ['E307', 'E507', 'E707', 'E807', "A location in letters is a state's or territory's abbreviation, or ZZ."],
  ['E308', 'E508', 'E708', 'E808', "A movement's date lies in the collection period."],
  ['E309', 'E509', 'E709', 'E809', "A date is real, and spelled as its field's picture."],
  ['E310', 'E510', 'E710', 'E810', 'An amended (supplemental) file keeps to one collection period.'],
  ['E312', 'E512', 'E712', 'E812', "The mode is one of the return's."],
  ['W351', 'W551', 'W751', 'W851', 'The mode is one that `options.schedules` gives the schedule and product.'],
  ['W352', 'W552', 'W752', 'W852', 'A FEIN is not one digit repeated, unless it is 999999999.'],
  ['W353', 'W553', 'W753', 'W853', 'A location in digits is a county from 01 to 67 and seven digits, and no dummy.'],
  ['W354', 'W554', 'W754', 'W854', 'Any other location is an IRS terminal code, and one of `options.terminals`.'],
  ['W368', 'W589', 'W760', 'W858', 'A FEIN, location or document number that is not required is 999999999, not blank.'],
  [
    'W364',
    'W557',
    '',
    'W857',
    'The carrier is one of `options.licences.carriers`, unless the mode is B, BA, S or ST or the schedule 5HW.',
  ],
] as const;

export const severityOf = (code: string): Severity => (code.startsWith('E') ? 'error' : 'warning');

export function codeFor(code: string, taxReturn: TaxReturn): string {
  return shared.find(([first]) => first === code)?.[columns.indexOf(taxReturn)] || code;
}

export const sharedRules: readonly RuleText[] = shared.map((row) => ({
  code: row.slice(0, 4).filter(Boolean).join(' '),
  severity: severityOf(row[0]),
  says: row[4],
}));

const labels: Readonly<Record<string, string>> = {
  companyId: 'Company ID',
  companyFein: 'Company FEIN',
  period: 'Applied Period',
  schedule: 'Schedule type',
  product: 'Product type',
  carrierFein: 'Carrier FEIN',
  sellerFein: 'Seller FEIN',
  purchaserFein: 'Purchaser FEIN',
  consignorFein: 'Person Hiring Carrier FEIN',
  consigneeFein: 'Delivered to FEIN',
  mode: 'Mode',
  origin: 'Point of Origin',
  destination: 'Point of Destination',
  documentNumber: 'Document Number',
  netGallons: 'Net Gallons',
  totalNetGallons: 'Total Net Gallons',
};
const carrierLabels = { ...labels, origin: 'Terminal Code/Origin', destination: 'Address', date: 'Date Delivered' };

function labelOf({ layout: { index } }: Row, field: string): string {
  const own: Readonly<Record<string, string>> = 'consignorFein' in index ? carrierLabels : labels;
  return own[field] ?? (field !== 'date' ? field : 'purchaserFein' in index ? 'Date Shipped' : 'Date Received');
}

/** What a record is filed under. The flat file says it in headers, and the CSV file in each row. */
export interface Filing {
  returnOf(row: Row): TaxReturn;
  /** The record that has the row's schedule and product. */
  headingOf(row: Row): Row | undefined;
  /** The FEIN of the company that files the return. */
  filerOf(row: Row): string | undefined;
}

/** Gives a finding of the department's its number for the return, and opens it as the department's messages open. */
function reworded(filing: Filing, row: Row, field: string, code: string, message: string): [string, string] {
  if (!/^[EW]\d{3}$/.test(code)) return [code, message];
  const shown = (holder: Row | undefined, name: string): string =>
    holder && name in holder.layout.index ? printable(holder.raw(name).trim().slice(0, 20)) : '';
  const heading = filing.headingOf(row);
  const about = {
    Schedule: shown(heading, 'schedule'),
    Product: shown(heading, 'product'),
    Doc: shown(row, 'documentNumber'),
  };
  const opening = Object.entries(about).flatMap(([label, value]) => (value ? [`${label} – ${value}, `] : []));
  const fault = field ? `${labelOf(row, field)} – ${quote(row.raw(field).trim() || ' ')}` : 'License Requirement';
  return [codeFor(code, filing.returnOf(row)), `${opening.join('')}Error: ${fault}. ${message}`];
}

/** Reports a fault by its number. With no field, it is the filer's own licence that is at fault. */
export type Say = (row: Row, field: string, code: string, message: string) => void;

/** Has the findings on the fields' spellings reworded too. */
export function speaker(scan: Scan, filing: Filing): Say {
  scan.reword = (row, field, code, message) => reworded(filing, row, field, code, message);
  return (row, field, given, reason) => {
    const [code, message] = reworded(filing, row, field, given, reason);
    scan.add(severityOf(code), code, row.place(field || undefined), message);
  };
}
