/** The element types of X12, with the least and the most characters that each may have. */
import { field, filler, oneOf } from '../delimited/fields.ts';
import { WriteError } from '../errors.ts';
import type { Field } from '../field.ts';
import { anyOf, plural } from '../finding.ts';
import { datePicture } from '../pictures/date.ts';
import { decimalPicture } from '../pictures/number.ts';
import { asciiClass, type Picture, type Problem, scientific } from '../pictures/picture.ts';
import { textPicture } from '../pictures/text.ts';

/** AN, and ID where the code list is not known. With `padded`, blanks make up the least length, and may be left out. */
export function string(least: number, most: number, { padded = false } = {}): Field<string> {
  return field(most, (room): Picture<string> => {
    const text = textPicture(room);
    const short = (length: number): Problem | undefined =>
      padded || length >= least
        ? undefined
        : { code: 'too-short', says: `which has ${plural(length, 'character')}; the least allowed is ${least}` };
    return {
      ...text,
      notation: `AN ${least}/${most}`,
      pattern: (separators) =>
        padded
          ? `${text.pattern(separators)} {0,${least - 1}}`
          : `(?=${asciiClass((character) => !separators.includes(character))}{${least}})${text.pattern(separators)}`,
      check: (value) => text.check(value) ?? short(value.trim().length),
      write: (value) => text.write(value).padEnd(padded ? least : 0),
    };
  });
}

/** ID. */
export function code<const Code extends string>(...codes: readonly Code[]): Field<Code> {
  return oneOf(codes).treat({ 'dropped-zeros': 'error' });
}

/** DT and TM. A time may end in tenths of a second. */
export function moment(...spellings: readonly string[]): Field<string> {
  const whole = (text: string): string =>
    spellings.includes('hhmmssff') && text.trim().length === 7 ? `${text.trim()}0` : text.trim();
  return field(8, (room): Picture<string> => {
    const picture = datePicture(room, spellings);
    return {
      ...picture,
      // No spreadsheet has been here, so a short date has not merely lost a leading zero.
      check: (text) =>
        spellings.some(({ length }) => length === whole(text).length)
          ? picture.check(whole(text))
          : { code: 'date-spelling', says: `but must be written ${anyOf(spellings)}` },
      read: (text) => picture.read(whole(text)),
    };
  });
}

/** R: a decimal number, whose minus sign and point do not count towards its length. */
export function real(most: number): Field<string> {
  return field(most, (room): Picture<string> => {
    const picture = decimalPicture(room, { places: most, sign: 'leading' });
    const tooLong = (text: string): boolean => text.replace(/\D/g, '').length > most;
    const long: Problem = { code: 'too-long', says: `which has more than ${most} digits` };
    const wrong: Problem = { code: 'invalid-number', says: 'but must be digits, with perhaps a minus and a point' };
    return {
      ...picture,
      notation: `R 1/${most}`,
      pattern: (separators) => (/[-.]/.test(separators) ? undefined : `-?(?![\\d.]{${most + 1}})\\d+(?:\\.\\d+)?`),
      check(text) {
        if (!/^-?(\d+\.?\d*|\.\d+)$/.test(text.trim())) return scientific(text) ?? wrong;
        return tooLong(text) ? long : undefined;
      },
      write(value) {
        const spelled = picture.write(value);
        const text = tooLong(spelled) ? spelled.replace(/^(-?)0\./, '$1.') : spelled;
        if (tooLong(text)) throw new WriteError(long.says);
        return text;
      },
    };
  });
}

/** An element that the guide leaves out. What it holds draws a warning, and is kept. */
export function notUsed(): Field<string | null | undefined> {
  return filler().coded({ 'not-blank': 'unused-element' });
}
