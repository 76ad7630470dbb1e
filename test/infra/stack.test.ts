import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bundle } from '../../infra/cdk/bundle.ts';
import { topologyOf } from '../../infra/topology.ts';
import { shards } from '../../lib/exchange/ids.ts';
import { formatIds } from '../../lib/formats/catalogue.ts';
import { account, statementsOf, synthesize } from './template.ts';

const config = JSON.parse(readFileSync('events/demo.config.json', 'utf8'));
config.partners[0].account = '444455556666';

describe("the demo's stack, which passes cdk-nag's AWS Solutions and HIPAA Security packs,", () => {
  let stack;
  beforeAll(async () => {
    stack = await synthesize(config, { nag: true, retentionDays: 90, alarmEmail: 'operators@example.com' });
  });
  afterAll(() => rmSync(stack.outdir, { recursive: true }));
  const properties = (type) => stack.all(type).map(({ Properties }) => Properties);

  test("has the topology's queues, functions, triggers and notifications, and no others", () => {
    const { queues, functions, notifications } = topologyOf(config);
    const queueName = (id) => stack.all('SQS::Queue').find((queue) => queue.id === id).Properties.QueueName;
    expect(
      properties('SQS::Queue')
        .map(({ QueueName }) => QueueName)
        .sort(),
    ).toEqual(queues.map(({ name }) => `batchyard-${name}`).sort());
    expect(stack.all('Lambda::Function')).toHaveLength(functions.length);
    for (const { name, trigger, timeoutSeconds } of functions) {
      const { id, Properties } = stack.lambda(name);
      expect(Properties).toMatchObject({ Runtime: 'nodejs24.x', Architectures: ['arm64'], Timeout: timeoutSeconds });
      const mapping = properties('Lambda::EventSourceMapping').find(({ FunctionName }) => FunctionName === id);
      if (!trigger.queue) {
        expect(properties('Events::Rule')).toMatchObject([
          { ScheduleExpression: 'rate(1 minute)', Targets: [{ Arn: id }] },
        ]);
        continue;
      }
      expect(mapping).toMatchObject({
        FunctionResponseTypes: ['ReportBatchItemFailures'],
        ScalingConfig: { MaximumConcurrency: trigger.concurrency },
      });
      const queue = stack.all('SQS::Queue').find((each) => each.id === mapping.EventSourceArn).Properties;
      expect(queue).toMatchObject({ QueueName: `batchyard-${trigger.queue}`, VisibilityTimeout: 6 * timeoutSeconds });
      expect(queueName(queue.RedrivePolicy.deadLetterTargetArn)).toMatch(
        trigger.queue.endsWith('.fifo') ? /-dead\.fifo$/ : /-dead$/,
      );
    }
    expect(properties('SQS::Queue').filter(({ FifoThroughputLimit }) => FifoThroughputLimit)).toMatchObject([
      { QueueName: 'batchyard-dispatch.fifo', DeduplicationScope: 'messageGroup' },
    ]);
    const inbox = stack.all('S3::Bucket').find(({ Properties }) => Properties.NotificationConfiguration);
    expect(
      inbox.Properties.NotificationConfiguration.QueueConfigurations.map(({ Queue, Filter }) => [
        queueName(Queue),
        Filter.S3Key.Rules[0].Value,
      ]),
    ).toEqual(notifications.map(({ queue, prefix }) => [`batchyard-${queue}`, prefix]));
    expect(inbox.DependsOn.join()).toContain('Policy');
  });

  test("exempts dispatch, and no other function, from Lambda's limit of 16 invocations in a chain", () => {
    const exempt = stack.all('Lambda::Function').filter(({ Properties }) => Properties.RecursiveLoop === 'Allow');
    expect(exempt).toEqual([stack.lambda('dispatch')]);
  });

  test('leaves no bucket or queue behind, when its first deployment fails, whose name the second would need', () => {
    const named = [...stack.all('S3::Bucket'), ...stack.all('SQS::Queue')].filter(
      ({ Properties }) => Properties.BucketName ?? Properties.QueueName,
    );
    for (const each of named)
      expect(each).toMatchObject({ DeletionPolicy: 'RetainExceptOnCreate', UpdateReplacePolicy: 'Retain' });
  });

  test('encrypts, versions and retains all that it stores, and admits only TLS', () => {
    for (const type of ['S3::Bucket', 'SQS::Queue', 'DynamoDB::Table', 'KMS::Key', 'Logs::LogGroup']) {
      for (const { DeletionPolicy } of stack.all(type)) expect(DeletionPolicy).toMatch(/^Retain/);
    }
    for (const bucket of properties('S3::Bucket').filter(({ BucketName }) => BucketName)) {
      expect(bucket).toMatchObject({
        BucketEncryption: {
          ServerSideEncryptionConfiguration: [{ ServerSideEncryptionByDefault: { KMSMasterKeyID: 'key' } }],
        },
        VersioningConfiguration: { Status: 'Enabled' },
        PublicAccessBlockConfiguration: { BlockPublicPolicy: true, RestrictPublicBuckets: true },
      });
      const keptDays = bucket.LifecycleConfiguration?.Rules[0].ExpirationInDays;
      expect(keptDays).toBe(bucket.BucketName.includes('-secrets-') ? undefined : 90);
    }
    for (const queue of properties('SQS::Queue')) expect(queue.KmsMasterKeyId).toBe('key');
    expect(properties('DynamoDB::Table')).toMatchObject([
      {
        SSESpecification: { KMSMasterKeyId: 'key' },
        PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
      },
    ]);
    const policies = [...properties('S3::BucketPolicy'), ...properties('SQS::QueuePolicy')];
    expect(policies).toHaveLength(stack.all('S3::Bucket').length + stack.all('SQS::Queue').length);
    for (const { PolicyDocument } of policies) {
      expect(PolicyDocument.Statement).toContainEqual(
        expect.objectContaining({ Effect: 'Deny', Condition: { Bool: { 'aws:SecureTransport': 'false' } } }),
      );
    }
  });

  test("lets a partner's role be assumed from the partner's account, and gives no role a wildcard action", () => {
    const trusted = (id) =>
      stack.partnerRole(id).Properties.AssumeRolePolicyDocument.Statement.map(({ Principal }) => Principal.AWS);
    expect(trusted('ixvpym00')).toEqual(['arn:aws:iam::444455556666:root']);
    expect(trusted('bhofg300')).toEqual([`arn:aws:iam::${account}:root`]);
    for (const { Action, Resource } of stack.all('IAM::Role').flatMap(statementsOf)) {
      expect(String(Action)).not.toContain('*');
      expect([Resource].flat()).not.toContain('*');
    }
    expect(stack.all('IAM::Policy')).toEqual([]);
  });

  test('points each alarm at the topic and at a section of the runbook', () => {
    const sections = [...readFileSync('docs/runbook.md', 'utf8').matchAll(/^## (.*)$/gm)].map(([, title]) =>
      title.toLowerCase().replaceAll(' ', '-'),
    );
    const [topic] = stack.all('SNS::Topic');
    for (const { AlarmDescription, AlarmActions } of properties('CloudWatch::Alarm')) {
      expect(sections).toContain(AlarmDescription.split('#')[1]);
      expect(AlarmActions).toEqual([topic.id]);
    }
  });

  test("bundles functions that load with the stack's environment and nothing else", () => {
    for (const { name } of topologyOf(config).functions) {
      const { Code, Environment } = stack.lambda(name).Properties;
      const entry = join(stack.outdir, `asset.${Code.S3Key.replace('.zip', '')}`, 'index.mjs');
      const env = {
        ...Environment.Variables,
        AWS_REGION: 'eu-west-1',
        AWS_ACCESS_KEY_ID: 'none',
        AWS_SECRET_ACCESS_KEY: 'none',
        AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
        AWS_EC2_METADATA_DISABLED: 'true',
      };
      const script = 'console.log(typeof (await import(process.argv[1])).handler)';
      expect(
        execFileSync(process.execPath, ['--input-type=module', '-e', script, entry], { env, encoding: 'utf8' }),
      ).toBe('function\n');
    }
  });

  test('builds an intake function with its own format alone', async () => {
    const inputs = await bundle(topologyOf(config).functions[0], join(stack.outdir, 'probe'));
    expect(new Set(inputs.flatMap((path) => /lib\/formats\/([^/]+)\//.exec(path)?.[1] ?? []))).toEqual(
      new Set(['ohp-adn']),
    );
  });
});

test('200 partners with every format fit the limits of CloudFormation, IAM and Lambda', {
  timeout: 600_000,
}, async () => {
  const entries = formatIds.map((format) => ({ format }));
  const partners = Array.from({ length: 200 }, (_, index) => ({
    id: `partner-${index}-`.padEnd(40, 'x'),
    name: 'Partner',
    sends: entries,
    receives: entries,
    sftp: index === 0 ? { publicKeys: ['ssh-ed25519 AAAAInvented'] } : undefined,
  }));
  const stack = await synthesize({ partners }, { name: 'a-name-of-twenty-max' });
  rmSync(stack.outdir, { recursive: true });

  expect(stack.templates).toHaveLength(shards.length + 1);
  for (const text of stack.templates) {
    const { Resources, Parameters = {}, Outputs = {} } = JSON.parse(text);
    expect(text.length).toBeLessThan(1_000_000);
    expect(Object.keys(Resources).length).toBeLessThanOrEqual(500);
    expect(Math.max(Object.keys(Parameters).length, Object.keys(Outputs).length)).toBeLessThanOrEqual(200);
  }
  expect(stack.all('Lambda::Function').length).toBeGreaterThanOrEqual(formatIds.length + 3);
  // The key and the ledger stand here by short names; 1,000 characters are kept for their real ARNs.
  for (const { Properties } of stack.all('IAM::Role')) {
    expect(JSON.stringify(Properties.Policies).length).toBeLessThan(10_240 - 1000);
    expect(Properties.RoleName?.length ?? 0).toBeLessThanOrEqual(64);
  }
  for (const { Properties } of stack.all('Lambda::Function'))
    expect(JSON.stringify(Properties.Environment.Variables).length).toBeLessThan(4096 - 1000);
  for (const { Properties } of stack.all('SQS::Queue')) expect(Properties.QueueName).toMatch(/^[\w-]{1,75}(\.fifo)?$/);
  for (const { Properties } of stack.all('S3::Bucket'))
    expect(Properties.BucketName?.length ?? 0).toBeLessThanOrEqual(63 - 5);
  const [inbox] = stack.all('S3::Bucket').filter(({ Properties }) => Properties.NotificationConfiguration);
  expect(inbox.Properties.NotificationConfiguration.QueueConfigurations.length).toBeLessThanOrEqual(100);
});
