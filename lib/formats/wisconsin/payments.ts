/** Table 6. */
import { atMostOne, element, exactlyOne, ignored, recordElement } from '../../records/xml/elements.ts';
import { decimal, digits, oneOf, shaped } from '../../records/xml/fields.ts';
import { isRoutingNumber } from '../routing-number.ts';
import { checkbox, day, phone, words } from './types.ts';

const achAmount = decimal(10, { places: 2 });
const accountKind = exactlyOne({ Checking: checkbox, Savings: checkbox });
const domestic = { NotIATTransaction: checkbox };

const account = {
  RoutingTransitNumber: digits(9).should('check-digit', 'which fails its check digit', isRoutingNumber),
  BankAccountNumber: shaped(17, 'up to 17 letters, digits and hyphens', /[A-Za-z0-9-]{1,17}/).secret(),
};

const addenda = element({
  TaxpayerIdentification: words.secret().optional(),
  TaxTypeCode: element({ FTACode: digits(3), StateTaxTypeCode: digits(5) }).optional(),
  TaxPeriodEndDate: day.optional(),
  TXPAmount: element({ SubAmountType: words, SubAmount: achAmount }).repeats(3),
}).repeats();

const payment = element(
  accountKind,
  account,
  {
    PaymentAmount: achAmount,
    IdentificationNumber: words.optional(),
    AccountHolderName: words.optional(),
    AccountHolderType: oneOf(['1', '2']).about('Business or personal').optional(),
    RequestedPaymentDate: day.optional(),
    AddendaRecord: addenda,
  },
  domestic,
);

const refund = element({ TelephoneNumber: phone.optional() }, account, { Amount: achAmount }, accountKind, domestic);

const credit = element(
  {
    PaymentAmount: achAmount,
    IdentificationNumber: words.optional(),
    RequestedPaymentDate: day.optional(),
    AddendaRecord: addenda,
  },
  domestic,
);

export const notUsed = ignored('is not used by Wisconsin. It was not checked, and goes to no recipient');

export const financialTransaction = recordElement(
  atMostOne({ StatePayment: payment.repeats(), RefundDirectDeposit: refund.repeats(3), ACHCreditInfo: credit }),
  { DepositTo529Account: notUsed, EstimatedPayments: payment.repeats(4) },
);
