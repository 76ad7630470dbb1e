import { Aws, Duration, RemovalPolicy } from 'aws-cdk-lib';
import { AttributeType, BillingMode, Table, TableEncryption } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Key } from 'aws-cdk-lib/aws-kms';
import { BlockPublicAccess, Bucket, BucketEncryption, type BucketProps } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { ledgerIndexes } from '../../lib/aws/resources.ts';
import type { BucketName } from '../topology.ts';
import { except } from './exceptions.ts';

/** Everything that holds state. All of it outlives the stack. */
export interface Storage {
  /** Begins the names of the exchange's resources. */
  readonly name: string;
  readonly key: Key;
  readonly buckets: Readonly<Record<BucketName, Bucket>>;
  readonly ledger: Table;
}

/** Known before the bucket is, so that the queues can admit its notifications first. */
export function bucketName(name: string, bucket: BucketName): string {
  return `${name}-${bucket}-${Aws.ACCOUNT_ID}-${Aws.REGION}`;
}

export function addStorage(scope: Construct, name: string, retentionDays: number): Storage {
  const key = new Key(scope, 'Key', {
    enableKeyRotation: true,
    removalPolicy: RemovalPolicy.RETAIN,
    description: `Batchyard ${name}`,
  });
  const admit = (service: string, actions: string[], conditions: Record<string, unknown>): unknown =>
    key.addToResourcePolicy(
      new PolicyStatement({ principals: [new ServicePrincipal(service)], actions, resources: ['*'], conditions }),
    );
  const ownAccount = { StringEquals: { 'aws:SourceAccount': Aws.ACCOUNT_ID } };
  // S3 posts to encrypted queues, and CloudWatch to an encrypted topic.
  admit('s3.amazonaws.com', ['kms:Decrypt', 'kms:GenerateDataKey'], ownAccount);
  admit('cloudwatch.amazonaws.com', ['kms:Decrypt', 'kms:GenerateDataKey*'], ownAccount);
  admit(
    `logs.${Aws.REGION}.amazonaws.com`,
    ['kms:Encrypt', 'kms:Decrypt', 'kms:ReEncrypt*', 'kms:GenerateDataKey*', 'kms:DescribeKey'],
    {
      ArnLike: {
        'kms:EncryptionContext:aws:logs:arn': `arn:${Aws.PARTITION}:logs:${Aws.REGION}:${Aws.ACCOUNT_ID}:log-group:*`,
      },
    },
  );

  const retention = Duration.days(retentionDays);
  const guarded: BucketProps = {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    enforceSSL: true,
    minimumTLSVersion: 1.2,
    versioned: true,
    removalPolicy: RemovalPolicy.RETAIN,
    lifecycleRules: [
      {
        expiration: retention,
        noncurrentVersionExpiration: retention,
        abortIncompleteMultipartUploadAfter: Duration.days(2),
      },
      { expiredObjectDeleteMarker: true },
    ],
  };
  // The log delivery service is admitted by a bucket policy; without this flag the CDK would use an ACL.
  const logging = new Construct(scope, 'Buckets');
  logging.node.setContext('@aws-cdk/aws-s3:serverAccessLogsUseBucketPolicy', true);
  const accessLogs = new Bucket(logging, 'AccessLogs', { ...guarded, encryption: BucketEncryption.S3_MANAGED });
  except(accessLogs, 'replication', 'accessLogs');
  function bucket(id: BucketName, own: BucketProps = {}): Bucket {
    const made = new Bucket(logging, id, {
      ...guarded,
      ...own,
      bucketName: bucketName(name, id),
      // Left behind by a first deployment that failed, the bucket would hold its name against the second.
      removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
      encryptionKey: key,
      bucketKeyEnabled: true,
      serverAccessLogsBucket: accessLogs,
      serverAccessLogsPrefix: `${id}/`,
    });
    except(made, 'replication');
    return made;
  }

  const text = (attribute: string) => ({ name: attribute, type: AttributeType.STRING }) as const;
  const ledger = new Table(scope, 'Ledger', {
    partitionKey: text('pk'),
    sortKey: text('sk'),
    billingMode: BillingMode.PAY_PER_REQUEST,
    encryption: TableEncryption.CUSTOMER_MANAGED,
    encryptionKey: key,
    pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
    deletionProtection: true,
    removalPolicy: RemovalPolicy.RETAIN,
  });
  for (const [indexName, { partition, sort }] of Object.entries(ledgerIndexes)) {
    ledger.addGlobalSecondaryIndex({ indexName, partitionKey: text(partition), sortKey: text(sort) });
  }
  except(ledger, 'backupPlan');

  return {
    name,
    key,
    ledger,
    buckets: {
      inbox: bucket('inbox'),
      outbox: bucket('outbox'),
      staging: bucket('staging'),
      // A hashing key that expired would silently change every hash.
      secrets: bucket('secrets', { lifecycleRules: [] }),
    },
  };
}
