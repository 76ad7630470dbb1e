/** The fields of a delimited record, by the most characters or digits that each may have. */
import { Field } from '../field.ts';
import { type DateOptions, datePicture } from '../pictures/date.ts';
import { decimalPicture, integerPicture, type NumberOptions } from '../pictures/number.ts';
import type { Picture, Room } from '../pictures/picture.ts';
import {
  codePicture,
  constantPicture,
  digitsPicture,
  fillerPicture,
  type TextOptions,
  textPicture,
} from '../pictures/text.ts';
import type { Value } from '../record.ts';

const longest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length));

/** A field with a picture of the format's own. */
export function field<V extends Value | undefined>(width: number, picture: (room: Room) => Picture<V>): Field<V> {
  const room = { width, fixed: false };
  return new Field({ picture: picture(room), room });
}

export function text(width: number, options?: Pick<TextOptions, 'allowed'>): Field<string> {
  return field(width, (room) => textPicture(room, options));
}

/** Exactly `width` digits, unless `least` allows fewer. */
export function digits(width: number, options?: { readonly least?: number }): Field<string> {
  return field(width, (room) => digitsPicture(room, options));
}

export function integer(width: number, options?: Pick<NumberOptions, 'sign' | 'fill'>): Field<number> {
  return field(width, (room) => integerPicture(room, options));
}

/** `width` counts the digits before a written point, and neither the point nor a sign. */
export function decimal(width: number, options?: NumberOptions): Field<string> {
  return field(width, (room) => decimalPicture(room, options));
}

export function date(spelling: string | readonly string[], options?: DateOptions): Field<string> {
  const spellings = [spelling].flat();
  return field(longest(spellings), (room) => datePicture(room, spellings, options));
}

export function oneOf<const Code extends string>(codes: readonly Code[]): Field<Code> {
  return field(longest(codes), (room) => codePicture(room, codes));
}

export function constant(value: string): Field<string | undefined> {
  return field<string | undefined>(value.length, (room) => constantPicture(room, value));
}

export function filler(width = 255): Field<string | null | undefined> {
  return field<string | undefined>(width, fillerPicture).optional();
}
