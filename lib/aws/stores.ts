import { Bucket } from './bucket.ts';
import { Ledger } from './ledger.ts';
import { Queues } from './queues.ts';
import type { Clients, Resources } from './resources.ts';

/** All that an exchange keeps in AWS. */
export interface Stores {
  readonly resources: Resources;
  readonly inbox: Bucket;
  readonly outbox: Bucket;
  readonly staging: Bucket;
  readonly secrets: Bucket;
  readonly ledger: Ledger;
  readonly queues: Queues;
  readConfig<T>(): Promise<T>;
}

export function openStores({ s3, sqs, dynamodb }: Clients, resources: Resources): Stores {
  return {
    resources,
    inbox: new Bucket(s3, resources.inbox),
    outbox: new Bucket(s3, resources.outbox),
    staging: new Bucket(s3, resources.staging),
    secrets: new Bucket(s3, resources.secrets),
    ledger: new Ledger(dynamodb, resources.ledger),
    queues: new Queues(sqs, resources.queuePrefix),
    readConfig: () => new Bucket(s3, resources.config.bucket).json(resources.config.key),
  };
}
