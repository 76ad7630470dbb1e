import { fromScaled, plainWhole, toScaled } from '../decimal.ts';
import { WriteError } from '../errors.ts';
import { plural } from '../finding.ts';
import { type Picture, type Problem, type Room, scientific } from './picture.ts';

/**
 * `leading`: a minus directly before the digits, and nothing when positive. `leading-separate` and `trailing`: a plus
 * or minus in a column of its own. `overpunch` and `leading-overpunch`: folded into the last or the first digit.
 */
export type Sign = 'leading' | 'leading-separate' | 'trailing' | 'overpunch' | 'leading-overpunch';

export interface NumberOptions {
  /** Decimal places with no point in the file. */
  readonly implied?: number;
  /** Decimal places after a written point: exactly so many if fixed-width, otherwise at most. */
  readonly places?: number;
  /** Unsigned unless given. Of several, all are read, and a value is written with the first that leaves it room. */
  readonly sign?: Sign | readonly Sign[];
  /**
   * Fixed-width only. `zero`: blanks in front draw a warning. `either` and `blank` take both, and write zeros and
   * blanks. `left` is left-justified, and takes right-justified too. In a cell, `zero` writes all the digits.
   */
  readonly fill?: 'zero' | 'either' | 'blank' | 'left';
}

const positive = '{ABCDEFGHI';
const negative = '}JKLMNOPQR';

interface Signed {
  readonly minus: boolean;
  readonly digits: string;
}

function unpunched(character: string): Signed | undefined {
  const minus = negative.includes(character);
  const digit = (minus ? negative : positive).indexOf(character);
  return digit < 0 ? undefined : { minus, digits: String(digit) };
}

function unsigned(text: string, sign: Sign): Signed | undefined {
  const atEnd = sign === 'trailing' || sign === 'overpunch';
  const mark = atEnd ? text.slice(-1) : text.charAt(0);
  const rest = atEnd ? text.slice(0, -1) : text.slice(1);
  if (sign === 'overpunch' || sign === 'leading-overpunch') {
    const punch = unpunched(mark);
    return punch && { minus: punch.minus, digits: atEnd ? rest + punch.digits : punch.digits + rest };
  }
  if (mark !== '+' && mark !== '-') return undefined;
  return { minus: mark === '-', digits: sign === 'leading-separate' ? rest.trimStart() : rest };
}

/** An exact number, whose value is a decimal string. In a cell, `room.width` counts the digits before any point. */
export function decimalPicture(room: Room, options: NumberOptions = {}): Picture<string> {
  const { implied = 0, places = 0, fill = room.fixed ? 'zero' : 'blank' } = options;
  const signs = [options.sign ?? []].flat();
  const [sign] = signs;
  const scale = implied || places;
  const separate = sign === 'trailing' || sign === 'leading-separate';
  const needsSign = signs.length > 0 && signs.every((each) => each === 'trailing' || each === 'leading-separate');
  const whole = room.fixed ? room.width - (separate ? 1 : 0) - (places ? places + 1 : 0) : room.width;
  const shape = new RegExp(
    places === 0 ? '^\\d+$' : room.fixed ? `^\\d*\\.\\d{${places}}$` : '^(\\d+\\.?\\d*|\\.\\d+)$',
  );

  function split(text: string): Signed {
    const trimmed = text.trim();
    for (const each of signs) {
      const found = unsigned(trimmed, each);
      if (found) return found;
    }
    return { minus: false, digits: trimmed };
  }

  function misspelled(text: string): Problem {
    const value = text.trim();
    const problem = (code: string, says: string): Problem => ({ code, says });
    if (/^\(.*\d.*\)$/.test(value)) return problem('invalid-number', 'but a negative number must not be in brackets');
    if (signs.length === 0 && /^-\d|^0*-\d|\d-$/.test(value))
      return problem('invalid-sign', 'but must not be negative');
    if (places > 0 && /^[+-]?\d+,\d\d?$/.test(value))
      return problem('decimal-comma', 'which has a decimal comma, but must have a point');
    if (/\d,\d/.test(value)) return scientific(value) ?? problem('invalid-number', 'but a number must hold no comma');
    if (places === 0 && /^[+-]?\d*\.\d+[+-]?$/.test(value)) {
      const why = implied
        ? `its last ${plural(implied, 'digit')} stand after an implied point`
        : 'it is a whole number';
      return problem('decimal-point', `but must hold no decimal point: ${why}`);
    }
    return scientific(value) ?? problem('invalid-number', `but must be a number of the form ${notation}`);
  }

  function check(text: string): Problem | undefined {
    const { minus, digits } = split(text);
    if (!shape.test(digits) || (room.fixed && /[^ -~]/.test(text))) return misspelled(text);
    if (needsSign && !/[+-]/.test(text)) {
      return { code: 'invalid-sign', says: `but must ${sign === 'trailing' ? 'end' : 'begin'} with + or -` };
    }
    if (minus && needsSign && !/[1-9]/.test(digits))
      return { code: 'invalid-sign', says: 'but zero takes the plus sign' };
    if (!room.fixed) {
      const [before = '', after = ''] = digits.split('.');
      if (before.length > whole)
        return { code: 'too-long', says: `which has more than ${plural(whole, 'whole digit')}` };
      if (/[^0]/.test(after.slice(places)))
        return { code: 'too-precise', says: `which has more than ${plural(places, 'decimal')}` };
      return undefined;
    }
    if (fill !== 'left' && text.endsWith(' '))
      return { code: 'justification', says: 'but a number must be right-justified' };
    if (fill !== 'zero' || !text.includes(' ')) return undefined;
    return { code: 'padding', says: 'which should be zero-filled', severity: 'warning' };
  }

  function read(text: string): string {
    const plain = scale === 0 ? plainWhole(text) : undefined;
    if (plain !== undefined) return String(plain);
    const { minus, digits } = split(text);
    let first = 0;
    while (digits.charCodeAt(first) === 48) first++;
    let value = digits.slice(first);
    if (implied) {
      value = value.padStart(implied + 1, '0');
      value = `${value.slice(0, -implied)}.${value.slice(-implied)}`;
    } else {
      if (value === '' || value.charCodeAt(0) === 46) value = `0${value}`;
      if (places && value.endsWith('.')) value = value.slice(0, -1);
    }
    return minus && /[1-9]/.test(value) ? `-${value}` : value;
  }

  function spell(value: string): string {
    if (!/^-?\d+(\.\d+)?$/.test(value)) throw new WriteError('which is not a decimal number');
    const [, given = ''] = value.split('.');
    if (/[^0]/.test(given.slice(scale))) throw new WriteError(`which has more than ${plural(scale, 'decimal')}`);
    const kept = room.fixed || implied ? scale : Math.min(given.length, scale);
    return fromScaled(toScaled(value, kept), implied ? 0 : kept);
  }

  const withNextSign = (value: string): string =>
    decimalPicture(room, { ...options, sign: signs.slice(1) }).write(value);

  function write(value: string): string {
    const spelled = spell(value);
    const minus = spelled.startsWith('-');
    if (minus && !sign) throw new WriteError('but must not be negative');
    let digits = minus ? spelled.slice(1) : spelled;
    const mark = separate ? (minus ? '-' : '+') : minus && sign === 'leading' ? '-' : '';
    const [before = ''] = digits.split('.');
    const most = room.fixed && !separate ? whole - mark.length : whole;
    if (before === '0' && most === 0) digits = digits.slice(1);
    else if (before.length > most && signs.length > 1) return withNextSign(value);
    else if (before.length > most) throw new WriteError(`which does not fit ${notation}`);
    if (fill === 'zero' || (fill === 'either' && room.fixed))
      digits = '0'.repeat(Math.max(0, most - before.length)) + digits;
    const punch = (digit: string): string => (minus ? negative : positive).charAt(Number(digit));
    if (sign === 'overpunch') digits = digits.slice(0, -1) + punch(digits.slice(-1));
    if (sign === 'leading-overpunch') digits = punch(digits.charAt(0)) + digits.slice(1);
    if (!room.fixed) return sign === 'trailing' ? digits + mark : mark + digits;
    if (sign === 'leading-separate') return mark + digits.padStart(room.width - 1);
    const signed = sign === 'trailing' ? digits + mark : mark + digits;
    return fill === 'left' ? signed.padEnd(room.width) : signed.padStart(room.width);
  }

  function pattern(): string | undefined {
    if (!room.fixed) {
      if (needsSign) return undefined;
      return `${signs.includes('leading') ? '-?' : ''}\\d{1,${whole}}${places ? `(?:\\.\\d{1,${places}})?` : ''}`;
    }
    if (whole < 1) return undefined;
    const fraction = places ? `\\.\\d{${places}}` : '';
    if (sign === 'trailing') return `\\d{${whole}}${fraction}\\+`;
    if (sign === 'leading-separate') return `\\+\\d{${whole}}${fraction}`;
    if (sign === 'overpunch' && !places) return `\\d{${whole - 1}}[\\d{}A-R]`;
    const first = signs.includes('leading') && whole > 1 ? '[\\d-]' : '\\d';
    const spellings = [`${first}\\d{${whole - 1}}${fraction}`];
    for (let blanks = 1; fill !== 'zero' && blanks < whole; blanks++) {
      const digits = `\\d{${whole - blanks}}${fraction}`;
      spellings.push(fill === 'left' ? `${digits} {${blanks}}` : ` {${blanks}}${digits}`);
    }
    return `(?:${spellings.join('|')})`;
  }

  const body = implied ? `9(${whole - implied})V9(${implied})` : `9(${whole})${places ? `.9(${places})` : ''}`;
  const notation = !sign
    ? body
    : sign === 'trailing'
      ? `${body}±`
      : `${sign === 'leading' ? '-' : separate ? '±' : 'S'}${body}`;

  return {
    kind: 'decimal',
    notation,
    scale,
    pattern,
    check,
    read,
    write,
    scaled(text) {
      if (places) return toScaled(read(text), places);
      const plain = plainWhole(text);
      if (plain !== undefined) return BigInt(plain);
      const { minus, digits } = split(text);
      const scaled = digits.length < 16 ? BigInt(Number(digits)) : BigInt(digits);
      return minus ? -scaled : scaled;
    },
    sample(random) {
      // Small enough that the totals of a long sample still fit their fields.
      const digits = Math.max(1, Math.min(whole - implied - 1, 3) + scale);
      return fromScaled(BigInt(random.integer(1, 10 ** Math.min(digits, 9) - 1)), scale);
    },
  };
}

/** A count or a sequence number, whose value is a JavaScript number. */
export function integerPicture(room: Room, options: Pick<NumberOptions, 'sign' | 'fill'> = {}): Picture<number> {
  const exact = decimalPicture(room, options);
  return {
    ...exact,
    kind: 'integer',
    read: options.sign ? (text) => Number(exact.read(text)) : (text) => plainWhole(text) ?? Number(text),
    sample: (random) => Number(exact.sample(random)),
  };
}
