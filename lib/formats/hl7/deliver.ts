import { isEnvelope } from '../../records/hl7/envelope.ts';
import type { Draft } from '../../records/record.ts';
import type { Delivery, OutgoingFile } from '../handling.ts';

/** A recipient's messages in their order, within those of their envelopes that hold any. */
async function* messagesOf({ submissions }: Delivery): AsyncGenerator<Draft> {
  for (const submission of submissions) {
    /** Headers wait for the first message that needs them. */
    const waiting = new Map<string, Draft>();
    const open = new Set<string>();
    for await (const record of submission.records()) {
      const { type } = record;
      const level = type.charAt(0);
      if (!isEnvelope(type)) {
        for (const [each, header] of waiting) {
          open.add(each);
          yield header;
        }
        waiting.clear();
        yield record;
      } else if (type.endsWith('HS')) waiting.set(level, record);
      else if (!waiting.delete(level) && open.delete(level)) yield record;
    }
  }
}

async function* dataSetsOf({ submissions }: Delivery): AsyncGenerator<string> {
  let lead = '[\n';
  for (const submission of submissions) {
    for await (const { fields } of submission.records()) {
      yield lead + JSON.stringify(fields);
      lead = ',\n';
    }
  }
  yield lead === '[\n' ? '[]\n' : '\n]\n';
}

/** The staged records decide, since the recipient's entry may have changed since they were routed. */
async function holdsDataSets({ submissions: [first] }: Delivery): Promise<boolean> {
  for await (const { type } of first?.records() ?? []) return type === 'dataSet';
  return false;
}

export async function deliverMessages(delivery: Delivery): Promise<OutgoingFile> {
  const { id, submissions } = delivery;
  const name = (submissions.length === 1 && submissions[0]?.fileName) || `${id}.hl7`;
  return (await holdsDataSets(delivery))
    ? { name: `${name.replace(/\.\w{1,4}$/, '')}.json`, content: dataSetsOf(delivery) }
    : { name, records: messagesOf(delivery) };
}
