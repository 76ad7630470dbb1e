/** The data set is what version 1 stored while nine runs were half done. Every release must finish it: never remake it. */
import { readFileSync } from 'node:fs';
import { PutObjectCommand } from '@aws-sdk/client-s3';
import { DynamoDBDocumentClient, PutCommand } from '@aws-sdk/lib-dynamodb';
import { expect, onTestFinished, test } from 'vitest';
import { setClock, startExchange } from '../end-to-end/exchange.ts';
import { breachesOf, observe } from './invariants.ts';
import { takeStep } from './runs.ts';
import { scenarios } from './scenarios.ts';

const stored = (name) => JSON.parse(readFileSync(new URL(`fixtures/version-1/${name}.json`, import.meta.url), 'utf8'));

async function load(partners, messages) {
  let loading = true;
  setClock(new Date('2025-07-01T17:16:30Z'));
  // Loading the inbox raises events, which are no part of the data set.
  const wrap = (_, handler) => async (event, context) =>
    loading ? { batchItemFailures: [] } : handler(event, context);
  const exchange = await startExchange({ partners }, { wrap });
  onTestFinished(() => exchange.stop());
  const { clients, stores } = exchange;
  const table = DynamoDBDocumentClient.from(clients.dynamodb);
  for (const Item of stored('ledger')) await table.send(new PutCommand({ TableName: stores.resources.ledger, Item }));
  for (const { bucket, key: Key, text: Body, metadata: Metadata } of stored('objects'))
    await clients.s3.send(new PutObjectCommand({ Bucket: stores[bucket].name, Key, Body, Metadata }));
  await exchange.settle();
  loading = false;
  for (const [index, { queue, group, body }] of messages.entries())
    await stores.queues.send(queue, [{ body: JSON.stringify(body), group, once: group && String(index) }]);
  await exchange.settle();
  return exchange;
}

test('work that version 1 left half done in every state is taken to its right ends', async () => {
  const runs = stored('runs').map((run) => ({ ...run, scenario: scenarios[run.kind](run.tag) }));
  const partners = runs.flatMap(({ scenario }) => scenario.partners);
  const exchange = await load(partners, stored('messages'));
  const kinds = Object.values(Object.groupBy(runs, ({ kind }) => kind));

  // The windowed runs come last, since they move the clock.
  for (const alike of kinds.reverse()) {
    for (const [step, { minutes }] of alike[0].scenario.steps.entries()) {
      const due = alike.filter(({ taken }) => taken <= step);
      for (const run of due) await takeStep(exchange, run, run.scenario.steps[step]);
      await (minutes && due.length > 0 ? exchange.advance(minutes) : exchange.settle());
    }
  }
  await observe(exchange, runs);
  const breaches = (run, _, alike) => breachesOf(run, alike).map((breach) => `${run.caught}: ${breach}`);
  expect(kinds.flatMap((alike) => alike.flatMap(breaches))).toEqual([]);
});
