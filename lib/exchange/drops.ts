import type { S3Event } from 'aws-lambda';
import { coreIdOf } from './ids.ts';
import type { Drop } from './items.ts';
import { isFile } from './keys.ts';

/** An intake queue carries S3's notifications, and the replays that operators ask for. */
export type IntakeMessage = Partial<S3Event> & { readonly replay?: Drop };

/** S3's test event has no records, and so no drops. */
export function dropsIn({ Records = [], replay }: IntakeMessage): Drop[] {
  if (replay) return [replay];
  return Records.flatMap(({ eventName, eventTime, s3: { bucket, object } }) => {
    // Keys in events are form-encoded.
    const key = decodeURIComponent(object.key.replaceAll('+', ' '));
    if (!eventName.startsWith('ObjectCreated:') || !isFile(key)) return [];
    const { eTag, size, sequencer } = object;
    const versionId = object.versionId === 'null' ? undefined : (object.versionId ?? undefined);
    const coreId = coreIdOf(bucket.name, key, versionId ?? [eTag, sequencer, eventTime]);
    return [{ coreId, key, versionId, eTag, size, receivedAt: new Date(eventTime).toISOString() }];
  });
}
