import type { Fields } from '../../records/record.ts';
import { idKey } from '../prodbse/dictionary.ts';
import { columnOf, covers, flattened, overlap, withoutRepetitions } from './paths.ts';
import type { Vocabulary } from './vocabulary.ts';

const naturally = new Intl.Collator('en', { numeric: true });

/**
 * The headings of a table of these records, by their columns. A format's listed fields have a column even when they
 * are empty, so that one delivery's columns are those of the next.
 */
export async function columnsFor(
  records: AsyncIterable<{ readonly fields: Fields }>,
  { fields, isOpen, listsHoldParts }: Vocabulary,
  allowed: readonly string[] | undefined,
): Promise<{ headings: Map<string, string>; isAscii: boolean }> {
  const seen = new Set<string>();
  let isAscii = true;
  for await (const record of records) {
    for (const [path, value] of flattened(record.fields, listsHoldParts)) {
      seen.add(path);
      isAscii &&= !/[\u0080-\uffff]/.test(path + value);
    }
  }
  const groups = new Set(fields.map(({ name }) => name.slice(0, Math.max(0, name.lastIndexOf('.')))));
  const listed = fields.filter(({ kind, name }) => kind !== 'filler' && !groups.has(name)).map(({ name }) => name);
  const found = [...seen].sort(naturally.compare);
  const wanted = (name: string): boolean => allowed?.some((each) => covers(each, name)) ?? true;
  const usual = isOpen ? found.filter((name) => name === idKey) : listed.filter(wanted);
  const unseen = (allowed ?? []).filter(
    (name) => ![...usual, ...found].some((path) => overlap(name, withoutRepetitions(path))),
  );
  const rank = (path: string): number => allowed?.findIndex((name) => covers(name, withoutRepetitions(path))) ?? 0;

  const headings = new Map<string, string>();
  for (const path of [...usual, ...found, ...unseen].sort((a, b) => rank(a) - rank(b))) {
    if (path.length > (headings.get(columnOf(path))?.length ?? 0)) headings.set(columnOf(path), path);
  }
  return { headings, isAscii };
}
