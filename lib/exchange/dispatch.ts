import { randomBytes } from 'node:crypto';
import type { Item } from '../aws/ledger.ts';
import { compose } from './compose.ts';
import { type Exchange, formatIn } from './exchange.ts';
import { digestOf, fileIdOf } from './ids.ts';
import {
  type AwaitedItem,
  type Closing,
  due,
  keys,
  notDue,
  type PackedItem,
  type SentItem,
  soon,
  type TrayItem,
  type WaitingItem,
} from './items.ts';
import { type Job, postJobs, postToPartner } from './messages.ts';
import { receiveEntry } from './partners.ts';
import { expire } from './receipt.ts';
import { readTrayName } from './trays.ts';
import { rejudge, resume } from './turn.ts';

/** The most in one gathered file: its list of parcels must fit a ledger item, and its rows a function's memory. */
const most = { parcels: 500, units: 250_000 };
const filesPerJob = 10;
const usualReceiptMinutes = 60;

export function dispatch(exchange: Exchange, job: Job): Promise<void> {
  switch (job.job) {
    case 'close':
      return close(exchange, job);
    case 'resume':
      return resume(exchange, job.coreId);
    case 'rejudge':
      return rejudge(exchange, job.coreId, job.release === true);
    case 'expire':
      return expire(exchange, job.deliveryId);
  }
}

/**
 * Sends what is ready in a tray. A conditional write of the tray's item fixes each file's parcels, time and ID before
 * anything is sent, so a parcel that races it is in this file or the next, and never in both.
 */
async function close(exchange: Exchange, job: Job & { job: 'close' }): Promise<void> {
  const { ledger } = exchange;
  const { format, line } = readTrayName(job.tray);
  const gathers = line === 'window' && formatIn(exchange, format).exchange?.window !== undefined;

  for (let files = 0; files < filesPerJob; files++) {
    const { tray, ready, more } = await look(exchange, job, gathers ? most.parcels : 1);
    if (tray.closing) {
      await finish(exchange, tray, tray.closing);
      continue;
    }
    // A slow worker can put a parcel in the tray again after it has gone out.
    const packed = await ledger.getAll<PackedItem>(ready.map(({ parcel }) => keys.packed(parcel)));
    const isRepeat = ({ parcel: { coreId, part } }: WaitingItem, index: number): boolean =>
      packed[index] !== undefined ||
      ready.findIndex(({ parcel }) => parcel.coreId === coreId && parcel.part === part) < index;
    await ledger.write([], ready.filter(isRepeat));
    const fresh = ready.filter((item, index) => !isRepeat(item, index));
    if (fresh.length > 0) {
      const closing = closingOf(tray, fresh);
      const saved = await ledger.save<TrayItem>({ ...tray, ...due(job.tray, soon()), closing, lastAt: closing.at });
      if (!saved) continue;
      await finish(exchange, saved, closing);
    }
    if (!more) return;
  }
  await postJobs(exchange, [job]);
}

async function look(
  { ledger }: Exchange,
  { tray: name, through }: Job & { job: 'close' },
  limit: number,
): Promise<{ tray: TrayItem; ready: WaitingItem[]; more: boolean }> {
  let tray: TrayItem = { ...keys.tray(name), kind: 'tray', tray: name };
  const ready: WaitingItem[] = [];
  let units = 0;
  for await (const item of ledger.query<TrayItem | WaitingItem>(tray.pk, { pageSize: limit + 2 })) {
    if (item.kind === 'tray') tray = item;
    else if ((item.closesAt ?? '') > through) break;
    else if (ready.length === limit || units >= most.units) return { tray, ready, more: true };
    else {
      ready.push(item);
      units += item.parcel.units ?? 0;
    }
  }
  return { tray, ready, more: false };
}

function closingOf({ tray, lastAt }: TrayItem, items: readonly WaitingItem[]): Closing {
  const parcels = items.map(({ sk, parcel }) => ({ ...parcel, sk }));
  return {
    id: fileIdOf(tray, parcels[0]?.coreId, parcels[0]?.part),
    // Names that hold the time to a hundredth of a second never repeat.
    at: new Date(Math.max(Date.now(), lastAt ? Date.parse(lastAt) + 10 : 0)).toISOString(),
    token: randomBytes(24).toString('base64url'),
    parcels,
  };
}

async function finish(exchange: Exchange, item: TrayItem, closing: Closing): Promise<void> {
  const { config, ledger, outbox, telemetry } = exchange;
  const tray = readTrayName(item.tray);
  const { kind, partner, format } = tray;
  const { id, token } = closing;
  const parcels = closing.parcels.map(({ sk: _, ...parcel }) => parcel);
  const { files, awaits, droppedAt } = await compose(exchange, tray, closing);

  // Not the closing's time: faults may have held the file up since then.
  const at = new Date().toISOString();
  const sent: SentItem = { ...keys.sent(id), kind, id, partner, format, at, files, parcels };
  const items: Item[] = parcels.map(
    (parcel): PackedItem => ({ ...keys.packed(parcel), kind: 'packed', part: parcel.part, fileId: id }),
  );
  const minutes = receiveEntry(config, partner, format)?.receiptWithin ?? usualReceiptMinutes;
  const receiptBy = new Date(Date.parse(at) + minutes * 60_000).toISOString();
  if (kind === 'acknowledgement') items.push({ ...sent, parcels: [] } as SentItem);
  else {
    const delivery: SentItem = { ...sent, tokenDigest: digestOf(token), receiptBy, awaits };
    items.push(delivery, ...awaits.map((digest) => ({ ...keys.reference(partner, digest), id })));
  }
  await ledger.write(
    items,
    closing.parcels.map(({ sk }) => keys.tray(item.tray, sk)),
  );

  const coreIds = [...new Set(parcels.map(({ coreId }) => coreId))];
  if (files.length > 0) {
    const test = parcels.some((parcel) => parcel.test);
    await postToPartner(exchange, partner, {
      id,
      kind,
      format,
      coreIds,
      test,
      bucket: outbox.name,
      files,
      ...(kind === 'delivery' && { token }),
    });
  }
  if (kind === 'delivery') {
    // Only now that it is on the queue: a delivery that the machinery held up is not the recipient's to miss.
    const awaited: AwaitedItem = { ...keys.sent(id, 'awaited'), ...due(id, receiptBy), kind: 'awaited', id };
    await ledger.write([awaited]);
  }
  if (!(await ledger.save<TrayItem>({ ...item, ...notDue, closing: undefined })) || files.length === 0) return;
  telemetry.log('info', kind, { id, partner, format, coreIds });
  if (kind !== 'delivery') return;
  telemetry.metric('Deliveries', 1, { outcome: 'sent' });
  telemetry.metric('DeliverySeconds', (Date.now() - droppedAt) / 1000);
}
