import { Validations } from 'aws-cdk-lib';
import type { IConstruct } from 'constructs';

/** Where the stack departs from cdk-nag's AWS Solutions and HIPAA Security packs, and why. */
const exceptions = {
  replication: [
    ['HIPAA.Security-S3BucketReplicationEnabled'],
    'The buckets are versioned. Copying health and tax data to another region is for the operator to decide.',
  ],
  accessLogs: [
    ['HIPAA.Security-S3DefaultEncryptionKMS'],
    'S3 cannot write access logs to a bucket that is encrypted with a KMS key.',
  ],
  backupPlan: [
    ['HIPAA.Security-DynamoDBInBackupPlan'],
    "The ledger has point-in-time recovery. AWS Backup plans belong to the account's own policy.",
  ],
  partnerQueue: [
    ['AwsSolutions-SQS3'],
    'A delivery that is not collected stays on its queue, and is reported by its overdue receipt. Moving it would hide it from its recipient.',
  ],
  prefixes: [
    ['AwsSolutions-IAM5'],
    "Each wildcard stands for the objects under one prefix, or for this exchange's partner queues. No action has a wildcard.",
  ],
  inlinePolicy: [
    ['HIPAA.Security-IAMNoInlinePolicy'],
    'Each policy is derived for one role and must never be attached to another.',
  ],
  runtime: [['AwsSolutions-L1'], 'The functions run on Node 24, the release that the tests run on.'],
  noVpc: [['HIPAA.Security-LambdaInsideVPC'], 'The functions accept no connections, and call only AWS APIs, over TLS.'],
  queueRetries: [
    ['HIPAA.Security-LambdaDLQ'],
    'Failed messages go to the dead-letter queue of their own queue. The watch keeps no state, and runs again each minute.',
  ],
  triggerConcurrency: [
    ['HIPAA.Security-LambdaConcurrency'],
    'Concurrency is limited at each queue trigger. Reserved concurrency would throttle messages into the dead-letter queue.',
  ],
} as const;

export function except(scope: IConstruct, ...names: readonly (keyof typeof exceptions)[]): void {
  for (const [ids, reason] of names.map((name) => exceptions[name])) {
    for (const id of ids) Validations.of(scope).acknowledge({ id, reason });
  }
}
