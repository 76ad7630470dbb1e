/** The field types of EPERS, by length and zero-based offset as its tables print them. */
import { Field } from '../../records/field.ts';
import { field as inColumns } from '../../records/fixed/fields.ts';
import { type FieldTable, Layout } from '../../records/layout.ts';
import { decimalPicture, integerPicture } from '../../records/pictures/number.ts';
import type { Picture, Problem, Room } from '../../records/pictures/picture.ts';
import { codePicture, digitsPicture, fillerPicture, textPicture } from '../../records/pictures/text.ts';
import type { Value } from '../../records/record.ts';
import { isCountry } from './places.ts';

type MakePicture<V> = (room: Room) => Picture<V>;
const makers = new WeakMap<Picture<unknown>, MakePicture<Value | undefined>>();

function field<V extends Value | undefined>(length: number, offset: number, make: MakePicture<V>): Field<V> {
  const made = inColumns(offset + 1, offset + length, make);
  makers.set(made.traits.picture, make);
  return made;
}

/** The same record for a delimited file, where lengths are only limits. */
export function inCells<Type extends string, T extends FieldTable>(layout: Layout<Type, T>): Layout<Type, T> {
  const fields = layout.slots.map(({ name, field: { traits } }) => {
    const room = { width: traits.room.width, fixed: false };
    const picture = (makers.get(traits.picture) as MakePicture<Value | undefined>)(room);
    return [name, new Field({ ...traits, picture, room, from: undefined })];
  });
  return new Layout(layout.type, Object.fromEntries(fields) as T, layout.title, layout.rules);
}

const overlong = ({ width }: Room): Problem => ({
  code: 'too-long',
  says: `of which the database keeps only ${width} characters`,
  severity: 'warning',
});

const leftJustified = ({ fixed }: Room, text: string): Problem | undefined =>
  fixed && text.endsWith(' ') ? { code: 'justification', says: 'but a number must be right-justified' } : undefined;

/** One spelling for each number of blanks in front, so that a clean record still passes in one match. */
const rightJustified = (width: number): string =>
  `(?:${Array.from({ length: width }, (_, blanks) => ` {${blanks}}\\d{${width - blanks}}`).join('|')})`;

export function alphanumeric(length: number, offset: number): Field<string> {
  return field(length, offset, (room) => {
    const text = textPicture(room);
    if (room.fixed) return text;
    return {
      ...text,
      check(cell) {
        const problem = text.check(cell.trim());
        return problem?.code === 'too-long' ? overlong(room) : problem;
      },
      write: (value) => value,
    };
  });
}

export function alpha<const Code extends string>(length: number, offset: number, codes: readonly Code[]): Field<Code> {
  return field(length, offset, (room) => codePicture(room, codes));
}

export function numeric(length: number, offset: number, fill: 'blank' | 'zero' = 'blank'): Field<number> {
  return field(length, offset, (room) =>
    integerPicture(room, { fill: room.fixed && fill === 'zero' ? 'either' : fill }),
  );
}

/** A numeric field that names something, and so keeps its zeros. */
export function identifier(length: number, offset: number, least = 1): Field<string> {
  return field(length, offset, (room) => {
    const digits = digitsPicture(room, { least });
    if (!room.fixed || least === length) return digits;
    return {
      ...digits,
      pattern: () => rightJustified(length),
      check: (text) => digits.check(text) ?? leftJustified(room, text),
      write: (value) => digits.write(value).trim().padStart(length),
    };
  });
}

export function dollars(length: number, offset: number): Field<string> {
  return field(length, offset, (room) => decimalPicture(room, { fill: 'blank' }));
}

export function signedDollars(length: number, offset: number): Field<string> {
  return field(length, offset, ({ fixed }) => {
    const number = decimalPicture({ width: length - 1, fixed: false }, { sign: ['leading-separate', 'leading'] });
    if (!fixed) return { ...number, pattern: () => `[+-]?\\d{1,${length - 1}}` };
    return {
      ...number,
      pattern: () => `[+-]${rightJustified(length - 1)}`,
      check: (text) =>
        number.check(text) ??
        leftJustified({ width: length, fixed }, text) ??
        (/^[+-]/.test(text) ? undefined : { code: 'invalid-sign', says: 'but its first column must hold + or -' }),
      write(value) {
        const signed = number.write(value);
        return signed.charAt(0) + signed.slice(1).padStart(length - 1);
      },
    };
  });
}

export function floatingPoint(length: number, offset: number): Field<string> {
  return field(length, offset, (room) => {
    // A spreadsheet's average can have any number of decimals.
    const number = decimalPicture({ width: length, fixed: false }, { places: 30 });
    const fitting = textPicture(room, { justify: 'right' });
    return {
      ...number,
      notation: `9(${length}), with or without a point`,
      pattern: () => (room.fixed ? undefined : '\\d{1,3}(?:\\.\\d{1,2})?'),
      check: (text) =>
        number.check(text)?.code === 'invalid-number'
          ? { code: 'invalid-number', says: 'but must be digits with at most one decimal point' }
          : (number.check(text) ??
            leftJustified(room, text) ??
            (text.trim().length > length ? overlong(room) : undefined)),
      write(value) {
        const text = number.write(value);
        const short = text.length > length ? text.replace(/^0\./, '.') : text;
        return room.fixed ? fitting.write(short) : short;
      },
    };
  });
}

export function country(length: number, offset: number): Field<string> {
  return field(length, offset, (room) => ({
    ...textPicture(room),
    pattern: () => (room.fixed ? '(?:US |CA |020|022|20 |22 )' : '(?:US|CA|0?20|0?22)'),
    check(text) {
      const code = text.trim();
      const mended = code.toUpperCase();
      if (!isCountry(mended))
        return { code: 'invalid-code', says: 'but must be a Riemer number or two letters of ISO 3166' };
      return mended === code
        ? undefined
        : { code: 'letter-case', says: `read as ${mended}`, severity: 'warning', mended };
    },
  }));
}

export function reserved(length: number, offset: number): Field<string | null | undefined> {
  return field<string | undefined>(length, offset, fillerPicture).optional().treat({ 'not-blank': 'error' });
}
