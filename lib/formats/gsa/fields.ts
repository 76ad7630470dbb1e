/** The fields that shipment and claim reports have in common, by their widths. */
import { decimal, digits, field, integer, oneOf } from '../../records/delimited/fields.ts';
import type { Field } from '../../records/field.ts';
import { textPicture } from '../../records/pictures/text.ts';

/** Text that holds no comma, since the reports have no quoting. */
export const noComma = { allowed: /[^,]/ };

export const number = (width: number): Field<number> => integer(width, { fill: 'zero' });
export const money = (width: number, implied = 0): Field<string> => decimal(width, { implied, fill: 'zero' });

/** A code that fills its width from an alphabet. A spreadsheet may have dropped a zero in front. */
export function code(width: number, alphabet: string, wanted: string): Field<string> {
  const pattern = `[${alphabet}]{${width}}`;
  const shape = new RegExp(`^${pattern}$`);
  return field(width, (room) => ({
    ...textPicture(room),
    pattern: () => pattern,
    check(cell) {
      const text = cell.trim();
      if (shape.test(text)) return undefined;
      const numeric = /^\d+$/.test(text);
      const mended = numeric ? text.padStart(width, '0') : text.toUpperCase();
      if (!shape.test(mended) || text.length < width - 1)
        return { code: 'invalid-code', says: `but must be ${wanted}` };
      return {
        code: numeric ? 'dropped-zeros' : 'letter-case',
        says: `read as ${mended}`,
        severity: 'warning',
        mended,
      };
    },
  }));
}

export function notFilled<V extends string>(given: Field<V>): Field<V> {
  return given.must('missing-value', 'but must not be only zeros or X', (value) => !/^(0+|X+)$/i.test(value));
}

export function inCapitals(given: Field<string>): Field<string> {
  return given.must('not-capitals', 'but must be in capitals', (name) => name === name.toUpperCase());
}

export const scac = code(4, 'A-Z', 'four letters').about("The carrier's Standard Carrier Alpha Code.");
export const moveType = oneOf(['HHG', 'POV', 'UAB']).about('Household goods, a vehicle or unaccompanied air baggage.');
export const agencyCode = notFilled(code(9, 'A-Z0-9', 'nine letters or digits'));
export const billType = oneOf(['G', 'V']).about('Standard or virtual.');
export const yearAndQuarter = digits(5).must(
  'invalid-quarter',
  'but must be a year and a quarter from 1 to 4',
  /^[1-9]\d{3}[1-4]$/,
);
