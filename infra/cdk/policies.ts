import { Aws } from 'aws-cdk-lib';
import { type IPrincipal, PolicyDocument, PolicyStatement, Role, type RoleProps } from 'aws-cdk-lib/aws-iam';
import type { Construct } from 'constructs';
import type { Grant } from '../topology.ts';
import { except } from './exceptions.ts';
import { bucketName, type Storage } from './storage.ts';

const objectActions = {
  read: ['s3:GetObject', 's3:GetObjectVersion'],
  write: ['s3:PutObject', 's3:AbortMultipartUpload'],
  delete: ['s3:DeleteObject'],
  list: [],
  stat: [],
} as const;

const queueActions = {
  send: ['sqs:SendMessage'],
  consume: ['sqs:ReceiveMessage', 'sqs:DeleteMessage', 'sqs:ChangeMessageVisibility', 'sqs:GetQueueAttributes'],
} as const;

export function queueArn({ name }: Pick<Storage, 'name'>, queue: string): string {
  return `arn:${Aws.PARTITION}:sqs:${Aws.REGION}:${Aws.ACCOUNT_ID}:${name}-${queue}`;
}

function statementsOf(storage: Storage, grant: Grant): PolicyStatement[] {
  if ('queue' in grant) {
    return [
      new PolicyStatement({
        actions: grant.can.flatMap((can) => queueActions[can]),
        resources: [queueArn(storage, grant.queue)],
      }),
    ];
  }
  if ('ledger' in grant) {
    const resources = [storage.ledger.tableArn + (grant.index ? `/index/${grant.index}` : '')];
    return [new PolicyStatement({ actions: grant.ledger.map((action) => `dynamodb:${action}`), resources })];
  }
  const bucket = `arn:${Aws.PARTITION}:s3:::${bucketName(storage.name, grant.bucket)}`;
  const patterns = grant.prefixes.map((prefix) => `${prefix}*`);
  const actions = grant.can.flatMap((can) => objectActions[can]);
  const folders = grant.can.includes('stat') ? grant.prefixes.map((prefix) => prefix.replace(/\/$/, '')) : [];
  const conditions = patterns.includes('*') ? undefined : { StringLike: { 's3:prefix': [...patterns, ...folders] } };
  return [
    ...(actions.length > 0
      ? [new PolicyStatement({ actions, resources: patterns.map((pattern) => `${bucket}/${pattern}`) })]
      : []),
    ...(grant.can.includes('list')
      ? [new PolicyStatement({ actions: ['s3:ListBucket'], resources: [bucket], conditions })]
      : []),
  ];
}

/** The key can be used only through the services that the grants name, so it opens nothing by itself. */
function keyStatement({ key }: Storage, grants: readonly Grant[]): PolicyStatement {
  const services = new Set(grants.map((grant) => ('queue' in grant ? 'sqs' : 'ledger' in grant ? 'dynamodb' : 's3')));
  return new PolicyStatement({
    actions: ['kms:Decrypt', 'kms:GenerateDataKey'],
    resources: [key.keyArn],
    conditions: {
      StringEquals: { 'kms:ViaService': [...services].map((service) => `${service}.${Aws.REGION}.amazonaws.com`) },
    },
  });
}

export interface RoleSpec extends Pick<RoleProps, 'roleName' | 'description'> {
  readonly assumedBy: IPrincipal;
  readonly grants: readonly Grant[];
  readonly more?: readonly PolicyStatement[];
}

/** A role that can do what its grants say, and nothing else. */
export function addRole(
  scope: Construct,
  id: string,
  storage: Storage,
  { grants, more = [], ...props }: RoleSpec,
): Role {
  const statements = [
    ...grants.flatMap((grant) => statementsOf(storage, grant)),
    keyStatement(storage, grants),
    ...more,
  ];
  const role = new Role(scope, id, { ...props, inlinePolicies: { grants: new PolicyDocument({ statements }) } });
  except(role, 'prefixes', 'inlinePolicy');
  return role;
}
