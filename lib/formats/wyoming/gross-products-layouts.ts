import { date, integer, oneOf } from '../../records/fixed/fields.ts';
import { type RecordRule, record } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';
import { amount, identifier, operatorId, reportingGroup, returnType, zeroFilled } from './filing.ts';

const productionPeriod = date(9, 14, 'MMYYYY').must('not-december', 'must be 12YYYY: the return is annual', /-12$/);

const annual = {
  operatorId,
  formId: oneOf([5, 8], ['4101', '4201']).about('Oil, gas'),
  productionPeriod,
  reportingGroup,
  returnType,
  taxpayerType: oneOf(21, ['O', 'T']).about('O operator, T takes in kind'),
  stripperWells: integer(22, 25).treat(zeroFilled),
  stripperDownDays: integer(26, 31).treat(zeroFilled),
  stripperBarrels: amount(32, 37).about('Well days at the maximum feasible rate, times 10'),
  volumeProduced: amount(38, 46),
  flaredGas: amount(47, 55),
  reinjectedGas: amount(56, 64),
  fieldUseGas: amount(65, 73),
  otherGas: amount(74, 82),
  wellheadDeductions: amount(83, 91),
  productionAtMouth: amount(92, 100),
  takenInKind: amount(101, 109),
  volumeSold: amount(110, 118),
  grossSalesValue: amount(119, 127),
  plantProductsValue: amount(128, 136),
  federalRoyalty: amount(137, 145),
  stateRoyalty: amount(146, 154),
  tribalRoyalty: amount(155, 163),
  typeATransport: amount(164, 172),
  typeBTransport: amount(173, 181),
  typeCTransport: amount(182, 190),
  transport: amount(191, 199),
  processing: amount(200, 208),
  totalDeductions: amount(209, 217),
  taxableValue: amount(218, 226),
};
type Name = keyof typeof annual;
type Rule = RecordRule<typeof annual>;

const sumOf = (row: Row<typeof annual>, names: readonly Name[]): bigint =>
  names.reduce((sum, name) => sum + row.scaled(name), 0n);

/** There is no stripper flag: either field makes the claim. */
const claimedWith = (field: Name, other: Name): Rule => ({
  code: 'stripper-claim',
  field,
  says: `${field} must be above zero if ${other} is.`,
  check: (row) =>
    row.scaled(other) > 0n && row.scaled(field) === 0n
      ? `${field} is zero, but must be above zero, since ${other} claims stripper status.`
      : undefined,
});

const gasOnly = (field: Name): Rule => ({
  code: 'gas-only',
  severity: 'warning',
  field,
  says: `${field} should be zeros on form 4101.`,
  check: (row) =>
    row.raw('formId') === '4101' && row.scaled(field) > 0n
      ? `${field} is ${row.scaled(field)}, but is for gas, and should be zeros on form 4101.`
      : undefined,
});

export const annualReturn = record('B', annual)
  .titled('Annual gross products')
  .rule(
    claimedWith('stripperWells', 'stripperBarrels'),
    claimedWith('stripperBarrels', 'stripperWells'),
    ...(
      [
        'flaredGas',
        'reinjectedGas',
        'fieldUseGas',
        'otherGas',
        'wellheadDeductions',
        'productionAtMouth',
        'plantProductsValue',
      ] as const
    ).map(gasOnly),
    {
      code: 'total-mismatch',
      severity: 'warning',
      field: 'totalDeductions',
      says: 'totalDeductions should be the royalties, transport and processing, with or without transport of types A to C.',
      check(row) {
        const stated = row.scaled('totalDeductions');
        const sum = sumOf(row, ['federalRoyalty', 'stateRoyalty', 'tribalRoyalty', 'transport', 'processing']);
        if (stated === sum || stated === sum + sumOf(row, ['typeATransport', 'typeBTransport', 'typeCTransport']))
          return undefined;
        return `totalDeductions is ${stated}, but the royalties, transport and processing add up to ${sum}.`;
      },
    },
    {
      code: 'taxable-value',
      severity: 'warning',
      field: 'taxableValue',
      says: 'taxableValue should be grossSalesValue and plantProductsValue, less totalDeductions.',
      check(row) {
        const stated = row.scaled('taxableValue');
        const left = sumOf(row, ['grossSalesValue', 'plantProductsValue']) - row.scaled('totalDeductions');
        return stated === left
          ? undefined
          : `taxableValue is ${stated}, but the sales values less deductions are ${left}.`;
      },
    },
  );

export const takeInKind = record('C', {
  operatorId,
  formId: oneOf([5, 8], ['4111', '4211']).about('Oil, gas'),
  productionPeriod,
  reportingGroup,
  ownerId: identifier(20, 23).about("The owner's operator ID"),
  volumeTaken: amount(24, 32),
}).titled('Take-in-kind balance sheet');

export const district = record('D', {
  operatorId,
  formId: oneOf([5, 8], ['4121', '4221']).about('Oil, gas'),
  productionPeriod,
  reportingGroup,
  countyAndDistrict: identifier(20, 25),
  volumeProduced: amount(26, 34).about('Operators only'),
  volumeSold: amount(35, 43),
  taxableValue: amount(44, 52),
}).titled('Breakdown by county and tax district');

export const gasAttachment = record('E', {
  operatorId,
  formId: oneOf([5, 8], ['4231']),
  productionPeriod,
  reportingGroup,
  lineNumber: identifier(20, 21).must('line-number', 'must be from 01 to 14', /^(0[1-9]|1[0-4])$/),
  volume: amount(22, 30),
  grossSalesValue: amount(31, 39),
  plantCode: identifier(40, 42),
}).titled('Attachment for gas');
