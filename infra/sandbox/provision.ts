import {
  CreateTableCommand,
  DescribeTableCommand,
  type KeySchemaElement,
  ListTablesCommand,
} from '@aws-sdk/client-dynamodb';
import { CreateBucketCommand, PutBucketNotificationConfigurationCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { CreateQueueCommand, SetQueueAttributesCommand } from '@aws-sdk/client-sqs';
import { type Clients, ledgerIndexes, type Resources } from '../../lib/aws/resources.ts';
import { sandboxRegion } from '../../lib/client/connection.ts';
import { waitFor } from '../../lib/client/send.ts';
import { formatsSent, usesRelay } from '../../lib/exchange/config.ts';
import type { Plan } from '../plan.ts';

const account = '000000000000';

export function queueArn(name: string): string {
  return `arn:aws:sqs:${sandboxRegion}:${account}:${name}`;
}

/** Makes what the topology describes, and leaves alone what an earlier run has stored. */
export async function provision(clients: Clients, port: number, { config, topology }: Plan): Promise<Resources> {
  const { s3, sqs } = clients;
  const resources: Resources = {
    inbox: 'batchyard-inbox',
    outbox: 'batchyard-outbox',
    staging: 'batchyard-staging',
    secrets: 'batchyard-secrets',
    ledger: 'batchyard-ledger',
    queuePrefix: `http://127.0.0.1:${port}/${account}/`,
    config: { bucket: 'batchyard-config', key: 'config.json' },
    formats: formatsSent(config),
    relay: usesRelay(config),
  };
  for (const Bucket of [
    resources.inbox,
    resources.outbox,
    resources.staging,
    resources.secrets,
    resources.config.bucket,
  ]) {
    await s3.send(new CreateBucketCommand({ Bucket }));
  }
  await s3.send(
    new PutObjectCommand({ Bucket: resources.config.bucket, Key: resources.config.key, Body: JSON.stringify(config) }),
  );

  for (const { name, visibilitySeconds, deadLetters } of topology.queues) {
    const { QueueUrl } = await sqs.send(
      new CreateQueueCommand({ QueueName: name, Attributes: name.endsWith('.fifo') ? { FifoQueue: 'true' } : {} }),
    );
    const RedrivePolicy =
      deadLetters &&
      JSON.stringify({ deadLetterTargetArn: queueArn(deadLetters.queue), maxReceiveCount: deadLetters.afterReceives });
    await sqs.send(
      new SetQueueAttributesCommand({
        QueueUrl,
        Attributes: { VisibilityTimeout: String(visibilitySeconds), RedrivePolicy },
      }),
    );
  }
  for (const bucket of ['inbox', 'outbox'] as const) {
    const QueueConfigurations = topology.notifications
      .filter((each) => each.bucket === bucket)
      .map(({ event, prefix, queue }) => ({
        QueueArn: queueArn(queue),
        Events: [event],
        Filter: prefix ? { Key: { FilterRules: [{ Name: 'prefix' as const, Value: prefix }] } } : undefined,
      }));
    await s3.send(
      new PutBucketNotificationConfigurationCommand({
        Bucket: resources[bucket],
        NotificationConfiguration: { QueueConfigurations },
      }),
    );
  }
  await createLedger(clients, resources.ledger);
  return resources;
}

async function createLedger({ dynamodb }: Clients, TableName: string): Promise<void> {
  if ((await dynamodb.send(new ListTablesCommand())).TableNames?.includes(TableName)) return;
  const indexes = Object.entries(ledgerIndexes);
  const schema = (partition: string, sort: string): KeySchemaElement[] => [
    { AttributeName: partition, KeyType: 'HASH' },
    { AttributeName: sort, KeyType: 'RANGE' },
  ];
  const attributes = ['pk', 'sk', ...indexes.flatMap(([, { partition, sort }]) => [partition, sort])];
  await dynamodb.send(
    new CreateTableCommand({
      TableName,
      BillingMode: 'PAY_PER_REQUEST',
      AttributeDefinitions: attributes.map((AttributeName) => ({ AttributeName, AttributeType: 'S' })),
      KeySchema: schema('pk', 'sk'),
      GlobalSecondaryIndexes: indexes.map(([IndexName, { partition, sort }]) => ({
        IndexName,
        KeySchema: schema(partition, sort),
        Projection: { ProjectionType: 'ALL' },
      })),
    }),
  );
  const isActive = async (): Promise<boolean> =>
    (await dynamodb.send(new DescribeTableCommand({ TableName }))).Table?.TableStatus === 'ACTIVE';
  await waitFor('the ledger', async () => (await isActive()) || undefined, { timeoutSeconds: 30 });
}
