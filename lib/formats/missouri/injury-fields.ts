/** The spellings of the claim screens, and those that a spreadsheet or a form gives for the same values. */
import { field } from '../../records/delimited/fields.ts';
import type { Field } from '../../records/field.ts';
import { datePicture } from '../../records/pictures/date.ts';
import { scientific } from '../../records/pictures/picture.ts';
import { textPicture } from '../../records/pictures/text.ts';

/** A two-digit year is the latest that is at most `yearsAhead` after the year of the report, which is this one. */
export function screenDate(yearsAhead = 0): Field<string> {
  return field(10, (room) => {
    const date = datePicture(room, ['YYYY-MM-DD', 'MMDDYY', 'MM/DD/YYYY'], { pivot: 100 });
    return {
      ...date,
      read(text) {
        const value = date.read(text);
        const tooLate =
          text.trim().length === 6 && Number(value.slice(0, 4)) > new Date().getUTCFullYear() + yearsAhead;
        return tooLate ? `19${value.slice(2)}` : value;
      },
    };
  });
}

/** Text with several spellings, whose value is the one that `usual` gives. */
function spelled(
  width: number,
  notation: string,
  clean: string,
  usual: (text: string) => string | undefined,
): Field<string> {
  return field(width, (room) => ({
    ...textPicture(room),
    notation,
    pattern: () => clean,
    check: (text) =>
      usual(text.trim())
        ? undefined
        : (scientific(text) ?? { code: 'invalid-spelling', says: `but must be written ${notation}` }),
    read: (text) => usual(text.trim()) ?? text,
    write: (value) => usual(value) ?? value,
  }));
}

export const clockTime = spelled(8, 'hhmm with A or P, such as 0230P', '(?:0[1-9]|1[0-2])[0-5]\\d[AP]', (text) => {
  const [, hour, minute, half = ''] = /^(0?[1-9]|1[0-2]):?([0-5]\d) ?([AP])M?$/i.exec(text) ?? [];
  return hour && `${hour.padStart(2, '0')}${minute}${half.toUpperCase()}`;
});

export const phone = spelled(14, '(999) 999-9999', '\\(\\d{3}\\) \\d{3}-\\d{4}', (text) => {
  const [, area, exchange, line] = /^\(?(\d{3})\)?[ .-]?(\d{3})[ .-]?(\d{4})$/.exec(text) ?? [];
  return area && `(${area}) ${exchange}-${line}`;
});

export const stateCode = spelled(2, 'like MO', '[A-Z]{2}', (text) => /^[a-z]{2}$/i.exec(text)?.[0].toUpperCase());

/** Text that may run over several lines. */
export function narrative(width: number): Field<string> {
  return field(width, (room) => {
    const text = textPicture(room);
    return { ...text, check: (cell) => text.check(cell.replace(/[\t\r\n]/g, ' ')) };
  });
}
