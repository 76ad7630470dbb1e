import type { Format } from '../format.ts';
import type { Delivery, RawFile } from '../handling.ts';
import { encode, endingOf, type OutputRecord } from './output.ts';
import type { OutputEncoding, Shaping } from './shaping.ts';
import { vocabularyOf } from './vocabulary.ts';

/**
 * A delivery in another encoding. It is made from the staged records and not by the format's `deliver`, so nothing
 * that a format adds or copies, not even the sender's file name, can pass the allow-list by.
 */
export function encodedDelivery(
  format: Format,
  { id, submissions }: Delivery,
  shaping: Shaping & { readonly encoding: OutputEncoding },
  hashKey?: Uint8Array,
): RawFile {
  const senders = submissions.map((each) => (each.format === format.id ? each.sender.options : undefined));
  const vocabulary = vocabularyOf(format, senders);
  const computed = new Set(
    vocabulary.fields.filter(({ computed }) => computed).map(({ type, name }) => `${type} ${name}`),
  );
  const isWhole = format.rejects === 'file' && !format.exchange?.split;

  async function* records(): AsyncGenerator<OutputRecord> {
    for (const { coreId, records: staged } of submissions) {
      for await (const record of staged()) {
        if (record.unit !== undefined) {
          yield { ...record, coreId };
          continue;
        }
        // The counts and totals of the sender's file take in records that were rejected, or went to others.
        const kept = Object.entries(record.fields).filter(
          ([name]) => isWhole || !computed.has(`${record.type} ${name}`),
        );
        if (kept.length > 0) yield { ...record, fields: Object.fromEntries(kept), coreId };
      }
    }
  }

  return {
    name: `${format.id}-${id}${endingOf(shaping.encoding, shaping.dictionary)}`,
    content: encode({ vocabulary, records }, shaping, hashKey),
  };
}
