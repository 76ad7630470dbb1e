/** The values of elements and attributes. No spreadsheet has saved them, so a short one is never padded. */
import { isRealDate } from '../calendar.ts';
import { field } from '../delimited/fields.ts';
import type { Field } from '../field.ts';
import { datePicture } from '../pictures/date.ts';
import type { Picture } from '../pictures/picture.ts';
import { digitsPicture, textPicture } from '../pictures/text.ts';

export { decimal, oneOf, text } from '../delimited/fields.ts';

function inFull(picture: Picture<string>, code: string, says: string): Picture<string> {
  return {
    ...picture,
    check(text) {
      const problem = picture.check(text);
      return problem?.code === 'dropped-zeros' ? { code, says } : problem;
    },
  };
}

/** Exactly `width` digits, unless `least` allows fewer. */
export function digits(width: number, options?: { readonly least?: number }): Field<string> {
  return field(width, (room) => inFull(digitsPicture(room, options), 'invalid-digits', `but must be ${width} digits`));
}

export function date(): Field<string> {
  return field(10, (room) =>
    inFull(datePicture(room, ['YYYY-MM-DD']), 'date-spelling', 'but must be written YYYY-MM-DD'),
  );
}

/** Text of one shape. `form` says it in words, and `shape` has no anchors or captures, and matches none of `<&>`. */
export function shaped(width: number, form: string, shape: RegExp): Field<string> {
  const whole = new RegExp(`^(?:${shape.source})$`);
  return field(width, (room) => ({
    ...textPicture(room),
    notation: form,
    pattern: () => shape.source,
    check: (text) => (whole.test(text.trim()) ? undefined : { code: 'invalid-form', says: `but must be ${form}` }),
  }));
}

/** A date and time with its zone. */
export function timestamp(): Field<string> {
  const shape = /\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)/;
  return shaped(35, 'YYYY-MM-DDThh:mm:ss, then Z or an offset', shape).must(
    'invalid-date',
    'but must be a real date',
    (value) => isRealDate(Number(value.slice(0, 4)), Number(value.slice(5, 7)), Number(value.slice(8, 10))),
  );
}
