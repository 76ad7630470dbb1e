import { expect, test } from 'vitest';
import { runAll } from './runs.ts';
import { scenarios } from './scenarios.ts';

const swallow = (when) => (call, send) => (when(call) ? { output: {}, response: {} } : send());
const rewrite = (change) => async (call, send) => {
  if (!call.input.Key?.endsWith?.('.jsonl') || call.command !== 'PutObject') return send();
  return send({ ...call.input, Body: Buffer.from(change(call.input.Body.toString())) });
};

/** Each breaks the exchange behind its back. */
const sabotage = [
  ['lost', swallow(({ input }) => input.QueueUrl?.includes('data.fifo'))],
  ['unanswered', swallow(({ input }) => input.QueueUrl?.includes('from.fifo'))],
  ['unfinished', swallow(({ input }) => input.Item?.settled && input.Item.status === 'rejected')],
  ['leaked', rewrite((text) => text.replace('"houseNumber":"12"', '"houseNumber":"99"'))],
  ['under two IDs', rewrite((text) => text.replace('"houseNumber":"12"', '"houseNumber":"11"'))],
  ['out of order', rewrite((text) => text.replace(/(?<="houseNumber":"1)[23]/g, (digit) => 5 - digit))],
  ['gap', ({ input }, send) => send(input.Item?.next ? { ...input, Item: { ...input.Item, next: 9 } } : input)],
  ['wrong verdict', swallow(({ input }) => input.Metadata?.rank.endsWith('2'))],
];

test('the checker finds each kind of breach', async () => {
  const runs = await runAll(
    scenarios.counter,
    sabotage.map(([title, call]) => ({ title, call })),
  );
  for (const { plan, breaches } of runs) expect(breaches.map((each) => each.split(':')[0])).toContain(plan.title);
});
