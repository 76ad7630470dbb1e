/** Spellings that the flat file and the CSV file share. Their codes are a wholesaler's, until a finding is reworded. */
import { type Picture, type Room, scientific } from '../../records/pictures/picture.ts';
import { digitsPicture, textPicture } from '../../records/pictures/text.ts';

export function plainText(room: Room): Picture<string> {
  return textPicture(room, { allowed: /[^~!@#$%^&*()_=`{}[\]\\,.;':"<>?]/ });
}

/** Nine nines are left out, since they stand for a FEIN that is not required. */
const oneDigitRepeated = '0{9}|1{9}|2{9}|3{9}|4{9}|5{9}|6{9}|7{9}|8{9}';
const repeated = new RegExp(oneDigitRepeated);

export function feinPicture(room: Room): Picture<string> {
  return {
    ...digitsPicture(room),
    pattern: () => `(?!${oneDigitRepeated})\\d{9}`,
    check(text) {
      if (!/^\s*\d{9}\s*$/.test(text))
        return scientific(text) ?? { code: 'E306', says: 'but must be nine digits, with any leading zero' };
      return repeated.test(text)
        ? { code: 'W352', says: 'which is one digit repeated', severity: 'warning' }
        : undefined;
    },
    sample: (random) => `59${random.digits(7)}`,
  };
}

const longestDocument = 10;

/** The field has room for twelve characters, of which the department takes ten. */
export function documentPicture(room: Room): Picture<string> {
  const text = textPicture(room);
  const padded = (length: number): string => `[A-Za-z0-9]{${length}} {${room.width - length}}`;
  const lengths = Array.from({ length: longestDocument }, (_, index) => longestDocument - index);
  return {
    ...text,
    pattern: () => (room.fixed ? `(?:${lengths.map(padded).join('|')})` : `[A-Za-z0-9]{1,${longestDocument}}`),
    check(written) {
      const value = written.trim();
      if (value.length <= longestDocument && /^[A-Za-z0-9]+$/.test(value)) return text.check(written);
      return scientific(value) ?? { code: 'E302', says: `but must be at most ${longestDocument} letters and digits` };
    },
    sample: (random) => `BOL${random.digits(7)}`,
  };
}
