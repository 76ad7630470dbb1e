/**
 * The one fuel movement under all the dialects. A source sets its items and a target takes them, so that whatever
 * is left over is known, with its place in the source.
 */
import type { Place } from '../../records/finding.ts';

export type Party = 'carrier' | 'seller' | 'buyer' | 'consignor' | 'positionHolder' | 'exchangePositionHolder';
export type PartyItem = 'fein' | 'ssn' | 'cbn' | 'name';
export type Site = 'origin' | 'destination' | 'revisedDestination';
/** `state` is also a province, or a division of any other country. */
export type SiteItem = 'terminal' | 'facility' | 'address' | 'city' | 'county' | 'state' | 'country';

/** Dates are ISO, quantities are decimal strings, and `unit` is `gallons` unless it is `liters`. */
export type MovementItem =
  | 'schedule'
  | 'product'
  | 'mode'
  | 'documentNumber'
  | 'date'
  | 'net'
  | 'gross'
  | 'billed'
  | 'unit'
  | 'diversionNumber'
  | `${Party}.${PartyItem}`
  | `${Site}.${SiteItem}`;

/** `amended` is set only if the return is. `amendedReason` is `Replace`, `Supplemental` or `Corrected`, and implies it. */
export type FilingItem =
  | 'jurisdiction'
  | 'periodStart'
  | 'periodEnd'
  | 'timestamp'
  | 'amended'
  | 'amendedReason'
  | 'licence'
  | `filer.${PartyItem}`;

export type ReportKind = 'terminal' | 'supplier' | 'carrier';

export interface Placed {
  place(field?: string): Place;
}

export interface Entry {
  readonly value: string;
  readonly record: Placed;
  readonly field: string;
}

export class Items<Item extends string> {
  /** The record that opens the movement or the filing. */
  readonly record: Placed;
  readonly #entries: Map<Item, Entry>;
  readonly #taken = new Set<Item>();
  /** Second values of items that already had one: the first from each field. */
  readonly #surplus: Entry[];

  /** `shared` holds what a heading says of all that stands under it. */
  constructor(record: Placed, shared?: Items<Item>) {
    this.record = record;
    this.#entries = new Map(shared ? shared.#entries : []);
    this.#surplus = shared ? [...shared.#surplus] : [];
  }

  set(item: Item, entry: Entry): void {
    const held = this.#entries.get(item);
    if (!held) this.#entries.set(item, entry);
    else if (held.value !== entry.value && !this.#surplus.some(({ field }) => field === entry.field))
      this.#surplus.push(entry);
  }

  peek(item: Item): string | undefined {
    return this.#entries.get(item)?.value;
  }

  take(item: Item): Entry | undefined {
    const entry = this.#entries.get(item);
    if (entry) this.#taken.add(item);
    return entry;
  }

  leftOver(): Entry[] {
    const entries = [...this.#surplus];
    for (const [item, entry] of this.#entries) if (!this.#taken.has(item)) entries.push(entry);
    return entries;
  }
}

export type Movement = Items<MovementItem>;
export type Filing = Items<FilingItem>;

/** Writes one dialect. */
export interface Target {
  /** Comes before the movements that it covers, and may come again. `kind` is known only to some sources. */
  filing(filing: Filing, kind?: ReportKind): void;
  movement(movement: Movement): void;
  /** A unit of the source has ended. If it is rejected, so is all that was written within it. */
  unit(): void;
  end(): void;
}
