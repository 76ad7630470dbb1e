import { DeclarationError, WriteError } from '../errors.ts';
import { anyOf, plural, quote } from '../finding.ts';
import { asciiClass, escapePattern, type Picture, type Problem, type Room, scientific, trimmed } from './picture.ts';

export interface TextOptions {
  /** The characters allowed, as a regular expression for one of them. Without it: all but control characters. */
  readonly allowed?: RegExp;
  /** Fixed-width only. With `any`, blanks in front draw no warning. */
  readonly justify?: 'left' | 'right' | 'any';
}

const lengthOf = (text: string): number => (/[\ud800-\udfff]/.test(text) ? [...text].length : text.length);

function fitted(text: string, room: Room, right = false): string {
  const length = lengthOf(text);
  if (length > room.width) throw new WriteError(`which has ${length} characters where ${room.width} fit`);
  const padding = room.fixed ? ' '.repeat(room.width - length) : '';
  return right ? padding + text : text + padding;
}

export function textPicture(room: Room, { allowed, justify = 'left' }: TextOptions = {}): Picture<string> {
  const permits = (character: string): boolean => allowed?.test(character) ?? true;
  return {
    kind: 'text',
    notation: `X(${room.width})`,
    pattern(separator) {
      const usable = (character: string): boolean => permits(character) && !separator.includes(character);
      const any = asciiClass(usable);
      const solid = asciiClass((character) => character !== ' ' && usable(character));
      const rest = room.width - 1;
      // A look ahead for too many characters is quicker than a loop that counts them.
      const fits = `(?![^${escapePattern(separator)}]{${room.width + 1}})`;
      if (!room.fixed) return `(?!-?\\d(?:[.,]\\d+)?[Ee][+-]\\d)${fits}${solid}${any}*(?<! )`;
      if (!permits(' ')) return undefined;
      return justify === 'right' ? `${any}{${rest}}${solid}` : `${solid}${any}{${rest}}`;
    },
    check(text) {
      const value = text.trim();
      const stray =
        /[\p{Cc}\ufffd]/u.exec(text)?.[0] ?? (allowed && [...value].find((character) => !permits(character)));
      if (stray)
        return { code: 'invalid-character', says: `which holds the character ${quote(stray)}, not allowed here` };
      const rounded = room.fixed ? undefined : scientific(value);
      if (rounded) return rounded;
      if (lengthOf(value) > room.width) {
        return { code: 'too-long', says: `which has ${lengthOf(value)} characters; the most allowed is ${room.width}` };
      }
      const edge = justify === 'right' ? text.at(-1) : text[0];
      if (!room.fixed || justify === 'any' || edge !== ' ') return undefined;
      return { code: 'justification', says: `which should be ${justify}-justified`, severity: 'warning' };
    },
    read: trimmed,
    write: (value) => fitted(value, room, justify === 'right'),
    sample(random) {
      const letters = [...'ABCDEFGHJKMNPQRSTUVWXYZ23456789'].filter(permits).join('');
      const words = `${random.word()} ${random.word()}`.toUpperCase();
      const fits = words.length <= room.width && [...words].every(permits);
      return fits ? words : random.characters(Math.min(room.width, 8), letters);
    },
  };
}

/** An identifier made of digits. Its leading zeros count, so its value is a string. */
export function digitsPicture(room: Room, { least = room.width }: { readonly least?: number } = {}): Picture<string> {
  const wanted = least === room.width ? plural(least, 'digit') : `${least} to ${room.width} digits`;
  const shape = new RegExp(`^\\d{${least},${room.width}}$`);
  const wrong: Problem = { code: 'invalid-digits', says: `but must be ${wanted}` };
  return {
    kind: 'digits',
    notation: `9(${room.width})`,
    pattern: () => (room.fixed ? `\\d{${room.width}}` : `\\d{${least},${room.width}}`),
    check(text) {
      const value = text.trim();
      if (shape.test(value)) return undefined;
      if (least < room.width || !/^\d+$/.test(value) || value.length > room.width) return scientific(value) ?? wrong;
      const mended = value.padStart(room.width, '0');
      if (!room.fixed)
        return { code: 'dropped-zeros', says: 'read with the leading zeros it lacks', severity: 'warning', mended };
      return text.endsWith(' ')
        ? wrong
        : { code: 'padding', says: 'which should be zero-filled', severity: 'warning', mended };
    },
    read: trimmed,
    write(value) {
      if (!shape.test(value)) throw new WriteError(wrong.says);
      return fitted(value, room);
    },
    sample: (random) => random.digits(Math.max(least, Math.min(room.width, 6))),
  };
}

export function codePicture<const Code extends string>(room: Room, codes: readonly Code[]): Picture<Code> {
  const wide = codes.find((code) => code.length > room.width);
  if (wide) throw new DeclarationError(`The code ${wide} does not fit ${plural(room.width, 'column')}.`);
  const known = new Set<string>(codes);
  const listed = codes.length > 12 ? `one of the ${codes.length} codes on the format's page` : anyOf(codes);
  return {
    kind: 'code',
    notation: `X(${room.width})`,
    choices: codes,
    pattern: (separator) =>
      codes.some((code) => [...separator].some((character) => code.includes(character)))
        ? undefined
        : `(?:${codes.map((code) => escapePattern(fitted(code, room))).join('|')})`,
    check(text) {
      const value = text.trim();
      if (known.has(value)) return undefined;
      const sameLetters = codes.find((code) => code.toUpperCase() === value.toUpperCase());
      if (sameLetters)
        return { code: 'letter-case', says: `read as ${sameLetters}`, severity: 'warning', mended: sameLetters };
      const sameNumber =
        !room.fixed && /^\d+$/.test(value) && codes.find((code) => code === value.padStart(code.length, '0'));
      if (sameNumber)
        return { code: 'dropped-zeros', says: `read as ${sameNumber}`, severity: 'warning', mended: sameNumber };
      return { code: 'invalid-code', says: `but must be ${listed}` };
    },
    read: (text) => trimmed(text) as Code,
    write: (value) => fitted(value, room),
    sample: (random) => random.pick(codes),
  };
}

/** Text that is always the same. It is checked and written, but is no part of a record's values. */
export function constantPicture(room: Room, text: string): Picture<string> {
  return { ...codePicture(room, [text]), kind: 'constant' };
}

/** Room that should stay blank. Whatever it does hold is kept among the record's values. */
export function fillerPicture(room: Room): Picture<string> {
  return {
    kind: 'filler',
    notation: `X(${room.width})`,
    pattern: () => undefined,
    check: (text) =>
      /\p{Cc}/u.test(text)
        ? { code: 'invalid-character', says: 'which holds a control character' }
        : { code: 'not-blank', says: 'but should be blank', severity: 'warning' },
    read: (text) => text.trimEnd(),
    write: (value) => fitted(value, room),
    sample: () => '',
  };
}
