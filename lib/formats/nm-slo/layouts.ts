import { date, decimal, digits, field, integer, oneOf, text } from '../../records/delimited/fields.ts';
import type { Field } from '../../records/field.ts';
import { record } from '../../records/layout.ts';
import { decimalPicture } from '../../records/pictures/number.ts';
import { digitsPicture, textPicture } from '../../records/pictures/text.ts';
import { requiredWhen } from '../../records/rules.ts';

const signed = (width: number): Field<string> => decimal(width, { sign: 'leading' });
const number = (width: number): Field<string> => digits(width, { least: 1 });
const yesOrNo = oneOf(['Y', 'N']);
const remark = text(20).optional();
const ogrid = number(6).about('Oil and gas reporting identifier');

const dollarsAndCents = field(7, (room) => {
  const picture = decimalPicture(room, { places: 2, sign: 'leading' });
  return {
    ...picture,
    write(value) {
      const [dollars, cents = ''] = picture.write(value).split('.');
      return `${dollars}.${cents.padEnd(2, '0')}`;
    },
  };
}).must('decimal-places', 'must have two decimal places', /\.\d\d$/);

/** Eight digits, of which a spreadsheet may drop zeros; but a lone 0 is no number, and letters are known to occur. */
const creditNumber = field(8, (room) => {
  const [any, numeric] = [textPicture(room, { allowed: /[A-Za-z\d]/ }), digitsPicture(room)];
  return {
    ...any,
    pattern: () => '(?:0|[A-Za-z\\d]{8})',
    check: (cell) => (/^\s*0*[1-9]\d*\s*$/.test(cell) ? numeric : any).check(cell),
  };
})
  .must('credit-number', 'must be eight digits, or 0', /^(0+|.{8})$/)
  .should('credit-number', 'should hold no letters', /^\d+$/);

export const header = record('5', {
  submittedOn: date('CCYYMMDD').must(
    'future-date',
    'must not be in the future',
    (day) => Date.parse(day) <= Date.now(),
  ),
  ogrid,
  transmissionNumber: integer(9),
  senderId: text(15),
  finalReturn: yesOrNo.optional(),
  remitReturn: yesOrNo.optional(),
  acceleratedRoyaltyMonth: date('MMYY').optional(),
  acceleratedRoyalty: decimal(7),
  totalRoyalty: signed(7),
  totalInterest: decimal(7),
  totalAssessments: decimal(7),
  totalRoyaltyAndInterest: signed(7),
  regularCredits: decimal(7),
  leaseCredits: decimal(7),
  acceleratedClaimMonth: date('MMYY').optional(),
  acceleratedClaim: decimal(7),
  totalCredit: decimal(7),
  totalAdvance: signed(7),
  totalRemittance: dollarsAndCents,
  paymentType: oneOf(['01', '02', '03', '04']).treat({ 'dropped-zeros': 'allow' }),
  checkOrigin: oneOf(['I', 'O']).about('I in state, O out of state'),
  postmarkedOn: date('CCYYMMDD').treat({ 'invalid-date': 'warning' }).optional().about('The Land Office overwrites it'),
  reporterReference: remark,
})
  .titled('OGR-1 summary')
  .rule(
    requiredWhen(
      'acceleratedRoyaltyMonth',
      'with an accelerated royalty',
      (row) => row.scaled('acceleratedRoyalty') > 0n,
    ),
    {
      code: 'total-mismatch',
      severity: 'warning',
      field: 'totalRoyaltyAndInterest',
      says: 'totalRoyaltyAndInterest should be totalRoyalty plus totalInterest, with or without totalAssessments.',
      check(row) {
        const [stated, sum] = [
          row.scaled('totalRoyaltyAndInterest'),
          row.scaled('totalRoyalty') + row.scaled('totalInterest'),
        ];
        if (stated === sum || stated === sum + row.scaled('totalAssessments')) return undefined;
        return `totalRoyaltyAndInterest is ${stated}, but the royalty and the interest add up to ${sum}.`;
      },
    },
  );

export const invoice = record('4', { ogrid, invoiceNumber: digits(8), amountApplied: decimal(9) }).titled('Invoice');

export const detail = record('6', {
  ogrid,
  salesMonth: date('MMYY'),
  productionUnit: number(7).about('PUN'),
  lease: text(6),
  productCode: number(2),
  transactionCode: number(2),
  armsLength: yesOrNo,
  volume: signed(9).about('Barrels of oil, MCF of gas or gallons of liquids'),
  liquidsGallons: signed(7),
  btu: signed(5),
  grossProceeds: signed(7),
  transportDeduction: signed(7),
  marketingDeduction: signed(9),
  processingDeduction: signed(9),
  royaltyPaid: signed(9),
  reporterUse: remark,
  reporterReference: remark,
}).titled('OGR-2 detail');

export const leaseCredit = record('7', {
  ogrid,
  salesMonth: date('MMYY'),
  interest: decimal(9),
  liquidsCredit: signed(9).optional().about('No longer used'),
  creditNumber: creditNumber.optional(),
  creditApplied: decimal(9),
  reporterReference: remark,
  reporterUse: remark,
})
  .titled('OGR-2C interest and lease credit')
  .rule({
    code: 'missing-value',
    field: 'creditNumber',
    says: 'creditNumber is required, and is not 0, when a credit is applied.',
    check: (row) =>
      row.scaled('creditApplied') > 0n && /^0*$/.test(row.get('creditNumber') ?? '')
        ? 'creditNumber names no credit, but is required when a credit is applied.'
        : undefined,
  });
