/** The dashboard's figures, from the ledger and the queues, which a sandbox has as well as a deployment. */
import { queueNames } from '../../lib/aws/resources.ts';
import type { Stores } from '../../lib/aws/stores.ts';
import { workQueues } from '../../lib/client/operate.ts';
import {
  alerts,
  type DeliveryStatus,
  type RaisedAlert,
  type Submission,
  submissionItems,
  submissionOf,
} from '../../lib/client/status.ts';
import {
  keys,
  type OutcomeItem,
  type PackedItem,
  type SentItem,
  type SubmissionItem,
} from '../../lib/exchange/items.ts';

export type Tally = Partial<Record<string, number>>;

export interface Percentiles {
  readonly p50: number;
  readonly p99: number;
}

export interface Overview {
  readonly held: readonly Submission[];
  /** Rejected and partial files. */
  readonly failed: readonly Submission[];
  /** Missed receipts and silent senders. */
  readonly overdue: readonly RaisedAlert[];
  readonly alerts: readonly RaisedAlert[];
  readonly queues: readonly { readonly name: string; readonly backlog: number; readonly dead: number }[];
  /** Files by state, and records by verdict, in equal steps through the period. */
  readonly steps: readonly { readonly at: string; readonly files: Tally; readonly records: Tally }[];
  readonly formats: readonly { readonly format: string; readonly files: Tally }[];
  readonly codes: readonly { readonly code: string; readonly count: number }[];
  readonly deliveries: Tally;
  readonly secondsToDelivery?: Percentiles;
  readonly secondsToReceipt?: Percentiles;
  /** Set if the period has more submissions than were counted: the figures are of this many, the latest. */
  readonly onlyLatest?: number;
}

const minute = 60_000;
export const periods = {
  hour: { steps: 30, each: 2 * minute },
  day: { steps: 24, each: 60 * minute },
  week: { steps: 28, each: 6 * 60 * minute },
  month: { steps: 30, each: 24 * 60 * minute },
} as const;

const most = { submissions: 5000, alerts: 1000 };

function add(tally: Tally, name: string, count = 1): void {
  tally[name] = (tally[name] ?? 0) + count;
}

function percentiles(seconds: number[]): Percentiles | undefined {
  seconds.sort((a, b) => a - b);
  const at = (share: number): number => seconds[Math.ceil(share * seconds.length) - 1] as number;
  return seconds.length > 0 ? { p50: at(0.5), p99: at(0.99) } : undefined;
}

async function deliveryFigures(
  { ledger }: Stores,
  items: readonly SubmissionItem[],
): Promise<Pick<Overview, 'deliveries' | 'secondsToDelivery' | 'secondsToReceipt'>> {
  const shares = items.flatMap(({ coreId, receivedAt, recipients }) =>
    recipients.map(({ id, tray }) => ({ coreId, receivedAt, tray, part: `to/${id}` })),
  );
  const packed = await ledger.getAll<PackedItem>(shares.map(keys.packed));
  const [sent, outcomes] = await Promise.all([
    ledger.getAll<SentItem>(packed.map((item) => keys.sent(item?.fileId ?? 'none'))),
    ledger.getAll<OutcomeItem>(packed.map((item) => keys.sent(item?.fileId ?? 'none', 'outcome'))),
  ]);
  const between = (from: string, to: string): number => Math.max(0, Date.parse(to) - Date.parse(from)) / 1000;
  const [toDelivery, toReceipt]: [number[], number[]] = [[], []];
  const deliveries: Tally = {};
  const counted = new Set<string>();
  for (const [index, { receivedAt, tray }] of shares.entries()) {
    const [file, outcome] = [sent[index], outcomes[index]];
    if (file) toDelivery.push(between(receivedAt, file.at));
    // A window puts several submissions in one delivery.
    if (counted.has(file?.id ?? tray)) continue;
    counted.add(file?.id ?? tray);
    add(deliveries, (outcome?.outcome ?? (file ? 'sent' : 'waiting')) satisfies DeliveryStatus['state']);
    if (file && outcome?.outcome === 'received') toReceipt.push(between(file.at, outcome.at));
  }
  return { deliveries, secondsToDelivery: percentiles(toDelivery), secondsToReceipt: percentiles(toReceipt) };
}

/** A file may have been held since before the period. Its alert leads to it. */
async function heldFiles(
  { ledger }: Stores,
  items: readonly SubmissionItem[],
  raised: readonly RaisedAlert[],
): Promise<Submission[]> {
  const coreIds = new Set([
    ...items.flatMap(({ status, coreId }) => (status === 'held' ? [coreId] : [])),
    ...raised.flatMap(({ code, coreId }) => (code === 'held' && coreId ? [coreId] : [])),
  ]);
  const current = await ledger.getAll<SubmissionItem>([...coreIds].map(keys.submission));
  return current.flatMap((item) => (item?.status === 'held' ? [submissionOf(item)] : []));
}

function queueFigures({ queues, resources }: Stores): Promise<Overview['queues']> {
  return Promise.all(
    workQueues(resources).map(async (name) => ({
      name,
      backlog: await queues.backlog(name),
      dead: await queues.backlog(queueNames.deadLetters(name)),
    })),
  );
}

export async function overview(stores: Stores, period: keyof typeof periods): Promise<Overview> {
  const { steps: length, each } = periods[period];
  const start = (Math.floor(Date.now() / each) + 1 - length) * each;
  const since = new Date(start).toISOString();
  const items: SubmissionItem[] = [];
  let onlyLatest: number | undefined;
  for await (const item of submissionItems(stores, { since })) {
    if (items.length === most.submissions) {
      onlyLatest = items.length;
      break;
    }
    if (!item.test) items.push(item);
  }

  const steps = Array.from({ length }, (_, step) => ({
    at: new Date(start + step * each).toISOString(),
    files: {},
    records: {},
  }));
  const formats = new Map<string, Tally>();
  const codes = new Map<string, number>();
  for (const { receivedAt, status, records, format, codes: found } of items) {
    const step = steps[Math.min(length - 1, Math.floor((Date.parse(receivedAt) - start) / each))];
    if (!step) continue;
    const ofFormat = formats.get(format) ?? {};
    formats.set(format, ofFormat);
    add(ofFormat, status);
    add(step.files, status);
    add(step.records, 'accepted', records.accepted);
    add(step.records, 'rejected', records.rejected);
    for (const { code, count } of found) codes.set(code, (codes.get(code) ?? 0) + count);
  }

  const raised = await alerts(stores, most.alerts);
  const recent = raised.filter(({ at, code }) => at >= since && code !== 'held');
  const isOverdue = ({ code }: RaisedAlert): boolean => code === 'missed-delivery' || code === 'silent-sender';
  const [held, queues, deliveries] = await Promise.all([
    heldFiles(stores, items, raised),
    queueFigures(stores),
    deliveryFigures(stores, items),
  ]);
  return {
    held,
    failed: items.filter(({ status }) => status === 'rejected' || status === 'partial').map(submissionOf),
    overdue: recent.filter(isOverdue),
    alerts: recent.filter((alert) => !isOverdue(alert)),
    queues,
    steps,
    formats: [...formats].map(([format, files]) => ({ format, files })),
    codes: [...codes]
      .map(([code, count]) => ({ code, count }))
      .sort((a, b) => b.count - a.count)
      .slice(0, 10),
    ...deliveries,
    onlyLatest,
  };
}
