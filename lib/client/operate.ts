/** What operators do to a running exchange. The functions do the work; these ask for it and wait. */
import { randomUUID } from 'node:crypto';
import { eachLimited } from '../aws/batches.ts';
import { queueNames, type Resources } from '../aws/resources.ts';
import type { Stores } from '../aws/stores.ts';
import type { Config } from '../exchange/config.ts';
import { queueBySender } from '../exchange/drops.ts';
import { coreIdOf } from '../exchange/ids.ts';
import { keys, type SubmissionItem, type TrayItem, type WaitingItem } from '../exchange/items.ts';
import { postJobs } from '../exchange/messages.ts';
import { trayName } from '../exchange/trays.ts';
import { UsageError } from '../records/errors.ts';
import { type WaitOptions, waitFor } from './send.ts';
import { type Submission, submissionItem, submissionOf } from './status.ts';

/** The queues that the functions read, in the order in which work passes through them. */
export function workQueues({ formats, relay }: Resources): string[] {
  return [
    ...formats.map(queueNames.intake),
    queueNames.receipts,
    queueNames.dispatch,
    ...(relay ? [queueNames.relay] : []),
  ];
}

export async function isQuiet({ queues, resources }: Stores): Promise<boolean> {
  for (const queue of workQueues(resources)) if ((await queues.backlog(queue)) > 0) return false;
  return true;
}

const endOfTime = '9999';

/** Closes the open windows now, and gives their number once their files wait on the partners' queues. */
export async function flush(stores: Stores, options?: WaitOptions): Promise<number> {
  const { ledger } = stores;
  // Files and receipts that are on their way belong in these windows. A busy exchange is never quiet, though.
  const patience = performance.now() + 15_000;
  await waitFor('quiet', async () => (performance.now() > patience || (await isQuiet(stores)) ? true : undefined));

  const { partners } = await stores.readConfig<Config>();
  const trays = partners.flatMap(({ id: partner, sends = [], receives = [] }) => [
    ...sends
      .filter(({ window }) => window)
      .map(({ format }) => trayName({ kind: 'acknowledgement', partner, format, line: 'window' })),
    ...receives
      .filter(({ window }) => window)
      .map(({ format }) => trayName({ kind: 'delivery', partner, format, line: 'window' })),
  ]);
  const pending = async (tray: string, to?: string): Promise<string[]> =>
    (await ledger.all<TrayItem | WaitingItem>(keys.tray(tray).pk, { to })).flatMap((item) =>
      item.kind === 'waiting' ? [item.sk] : (item.closing?.parcels.map(({ sk }) => sk) ?? []),
    );
  const open = new Map<string, string>();
  await eachLimited(trays, async (tray) => {
    const last = (await pending(tray)).sort().at(-1);
    if (last) open.set(tray, last);
  });

  await postJobs(
    stores,
    [...open.keys()].map((tray) => ({ job: 'close', tray, through: endOfTime })),
  );
  for (const [tray, last] of open) {
    await waitFor(
      `the window of ${tray}`,
      async () => ((await pending(tray, last)).some((sk) => sk <= last) ? undefined : true),
      options,
    );
  }
  return open.size;
}

/** Lets a held file skip its gap. It stays held if an earlier file is held too. */
export async function release(stores: Stores, coreId: string, options?: WaitOptions): Promise<Submission> {
  const held = await submissionItem(stores, coreId);
  if (held.status !== 'held') throw new UsageError(`${coreId} is ${held.status}, not held.`);
  await postJobs(stores, [{ job: 'rejudge', coreId, release: true }]);
  return settledAfter(stores, coreId, held.round, options);
}

async function settledAfter(
  { ledger }: Stores,
  coreId: string,
  round: number,
  options?: WaitOptions,
): Promise<Submission> {
  async function look(): Promise<Submission | undefined> {
    const item = await ledger.get<SubmissionItem>(keys.submission(coreId));
    return item?.settled && item.round > round ? submissionOf(item) : undefined;
  }
  return waitFor(`the verdict on ${coreId}`, look, options);
}

/** Takes a submission's file through the exchange again, as a new submission under today's configuration. */
export async function replay(stores: Stores, original: string, options?: WaitOptions): Promise<Submission> {
  const { coreId: replayOf, format, key, versionId, eTag, size } = await submissionItem(stores, original);
  if (!stores.resources.formats.includes(format))
    throw new UsageError(`${original} cannot be replayed: no partner sends ${format} now.`);
  const coreId = coreIdOf(replayOf, randomUUID());
  await queueBySender(stores, format, [
    { coreId, replayOf, key, versionId, eTag, size, receivedAt: new Date().toISOString() },
  ]);
  return settledAfter(stores, coreId, 0, options);
}

/** Returns each dead letter to the queue that it came from, and counts them by that queue. */
export async function redrive({ queues, resources }: Stores): Promise<Record<string, number>> {
  const moved: Record<string, number> = {};
  await eachLimited(workQueues(resources), async (queue) => {
    const dead = queueNames.deadLetters(queue);
    const started = Date.now();
    const seen = new Set<string | undefined>();
    // A letter that dies again at once must not keep this going.
    const most = (await queues.backlog(dead)) + 10;
    while (seen.size < most) {
      const messages = await queues.receive(dead, { waitSeconds: 1, visibilitySeconds: 30 });
      if (messages.length === 0) return;
      for (const message of messages) {
        const group = queue.endsWith('.fifo')
          ? { group: message.Attributes?.MessageGroupId, once: `${message.MessageId}/${started}` }
          : {};
        await queues.send(queue, [{ body: message.Body ?? '', ...group }]);
        await queues.delete(dead, message);
        moved[queue] = seen.add(message.MessageId).size;
      }
    }
  });
  return moved;
}
