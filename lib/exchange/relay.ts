/** Partners who do not read their queue: notices by email, and files and receipts by SFTP or AS2. */
import type { S3Event } from 'aws-lambda';
import { alert } from './alerts.ts';
import { eventKey } from './drops.ts';
import type { Exchange } from './exchange.ts';
import { keys, type SentItem } from './items.ts';
import type { RelayJob } from './messages.ts';
import { partnerIn } from './partners.ts';
import { takeCollection } from './receipt.ts';

/** The services that only this step calls. */
export interface Outlets {
  email(partner: string, subject: string, message: string): Promise<void>;
  /** Each path is `/<bucket>/<key>`. */
  sendAs2(partner: string, paths: readonly string[]): Promise<void>;
}

/** Transfer Family's event, by way of EventBridge. */
interface MdnEvent {
  readonly 'detail-type': string;
  readonly detail: { readonly disposition?: string; readonly 's3-attributes'?: { readonly 'file-key'?: string } };
}

export type RelayMessage = RelayJob | MdnEvent | Partial<S3Event>;
export const mdnReceived = 'AS2 MDN Receive Completed';

/** No partner can write to this queue, so what S3 and Transfer Family say on it needs no token. */
export async function relay(exchange: Exchange, outlets: Outlets, message: RelayMessage): Promise<void> {
  if ('relay' in message) {
    if (message.relay === 'email') await outlets.email(message.partner, message.subject, message.text);
    else
      await outlets.sendAs2(
        message.partner,
        message.keys.map((key) => `/${exchange.outbox.name}/${key}`),
      );
  } else if ('detail' in message) {
    const { disposition = '', 's3-attributes': file } = message.detail;
    // An MDN that says "processed/error" or "failed" is no receipt, and the delivery falls overdue.
    if (message['detail-type'] !== mdnReceived || /\/\s*error|fail/i.test(disposition)) return;
    if (!file?.['file-key'])
      return alert(exchange, new Date().toISOString().slice(0, 13), {
        code: 'bad-receipt',
        message: 'An MDN named no file.',
      });
    // Transfer Family writes the key as a path, with a slash before it.
    await collected(exchange, file['file-key'].replace(/^\//, ''), 'as2');
  } else {
    for (const { eventName, s3 } of message.Records ?? []) {
      if (eventName.startsWith('ObjectRemoved:')) await collected(exchange, eventKey(s3.object.key), 'sftp');
    }
  }
}

/** An MDN for a delivery's file, or its deletion from the pickup folder, is the receipt. */
async function collected(exchange: Exchange, key: string, by: 'sftp' | 'as2'): Promise<void> {
  const [partner = '', , id] = key.split('/');
  if (!id || !partnerIn(exchange.config, partner)?.[by]) return;
  const sent = await exchange.ledger.get<SentItem>(keys.sent(id));
  if (sent?.kind === 'delivery' && sent.files.some((file) => file.key === key)) await takeCollection(exchange, sent);
}
