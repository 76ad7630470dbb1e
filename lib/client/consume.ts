import type { Readable } from 'node:stream';
import { knownVersion, queueNames } from '../aws/resources.ts';
import type { Stores } from '../aws/stores.ts';
import type { PartnerMessage, Receipt } from '../exchange/messages.ts';
import { UsageError } from '../records/errors.ts';
import { checkPartnerId } from './send.ts';

/** A delivery, an acknowledgement or a notice. One that comes twice has the same `id`. */
export interface Arrival extends Pick<PartnerMessage, 'id' | 'kind' | 'format' | 'coreIds' | 'test'> {
  readonly files: readonly { readonly name: string; open(): Promise<Readable> }[];
}

export interface ConsumeOptions {
  /** The partner's ID. */
  readonly as: string;
  /** Stores the arrival for good. The receipt is sent when it returns; if it throws, the loop ends and the arrival comes again. */
  handle(arrival: Arrival): void | Promise<void>;
  /**
   * Return once nothing has come for this many seconds, up to 20. With 0, SQS may say that nothing waits when something
   * does. Without it the loop runs until it is aborted.
   */
  readonly idleSeconds?: number;
  readonly signal?: AbortSignal;
}

export async function consume(
  { outbox, queues }: Stores,
  { as, handle, idleSeconds, signal }: ConsumeOptions,
): Promise<void> {
  checkPartnerId(as);
  const queue = queueNames.partner(as);
  async function open(key: string): Promise<Readable> {
    const body = await outbox.open(key);
    if (!body) throw new Error(`The outbox no longer holds ${key}.`);
    return body;
  }

  while (!signal?.aborted) {
    // One at a time: a slow handler must not use up the time for which others are hidden.
    const [message] = await queues
      .receive(queue, { most: 1, waitSeconds: idleSeconds ?? 20, signal })
      .catch((error: Error) => {
        if (error.name === 'QueueDoesNotExist') throw new UsageError(`This exchange has no partner ${as}.`);
        if (!signal?.aborted) throw error;
        return [];
      });
    if (!message && idleSeconds !== undefined) return;
    if (!message) continue;
    const { id, kind, format, coreIds, test, files, token } = knownVersion<PartnerMessage>(
      JSON.parse(message.Body ?? ''),
    );
    try {
      await handle({
        id,
        kind,
        format,
        coreIds,
        test,
        files: files.map(({ name, key }) => ({ name, open: () => open(key) })),
      });
      if (token) await queues.send(queueNames.receipts, [{ body: { deliveryId: id, token } satisfies Receipt }]);
      await queues.delete(queue, message);
    } catch (error) {
      // If this fails too, the message comes back by itself, only later.
      await queues.hide(queue, message, 1).catch(() => {});
      throw error;
    }
  }
}
