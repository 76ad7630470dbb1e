import type { Slot } from './layout.ts';
import type { Fields } from './record.ts';

/** Gives nothing if a filler holds something, since that record has one more key. */
export type ValuesReader = (row: { cell(slot: number): string }) => Fields | undefined;

/**
 * Compiles the reading of a layout's values into one object literal. A loop that adds the keys one by one takes
 * several times as long, and leaves an object that is slow to read and to serialize. Only the fields' names enter the
 * source, as JSON strings.
 */
export function valuesReader(slots: readonly Slot[]): ValuesReader {
  const guards: string[] = [];
  const entries: string[] = [];
  for (const [slot, { name, field }] of slots.entries()) {
    const { kind } = field.traits.picture;
    if (kind === 'filler') guards.push(`if (!field${slot}.isAbsent(row.cell(${slot}))) return;`);
    else if (kind !== 'constant') entries.push(`${JSON.stringify(name)}: field${slot}.valueIn(row.cell(${slot}))`);
  }
  const source = `return (row) => { ${guards.join(' ')} return { ${entries.join(', ')} }; };`;
  return new Function(...slots.map((_, slot) => `field${slot}`), source)(...slots.map(({ field }) => field));
}
