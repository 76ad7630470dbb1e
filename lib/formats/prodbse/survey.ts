/** What a file's own values say of the dictionary that would suit it, and of each encoding's size. */
import { WriteError } from '../../records/errors.ts';
import { detached } from '../../records/record.ts';
import { type Dictionary, type Encoding, type Entry, encodings, lackOf } from './dictionary.ts';
import { escapedColumns, widthOf } from './escapes.ts';
import { type Encoder, encoder, type Pairs } from './write.ts';

export interface Keyed {
  readonly id: string;
  readonly pairs: Pairs;
}

/** Codes suit a smallish set of values only. */
const mostCodes = 1_000;

interface Seen {
  count: number;
  bytes: number;
  width: number;
  values: Set<string> | undefined;
}

/** `aaaaa`, `aaaab` and so on. */
function codeAt(index: number): string {
  const digits = [...index.toString(26).padStart(5, '0')];
  return digits.map((digit) => String.fromCharCode(97 + Number.parseInt(digit, 26))).join('');
}

/** The tightest dictionary for these records. A field is sparse if its pairs take less room than its columns. */
export async function dictionaryFor(records: AsyncIterable<Keyed>): Promise<Dictionary> {
  const keys = new Map<string, Seen>();
  let total = 0;
  for await (const { pairs } of records) {
    total++;
    for (const [key, value] of pairs) {
      const seen = keys.get(key) ?? { count: 0, bytes: 0, width: 0, values: new Set() };
      if (seen.count++ === 0) keys.set(detached(key), seen);
      const width = widthOf(escapedColumns(value));
      seen.bytes += key.length + 2 + width;
      seen.width = Math.max(seen.width, width);
      if (seen.values?.has(value) === false && seen.values.add(detached(value)).size > mostCodes)
        seen.values = undefined;
    }
  }
  let codes = 0;
  const fields = Array.from(
    keys,
    ([key, { bytes, width, values }]): Entry => ({
      key,
      width,
      ...(bytes < width * total && { sparse: true }),
      ...(values && { codes: Object.fromEntries([...values].sort().map((value) => [codeAt(codes++), value])) }),
    }),
  );
  return { fields: [...fields.filter(({ sparse }) => !sparse), ...fields.filter(({ sparse }) => sparse)] };
}

export interface Sizes {
  readonly records: number;
  /** The bytes of the IDs and values alone. */
  readonly data: number;
  /** `overhead` is the percentage of `bytes` that is not data. It is negative where codes are shorter than values. */
  readonly encodings: readonly (
    | { readonly encoding: Encoding; readonly bytes: number; readonly overhead: number }
    | { readonly encoding: Encoding; readonly impossible: string }
  )[];
}

export async function sizesOf(records: AsyncIterable<Keyed>, dictionary: Dictionary): Promise<Sizes> {
  const trials = encodings.map(
    (encoding): { encoding: Encoding; bytes: number; impossible?: string } & Partial<Encoder> => {
      const lack = lackOf(encoding, dictionary);
      if (lack) return { encoding, bytes: 0, impossible: `It needs ${lack}.` };
      const { heading, line } = encoder(encoding, dictionary);
      return { encoding, bytes: Buffer.byteLength(heading), line };
    },
  );
  let [count, data] = [0, 0];
  for await (const { id, pairs } of records) {
    count++;
    data += Buffer.byteLength(id + [...pairs.values()].join(''));
    for (const trial of trials) {
      try {
        if (!trial.impossible) trial.bytes += Buffer.byteLength(trial.line?.(id, pairs) ?? '');
      } catch (error) {
        if (!(error instanceof WriteError)) throw error;
        trial.impossible = error.message;
      }
    }
  }
  const overhead = (bytes: number): number => bytes && Math.round((1000 * (bytes - data)) / bytes) / 10;
  return {
    records: count,
    data,
    encodings: trials.map(({ encoding, bytes, impossible }) =>
      impossible ? { encoding, impossible } : { encoding, bytes, overhead: overhead(bytes) },
    ),
  };
}
