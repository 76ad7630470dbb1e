import { rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { relayConfig } from './relay-config.ts';
import { account, allows, region, synthesize } from './template.ts';

const endpoint = {
  vpcId: 'vpc-0123456789abcdef0',
  subnetIds: ['subnet-0123456789abcdef0'],
  securityGroupIds: ['sg-0123456789abcdef0'],
};
const as2 = { id: 'BATCHYARD', certificateIds: ['cert-0fedcba9876543210'], endpoint };
const [inbox, outbox] = ['inbox', 'outbox'].map((name) => `batchyard-${name}-${account}-${region}`);

let stack;
beforeAll(async () => {
  stack = await synthesize(relayConfig, { nag: true, as2 });
}, 600_000);
afterAll(() => rmSync(stack.outdir, { recursive: true }));
const properties = (type) => stack.all(type).map(({ Properties }) => Properties);
const role = (id) => stack.all('IAM::Role').find((each) => each.id === id);
const reaches = (id, action, path) => allows(role(id), { action: `s3:${action}`, resource: `arn:aws:s3:::${path}` });

test('each SFTP user has its four folders, and a role that reaches them alone', () => {
  const users = properties('Transfer::User');
  const [harbor, cedar] = ['harbor00', 'cedarh00'].map((id) => users.find(({ UserName }) => UserName === id));
  expect(harbor.HomeDirectoryMappings.map(({ Entry, Target }) => `${Entry} ${Target}`)).toEqual([
    `/dropoff /${inbox}/ohp-adn/harbor00`,
    `/testdropoff /${inbox}/ohp-adn/harbor00/test`,
    `/pickup /${outbox}/harbor00/pickup`,
    `/testpickup /${outbox}/harbor00/testpickup`,
  ]);
  expect(cedar.HomeDirectoryMappings.map(({ Entry }) => Entry)).toContain('/testdropoff/x12');
  for (const { Entry, Target } of harbor.HomeDirectoryMappings) {
    const path = `${Target.slice(1)}/file.txt`;
    expect([reaches(harbor.Role, 'DeleteObject', path), reaches(harbor.Role, 'PutObject', path)]).toEqual([
      true,
      Entry.includes('dropoff'),
    ]);
    for (const action of ['GetObject', 'PutObject', 'DeleteObject'])
      expect(reaches(cedar.Role, action, path)).toBe(false);
  }
  const announced = properties('S3::Bucket').find(({ BucketName }) => BucketName === outbox).NotificationConfiguration;
  expect(announced.QueueConfigurations).toMatchObject([{ Event: 's3:ObjectRemoved:*' }]);
});

test("Transfer Family may list a user's folders by their bare names, and a partner's own role may not", () => {
  const lists = (who, path) => {
    const [, bucket, ...folders] = path.split('/');
    const context = { 's3:prefix': folders.join('/') };
    return allows(who, { action: 's3:ListBucket', resource: `arn:aws:s3:::${bucket}`, context });
  };
  for (const { Role, HomeDirectoryMappings } of properties('Transfer::User')) {
    for (const { Target } of HomeDirectoryMappings)
      expect([lists(role(Role), Target), lists(role(Role), `${Target}/`)]).toEqual([true, true]);
    expect(lists(role(Role), `/${inbox}/ohp-adn/harbor00-b/`)).toBe(false);
  }
  // The bare name would also match the keys of a partner whose ID begins with it.
  expect(lists(stack.partnerRole('harbor00'), `/${outbox}/harbor00`)).toBe(false);
});

test("an AS2 partner's payloads land under its prefix, and its MDNs reach the relay function", () => {
  const [{ CustomDirectories, AccessRole }] = properties('Transfer::Agreement');
  const { PayloadFilesDirectory, ...others } = CustomDirectories;
  expect(PayloadFilesDirectory).toBe(`/${inbox}/x12/birchh00`);
  for (const folder of Object.values(others)) expect(folder).not.toContain(inbox);
  for (const folder of Object.values(CustomDirectories))
    expect(reaches(AccessRole, 'PutObject', `${folder.slice(1)}/file`)).toBe(true);
  expect(properties('Transfer::Connector')).toMatchObject([
    { Url: 'https://as2.birch.example/in', As2Config: { MdnResponse: 'SYNC' } },
  ]);

  const [target] = properties('Events::Rule').find(({ EventPattern }) => EventPattern).Targets;
  const relayQueue = `arn:aws:sqs:${region}:${account}:batchyard-relay`;
  expect(allows(role(target.RoleArn), { action: 'sqs:SendMessage', resource: relayQueue })).toBe(true);
  for (const id of ['harbor00', 'cedarh00', 'birchh00'])
    expect(allows(stack.partnerRole(id), { action: 'sqs:SendMessage', resource: relayQueue })).toBe(false);
});

test("the relay function may reach each partner's topic and connector", () => {
  const { topicPrefix, connectors } = JSON.parse(
    stack.lambda('relay').Properties.Environment.Variables.BATCHYARD_OUTLETS,
  );
  expect(properties('SNS::Subscription')).toMatchObject([{ Protocol: 'email', Endpoint: 'intake@cedar.example' }]);
  const { TopicName } = properties('SNS::Topic').find((topic) => topic.TopicName);
  expect(`${topicPrefix}cedarh00`).toBe(`arn:aws:sns:${region}:${account}:${TopicName}`);
  const [[partner, connector]] = connectors;
  expect(partner).toBe('birchh00');
  const needs = [
    { action: 'sns:Publish', resource: `${topicPrefix}cedarh00` },
    { action: 'transfer:StartFileTransfer', resource: `arn:aws:transfer:${region}:${account}:connector/${connector}` },
  ];
  expect(needs.map((need) => allows(stack.functionRole('relay'), need))).toEqual([true, true]);
});
