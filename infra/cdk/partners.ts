import { Aws, NestedStack } from 'aws-cdk-lib';
import { AccountPrincipal, AccountRootPrincipal, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { CfnConnector } from 'aws-cdk-lib/aws-transfer';
import { Construct } from 'constructs';
import type { OutletSettings } from '../../functions/relay.ts';
import type { Partner } from '../../lib/exchange/config.ts';
import { shardOf } from '../../lib/exchange/ids.ts';
import { partnerIn } from '../../lib/exchange/partners.ts';
import type { Plan } from '../plan.ts';
import { noticeTopics, type QueueSpec } from '../topology.ts';
import { except } from './exceptions.ts';
import { addRole } from './policies.ts';
import { addQueue } from './queues.ts';
import type { Storage } from './storage.ts';
import { addAs2Partner, addSftpUser, type Servers } from './transfer.ts';

export interface Partners {
  readonly stacks: readonly NestedStack[];
  readonly connectors: ReadonlyMap<string, CfnConnector>;
}

/**
 * A stack holds 500 resources, so partners lie in nested stacks. The stack follows from the partner's ID alone, so
 * that adding one never moves another's queue.
 */
export function addPartners(
  parent: Construct,
  storage: Storage,
  { config, topology }: Plan,
  servers: Servers,
): Partners {
  const stacks = new Map<string, NestedStack>();
  const connectors = new Map<string, CfnConnector>();
  for (const { id, queue, topic, grants } of topology.partners) {
    const shard = shardOf(id);
    const stack = stacks.get(shard) ?? new NestedStack(parent, `Partners${shard}`);
    stacks.set(shard, stack);
    const scope = new Construct(stack, `partner-${id}`);
    const partner = partnerIn(config, id) as Partner;
    const { account, email } = partner;
    if (topic && email) {
      new Topic(scope, 'Notices', {
        topicName: `${storage.name}-${topic}`,
        masterKey: storage.key,
        enforceSSL: true,
      }).addSubscription(new EmailSubscription(email));
    }
    if (partner.sftp && servers.sftp) addSftpUser(scope, storage, servers.sftp, partner);
    if (partner.as2 && servers.as2) connectors.set(id, addAs2Partner(scope, storage, servers.as2, partner));
    except(addQueue(scope, storage, topology.queues.find(({ name }) => name === queue) as QueueSpec), 'partnerQueue');
    addRole(scope, 'Role', storage, {
      roleName: `${storage.name}-${id}`,
      description: `Batchyard ${storage.name}: partner ${id}`,
      assumedBy: account ? new AccountPrincipal(account) : new AccountRootPrincipal(),
      grants,
    });
  }
  return { stacks: [...stacks.values()], connectors };
}

/** What the relay function needs beyond its grants: the partners' topics and connectors. */
export function outletsOf(
  { name, key }: Storage,
  { connectors }: Partners,
): { settings: OutletSettings; statements: PolicyStatement[] } {
  const topicPrefix = `arn:${Aws.PARTITION}:sns:${Aws.REGION}:${Aws.ACCOUNT_ID}:${name}-${noticeTopics}`;
  const ids = [...connectors].map(([partner, connector]) => [partner, connector.attrConnectorId] as const);
  const resources = ids.map(
    ([, id]) => `arn:${Aws.PARTITION}:transfer:${Aws.REGION}:${Aws.ACCOUNT_ID}:connector/${id}`,
  );
  const statements = [
    new PolicyStatement({ actions: ['sns:Publish'], resources: [`${topicPrefix}*`] }),
    new PolicyStatement({
      actions: ['kms:Decrypt', 'kms:GenerateDataKey'],
      resources: [key.keyArn],
      conditions: { StringEquals: { 'kms:ViaService': `sns.${Aws.REGION}.amazonaws.com` } },
    }),
    ...(resources.length > 0 ? [new PolicyStatement({ actions: ['transfer:StartFileTransfer'], resources })] : []),
  ];
  return { settings: { topicPrefix, connectors: ids }, statements };
}
