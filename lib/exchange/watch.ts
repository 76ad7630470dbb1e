import { quote } from '../records/finding.ts';
import { alert } from './alerts.ts';
import { watchDeadlines } from './deadlines.ts';
import type { Exchange } from './exchange.ts';
import { shards } from './ids.ts';
import type { AwaitedItem, SubmissionItem, TrayItem, WaitingItem } from './items.ts';
import { type Job, postJobs } from './messages.ts';

type AgendaItem = SubmissionItem | WaitingItem | TrayItem | AwaitedItem;

/** Runs every minute. A fault in one duty keeps no other from being done. */
export async function watch(exchange: Exchange): Promise<void> {
  const results = await Promise.allSettled([takeUpAgenda(exchange), watchDeadlines(exchange), findStrays(exchange)]);
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}

function jobFor(item: AgendaItem, through: string): Job {
  if (item.kind === 'submission') return { job: 'resume', coreId: item.coreId };
  return item.kind === 'awaited' ? { job: 'expire', deliveryId: item.id } : { job: 'close', tray: item.tray, through };
}

/** Closes windows, expires receipts, and resumes whatever was left half done. */
async function takeUpAgenda(exchange: Exchange): Promise<void> {
  const now = new Date().toISOString();
  const jobs = new Map<string, Job>();
  for (const shard of shards) {
    for await (const item of exchange.ledger.query<AgendaItem>(shard, { index: 'agenda', to: now })) {
      const job = jobFor(item, now);
      jobs.set(JSON.stringify(job), job);
    }
  }
  await postJobs(exchange, [...jobs.values()]);
}

/** S3 raises events only under the formats' own prefixes, so a file anywhere else would lie unnoticed. */
async function findStrays(exchange: Exchange): Promise<void> {
  for await (const key of exchange.inbox.list('')) {
    if (exchange.resources.formats.some((format) => key === `${format}/`)) continue;
    const where = key.endsWith('/') ? `under ${quote(key)}` : 'outside any folder';
    await alert(exchange, key, {
      code: 'stray-file',
      message: `The inbox holds a file ${where}, where no format in use is read.`,
    });
  }
}
