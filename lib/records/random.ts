import { addDays } from './calendar.ts';

const surnames = 'Alderwick Brindlecombe Cazimir Dunmarrow Everhollow Fennimore Galloglass Harrowgate'.split(' ');
const givenNames = 'Anouk Bastian Cosima Dorian Elowen Florian Giselle Hollis Ines Jory'.split(' ');
const words = 'Amber Basalt Copper Drift Ember Fallow Granite Heron Indigo Juniper Kestrel Linden'.split(' ');
const trades = 'Energy Fuels Haulage Holdings Supply Works'.split(' ');

/** Invented data that is the same for the same seed. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed >>> 0;
  }

  /** From `least` to `most`, both included. The generator is Mulberry32. */
  integer(least: number, most: number): number {
    this.#state = (this.#state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return least + Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * (most - least + 1));
  }

  chance(percent: number): boolean {
    return this.integer(1, 100) <= percent;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)] as T;
  }

  characters(length: number, alphabet: string): string {
    let text = '';
    while (text.length < length) text += alphabet.charAt(this.integer(0, alphabet.length - 1));
    return text;
  }

  /** Digits that do not begin with a zero. */
  digits(length: number): string {
    return this.characters(1, '123456789') + this.characters(length - 1, '0123456789');
  }

  /** An ISO date within `days` of `from`. */
  date(from = '2025-01-01', days = 365): string {
    return addDays(from, this.integer(0, days - 1));
  }

  word(): string {
    return this.pick(words);
  }

  surname(): string {
    return this.pick(surnames);
  }

  givenName(): string {
    return this.pick(givenNames);
  }

  company(): string {
    return `${this.word()} ${this.pick(trades)}`;
  }

  /** Ten digits from the range that is set aside for fiction. */
  phone(): string {
    return `${this.pick(['206', '307', '503', '505'])}55501${this.characters(2, '0123456789')}`;
  }
}
