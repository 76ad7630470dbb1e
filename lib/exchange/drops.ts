import type { S3Event } from 'aws-lambda';
import { queueNames } from '../aws/resources.ts';
import type { Stores } from '../aws/stores.ts';
import { coreIdOf, digestOf } from './ids.ts';
import type { Drop } from './items.ts';
import { isFile, readDropKey } from './keys.ts';

/** An intake queue carries S3's notifications, and drops that are replayed or queued again. */
export type IntakeMessage = Partial<S3Event> & { readonly drop?: Drop };

/** Keys in S3's events are form-encoded. */
export function eventKey(key: string): string {
  return decodeURIComponent(key.replaceAll('+', ' '));
}

/** S3's test event has no records, and so no drops. */
export function dropsIn({ Records = [], drop }: IntakeMessage): Drop[] {
  if (drop) return [drop];
  return Records.flatMap(({ eventName, eventTime, s3: { bucket, object } }) => {
    const key = eventKey(object.key);
    if (!eventName.startsWith('ObjectCreated:') || !isFile(key)) return [];
    const { eTag, size, sequencer } = object;
    const versionId = object.versionId === 'null' ? undefined : (object.versionId ?? undefined);
    const coreId = coreIdOf(bucket.name, key, versionId ?? [eTag, sequencer, eventTime]);
    return [{ coreId, key, versionId, eTag, size, receivedAt: new Date(eventTime).toISOString() }];
  });
}

/** A notification that has waited this long shows that its queue is flooded. */
export const floodMilliseconds = 30_000;

/**
 * SQS shares a queue fairly among message groups, but S3's notifications have none. Queueing a drop again in its
 * sender's group is quick, so a flood soon stands behind the files of quiet senders.
 */
export function queueBySender(
  { queues }: Pick<Stores, 'queues'>,
  format: string,
  drops: readonly Drop[],
): Promise<void> {
  const postings = drops.map((drop) => ({
    body: { drop } satisfies IntakeMessage,
    group: digestOf(readDropKey(drop.key).sender),
  }));
  return queues.send(queueNames.intake(format), postings);
}
