/** The CDK construct. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Aws, CfnOutput, Stack } from 'aws-cdk-lib';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import type { IKey } from 'aws-cdk-lib/aws-kms';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Asset } from 'aws-cdk-lib/aws-s3-assets';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { Queue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { eachLimited } from '../../lib/aws/batches.ts';
import { queueNames, type Resources } from '../../lib/aws/resources.ts';
import { resourcesOutput } from '../../lib/client/connection.ts';
import { type Config, formatsSent, usesRelay } from '../../lib/exchange/config.ts';
import { UsageError } from '../../lib/records/errors.ts';
import { type Plan, planOf, readPlan } from '../plan.ts';
import { addAlarms, type WorkQueue } from './alarms.ts';
import { bundle } from './bundle.ts';
import { addDashboard } from './dashboard.ts';
import { addFunction } from './functions.ts';
import { addPartners, outletsOf } from './partners.ts';
import { addQueue, announce } from './queues.ts';
import { addStorage, bucketName } from './storage.ts';
import { type As2Props, addServers } from './transfer.ts';

export type { As2Props, Config };

export interface BatchyardProps {
  /** The configuration, or the path of its file. Its `formats` start from that file's folder, or else the current one. */
  readonly config: Config | string;
  /** Begins the names of the buckets, queues and partners' roles: up to 20 lower-case letters, digits or hyphens. */
  readonly name?: string;
  /** How long files and staged records are kept, and so can be replayed. The usual is 365. */
  readonly retentionDays?: number;
  /** An address to subscribe to the alarms. */
  readonly alarmEmail?: string;
  /** The exchange's own side of AS2, needed if a partner uses it. */
  readonly as2?: As2Props;
}

/** A whole exchange. Formats are loaded and functions bundled first, so it is made with `await Batchyard.create(...)`. */
export class Batchyard extends Construct {
  readonly inbox: IBucket;
  readonly outbox: IBucket;
  readonly ledger: ITable;
  readonly key: IKey;
  readonly alarmTopic: ITopic;

  static async create(scope: Construct, id: string, props: BatchyardProps): Promise<Batchyard> {
    const plan = await (typeof props.config === 'string' ? readPlan(props.config) : planOf(props.config));
    const built = mkdtempSync(join(tmpdir(), 'batchyard-bundles-'));
    try {
      writeFileSync(join(built, 'config.json'), JSON.stringify(plan.config));
      await eachLimited(
        plan.topology.functions,
        async (spec) => void (await bundle(spec, join(built, spec.name), plan.declarations)),
      );
      return new Batchyard(scope, id, props, plan, built);
    } finally {
      // Assets are copied into the cloud assembly as they are made.
      rmSync(built, { recursive: true });
    }
  }

  private constructor(scope: Construct, id: string, props: BatchyardProps, plan: Plan, built: string) {
    super(scope, id);
    const { name = 'batchyard', retentionDays = 365 } = props;
    if (!/^[a-z][a-z0-9-]{0,19}$/.test(name))
      throw new UsageError('name must be up to 20 lower-case letters, digits or hyphens.');
    if (!Number.isInteger(retentionDays) || retentionDays < 30) {
      throw new UsageError('retentionDays must be 30 or more: a window and the wait on a queue may each last 14 days.');
    }
    const { topology } = plan;
    const storage = addStorage(this, name, retentionDays);

    const queues = new Map<string, Queue>();
    const workQueues: WorkQueue[] = [];
    for (const spec of topology.queues.filter((each) => !topology.partners.some(({ queue }) => queue === each.name))) {
      const queue = addQueue(this, storage, spec, queues);
      queues.set(spec.name, queue);
      if (spec.deadLetters)
        workQueues.push({ name: spec.name, queue, dead: queues.get(spec.deadLetters.queue) as Queue });
    }
    announce(storage, queues, topology.notifications);
    const servers = addServers(this, storage, plan.config, queues.get(queueNames.relay), props.as2);
    const partners = addPartners(this, storage, plan, servers);

    const config = new Asset(this, 'Config', { path: join(built, 'config.json') });
    const resources = Stack.of(this).toJsonString({
      inbox: bucketName(name, 'inbox'),
      outbox: bucketName(name, 'outbox'),
      staging: bucketName(name, 'staging'),
      secrets: bucketName(name, 'secrets'),
      ledger: storage.ledger.tableName,
      queuePrefix: `https://sqs.${Aws.REGION}.${Aws.URL_SUFFIX}/${Aws.ACCOUNT_ID}/${name}-`,
      config: { bucket: config.s3BucketName, key: config.s3ObjectKey },
      formats: formatsSent(plan.config),
      relay: usesRelay(plan.config),
    } satisfies Resources);
    new CfnOutput(this, 'Resources', { value: resources, description: resourcesOutput });

    if (servers.sftp) {
      new CfnOutput(this, 'SftpHost', {
        value: `${servers.sftp.attrServerId}.server.transfer.${Aws.REGION}.${Aws.URL_SUFFIX}`,
      });
    }

    const environment = { BATCHYARD_NAME: name, BATCHYARD_RESOURCES: resources };
    const surroundings = { storage, queues, environment, configArn: config.bucket.arnForObjects(config.s3ObjectKey) };
    const { settings, statements } = outletsOf(storage, partners);
    const relaying = {
      ...surroundings,
      statements,
      environment: { ...environment, BATCHYARD_OUTLETS: Stack.of(this).toJsonString(settings) },
    };
    const functions = new Map(
      topology.functions.map((spec) => [
        spec.name,
        addFunction(this, spec, join(built, spec.name), spec.handler === 'relay' ? relaying : surroundings),
      ]),
    );
    // No function may learn of a partner before its queue exists.
    for (const lambda of functions.values()) lambda.node.defaultChild?.node.addDependency(...partners.stacks);

    const watched = { storage, workQueues, watch: functions.get('watch') as IFunction };
    const { topic, alarms } = addAlarms(this, watched, props.alarmEmail);
    addDashboard(this, watched, alarms);

    this.inbox = storage.buckets.inbox;
    this.outbox = storage.buckets.outbox;
    this.ledger = storage.ledger;
    this.key = storage.key;
    this.alarmTopic = topic;
  }
}
