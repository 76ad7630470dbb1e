/** What travels on the queues. Each message also has a `version`. */
import { randomUUID } from 'node:crypto';
import { queueNames } from '../aws/resources.ts';
import type { Stores } from '../aws/stores.ts';
import type { Exchange } from './exchange.ts';
import { digestOf } from './ids.ts';
import { partnerIn } from './partners.ts';

/** On a partner's queue. The files lie in the outbox. */
export interface PartnerMessage {
  /** A repeat has the same ID. */
  readonly id: string;
  readonly kind: 'delivery' | 'acknowledgement' | 'notice';
  readonly format: string;
  readonly coreIds: readonly string[];
  readonly test: boolean;
  readonly bucket: string;
  readonly files: readonly { readonly name: string; readonly key: string }[];
  /** A delivery's receipt must carry it. */
  readonly token?: string;
}

/** On the receipt queue. */
export interface Receipt {
  readonly deliveryId: string;
  readonly token: string;
}

/** On the dispatch queue. A job only says where to look: the ledger says what is left to do. */
export type Job =
  | { readonly job: 'close'; readonly tray: string; readonly through: string }
  | { readonly job: 'resume'; readonly coreId: string }
  | { readonly job: 'rejudge'; readonly coreId: string; readonly release?: boolean }
  | { readonly job: 'expire'; readonly deliveryId: string };

/** Jobs about one thing share a group, so that they seldom run side by side, and one that fails holds up no others. */
export function postJobs({ queues }: Pick<Stores, 'queues'>, jobs: readonly Job[]): Promise<void> {
  const subject = (job: Job): string =>
    job.job === 'close' ? job.tray : job.job === 'expire' ? job.deliveryId : job.coreId;
  return queues.send(
    queueNames.dispatch,
    jobs.map((job) => ({ body: job, group: digestOf(subject(job)), once: randomUUID() })),
  );
}

/** On the relay queue. */
export type RelayJob =
  | { readonly relay: 'email'; readonly partner: string; readonly subject: string; readonly text: string }
  | { readonly relay: 'as2'; readonly partner: string; readonly keys: readonly string[] };

export function postRelay({ queues }: Pick<Stores, 'queues'>, job: RelayJob): Promise<void> {
  return queues.send(queueNames.relay, [{ body: job }]);
}

export async function postToPartner(
  exchange: Pick<Exchange, 'queues' | 'config'>,
  partner: string,
  message: PartnerMessage,
): Promise<void> {
  const { id, kind, format, files } = message;
  await exchange.queues.send(queueNames.partner(partner), [{ body: message, group: `${kind}/${format}`, once: id }]);
  // An AS2 link takes the formats' files alone: a notice would reach a program that cannot read it.
  if (kind !== 'notice' && partnerIn(exchange.config, partner)?.as2) {
    await postRelay(exchange, { relay: 'as2', partner, keys: files.map(({ key }) => key) });
  }
}
