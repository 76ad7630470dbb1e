/** A recipient's allow-list and keyed hashing. */
import { createHmac } from 'node:crypto';
import type { Fields, Value } from '../../records/record.ts';
import { covers, repetitionsOf } from './paths.ts';
import type { Shaping } from './shaping.ts';
import type { Vocabulary } from './vocabulary.ts';

export const hashLength = 40;

/** HMAC-SHA-256, cut to 160 bits so that a hashed AshID is still one. A value hashes alike in every field. */
export function keyedHash(key: Uint8Array, value: string): string {
  return createHmac('sha256', key).update(value).digest('hex').slice(0, hashLength).toUpperCase();
}

/** Gives what the recipient may see of a record's fields, or nothing if that is none of them. */
export function selector(
  { fields: allowed, hash: hashed = [] }: Shaping,
  { fields: listed, others, copies, listsHoldParts }: Vocabulary,
  key: Uint8Array | undefined,
): (fields: Fields) => Fields | undefined {
  if (!allowed && hashed.length === 0) return (fields) => fields;
  if (hashed.length > 0 && !key?.length) throw new Error('Fields are to be hashed, but there is no key.');
  const fates = new Map<string, 'drop' | 'keep' | 'hash'>();

  function fateOf(path: string): 'drop' | 'keep' | 'hash' {
    const known = fates.get(path);
    if (known) return known;
    const among = (names: readonly string[]): boolean => names.some((name) => covers(name, path));
    const fate = among(copies) || (allowed && !among(allowed)) ? 'drop' : among(hashed) ? 'hash' : 'keep';
    fates.set(path, fate);
    return fate;
  }

  function within(fields: Fields, prefix: string): Fields | undefined {
    const kept = Object.entries(fields)
      .map(([name, value]) => [name, selected(value, prefix + name)] as const)
      .filter(([, value]) => value !== undefined);
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  }

  /** What is withheld from a list leaves a null, so that the rest keep their places. */
  function inList(values: readonly Value[], pathOf: (index: number) => string): Value[] | undefined {
    const kept = values.map((each, index) => selected(each, pathOf(index)));
    return kept.some((each) => each !== undefined) ? kept.map((each) => each ?? null) : undefined;
  }

  function selected(value: Value | undefined, path: string): Value | undefined {
    if (typeof value === 'object' && value !== null) {
      const repetitions = repetitionsOf(value, listsHoldParts);
      if (!repetitions)
        return Array.isArray(value)
          ? inList(value, (index) => `${path}.${index + 1}`)
          : within(value as Fields, `${path}.`);
      const repeats = inList(repetitions, () => path);
      return listsHoldParts ? repeats && { repeats } : repeats;
    }
    const fate = fateOf(path);
    if (fate === 'drop' || value === undefined) return undefined;
    return fate === 'hash' && value !== null && value !== '' ? keyedHash(key as Uint8Array, String(value)) : value;
  }

  // Such a record was staged under other options, and may hold what is to be hashed under another name.
  const known = new Set(listed.map(({ name }) => name.split('.')[0]));
  const isForeign = (names: readonly string[]): boolean =>
    names.length > 0 && !names.some((name) => known.has(name) || others?.test(name));

  return (fields) => {
    if (hashed.length === 0 || allowed || !isForeign(Object.keys(fields))) return within(fields, '');
    throw Object.assign(new Error("A record has none of its format's fields, so it cannot be hashed."), {
      code: 'foreign-record',
    });
  };
}
