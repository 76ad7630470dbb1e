/** Spellings of Iowa's own. Each is that of a cell, until `inColumns` gives it a place in a fixed-length record. */

import { toScaled } from '../../records/decimal.ts';
import { WriteError } from '../../records/errors.ts';
import { Field } from '../../records/field.ts';
import type { AnyField } from '../../records/layout.ts';
import { decimalPicture } from '../../records/pictures/number.ts';
import type { Picture, Room } from '../../records/pictures/picture.ts';
import { codePicture, fillerPicture, textPicture } from '../../records/pictures/text.ts';

export interface AmountOptions {
  readonly signed?: boolean;
  /** With none, a point is written out. */
  readonly implied?: number;
}

/** Dollars, or dollars and cents, in at most `room.width` characters. It is scaled in cents, whatever is implied. */
export function amountPicture(room: Room, { signed = false, implied = 0 }: AmountOptions = {}): Picture<string> {
  const number = decimalPicture(room, {
    ...(implied ? { implied } : { places: 2 }),
    ...(signed && { sign: 'leading' }),
  });
  const tooLong = { code: 'too-long', says: `which has more than ${room.width} characters` };
  const sign = signed ? '-?' : '';
  return {
    ...number,
    notation: `${signed ? 'Signed amount' : 'Amount'}(${room.width})${implied ? `, ${implied} implied` : ''}`,
    scale: 2,
    pattern: () => `${sign}\\d{1,${room.width - 4}}${implied ? '' : '(?:\\.\\d\\d)?'}`,
    check(text) {
      const bare = text.trim().replace(/^([+-]?)0+(?=\d)/, '$1');
      return number.check(bare) ?? (bare.length > room.width ? tooLong : undefined);
    },
    scaled: (text) => toScaled(number.read(text), 2),
    write(value) {
      const text = number.write(value);
      const fitting = text.length > room.width ? text.replace(/\.0+$|(?<=\.\d)0$/, '') : text;
      if (fitting.length > room.width) throw new WriteError(tooLong.says);
      return fitting;
    },
  };
}

/** The department prints no list of methods, so a letter that is not among the known ones draws only a warning. */
export function methodPicture(room: Room): Picture<string> {
  const known = codePicture<string>(room, ['E', 'Z', 'R', 'C']);
  return {
    ...known,
    check(text) {
      const problem = known.check(text);
      if (problem?.code !== 'invalid-code' || !/^\s*[A-Za-z]\s*$/.test(text)) return problem;
      return { code: '813', says: 'which is none of the known methods E, Z, R and C', severity: 'warning' };
    },
    read: (text) => text.trim().toUpperCase(),
  };
}

/** A field of the sender's own, which may hold anything. */
export function ignoredPicture(room: Room): Picture<string> {
  return { ...fillerPicture(room), check: () => undefined, read: textPicture(room).read, write: (value) => value };
}

/** A value may stand anywhere in its columns. Amounts are written with zeros in front, and the rest with blanks behind. */
export function inColumns({ traits }: AnyField, from: number, width: number): AnyField {
  const { picture } = traits;
  function write(value: string): string {
    const text = picture.write(value);
    if (text.length > width) throw new WriteError(`which has ${text.length} characters where ${width} fit`);
    return picture.kind === 'decimal'
      ? text.replace(/^-?/, `$&${'0'.repeat(width - text.length)}`)
      : text.padEnd(width);
  }
  return new Field({
    ...traits,
    from,
    room: { width, fixed: true },
    picture: { ...picture, pattern: () => undefined, write },
  });
}
