import type { Item } from '../aws/ledger.ts';
import { alert, notify } from './alerts.ts';
import type { Exchange } from './exchange.ts';
import { digestOf } from './ids.ts';
import { keys, type OutcomeItem, type SentItem, type SubmissionItem } from './items.ts';
import { postJobs, type Receipt } from './messages.ts';
import { answerWaiting, closeJobs } from './trays.ts';

/** All partners share the receipt queue, so only the token shows that a receipt is the recipient's own. */
export async function takeReceipt(exchange: Exchange, { deliveryId, token }: Partial<Receipt>): Promise<void> {
  const { ledger } = exchange;
  const isId = typeof deliveryId === 'string' && /^\w{1,40}$/.test(deliveryId);
  const delivery = isId ? await ledger.get<SentItem>(keys.sent(deliveryId)) : undefined;
  if (!delivery || delivery.tokenDigest !== digestOf(token)) {
    const message = `A receipt was ignored: ${delivery ? 'its token is not that of its delivery' : 'it names no delivery'}.`;
    const subject = delivery?.id ?? new Date().toISOString().slice(0, 13);
    return alert(exchange, subject, { code: 'bad-receipt', deliveryId: delivery?.id, message });
  }
  await takeCollection(exchange, delivery);
}

/** The recipient has shown that it holds the delivery. */
export async function takeCollection(exchange: Exchange, delivery: SentItem): Promise<void> {
  const { ledger } = exchange;
  const outcome = delivery.awaits?.length ? undefined : await conclude(exchange, delivery, 'received');
  if (outcome !== 'received')
    await ledger.save({ ...keys.sent(delivery.id, 'collected'), at: new Date().toISOString() });
}

/** A recipient's own file, such as a 997, answers for one of the references that a delivery awaits. */
export async function takeAnswer(
  exchange: Exchange,
  answer: SubmissionItem,
  reference: string,
  outcome: 'received' | 'refused',
): Promise<void> {
  const { ledger } = exchange;
  const { coreId, sender: partner, format } = answer;
  const named = await ledger.get<Item & { id: string }>(keys.reference(partner, reference));
  const delivery = named && (await ledger.get<SentItem>(keys.sent(named.id)));
  if (!delivery) {
    const message = `A file of ${format} from ${partner} answers a delivery that awaits no answer from it.`;
    return alert(exchange, coreId, { code: 'bad-receipt', coreId, partner, format, message });
  }
  await ledger.write([keys.sent(delivery.id, `answered/${reference}`)]);
  const answered = await ledger.getAll(
    (delivery.awaits ?? []).map((each) => keys.sent(delivery.id, `answered/${each}`)),
  );
  if (outcome === 'refused' || !answered.includes(undefined)) await conclude(exchange, delivery, outcome);
}

export async function expire(exchange: Exchange, deliveryId: string): Promise<void> {
  const delivery = await exchange.ledger.get<SentItem>(keys.sent(deliveryId));
  if (delivery?.receiptBy && delivery.receiptBy <= new Date().toISOString())
    await conclude(exchange, delivery, 'missed');
}

/** The first outcome to be written stands, and everyone who comes later carries out that one. */
async function conclude(
  exchange: Exchange,
  delivery: SentItem,
  proposed: OutcomeItem['outcome'],
): Promise<OutcomeItem['outcome']> {
  const { config, ledger, telemetry } = exchange;
  const { id, partner, format, parcels } = delivery;
  const key = keys.sent(id, 'outcome');
  const first = await ledger.save<OutcomeItem>({ ...key, outcome: proposed, at: new Date().toISOString() });
  const { outcome, at } = first ?? ((await ledger.get<OutcomeItem>(key)) as OutcomeItem);
  if (first) {
    telemetry.log('info', 'receipt', { id, partner, format, outcome, coreIds: parcels.map(({ coreId }) => coreId) });
    telemetry.metric('Deliveries', 1, { outcome });
    if (outcome === 'received') telemetry.metric('ReceiptSeconds', (Date.parse(at) - Date.parse(delivery.at)) / 1000);
  }

  const receipt = { recipient: partner, outcome: outcome === 'received' ? outcome : 'failed', at } as const;
  const answers = parcels
    .filter(({ answersReceipt }) => answersReceipt)
    .map((parcel) => answerWaiting(config, { ...parcel, part: `receipt/${partner}`, receipt }, at));
  await ledger.write(answers);
  await postJobs(exchange, closeJobs(answers));

  const about = { deliveryId: id, partner, format };
  if (outcome === 'refused')
    await alert(exchange, id, { ...about, code: 'refused-delivery', message: `${partner} refused delivery ${id}.` });
  if (outcome === 'missed') {
    const missed = `gave no ${delivery.awaits?.length ? 'answer to' : 'receipt for'} delivery ${id} by ${delivery.receiptBy}`;
    const message = `You ${missed}, so it has failed. Its file, ${delivery.files[0]?.name}, can still be collected. Its senders may send their records again.`;
    await notify(exchange, partner, id, { code: 'missed-delivery', format, message });
    await alert(exchange, id, { ...about, code: 'missed-delivery', message: `${partner} ${missed}.` });
  }
  // Last, so that the watch comes back to a delivery whose outcome was only half carried out.
  await ledger.write([], [keys.sent(id, 'awaited')]);
  return outcome;
}
