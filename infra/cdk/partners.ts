import { NestedStack } from 'aws-cdk-lib';
import { AccountPrincipal, AccountRootPrincipal } from 'aws-cdk-lib/aws-iam';
import { Construct } from 'constructs';
import { shardOf } from '../../lib/exchange/ids.ts';
import { partnerIn } from '../../lib/exchange/partners.ts';
import type { Plan } from '../plan.ts';
import type { QueueSpec } from '../topology.ts';
import { except } from './exceptions.ts';
import { addRole } from './policies.ts';
import { addQueue } from './queues.ts';
import type { Storage } from './storage.ts';

/**
 * A stack holds 500 resources, so partners lie in nested stacks. The stack follows from the partner's ID alone, so
 * that adding one never moves another's queue.
 */
export function addPartners(parent: Construct, storage: Storage, { config, topology }: Plan): NestedStack[] {
  const stacks = new Map<string, NestedStack>();
  for (const { id, queue, grants } of topology.partners) {
    const shard = shardOf(id);
    const stack = stacks.get(shard) ?? new NestedStack(parent, `Partners${shard}`);
    stacks.set(shard, stack);
    const scope = new Construct(stack, `partner-${id}`);
    const account = partnerIn(config, id)?.account;
    except(addQueue(scope, storage, topology.queues.find(({ name }) => name === queue) as QueueSpec), 'partnerQueue');
    addRole(scope, 'Role', storage, {
      roleName: `${storage.name}-${id}`,
      description: `Batchyard ${storage.name}: partner ${id}`,
      assumedBy: account ? new AccountPrincipal(account) : new AccountRootPrincipal(),
      grants,
    });
  }
  return [...stacks.values()];
}
