import type { Field } from '../../records/field.ts';
import { record, type Values } from '../../records/layout.ts';
import { provinces, states } from '../states.ts';
import { accountRules, realDate } from './account-rules.ts';
import {
  alpha,
  alphanumeric,
  country,
  dollars,
  floatingPoint,
  identifier,
  numeric,
  reserved,
  signedDollars,
} from './fields.ts';

const month = (offset: number): Field<number> =>
  numeric(2, offset).must('invalid-date', 'but must be from 1 to 12', (value) => value >= 1 && value <= 12);
const year = (offset: number): Field<number> =>
  numeric(4, offset).must('invalid-date', 'but must include the century', (value) => value >= 1000);
const yesOrNo = (offset: number): Field<'Y' | 'N' | null> => alpha(1, offset, ['Y', 'N']).optional();
const phone = (offset: number): Field<string | null> => alphanumeric(24, offset).optional().treat({ '*': 'warning' });
const commentCode = (offset: number): Field<string | null> => alpha(1, offset, [...'ABCDEFGHIJKLMNOP']).optional();

export const identification = record('I', {
  contributorNumber: identifier(8, 1),
  groupNumber: identifier(4, 9).optional(),
  memberNumber: identifier(4, 13).optional(),
  memberSubscript: alpha(1, 17, [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']).optional(),
  extractMonth: month(18),
  extractDay: numeric(2, 20),
  extractYear: numeric(2, 22, 'zero').about('The last two digits.'),
  submissionType: alpha(20, 24, ['CREDIT REFERENCE']).treat({ 'letter-case': 'error' }),
  versionNumber: numeric(8, 44).must('invalid-version', 'but must be 3', (version) => version === 3),
  reserved: reserved(430, 52),
})
  .titled('Contributor identification')
  .rule(realDate('extract', 2000));

const accountFields = {
  dunsNumber: identifier(9, 1, 9).optional().treat({ padding: 'allow' }).about('All nines if unknown.'),
  customerReference: alphanumeric(20, 10).should(
    'reference-spelling',
    'which should have no leading zero, blank or punctuation',
    /^[1-9A-Za-z][0-9A-Za-z]*$/,
  ),
  accountName: alphanumeric(34, 30),
  accountName2: alphanumeric(34, 64).optional(),
  address1: alphanumeric(34, 98),
  address2: alphanumeric(34, 132).optional(),
  city: alphanumeric(20, 166),
  zipCode: alphanumeric(9, 186).optional(),
  stateCode: alpha(2, 195, [...states, ...provinces]).optional(),
  countryCode: country(3, 197).about('A Riemer number, such as 20, or an ISO 3166 code, such as US.'),
  figureMonth: month(200),
  figureDay: numeric(2, 202),
  figureYear: year(204),
  lastSaleMonth: month(208).optional(),
  lastSaleYear: year(210).optional(),
  yearOpened: year(214).optional(),
  primaryTerms: alphanumeric(16, 218).optional(),
  secondaryTerms: alphanumeric(16, 234).optional(),
  primaryTermsOpen: yesOrNo(250),
  secondaryTermsOpen: yesOrNo(251),
  highCredit: dollars(10, 252).optional(),
  dollarsTotal: signedDollars(10, 262).optional(),
  dollarsCurrent: signedDollars(10, 272).optional(),
  dollarsDating: signedDollars(10, 282).optional(),
  dollars1To30: signedDollars(10, 292).optional(),
  dollars31To60: signedDollars(10, 302).optional(),
  dollars61To90: signedDollars(10, 312).optional(),
  dollarsOver90: signedDollars(10, 322).optional(),
  dispute1To30: yesOrNo(332),
  dispute31To60: yesOrNo(333),
  dispute61To90: yesOrNo(334),
  disputeOver90: yesOrNo(335),
  phone1: phone(336),
  phone2: phone(360),
  phone3: phone(384),
  commentCode1: commentCode(408),
  commentCode2: commentCode(409),
  commentCode3: commentCode(410),
  commentCode4: commentCode(411),
  commentCode5: commentCode(412),
  commentCode6: commentCode(413),
  commentCode7: commentCode(414),
  commentCode8: commentCode(415),
  comments: alphanumeric(60, 416).optional(),
  averageDaysToPay: floatingPoint(6, 476).optional().about('Blank if unknown: zero is a value.'),
};

export type AccountValues = Values<typeof accountFields>;

export const account = record('D', accountFields)
  .titled('Account')
  .rule(...accountRules);

export const deletion = record('X', accountFields)
  .titled('Deleted account')
  .rule(...accountRules);

export const endOfFile = record('E', { reserved: reserved(481, 1) }).titled('End of file');
