import type { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import type { S3Client } from '@aws-sdk/client-s3';
import type { SQSClient } from '@aws-sdk/client-sqs';

/** Where one exchange lives. Functions get it in their environment, and clients from the stack or the sandbox. */
export interface Resources {
  readonly inbox: string;
  readonly outbox: string;
  /** Staged records and full reports. No partner reaches it. */
  readonly staging: string;
  /** The recipients' hashing keys and the exchange's PGP keys. Nothing in it expires. */
  readonly secrets: string;
  readonly ledger: string;
  /** Each queue's URL is this, followed by the queue's name. */
  readonly queuePrefix: string;
  /** The checked configuration, which is too large for a function's environment. */
  readonly config: { readonly bucket: string; readonly key: string };
  /** The formats that have an intake function. */
  readonly formats: readonly string[];
  /** Whether there is a relay function: only if some partner uses email, SFTP or AS2. */
  readonly relay?: boolean;
}

export interface Clients {
  readonly s3: S3Client;
  readonly sqs: SQSClient;
  readonly dynamodb: DynamoDBClient;
}

export const queueNames = {
  intake: (format: string): string => `intake-${format.replaceAll('.', '_')}`,
  dispatch: 'dispatch.fifo',
  receipts: 'receipts',
  relay: 'relay',
  partner: (id: string): string => `partner-${id}.fifo`,
  deadLetters: (queue: string): string => queue.replace(/(\.fifo)?$/, '-dead$1'),
} as const;

/** The ledger's indexes, by their key attributes. Both are sparse. */
export const ledgerIndexes = {
  agenda: { partition: 'agenda', sort: 'dueAt' },
  history: { partition: 'history', sort: 'listedAt' },
} as const;

/** The version of every stored item, staged manifest and queue message. */
export const storedVersion = 1;

export function knownVersion<T extends object>(stored: T): T {
  const { version } = stored as { version?: unknown };
  if (typeof version === 'number' && version > storedVersion) {
    throw new RangeError(`Data of version ${version} was stored by a later release of Batchyard.`);
  }
  return stored;
}
