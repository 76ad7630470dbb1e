/** The types that the guide's tables share. */
import { isRealDate } from '../../records/calendar.ts';
import type { Field } from '../../records/field.ts';
import { atMostOne, element, exactlyOne, inOrder } from '../../records/xml/elements.ts';
import { date, decimal, digits, oneOf, shaped, text } from '../../records/xml/fields.ts';

/** Where the guide names a type but gives no length. */
export const words = text(500);
export const day = date();
export const checkbox = oneOf(['X']);
export const quantity = decimal(18, { sign: 'leading' });
export const amount = decimal(15, { places: 2, sign: 'leading' });
/** The guide prints these as integers, yet money has cents. */
export const dollars = decimal(18, { places: 2, sign: 'leading' });
export const phone = digits(10);
export const fein = digits(9);
export const ssn = digits(9).secret();
export const state = shaped(2, 'two capital letters', /[A-Z]{2}/);
export const country = shaped(3, 'two or three capital letters', /[A-Z]{2,3}/);
export const zip = shaped(12, '5, 9 or 12 digits', /\d{5}(?:\d{4}|\d{7})?/);
export const terminalCode = shaped(9, '9 letters and digits', /[A-Za-z0-9]{9}/);
export const mexicanState = shaped(5, 'an abbreviation in capital letters', /[A-Z]{2,5}/);
export const division = text(3);
export const businessNumber = shaped(9, '9 letters and digits', /[A-Za-z0-9]{9}/);
export const shortText = text(20);
/** The FTA's code lists are not in the guide, so only their shapes are known. */
export const code = text(20);
export const inventoryUnit = { '@inventoryUOM': oneOf(['Net', 'Gross']).optional() };

export function unused(field: Field<string>): Field<string> {
  return field.should('unused-element', 'which is not used by Wisconsin', () => false);
}

function isDayOfYear(id: string): boolean {
  const ordinal = Number(id.slice(14, 17));
  return ordinal >= 1 && ordinal <= (isRealDate(Number(id.slice(10, 14)), 2, 29) ? 366 : 365);
}

export const submissionId = shaped(20, '17 digits, then 3 digits or small letters', /\d{17}[0-9a-z]{3}/).must(
  'invalid-date',
  'but must have a day of the year in its digits 15 to 17',
  isDayOfYear,
);

export const taxpayerId = exactlyOne({
  FEIN: fein,
  SSN: ssn,
  CBN: businessNumber,
});

export const participantRows = inOrder(taxpayerId, { Name: text(50).optional() });
export const participant = element(participantRows);

export const contact = element({
  '@typeOfContact': oneOf(['General', 'Technical']).optional(),
  Name: words,
  Title: text(35).optional(),
  Department: text(20).optional(),
  Phone: phone.optional(),
  Fax: phone.optional(),
  Email: words.optional(),
});

export const location = element(
  exactlyOne(
    { TerminalCode: terminalCode, FacilityNumber: unused(words) },
    inOrder(
      { AddressLine: words.optional() },
      atMostOne({ City: words, County: words }),
      exactlyOne({ State: state, Province: state, MexicanState: mexicanState, MFOtherCountryDivision: division }),
      { Country: country.optional() },
    ),
  ),
);

const street = { AddressLine1: words, AddressLine2: words.optional() };
const inCareOf = { InCareOfName: words.optional() };

export const address = element(
  { '@typeOfAddress': oneOf(['Business', 'Mailing', 'Both']).optional(), '@changeOfAddress': checkbox.optional() },
  exactlyOne({
    USAddress: element(
      street,
      { City: words.optional(), County: words.optional(), State: state, ZIPCode: zip },
      inCareOf,
    ),
    CanadianAddress: element(
      street,
      { City: words, Province: state, PostalCode: shaped(6, '6 letters and digits', /[A-Za-z0-9]{6}/) },
      inCareOf,
    ),
    MexicanAddress: element(
      street,
      { City: words, MexicanState: mexicanState, MexicanPostalCode: digits(5) },
      inCareOf,
    ),
    OtherForeignAddress: element(
      street,
      {
        City: words.optional(),
        ProvinceOrState: text(50).optional(),
        Country: country,
        OtherPostalCode: text(20).optional(),
      },
      inCareOf,
    ),
  }),
);
