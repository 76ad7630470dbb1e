/** The fields of the three returns, in the department's order, with its maximum sizes and error codes. */
import { date, digits, field, oneOf } from '../../records/delimited/fields.ts';
import type { Field } from '../../records/field.ts';
import type { AnyField } from '../../records/layout.ts';
import { isRoutingNumber } from '../routing-number.ts';
import { amountPicture, methodPicture } from './pictures.ts';

/** A field, or for an amount the function that makes it with so many implied decimals. An optional one is removable. */
export type Column = AnyField | ((implied: number) => AnyField);
export type Columns = Readonly<Record<string, Column>>;

export const fieldOf = (column: Column, implied = 0): AnyField =>
  typeof column === 'function' ? column(implied) : column;

function amount(size: number, code: string, about: string, { signed = false, optional = false } = {}): Column {
  return (implied) => {
    const required: Field<string> = field(size, (room) => amountPicture(room, { signed, implied }))
      .coded(code)
      .about(about);
    return optional ? required.optional() : required;
  };
}

const [signed, optional] = [true, true];
const eitherCase = { 'letter-case': 'allow' } as const;

const client = {
  businessNumber: digits(8)
    .treat({ 'dropped-zeros': 'error' })
    .coded('801')
    .about("The client's Business eFile Number."),
  permitNumber: digits(12, { least: 11 })
    .coded('806')
    .should('806', 'which should be twelve digits', (permit) => permit.length === 12),
  periodEnd: date('MM/DD/CCYY').coded('802'),
};

const returnType = oneOf(['O', 'A']).treat(eitherCase).coded('807').about('Original or amended.');

const payment = {
  balanceDue: amount(10, '110', 'Balance Due.', { signed }),
  penalty: amount(10, '111', 'Penalty.', { optional }),
  interest: amount(10, '112', 'Interest.', { optional }),
  totalAmountDue: amount(12, '113', 'Total Amount Due.', { signed }),
  paymentAmount: amount(11, '809', 'It need not equal the total.', { optional }),
  paymentDate: date('MM/DD/CCYY').optional().coded('808'),
  paymentMethod: field(1, methodPicture).treat(eitherCase).coded('813'),
  bankAccountType: oneOf(['C', 'S']).optional().treat(eitherCase).coded('810').about('Checking or savings.'),
  bankRoutingNumber: digits(9)
    .optional()
    .coded('811')
    .must('811', 'but must end in its check digit', isRoutingNumber)
    .secret(),
  bankAccountNumber: digits(17, { least: 1 }).optional().coded('812').secret(),
};

export const quarterlyColumns: Columns = {
  ...client,
  returnType,
  withholding: amount(9, '101', 'Withholding this Quarter.'),
  deposits: amount(9, '102', 'Less Deposits.'),
  credits: amount(10, '103', 'Less Credits.', { signed }),
  njc: amount(10, '104', 'The NJC credit.', { optional }),
  sjc: amount(10, '105', 'The SJC credit.', { optional }),
  ace: amount(10, '107', 'The ACE credit.', { optional }),
  tjc: amount(10, '130', 'The Targeted Jobs Credit.', { optional }),
  otherCredits: amount(10, '106', 'Other Credits.', { optional }),
  adjustments: amount(10, '108', 'Adjustments.', { optional, signed }),
  totalCredits: amount(10, '109', 'Total Credits.', { signed }),
  ...payment,
};

export const monthlyColumns: Columns = {
  ...client,
  withholding: amount(9, '101', 'Withholding this Period.'),
  credits: amount(10, '103', 'Less Credits.'),
  ...payment,
};

export const vspColumns: Columns = {
  ...client,
  withholding: amount(9, '101', 'IA Withholding on W2/1099.'),
  credits: amount(9, '103', 'Credits.'),
  payments: amount(9, '117', 'Withholding Payments.'),
  totalCreditsAndPayments: amount(9, '114', 'Total Credits/Payments.'),
  returnType,
};
