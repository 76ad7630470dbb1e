import { addDays, daysBetween, isRealDate } from '../calendar.ts';
import { DeclarationError, WriteError } from '../errors.ts';
import { anyOf } from '../finding.ts';
import { escapePattern, type Picture, type Problem, type Room, scientific } from './picture.ts';

export interface DateOptions {
  /** Two-digit years from this one up are 19xx, and those below it 20xx. */
  readonly pivot?: number;
}

/** `DDD` is the day of the year, and `ff` hundredths of a second. Any other character stands for itself. */
const tokens = /YYYY|CCYY|YY|MM|DDD|DD|hh|mm|ss|ff|./g;
const safe: Readonly<Record<string, string>> = {
  YYYY: '[12]\\d{3}',
  YY: '\\d\\d',
  MM: '(?:0[1-9]|1[0-2])',
  DDD: '(?!000)(?:[0-2]\\d\\d|3[0-5]\\d)',
  DD: '(?:0[1-9]|1\\d|2[0-8])',
  hh: '(?:[01]\\d|2[0-3])',
  mm: '[0-5]\\d',
  ss: '[0-5]\\d',
  ff: '\\d\\d',
};
const lateDays = [
  { MM: '(?:0[13-9]|1[0-2])', DD: '(?:29|30)' },
  { MM: '(?:0[13578]|1[02])', DD: '31' },
];
const iso = /^(?:(\d{4})|-)?(?:-(\d\d)(?:-(\d\d))?)?T?(?:(\d\d):(\d\d)(?::(\d\d)(?:\.(\d\d))?)?)?$/;

/** One way of writing a date or time, such as `MMDDYY`. Its ISO value is as precise as the spelling, and no more. */
class Spelling {
  readonly text: string;
  readonly shape: RegExp;
  readonly #parts: readonly string[];
  readonly #at: Readonly<Record<string, number>>;
  readonly #pivot: number;

  constructor(text: string, pivot: number) {
    this.text = text;
    this.#pivot = pivot;
    this.#parts = text.replace('CCYY', 'YYYY').match(tokens) ?? [];
    const at: Record<string, number> = {};
    let offset = 0;
    for (const part of this.#parts) {
      if (part in safe) at[part] = offset;
      offset += part.length;
    }
    this.#at = at;
    if (Object.keys(at).length === 0 || ('DDD' in at && !('YY' in at || 'YYYY' in at)))
      throw new DeclarationError(`"${text}" is not a date spelling such as YYYYMMDD.`);
    this.shape = new RegExp(
      `^${this.#parts.map((part) => (part in safe ? `\\d{${part.length}}` : escapePattern(part))).join('')}$`,
    );
  }

  pattern(): string {
    const variants = 'MM' in this.#at && 'DD' in this.#at ? [{}, ...lateDays] : [{}];
    const spell = (variant: Readonly<Record<string, string>>): string =>
      this.#parts.map((part) => variant[part] ?? safe[part] ?? escapePattern(part)).join('');
    return variants.map(spell).join('|');
  }

  #part(text: string, token: string): string | undefined {
    const at = this.#at[token];
    return at === undefined ? undefined : text.slice(at, at + token.length);
  }

  #year(text: string): string | undefined {
    const short = this.#part(text, 'YY');
    return short === undefined ? this.#part(text, 'YYYY') : (Number(short) < this.#pivot ? '20' : '19') + short;
  }

  isReal(text: string): boolean {
    const number = (token: string, otherwise: number): number => Number(this.#part(text, token) ?? otherwise);
    const year = Number(this.#year(text) ?? 2000);
    const ordinal = number('DDD', 1);
    const inYear = ordinal >= 1 && ordinal <= (isRealDate(year, 2, 29) ? 366 : 365);
    const inDay = number('hh', 0) < 24 && number('mm', 0) < 60 && number('ss', 0) < 60;
    return inYear && inDay && isRealDate(year, number('MM', 1), number('DD', 1));
  }

  read(text: string): string {
    const year = this.#year(text);
    const month = this.#part(text, 'MM');
    const day = this.#part(text, 'DD');
    let date = month === undefined ? (year ?? '') : `${year ?? '-'}-${month}${day === undefined ? '' : `-${day}`}`;
    if (this.#at.DDD !== undefined) date = addDays(`${year}-01-01`, Number(this.#part(text, 'DDD')) - 1);
    if (this.#at.hh === undefined) return date;
    const second = this.#part(text, 'ss');
    const fraction = this.#part(text, 'ff');
    const time = `${this.#part(text, 'hh')}:${this.#part(text, 'mm')}${second ? `:${second}` : ''}${fraction ? `.${fraction}` : ''}`;
    return date ? `${date}T${time}` : time;
  }

  /** The parts of the value that this spelling has room for. */
  spell(value: string): string {
    const [, YYYY, MM, DD, hh, mm, ss, ff] = iso.exec(value) ?? [];
    const DDD = this.#at.DDD === undefined ? '' : String(daysBetween(`${YYYY}-01-01`, value) + 1).padStart(3, '0');
    const parts: Record<string, string | undefined> = { YYYY, YY: YYYY?.slice(2), MM, DD, DDD, hh, mm, ss, ff };
    return this.#parts.map((part) => parts[part] ?? part).join('');
  }

  holds(value: string): boolean {
    const text = this.spell(value);
    return this.shape.test(text) && this.isReal(text) && this.read(text) === value;
  }
}

/** All the spellings are read. A value is written in the first one that holds all of it. */
export function datePicture(room: Room, written: readonly string[], { pivot = 69 }: DateOptions = {}): Picture<string> {
  const spellings = written.map((text) => new Spelling(text, pivot));
  const [first] = spellings;
  if (!first || written.some((text) => text.length > room.width)) {
    throw new DeclarationError(`The date spelling ${anyOf(written)} does not fit ${room.width} columns.`);
  }
  const spellingOf = (text: string): Spelling | undefined => {
    const fitting = spellings.filter((spelling) => spelling.shape.test(text));
    return fitting.find((spelling) => spelling.isReal(text)) ?? fitting[0];
  };
  const padding = (spelling: Spelling): string => ' '.repeat(room.fixed ? room.width - spelling.text.length : 0);

  function withZeros(value: string): Problem | undefined {
    if (room.fixed) return undefined;
    const mended = /^\d+$/.test(value) ? `0${value}` : value.replace(/\b\d\b/g, '0$&');
    if (!spellingOf(mended)?.isReal(mended)) return undefined;
    return { code: 'dropped-zeros', says: `read as ${mended}`, severity: 'warning', mended };
  }

  return {
    kind: 'date',
    notation: written.join(' or '),
    pattern: (separator) =>
      written.some((text) => [...separator].some((character) => text.includes(character)))
        ? undefined
        : `(?:${spellings.map((spelling) => `(?:${spelling.pattern()})${padding(spelling)}`).join('|')})`,
    check(text) {
      const value = text.trim();
      const spelling = spellingOf(value);
      if (spelling?.isReal(value)) return undefined;
      if (spelling)
        return { code: 'invalid-date', says: `which is no real date or time when read as ${spelling.text}` };
      return (
        withZeros(value) ??
        scientific(value) ?? { code: 'date-spelling', says: `but must be written ${anyOf(written)}` }
      );
    },
    read(text) {
      const value = text.trim();
      return ((spellings.length > 1 && spellingOf(value)) || first).read(value);
    },
    write(value) {
      const spelling = spellings.find((each) => each.holds(value));
      if (!spelling) throw new WriteError(`which is not an ISO date that ${anyOf(written)} can hold`);
      return spelling.spell(value) + padding(spelling);
    },
    sample: (random) =>
      first.read(first.spell(`${random.date()}T${random.integer(10, 23)}:${random.integer(10, 59)}:00.00`)),
  };
}
