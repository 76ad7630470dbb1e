import type { Format } from '../format.ts';
import type { Delivery, RawFile, StagedRecord } from '../handling.ts';
import { encode, endingOf, type OutputRecord } from './output.ts';
import type { OutputEncoding, Shaping } from './shaping.ts';
import { vocabularyOf } from './vocabulary.ts';

/**
 * A delivery in another encoding. It is made from records alone, and never from a file of the format's, so that not
 * even the sender's file name can pass the allow-list by.
 */
export function encodedDelivery(
  format: Format,
  delivery: Delivery,
  shaping: Shaping & { readonly encoding: OutputEncoding },
  hashKey?: Uint8Array,
): RawFile {
  const { id, submissions } = delivery;
  const senders = submissions.map((each) => (each.format === format.id ? each.sender.options : undefined));
  const vocabulary = vocabularyOf(format, senders);
  const computed = new Set(
    vocabulary.fields.filter(({ computed }) => computed).map(({ type, name }) => `${type} ${name}`),
  );
  const isWhole = format.rejects === 'file' && !format.exchange?.split;

  async function* records(): AsyncGenerator<OutputRecord> {
    for (const submission of submissions) {
      const { coreId } = submission;
      for await (const record of await recordsOf(format, { ...delivery, submissions: [submission] })) {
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

async function recordsOf(
  { exchange }: Format,
  delivery: Delivery,
): Promise<AsyncIterable<StagedRecord> | Iterable<StagedRecord>> {
  const file = exchange?.completesRecords ? await exchange.deliver?.(delivery) : undefined;
  return file && 'records' in file ? file.records : (delivery.submissions[0]?.records() ?? []);
}
