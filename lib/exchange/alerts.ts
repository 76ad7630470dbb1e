import type { Exchange } from './exchange.ts';
import { fileIdOf } from './ids.ts';
import { type Alert, type AlertItem, keys } from './items.ts';
import { pickupKey } from './keys.ts';
import { postRelay, postToPartner } from './messages.ts';
import { partnerIn } from './partners.ts';

/** Tells the operators, once for each `subject`. It speaks before it remembers, so a fault can only repeat it. */
export async function alert({ ledger, telemetry }: Exchange, subject: string, raised: Alert): Promise<void> {
  const key = keys.once('alert', raised.code, subject);
  if (await ledger.get(key)) return;
  const { message, ...fields } = raised;
  telemetry.log('warn', 'alert', { ...fields, alert: message });
  telemetry.metric('Alerts', 1, { code: raised.code });
  await ledger.save<AlertItem>({ ...key, ...raised, history: 'alerts', listedAt: new Date().toISOString() });
}

export interface Notice {
  readonly code: 'missed-delivery' | 'silent-sender';
  readonly format: string;
  readonly message: string;
}

/** Tells a partner, once for each `subject`, with a text file on its queue, and by email if it has an address. */
export async function notify(
  exchange: Exchange,
  partner: string,
  subject: string,
  { code, format, message }: Notice,
): Promise<void> {
  const { ledger, outbox } = exchange;
  const once = keys.once('notice', code, subject, partner);
  if (await ledger.get(once)) return;
  const id = fileIdOf(once.pk);
  const name = `NOTICE_${code}_${id}.txt`;
  const key = pickupKey(partner, false, id, name);
  await outbox.put(key, `${message}\n`);
  await postToPartner(exchange, partner, {
    id,
    kind: 'notice',
    format,
    coreIds: [],
    test: false,
    bucket: outbox.name,
    files: [{ name, key }],
  });
  if (partnerIn(exchange.config, partner)?.email) {
    await postRelay(exchange, { relay: 'email', partner, subject: `Batchyard notice: ${code}`, text: message });
  }
  await ledger.save(once);
}
