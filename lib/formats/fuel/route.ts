import type { Draft } from '../../records/record.ts';
import type { Recipient, Split } from '../handling.ts';

/** An IRS terminal code names its state: T39WI3099. Any other place is in the state that it gives. */
export function stateOf(terminal: unknown, state?: unknown): string | undefined {
  const named = typeof terminal === 'string' ? /^T\d\d([A-Z]{2})\w{4}$/i.exec(terminal)?.[1] : undefined;
  return (named ?? (typeof state === 'string' ? state : undefined))?.toUpperCase();
}

interface Reader {
  readonly recipient: Recipient;
  readonly states: readonly string[];
  /** How many of the open headings it has been sent. */
  headings: number;
}

/**
 * Gives a return to its recipients. One with `states` gets only the movements that begin or end there, under their
 * headings, unless the return is filed with one of those states.
 */
export class StateRouter {
  readonly #split: Split;
  readonly #whole: Recipient[] = [];
  readonly #partial: Reader[] = [];
  readonly #headings: Draft[] = [];

  constructor(split: Split, filedWith: string | undefined) {
    this.#split = split;
    for (const recipient of split.recipients) {
      const states = recipient.options.states as readonly string[] | undefined;
      if (!states || (filedWith !== undefined && states.includes(filedWith))) this.#whole.push(recipient);
      else this.#partial.push({ recipient, states, headings: 0 });
    }
  }

  /** A record that the movements after it need. It ends every heading of its level or a deeper one; the top is 0. */
  heading(level: number, record: Draft): void {
    this.#headings.length = Math.min(level, this.#headings.length);
    for (const reader of this.#partial) reader.headings = Math.min(reader.headings, this.#headings.length);
    this.#headings.push(record);
    this.other(record);
  }

  movement(record: Draft, states: readonly (string | undefined)[]): void {
    this.other(record);
    for (const reader of this.#partial) {
      if (!reader.states.some((state) => states.includes(state))) continue;
      for (const heading of this.#headings.slice(reader.headings)) this.#split.send(reader.recipient, heading);
      reader.headings = this.#headings.length;
      this.#split.send(reader.recipient, record);
    }
  }

  /** Inventories, totals and payments belong to the whole return. */
  other(record: Draft): void {
    for (const recipient of this.#whole) this.#split.send(recipient, record);
  }

  /** The return is delivered even if it has no movement. */
  include(): void {
    for (const recipient of this.#whole) this.#split.include(recipient);
  }
}
