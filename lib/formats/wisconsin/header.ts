/** Table 2. */
import { atMostOne, element, exactlyOne, inOrder, recordElement } from '../../records/xml/elements.ts';
import { digits, oneOf, shaped, text, timestamp } from '../../records/xml/fields.ts';
import {
  address,
  checkbox,
  contact,
  country,
  day,
  fein,
  phone,
  ssn,
  state,
  submissionId,
  taxpayerId,
  unused,
  words,
  zip,
} from './types.ts';

const street = { AddressLine1Txt: words, AddressLine2Txt: words.optional() };
const pinEnteredBy = oneOf(['Taxpayer', 'ERO']);

const paidPreparer = element(
  { DateSigned: day.optional(), SelfEmployed: checkbox.optional() },
  atMostOne({ SSN: ssn, PTIN: shaped(9, 'P and 8 digits', /P\d{8}/), StateID: text(20) }),
  atMostOne({ PreparerFirmIDNumber: fein, StateEIN: text(20) }),
  {
    PreparerBusinessName: element({ BusinessNameLine1Txt: words, BusinessNameLine2Txt: words.optional() }).optional(),
    PreparerPersonName: words,
  },
  atMostOne({
    PreparerUSAddress: element(street, { CityNm: words, StateAbbreviationCd: state, ZIPCd: zip }),
    PreparerForeignAddress: element(street, {
      CityNm: words.optional(),
      ProvinceOrStateNm: words.optional(),
      CountryCd: country,
      ForeignPostalCd: words.optional(),
    }),
  }),
  atMostOne({ Phone: phone, ForeignPhone: digits(30, { least: 1 }) }),
  { EmailAddress: text(75).optional() },
);

const originator = element(exactlyOne({ EFIN: digits(6), AgentIdentifier: text(20) }), {
  OriginatorTypeCd: oneOf(['ERO', 'OnlineFiler', 'ReportingAgent', 'IRSAgent', 'FinancialAgent', 'LargeTaxpayer']),
  PractitionerPIN: element(
    exactlyOne(inOrder({ EFIN: digits(6), PIN: digits(5).secret() }), {
      ReportingAgentSignature: shaped(15, 'up to 15 letters and digits', /[A-Za-z0-9]{1,15}/).secret(),
    }),
  ).optional(),
});

const internetProtocol = element({
  IPAddress: element(
    exactlyOne({
      IPv4AddressTxt: shaped(15, 'four numbers with points between', /\d{1,3}(?:\.\d{1,3}){3}/),
      IPv6AddressTxt: shaped(39, 'up to 39 digits, colons and capitals A to F', /[0-9A-F:]{1,39}/),
    }),
  ),
  IPTimestamp: timestamp(),
});

const signatureOption = element(
  exactlyOne({
    SignatureDocument: element({
      '@referenceDocumentId': words.optional(),
      '#text': oneOf(['Retain', 'Attach', 'Mail']),
    }),
    SignaturePIN: element({
      Signature: words.secret(),
      PrimaryPINEnteredBy: pinEnteredBy,
      SecondaryPINEnteredBy: pinEnteredBy.optional(),
    }),
  }),
);

const filer = element(taxpayerId, {
  StateLicenseNumber: digits(15).about('The Wisconsin tax account number'),
  Name: words,
  NameControl: text(4).optional(),
  DBA: words.optional(),
  Signature: element(exactlyOne({ AuthorCode: words.secret(), SecurityCode: words.secret() })).optional(),
});

export const header = recordElement({
  '@binaryAttachmentCount': unused(words).optional(),
  Jurisdiction: oneOf(['WI']),
  Timestamp: timestamp(),
  TaxPeriodBeginDate: day,
  TaxPeriodEndDate: day,
  TaxYear: digits(4).optional(),
  Quarter: unused(words).optional(),
  DisasterRelief: unused(words).optional(),
  ISPNumber: unused(words).optional(),
  PaidPreparerInformation: paidPreparer.optional(),
  Originator: originator.optional(),
  SoftwareId: text(10).should('too-short', 'but should have 10 characters', /^.{10}$/u),
  SoftwareVersion: text(20).optional(),
  InternetProtocol: internetProtocol.optional(),
  SignatureOption: signatureOption.optional(),
  AmendedReturnIndicator: checkbox.optional(),
  OriginalSubmissionId: submissionId.optional(),
  OriginalSubmissionDate: day.optional(),
  Filer: filer,
  Contact: contact.repeats(),
  Address: address.repeats(),
});
