import type { Item } from '../aws/ledger.ts';
import type { Stores } from '../aws/stores.ts';
import { shards } from '../exchange/ids.ts';
import {
  type Alert,
  type AlertItem,
  keys,
  type OutcomeItem,
  type PackedItem,
  type SentItem,
  type SubmissionItem,
} from '../exchange/items.ts';
import type { Verdict } from '../formats/handling.ts';
import { isRealDate } from '../records/calendar.ts';
import { UsageError } from '../records/errors.ts';
import { quote } from '../records/finding.ts';

export interface Submission
  extends Pick<
    SubmissionItem,
    'coreId' | 'format' | 'sender' | 'fileName' | 'size' | 'test' | 'receivedAt' | 'records' | 'codes'
  > {
  /** `checked` lasts a moment: the file is sound, and the ledger is yet to rule on it. */
  readonly status: Verdict['status'] | 'checked';
  readonly recipients: readonly string[];
  readonly decidedAt?: string;
  readonly duplicateOf?: string;
  readonly replayOf?: string;
  /** What a held file waits for, or what a released one skipped. */
  readonly missing?: string;
  readonly releasedAt?: string;
}

export interface DeliveryStatus {
  readonly recipient: string;
  readonly format: string;
  readonly state: 'waiting' | 'sent' | OutcomeItem['outcome'];
  readonly id?: string;
  readonly files: SentItem['files'];
  /** When its window closes. */
  readonly closesAt?: string;
  readonly sentAt?: string;
  readonly receiptBy?: string;
  /** When it was received, missed or refused. */
  readonly endedAt?: string;
  /** When a receipt came that did not end it: a late one, or one for a delivery that awaits an answer. */
  readonly collectedAt?: string;
}

/** One submission's whole way. */
export interface SubmissionStatus extends Submission {
  readonly deliveries: readonly DeliveryStatus[];
  readonly acknowledgements: readonly {
    readonly id: string;
    readonly sentAt: string;
    readonly files: SentItem['files'];
  }[];
}

export interface Filter {
  /** As the sender or as a recipient. */
  readonly partner?: string;
  readonly format?: string;
  readonly state?: string;
  /** ISO dates or times in UTC, both included. */
  readonly since?: string;
  readonly until?: string;
}

export interface Paging {
  readonly limit?: number;
  /** The `next` of the page before. */
  readonly after?: string;
}

const states = ['accepted', 'partial', 'rejected', 'duplicate', 'held', 'checked'];

export function submissionOf(item: SubmissionItem): Submission {
  const {
    coreId,
    format,
    sender,
    fileName,
    size,
    status,
    test,
    receivedAt,
    decidedAt,
    records,
    codes,
    duplicateOf,
    replayOf,
    releasedAt,
  } = item;
  const missing = status === 'held' || releasedAt ? item.gap?.missing : undefined;
  const recipients = item.recipients.map(({ id }) => id);
  return {
    coreId,
    format,
    sender,
    fileName,
    size,
    status,
    test,
    receivedAt,
    decidedAt,
    records,
    codes,
    recipients,
    duplicateOf,
    replayOf,
    missing,
    releasedAt,
  };
}

export async function submissionItem({ ledger }: Stores, coreId: string): Promise<SubmissionItem> {
  const item = await ledger.get<SubmissionItem>(keys.submission(coreId));
  if (!item) throw new UsageError(`There is no submission with the CoreID ${quote(coreId)}.`);
  return item;
}

export async function status(stores: Stores, given: string): Promise<SubmissionStatus> {
  const { ledger } = stores;
  // An ADN file shows the CoreID with "@" and a plan's name after it.
  const item = await submissionItem(stores, given.replace(/@.*/s, ''));
  const packed = await ledger.all<PackedItem>(item.pk, { from: 'packed/', to: 'packed0' });
  const ids = [...new Set(packed.map(({ fileId }) => fileId))];
  const stored = <T extends Item>(sk: 'sent' | 'outcome' | 'collected'): Promise<(T | undefined)[]> =>
    ledger.getAll<T>(ids.map((id) => keys.sent(id, sk)));
  const [sent, outcomes, collected] = await Promise.all([
    stored<SentItem>('sent'),
    stored<OutcomeItem>('outcome'),
    stored<Item & { at: string }>('collected'),
  ]);

  const deliveries = item.recipients.map(({ id: recipient, format, closesAt }): DeliveryStatus => {
    const index = ids.indexOf(packed.find(({ part }) => part === `to/${recipient}`)?.fileId ?? '');
    const [file, outcome] = [sent[index], outcomes[index]];
    if (!file) return { recipient, format, state: 'waiting', files: [], closesAt };
    const { id, files, at, receiptBy } = file;
    // A stalled worker may send a delivery again after its receipt.
    const sentAt = outcome && outcome.at < at ? outcome.at : at;
    return {
      recipient,
      format,
      state: outcome?.outcome ?? 'sent',
      id,
      files,
      sentAt,
      receiptBy,
      endedAt: outcome?.at,
      collectedAt: collected[index]?.at,
    };
  });
  const acknowledgements = sent
    .flatMap((file) =>
      file?.kind === 'acknowledgement' && file.files.length > 0
        ? [{ id: file.id, sentAt: file.at, files: file.files }]
        : [],
    )
    .sort((a, b) => a.sentAt.localeCompare(b.sentAt));
  return { ...submissionOf(item), deliveries, acknowledgements };
}

function bound(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)(T\d\d:\d\d(:\d\d(\.\d{3})?)?Z?)?$/.exec(text) ?? [];
  if (!year || !isRealDate(Number(year), Number(month), Number(day)) || Number.isNaN(Date.parse(text))) {
    throw new UsageError(`${quote(text)} is not a date or a time in UTC, such as 2025-03-14 or 2025-03-14T09:30.`);
  }
  return text.replace(/Z$/, '');
}

/** Newest first. The index that it reads may be a moment behind. */
export async function* submissionItems(
  { ledger }: Stores,
  filter: Filter,
  after?: string,
): AsyncGenerator<SubmissionItem> {
  const { partner, format, state } = filter;
  if (state !== undefined && !states.includes(state)) throw new UsageError(`A state is one of: ${states.join(', ')}.`);
  const [from, until] = [bound(filter.since), bound(filter.until)];
  const [to] = [after, until && `${until}~`].filter(Boolean).sort();
  if (from && to && from > to) return;
  const streams = shards.map((shard) =>
    ledger.query<SubmissionItem>(shard, { index: 'history', from, to, newestFirst: true, pageSize: 100 }),
  );
  const heads: (SubmissionItem | undefined)[] = await Promise.all(
    streams.map(async (stream) => (await stream.next()).value),
  );
  for (;;) {
    const newest = heads.reduce(
      (best, head, index) => ((head?.listedAt ?? '') > (heads[best]?.listedAt ?? '') ? index : best),
      0,
    );
    const item = heads[newest];
    if (!item) return;
    const involved = !partner || item.sender === partner || item.recipients.some(({ id }) => id === partner);
    if (item.listedAt !== after && involved && (!format || item.format === format) && (!state || item.status === state))
      yield item;
    heads[newest] = (await streams[newest]?.next())?.value;
  }
}

export async function history(
  stores: Stores,
  { limit = 50, after, ...filter }: Filter & Paging = {},
): Promise<{ submissions: Submission[]; next?: string }> {
  if (after && !/^\d{4}-[\d-]+T[\d:.]+Z\/\w+$/.test(after))
    throw new UsageError(`${quote(after)} is not a place in the history. Give the one that the page before names.`);
  const page: SubmissionItem[] = [];
  for await (const item of submissionItems(stores, filter, after)) {
    if (page.length >= limit) return { submissions: page.map(submissionOf), next: page.at(-1)?.listedAt };
    page.push(item);
  }
  return { submissions: page.map(submissionOf) };
}

export type RaisedAlert = Alert & { readonly at: string };

/** The latest alerts, newest first. */
export async function alerts({ ledger }: Stores, limit = 50): Promise<RaisedAlert[]> {
  const found: RaisedAlert[] = [];
  for await (const item of ledger.query<AlertItem>('alerts', {
    index: 'history',
    newestFirst: true,
    pageSize: limit,
  })) {
    const { code, message, coreId, deliveryId, partner, format, listedAt: at } = item;
    if (found.push({ at, code, message, coreId, deliveryId, partner, format }) >= limit) break;
  }
  return found;
}
