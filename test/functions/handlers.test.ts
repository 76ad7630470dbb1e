import { globSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as dispatch from '../../functions/dispatch.ts';
import * as intake from '../../functions/intake.ts';
import * as receipt from '../../functions/receipt.ts';
import * as relay from '../../functions/relay.ts';
import * as watch from '../../functions/watch.ts';
import { contextOf } from '../../infra/sandbox/triggers.ts';
import { Bucket } from '../../lib/aws/bucket.ts';
import { dropsIn } from '../../lib/exchange/drops.ts';
import { digestOf } from '../../lib/exchange/ids.ts';
import { keys } from '../../lib/exchange/items.ts';
import adn from '../../lib/formats/ohp-adn/ohp-adn.ts';
import { startExchange } from '../end-to-end/exchange.ts';

const eventIn = (name) => JSON.parse(readFileSync(`events/${name}.json`, 'utf8'));
const withBody = (event, change) => ({
  Records: event.Records.map((each) => ({ ...each, body: JSON.stringify(change(JSON.parse(each.body))) })),
});
const done = { batchItemFailures: [] };

let exchange;
let call;
const logged = [];
/** The sandbox's own functions discard their messages, so that only the calls below do anything. */
beforeAll(async () => {
  exchange = await startExchange(eventIn('demo.config'), { wrap: () => async () => done });
  const telemetry = { log: (_level, event, fields) => logged.push({ event, ...fields }), metric() {} };
  const wiring = { clients: exchange.clients, resources: exchange.sandbox.resources, telemetry, formats: [adn] };
  call = (module, event, more = {}) =>
    module.createHandler({ ...wiring, ...more })(event, contextOf({ name: 'test', timeoutSeconds: 60 }));
});
afterAll(() => exchange.stop());

test('the sample events take a file from its drop to its receipt', async () => {
  const [path] = globSync('events/files/ohp-adn/*');
  await exchange.stores.inbox.put(`ohp-adn/ixvpym00/${basename(path)}`, readFileSync(path));
  const event = eventIn('intake');
  const [{ coreId }] = dropsIn(JSON.parse(event.Records[0].body));
  const states = async () => (await exchange.status(coreId)).deliveries.map(({ state }) => state);
  expect(await call(intake, event)).toEqual(done);
  expect(await call(intake, event)).toEqual(done);
  expect((await exchange.history()).submissions).toMatchObject([{ coreId, status: 'accepted', records: { total: 5 } }]);
  expect(await states()).toEqual(['waiting']);

  expect(await call(dispatch, eventIn('dispatch'))).toEqual(done);
  expect(await states()).toEqual(['sent']);

  expect(await call(receipt, eventIn('receipt'))).toEqual(done);
  expect(await states()).toEqual(['sent']);
  const [message] = await exchange.stores.queues.receive('partner-bhofg300.fifo', { waitSeconds: 0 });
  const { id, token } = JSON.parse(message.Body);
  expect(
    await call(
      receipt,
      withBody(eventIn('receipt'), (body) => ({ ...body, deliveryId: id, token })),
    ),
  ).toEqual(done);
  expect(await states()).toEqual(['received']);
});

test("the watch's event makes it look at the inbox", async () => {
  await exchange.stores.inbox.put('misplaced.txt', 'HDR');
  await call(watch, eventIn('watch'));
  expect((await exchange.alerts()).map(({ code }) => code)).toContain('stray-file');
});

test("S3's test event and a folder marker are passed over", async () => {
  const before = await exchange.history();
  const marker = withBody(eventIn('intake'), (body) =>
    JSON.parse(JSON.stringify(body).replace(/ixvpym00_ADN[^"]*/, 'test/')),
  );
  for (const event of [eventIn('intake-test-event'), marker]) expect(await call(intake, event)).toEqual(done);
  expect(await exchange.history()).toEqual(before);
});

test('a failure on a FIFO queue fails the rest of its group, and no other', async () => {
  const [record] = eventIn('dispatch').Records;
  const job = (messageId, MessageGroupId, format) => ({
    ...record,
    messageId,
    attributes: { ...record.attributes, MessageGroupId },
    body: record.body.replace('ohp-adn', format),
  });
  const Records = [
    job('1', 'a', 'ohp-adn'),
    job('2', 'a', 'not-deployed'),
    job('3', 'b', 'ohp-adn'),
    job('4', 'a', 'ohp-adn'),
  ];
  expect(await call(dispatch, { Records })).toEqual({
    batchItemFailures: [{ itemIdentifier: '2' }, { itemIdentifier: '4' }],
  });
  expect(logged.filter(({ event }) => event === 'fault')).toMatchObject([
    { messageId: '2', error: 'FormatNotDeployed' },
  ]);
});

test('a message of a later version is left for a release that can read it', async () => {
  const event = withBody(eventIn('dispatch'), (body) => ({ ...body, version: 2 }));
  expect((await call(dispatch, event)).batchItemFailures).toHaveLength(1);
});

test("a notification that has waited in a flood is queued again in its sender's group, once", async () => {
  const [record] = eventIn('intake').Records;
  const attributes = {
    ...record.attributes,
    ApproximateFirstReceiveTimestamp: String(Number(record.attributes.SentTimestamp) + 60_000),
  };
  // The sandbox's SQS does not keep the group of a standard queue's message, so the request itself is looked at.
  const sent = [];
  exchange.clients.sqs.middlewareStack.add(
    (next) => (args) => {
      sent.push(...(args.input.Entries ?? []));
      return next(args);
    },
    { step: 'initialize' },
  );
  expect(await call(intake, { Records: [{ ...record, attributes }] })).toEqual(done);
  expect(sent).toMatchObject([{ MessageGroupId: digestOf('ixvpym00') }]);
  expect(dropsIn(JSON.parse(sent[0].MessageBody))).toEqual(dropsIn(JSON.parse(record.body)));

  expect(await call(intake, { Records: [{ ...record, attributes, body: sent[0].MessageBody }] })).toEqual(done);
  expect(sent.filter(({ MessageBody }) => JSON.parse(MessageBody).drop)).toHaveLength(1);
});

test.each(['', '/'])('an MDN whose key has "%s" before it is the receipt', async (lead) => {
  const { ledger } = exchange.stores;
  const id = `dmdn${lead.length}`;
  const key = `bhofg300/pickup/${id}/census.txt`;
  const at = new Date().toISOString();
  await ledger.write([{ ...keys.sent(id), kind: 'delivery', id, at, files: [{ key }], parcels: [] }]);
  const event = withBody(eventIn('relay'), (body) => ({
    ...body,
    detail: { ...body.detail, 's3-attributes': { 'file-key': lead + key } },
  }));
  const { config } = exchange.sandbox.resources;
  const trading = { ...config, key: 'as2.json' };
  await new Bucket(exchange.clients.s3, config.bucket).put(
    trading.key,
    JSON.stringify({ partners: [{ id: 'bhofg300', as2: {} }] }),
  );
  const module = { createHandler: (wiring) => relay.createHandler(wiring, {}) };
  expect(await call(module, event, { resources: { ...exchange.sandbox.resources, config: trading } })).toEqual(done);
  expect(await ledger.get(keys.sent(id, 'outcome'))).toMatchObject({ outcome: 'received' });
});

test("a message may hold any character of a file's name, though SQS refuses some", async () => {
  const { queues } = exchange.stores;
  const name = 'é \u{1F4C4} \uFFFE \uFFFF \x1C.txt';
  await queues.send('partner-summit00.fifo', [{ body: { name }, group: 'names', once: 'names' }]);
  const [{ Body }] = await queues.receive('partner-summit00.fifo', { waitSeconds: 0 });
  expect(JSON.parse(Body).name).toBe(name);
});
