/** An exchange's queues, functions, triggers and grants. The CDK construct and the sandbox are both built from it. */
import { queueNames } from '../lib/aws/resources.ts';
import { type Config, formatsInUse, formatsSent, type Partner, usesRelay } from '../lib/exchange/config.ts';
import { hashKeyPrefix } from '../lib/exchange/hash-keys.ts';
import { pgpKeyPrefix } from '../lib/exchange/unwrap.ts';

export interface QueueSpec {
  /** A FIFO queue's name ends in `.fifo`. */
  readonly name: string;
  readonly visibilitySeconds: number;
  /** A message that is received this often goes to the queue of that name. */
  readonly deadLetters?: { readonly queue: string; readonly afterReceives: number };
}

export type BucketName = 'inbox' | 'outbox' | 'staging' | 'secrets';
export type LedgerAction = 'GetItem' | 'BatchGetItem' | 'PutItem' | 'BatchWriteItem' | 'Query';

/** In a prefix or a queue's name, `*` stands for any text. */
export type Grant =
  | {
      readonly bucket: BucketName;
      /** `stat` widens `list` to a folder's name with no closing slash, as AWS's policies for Transfer Family do. */
      readonly can: readonly ('read' | 'write' | 'list' | 'stat' | 'delete')[];
      readonly prefixes: readonly string[];
    }
  | { readonly queue: string; readonly can: readonly ('send' | 'consume')[] }
  | { readonly ledger: readonly LedgerAction[]; readonly index?: 'agenda' | 'history' };

export interface FunctionSpec {
  readonly name: string;
  /** The module in `functions/`. */
  readonly handler: 'intake' | 'dispatch' | 'receipt' | 'watch' | 'relay';
  /** The formats that it is built with. */
  readonly formats: readonly string[];
  readonly timeoutSeconds: number;
  readonly memoryMegabytes: number;
  readonly trigger: QueueTrigger | { readonly everyMinutes: number };
  /** One of its jobs may lead to the next many times over, which Lambda would take for a loop and stop after 16. */
  readonly chainsJobs?: boolean;
  /** Beside reading the configuration, and the queue that triggers it. */
  readonly grants: readonly Grant[];
}

export interface QueueTrigger {
  readonly queue: string;
  readonly batchSize: number;
  readonly concurrency: number;
}

export interface Topology {
  readonly queues: readonly QueueSpec[];
  /** What a bucket announces on a queue. */
  readonly notifications: readonly {
    readonly bucket: BucketName;
    readonly event: 's3:ObjectCreated:*' | 's3:ObjectRemoved:*';
    readonly prefix?: string;
    readonly queue: string;
  }[];
  readonly functions: readonly FunctionSpec[];
  readonly partners: readonly {
    readonly id: string;
    readonly queue: string;
    readonly topic?: string;
    readonly grants: readonly Grant[];
  }[];
}

const wholeLedger: Grant = { ledger: ['GetItem', 'BatchGetItem', 'PutItem', 'BatchWriteItem', 'Query'] };
const postsJobs: Grant = { queue: queueNames.dispatch, can: ['send'] };
// Without `list`, S3 reports an object that has expired as forbidden.
const stages: Grant = { bucket: 'staging', can: ['read', 'write', 'list'], prefixes: [''] };
/** A report is replaced only by a later one, which takes a look at the one that is there. */
const reports: Grant = { bucket: 'outbox', can: ['read', 'write'], prefixes: ['*/reports/'] };
const writesNotices: Grant = { bucket: 'outbox', can: ['write'], prefixes: ['*/pickup/*/NOTICE_'] };

/** The name of a partner's topic for notices is this, followed by its ID. */
export const noticeTopics = 'notices-';

export function topologyOf(config: Config): Topology {
  const relays = usesRelay(config);
  const postsToPartners = [queueNames.partner('*'), ...(relays ? [queueNames.relay] : [])].map(
    (queue): Grant => ({ queue, can: ['send'] }),
  );
  const concludesDeliveries: Grant[] = [
    { ledger: ['GetItem', 'PutItem', 'BatchWriteItem'] },
    postsJobs,
    ...postsToPartners,
    writesNotices,
  ];
  const relay: FunctionSpec = {
    name: 'relay',
    handler: 'relay',
    formats: [],
    timeoutSeconds: 60,
    memoryMegabytes: 512,
    trigger: { queue: queueNames.relay, batchSize: 10, concurrency: 5 },
    grants: concludesDeliveries,
  };
  const sent = formatsSent(config);
  const functions: FunctionSpec[] = [
    ...sent.map(intakeFunction),
    ...(relays ? [relay] : []),
    {
      name: 'dispatch',
      handler: 'dispatch',
      formats: formatsInUse(config),
      timeoutSeconds: 900,
      memoryMegabytes: 2048,
      trigger: { queue: queueNames.dispatch, batchSize: 1, concurrency: 50 },
      // A full tray is closed ten files at a time, and each held file lets the next go on.
      chainsJobs: true,
      grants: [
        wholeLedger,
        postsJobs,
        ...postsToPartners,
        stages,
        reports,
        { bucket: 'outbox', can: ['write'], prefixes: [''] },
        { bucket: 'secrets', can: ['read', 'write'], prefixes: [hashKeyPrefix] },
      ],
    },
    {
      name: 'receipt',
      handler: 'receipt',
      formats: [],
      timeoutSeconds: 60,
      memoryMegabytes: 512,
      trigger: { queue: queueNames.receipts, batchSize: 10, concurrency: 10 },
      grants: concludesDeliveries,
    },
    {
      name: 'watch',
      handler: 'watch',
      formats: [],
      timeoutSeconds: 55,
      memoryMegabytes: 512,
      trigger: { everyMinutes: 1 },
      grants: [
        { ledger: ['GetItem', 'BatchGetItem', 'PutItem', 'Query'] },
        { ledger: ['Query'], index: 'agenda' },
        postsJobs,
        ...postsToPartners,
        { bucket: 'inbox', can: ['list'], prefixes: [''] },
        writesNotices,
      ],
    },
  ];

  const partners = config.partners.map(({ id, sends = [], email }) => {
    const queue = queueNames.partner(id);
    const drops: Grant[] =
      sends.length > 0
        ? [{ bucket: 'inbox', can: ['write'], prefixes: sends.map(({ format }) => `${format}/${id}/`) }]
        : [];
    const grants: Grant[] = [
      ...drops,
      { bucket: 'outbox', can: ['read', 'list'], prefixes: [`${id}/`] },
      { queue, can: ['consume'] },
      { queue: queueNames.receipts, can: ['send'] },
    ];
    return { id, queue, grants, topic: email && noticeTopics + id };
  });

  return {
    functions,
    partners,
    notifications: [
      ...sent.map(
        (format) =>
          ({
            bucket: 'inbox',
            event: 's3:ObjectCreated:*',
            prefix: `${format}/`,
            queue: queueNames.intake(format),
          }) as const,
      ),
      ...(config.partners.some(({ sftp }) => sftp)
        ? [{ bucket: 'outbox', event: 's3:ObjectRemoved:*', queue: queueNames.relay } as const]
        : []),
    ],
    queues: [...functions.flatMap(queuesOf), ...partners.map(({ queue }) => ({ name: queue, visibilitySeconds: 300 }))],
  };
}

function intakeFunction(format: string): FunctionSpec {
  return {
    name: queueNames.intake(format),
    handler: 'intake',
    formats: [format],
    timeoutSeconds: 900,
    memoryMegabytes: 1769,
    // One file may take the whole time limit.
    trigger: { queue: queueNames.intake(format), batchSize: 1, concurrency: 20 },
    grants: [
      wholeLedger,
      postsJobs,
      stages,
      { queue: queueNames.intake(format), can: ['send'] },
      { bucket: 'inbox', can: ['read'], prefixes: [`${format}/`] },
      // Without this, S3 reports a file that is gone as forbidden.
      { bucket: 'inbox', can: ['list'], prefixes: [''] },
      reports,
      { bucket: 'secrets', can: ['read', 'list'], prefixes: [pgpKeyPrefix] },
    ],
  };
}

/** The dead-letter queue comes first, since the other names it. */
function queuesOf({ trigger, timeoutSeconds }: FunctionSpec): QueueSpec[] {
  if (!('queue' in trigger)) return [];
  const dead = queueNames.deadLetters(trigger.queue);
  return [
    { name: dead, visibilitySeconds: 30 },
    { name: trigger.queue, visibilitySeconds: 6 * timeoutSeconds, deadLetters: { queue: dead, afterReceives: 5 } },
  ];
}

/** SFTP clients upload under one name and rename, which is a read, a write and a delete. */
export function sftpGrants({ id, sends = [] }: Partner): Grant[] {
  const drops = sends.map(({ format }) => `${format}/${id}/`);
  return [
    ...(drops.length > 0
      ? [{ bucket: 'inbox', can: ['read', 'write', 'list', 'stat', 'delete'], prefixes: drops } as const]
      : []),
    { bucket: 'outbox', can: ['read', 'list', 'stat', 'delete'], prefixes: [`${id}/pickup/`, `${id}/testpickup/`] },
  ];
}

/** A connector keeps its working files and the MDN beside the file that it sends. */
export function as2Grants({ id, as2 }: Partner): Grant[] {
  const can = ['read', 'write', 'list', 'stat', 'delete'] as const;
  const inbound: Grant[] = [
    { bucket: 'inbox', can: ['read', 'write', 'list', 'stat'], prefixes: [`${as2?.sends}/${id}/`] },
    { bucket: 'staging', can, prefixes: [`as2/${id}/`] },
  ];
  return [{ bucket: 'outbox', can, prefixes: [`${id}/pickup/`, `${id}/testpickup/`] }, ...(as2?.sends ? inbound : [])];
}
