import type { Fields, Value } from '../../records/record.ts';
import type { Losses } from './losses.ts';
import type { Items, Placed } from './movement.ts';

/**
 * The item that each field of a dialect is, by its name or path. A function gives the item and its value, or nothing
 * for a value that stands for none. `null` marks a field that is gathered elsewhere or only frames the file.
 */
export type Meanings<Item extends string> = Readonly<
  Record<string, Item | null | ((value: string) => readonly [Item, string] | undefined)>
>;

export const framing = (...fields: readonly string[]): Readonly<Record<string, null>> =>
  Object.fromEntries(fields.map((field) => [field, null]));

/** Sets the items that a record holds. With `losses`, a filled field that has no meaning is reported. */
export function gather<Item extends string>(
  items: Items<Item>,
  record: Placed & { readonly fields: Fields },
  meanings: Meanings<Item>,
  losses?: Losses,
): Items<Item> {
  function visit(field: string, given: Value | undefined): void {
    if (given === null || given === undefined || given === '') return;
    const meaning = Object.hasOwn(meanings, field) ? meanings[field] : undefined;
    if (typeof given === 'object' && !Array.isArray(given) && meaning !== null) {
      for (const name in given) visit(`${field}/${name}`, (given as Fields)[name]);
    } else if (meaning === undefined) losses?.leftOut({ record, field });
    else if (meaning !== null) {
      const [item, value] = (typeof meaning === 'function' ? meaning(String(given)) : [meaning, String(given)]) ?? [];
      if (item && value) items.set(item, { value, record, field });
    }
  }
  for (const field in record.fields) visit(field, record.fields[field]);
  return items;
}
