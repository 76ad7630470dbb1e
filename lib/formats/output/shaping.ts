import { type Dictionary, encodings } from '../prodbse/dictionary.ts';

export const outputEncodings = ['jsonl', 'csv', ...encodings] as const;
export type OutputEncoding = (typeof outputEncodings)[number];

/** How a recipient wants its records. With none of it, it gets the format's own file. */
export interface Shaping {
  readonly encoding?: OutputEncoding | 'native';
  /** The only fields that it gets. */
  readonly fields?: readonly string[];
  /** The fields that it gets as keyed hashes. */
  readonly hash?: readonly string[];
  readonly dictionary?: Dictionary;
}

export function isOutputEncoding(name: string | undefined): name is OutputEncoding {
  return outputEncodings.includes(name as OutputEncoding);
}
