/** Returns by hand, as their cells in the default layout. */
const client = { businessNumber: '40000001', permitNumber: '420000001001' };
const payment = {
  balanceDue: '1000',
  penalty: '50.00',
  interest: '2.25',
  totalAmountDue: '1052.25',
  paymentAmount: '1052.25',
  paymentDate: '04/20/2024',
  paymentMethod: 'E',
  bankAccountType: 'C',
  bankRoutingNumber: '990000013',
  bankAccountNumber: '5550001234',
};
const none = { njc: '0', sjc: '0', ace: '0', tjc: '0', otherCredits: '0', adjustments: '0' };
const line =
  (usual) =>
  (changes = {}) =>
    `${Object.values({ ...usual, ...changes })}\n`;

export const quarterlyLine = line({
  ...client,
  periodEnd: '03/31/2024',
  returnType: 'O',
  withholding: '3100',
  deposits: '2000',
  credits: '100',
  ...{ ...none, njc: '100' },
  totalCredits: '2100',
  ...payment,
});

export const monthlyLine = line({
  ...client,
  periodEnd: '03/31/2024',
  withholding: '1100',
  credits: '100',
  ...payment,
});

export const vspLine = line({
  ...client,
  periodEnd: '12/31/2024',
  withholding: '9000',
  credits: '400',
  payments: '8600',
  totalCreditsAndPayments: '9000',
  returnType: 'O',
});

/** A fixed-length layout of the annual verification: a name in front, cents implied, and the client's number last. */
export const ownFields = [
  { name: 'filler', length: 6 },
  { name: 'permitNumber' },
  { name: 'periodEnd' },
  { name: 'returnType' },
  { name: 'withholding', length: 7, impliedDecimals: 2 },
  { name: 'credits', length: 4 },
  { name: 'payments', length: 7, impliedDecimals: 2 },
  { name: 'totalCreditsAndPayments', length: 7, impliedDecimals: 1 },
  { name: 'businessNumber' },
];
export const ownRecord = (permit, payments = '0860050') =>
  `Heron ${permit}12/31/2024O09000500400${payments}009000540000001`;
