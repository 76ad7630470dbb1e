import { Aws, Duration, RemovalPolicy } from 'aws-cdk-lib';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { CfnBucket } from 'aws-cdk-lib/aws-s3';
import { DeduplicationScope, FifoThroughputLimit, Queue } from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { queueNames } from '../../lib/aws/resources.ts';
import type { QueueSpec, Topology } from '../topology.ts';
import { bucketName, type Storage } from './storage.ts';

export type QueuesByName = ReadonlyMap<string, Queue>;

/** Every submission's jobs pass one FIFO queue, which would otherwise take only 300 calls a second. */
const highThroughput = {
  deduplicationScope: DeduplicationScope.MESSAGE_GROUP,
  fifoThroughputLimit: FifoThroughputLimit.PER_MESSAGE_GROUP_ID,
};

export function addQueue(scope: Construct, storage: Storage, spec: QueueSpec, made: QueuesByName = new Map()): Queue {
  const dead = spec.deadLetters && made.get(spec.deadLetters.queue);
  return new Queue(scope, `queue-${spec.name}`, {
    queueName: `${storage.name}-${spec.name}`,
    visibilityTimeout: Duration.seconds(spec.visibilitySeconds),
    retentionPeriod: Duration.days(14),
    deadLetterQueue: dead && { queue: dead, maxReceiveCount: spec.deadLetters.afterReceives },
    ...(spec.name === queueNames.dispatch && highThroughput),
    encryptionMasterKey: storage.key,
    enforceSSL: true,
    removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
  });
}

/** Set on the bucket itself, so that no helper function with wider rights is deployed to do it. */
export function announce(storage: Storage, queues: QueuesByName, notifications: Topology['notifications']): void {
  for (const name of new Set(notifications.map(({ bucket }) => bucket))) {
    const bucket = storage.buckets[name].node.defaultChild as CfnBucket;
    const queueConfigurations = notifications
      .filter((each) => each.bucket === name)
      .map(({ event, prefix, queue: queueName }) => {
        const queue = queues.get(queueName) as Queue;
        const { policyDependable } = queue.addToResourcePolicy(
          new PolicyStatement({
            principals: [new ServicePrincipal('s3.amazonaws.com')],
            actions: ['sqs:SendMessage'],
            resources: [queue.queueArn],
            conditions: {
              ArnEquals: { 'aws:SourceArn': `arn:${Aws.PARTITION}:s3:::${bucketName(storage.name, name)}` },
              StringEquals: { 'aws:SourceAccount': Aws.ACCOUNT_ID },
            },
          }),
        );
        // S3 tries each queue as the bucket is made.
        if (policyDependable) bucket.node.addDependency(policyDependable);
        return {
          event,
          queue: queue.queueArn,
          ...(prefix && { filter: { s3Key: { rules: [{ name: 'prefix', value: prefix }] } } }),
        };
      });
    bucket.notificationConfiguration = { queueConfigurations };
  }
}
