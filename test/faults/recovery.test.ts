import { DeleteObjectCommand, ListObjectsV2Command } from '@aws-sdk/client-s3';
import { afterAll, expect, test, vi } from 'vitest';
import { lambdaWiring } from '../../functions/wiring.ts';
import { inBatches } from '../../lib/aws/batches.ts';
import { keys } from '../../lib/exchange/items.ts';
import { setClock, startExchange } from '../end-to-end/exchange.ts';
import { claim, csvOf } from '../formats/missouri/records.ts';
import { injected, intercept, start } from './runs.ts';
import { cycleFile } from './scenarios.ts';

const [nena, injuries] = ['nena-v3', 'mo-workers-comp'];
const recipient = (id, format, sender) => ({ id, name: id, receives: [{ format, senders: [sender] }] });
const pair = (id, format = nena) => [{ id, name: id, sends: [{ format }] }, recipient(`${id}-to`, format, id)];
const partners = [
  ...['twice', 'slow', 'expired', 'listed', 'released'].flatMap((id) => pair(id)),
  ...['again', 'copied'].flatMap((id) => pair(id, injuries)),
];

/** While a test sets these, messages are kept from their handlers, and calls fail. */
let keeps;
let fails;
const kept = [];
setClock(start);
const exchange = await startExchange(
  { partners },
  {
    faults: true,
    onClients: (_, clients) =>
      intercept(clients, (call, send) => (fails?.(call) ? Promise.reject(injected()) : send())),
    wrap: (spec, handler) => async (event, context) => {
      if (!keeps?.(spec, JSON.parse(event.Records[0].body))) return handler(event, context);
      kept.push(() => handler(event, context));
      return { batchItemFailures: [] };
    },
  },
);
afterAll(() => exchange.stop());

const sendCycle = (as, cycle) => exchange.send(nena, as, cycleFile(cycle));
const housesOf = async (id) => (await exchange.receive(id)).map(({ text }) => Number(/HNO(\d+)/.exec(text)?.[1]));

/** As the bucket's lifecycle rule would. */
async function expireStaged(coreId) {
  const { s3 } = exchange.clients;
  const Bucket = exchange.stores.staging.name;
  const { Contents } = await s3.send(new ListObjectsV2Command({ Bucket, Prefix: coreId }));
  for (const { Key } of Contents) await s3.send(new DeleteObjectCommand({ Bucket, Key }));
}

test('a key that is overwritten before it is read gives two answers, and its report is of the later drop', async () => {
  const key = `${nena}/twice/update.txt`;
  keeps = ({ handler }) => handler === 'intake';
  for (const house of [7, 8]) {
    await exchange.stores.inbox.put(key, cycleFile(1, house).content);
    await exchange.advance(1);
  }
  keeps = undefined;
  for (const handle of kept.splice(0).reverse()) await handle();
  expect(await housesOf('twice-to')).toEqual([8]);
  const reports = (await exchange.receive('twice')).filter(({ name }) => name.endsWith('.json'));
  expect(reports.map(({ text }) => JSON.parse(text))).toMatchObject([
    { status: 'accepted' },
    { status: 'rejected', findings: [{ code: 'file-lost' }] },
  ]);
  expect((await exchange.verdict(key)).status).toBe('accepted');
});

test('a delivery cannot be missed before it is on its queue', async () => {
  keeps = (_, { tray }) => tray?.startsWith('delivery/slow-to');
  const { coreId } = await sendCycle('slow', 1);
  fails = ({ input }) => input.QueueUrl?.includes('partner-slow-to');
  expect((await kept.pop()()).batchItemFailures).toHaveLength(1);
  fails = undefined;
  await exchange.advance(90);
  keeps = undefined;
  await kept.splice(0)[0]();
  expect(await housesOf('slow-to')).toEqual([1]);
  expect((await exchange.status(coreId)).deliveries).toMatchObject([{ state: 'received' }]);
});

test('a file that is held until its records expire is rejected as lost, and can be sent again', async () => {
  await sendCycle('expired', 1);
  const { coreId } = await sendCycle('expired', 3);
  await expireStaged(coreId);
  await sendCycle('expired', 2);
  expect(await exchange.status(coreId)).toMatchObject({ status: 'rejected', codes: [{ code: 'file-lost' }] });
  expect((await exchange.receive('expired')).at(-1).text).toContain('held for longer than files are kept');
  expect((await sendCycle('expired', 3)).status).toBe('accepted');
  expect(await housesOf('expired-to')).toEqual([1, 2, 3]);
});

test("a file that is sent again after its original's records expired is a duplicate", async () => {
  const file = { name: 'claims.csv', content: csvOf(claim()) };
  const { coreId } = await exchange.send(injuries, 'again', file);
  await exchange.receive('again-to');
  await expireStaged(coreId);
  expect(await exchange.send(injuries, 'again', file)).toMatchObject({ status: 'duplicate', duplicateOf: coreId });
  expect(await exchange.receive('again-to')).toEqual([]);
});

test("a duplicate's delivery leaves out what its original's did, even if the original expires meanwhile", async () => {
  const fileOf = (...ends) => ({
    name: 'claims.csv',
    content: csvOf(...ends.map((end) => claim({ ssn: `90012000${end}` }))),
  });
  await exchange.send(injuries, 'copied', fileOf(1));
  const { coreId } = await exchange.send(injuries, 'copied', fileOf(1, 2));
  await exchange.advance(61);
  await exchange.receive('copied-to');
  keeps = ({ handler }) => handler === 'dispatch';
  await exchange.send(injuries, 'copied', fileOf(1, 2));
  keeps = undefined;
  await expireStaged(coreId);
  for (const handle of kept.splice(0)) await handle();
  expect((await exchange.receive('copied-to')).map(({ text }) => text.match(/90012000\d/g))).toEqual([['900120002']]);
});

test('a file that a slow worker lists as held after its last verdict stops no release, and is struck off', async () => {
  await sendCycle('listed', 1);
  const lost = await sendCycle('listed', 3);
  const { coreId } = await sendCycle('listed', 5);
  const { ledger } = exchange.stores;
  const { pk, gap, ...item } = await ledger.get(keys.submission(lost.coreId));
  const listing = await ledger.get(keys.held(item, gap.counter, lost.coreId));
  await expireStaged(lost.coreId);
  await exchange.release(lost.coreId);
  await ledger.write([listing]);
  expect((await exchange.release(coreId)).status).toBe('accepted');
  expect(await housesOf('listed-to')).toEqual([1, 5]);
  expect(await ledger.all(listing.pk)).toEqual([]);
});

test('a new recipient gets the replay of a file that was accepted with a warning from the ledger', async () => {
  await sendCycle('released', 1);
  const { coreId } = await sendCycle('released', 3);
  await exchange.release(coreId);
  await exchange.restart({ partners: [...partners, recipient('newcomer', nena, 'released')] });
  expect(await exchange.replay(coreId)).toMatchObject({ status: 'duplicate', recipients: ['newcomer'] });
  expect(await housesOf('newcomer')).toEqual([3]);
});

test('a batch is sent again for as long as some of it gets through, and no longer', async () => {
  const entries = Array.from({ length: 12 }, (_, index) => index);
  const taken = [];
  await inBatches(entries, 25, async ([first, ...rest]) => taken.push(first) && rest);
  expect(taken).toEqual(entries);
  await expect(inBatches(entries, 25, async (batch) => batch)).rejects.toThrow('kept failing');
});

test("a function's clients give up on a silent connection well within its time limit", async () => {
  const environment = { BATCHYARD_RESOURCES: '{}', BATCHYARD_NAME: 'test', AWS_DEFAULTS_MODE: 'standard' };
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  for (const { config } of Object.values(lambdaWiring([]).clients))
    expect(await config.requestHandler.configProvider).toMatchObject({ socketTimeout: 30_000 });
  vi.unstubAllEnvs();
});
