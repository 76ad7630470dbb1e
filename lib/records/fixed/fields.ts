/** The fields of a fixed-width record, by the first and last column as a specification prints them. */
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

/** One column, or the first and the last. */
type Columns = number | readonly [from: number, to: number];

/** A field with a picture of the format's own. */
export function field<V extends Value | undefined>(
  from: number,
  to: number,
  picture: (room: Room) => Picture<V>,
): Field<V> {
  const room = { width: to - from + 1, fixed: true };
  return new Field({ picture: picture(room), room, from });
}

export function text(from: number, to: number, options?: TextOptions): Field<string> {
  return field(from, to, (room) => textPicture(room, options));
}

export function digits(from: number, to: number, options?: { readonly least?: number }): Field<string> {
  return field(from, to, (room) => digitsPicture(room, options));
}

export function integer(from: number, to: number, options?: Pick<NumberOptions, 'sign' | 'fill'>): Field<number> {
  return field(from, to, (room) => integerPicture(room, options));
}

export function decimal(from: number, to: number, options?: NumberOptions): Field<string> {
  return field(from, to, (room) => decimalPicture(room, options));
}

export function date(
  from: number,
  to: number,
  spelling: string | readonly string[],
  options?: DateOptions,
): Field<string> {
  return field(from, to, (room) => datePicture(room, [spelling].flat(), options));
}

export function oneOf<const Code extends string>(columns: Columns, codes: readonly Code[]): Field<Code> {
  const [from, to] = typeof columns === 'number' ? [columns, columns] : columns;
  return field(from, to, (room) => codePicture(room, codes));
}

export function constant(from: number, to: number, value: string): Field<string | undefined> {
  return field<string | undefined>(from, to, (room) => constantPicture(room, value));
}

export function filler(from: number, to: number): Field<string | null | undefined> {
  return field<string | undefined>(from, to, fillerPicture).optional();
}
