import type { Item, Ledger } from '../aws/ledger.ts';
import type { TakeNumbers } from '../formats/handling.ts';
import { digestOf } from './ids.ts';
import { keys } from './items.ts';

interface SeriesItem extends Item {
  readonly next: number;
  /** Who took numbers last, and the first of them. */
  readonly owner?: string;
  readonly first?: number;
}

/**
 * One conditional write both moves a series on and names who took the numbers. The next taker files that away before
 * it overwrites it, so a retry finds its numbers in one place or the other, and none is skipped.
 */
export function numbersFor(ledger: Ledger, scope: string, owner: string): TakeNumbers {
  return async (name, count = 1) => {
    const series = `${scope}/${digestOf(name)}`;
    for (;;) {
      const current = (await ledger.get<SeriesItem>(keys.series(series))) ?? { ...keys.series(series), next: 1 };
      const taken = current.owner === owner ? current : await ledger.get<SeriesItem>(keys.series(series, owner));
      if (taken?.first !== undefined) return taken.first;
      if (current.owner) await ledger.save({ ...keys.series(series, current.owner), first: current.first });
      if (await ledger.save({ ...current, next: current.next + count, owner, first: current.next }))
        return current.next;
    }
  };
}
