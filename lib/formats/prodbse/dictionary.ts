/** What a file does not say of itself: the order, widths and codes of its fields. */
import { createHash } from 'node:crypto';

export const encodings = ['key-value', 'delimited', 'delimited-header', 'positional', 'hybrid', 'encoded'] as const;
export type Encoding = (typeof encodings)[number];

/** The field of the first column, which no dictionary lists. */
export const idKey = 'ashId';
export const idWidth = 40;

export type Entry = {
  readonly key: string;
  readonly width?: number;
  /** The hybrid encoding gives it no columns, and writes it as a pair when it has a value. */
  readonly sparse?: boolean;
  /** The value that each code stands for. */
  readonly codes?: Readonly<Record<string, string>>;
};

export type Dictionary = { readonly fields: readonly Entry[] };

export type ProdbseOptions = { readonly encoding?: Encoding; readonly dictionary?: Dictionary };

export function isEncoding(name: string | undefined): name is Encoding {
  return encodings.includes(name as Encoding);
}

export function needsDictionary(encoding: Encoding): boolean {
  return encoding !== 'key-value' && encoding !== 'delimited-header';
}

/** The entries that have columns of their own in a positional or hybrid line. */
export function placedEntries(encoding: Encoding, { fields }: Dictionary): readonly Entry[] {
  return encoding === 'hybrid' ? fields.filter(({ sparse }) => !sparse) : fields;
}

/** What the encoding needs and the dictionary lacks, as the end of the sentence "The ... encoding needs ...". */
export function lackOf(encoding: Encoding, dictionary: Dictionary | undefined): string | undefined {
  if (!needsDictionary(encoding)) return undefined;
  if (!dictionary) return 'a field dictionary';
  if (encoding === 'delimited') return undefined;
  const [what, without] =
    encoding === 'encoded'
      ? ['codes', dictionary.fields.find(({ codes }) => !codes)]
      : ['a width', placedEntries(encoding, dictionary).find(({ width }) => !width)];
  return without && `${what} for the field ${without.key} in the dictionary`;
}

/** It follows the dictionary's meaning alone: the spacing of its JSON and the order of its codes do not count. */
export function fingerprintOf({ fields }: Dictionary): string {
  const meaning = fields.map(({ key, width = 0, sparse = false, codes = {} }) => [
    key,
    width,
    sparse,
    Object.entries(codes).sort(([a], [b]) => (a < b ? -1 : 1)),
  ]);
  return createHash('sha256').update(JSON.stringify(meaning)).digest('hex').slice(0, 16);
}

/** The end of a file's name that tells a reader how it is written: `.positional.dict-<fingerprint>.txt`. */
export function nameEnding(encoding: Encoding, dictionary: Dictionary | undefined): string {
  return `.${encoding}${dictionary && needsDictionary(encoding) ? `.dict-${fingerprintOf(dictionary)}` : ''}.txt`;
}

export function statedIn(fileName = ''): { encoding?: Encoding; fingerprint?: string } {
  const parts = fileName.toLowerCase().split('.').slice(1);
  return { encoding: parts.findLast(isEncoding), fingerprint: /\bdict-([0-9a-f]{16})\b/.exec(parts.join('.'))?.[1] };
}
