/** Many faults at once, by a seed. */
import { expect, test } from 'vitest';
import { queueNames } from '../../lib/aws/resources.ts';
import { workQueues } from '../../lib/client/operate.ts';
import { breachesIn, faults, intercept, randomFrom, runAll, seed, soak } from './runs.ts';
import { cycleFile, scenarios } from './scenarios.ts';

const seeds = Array.from({ length: soak ? 8 : 1 }, (_, index) => seed + index);
const pick = (random, list) => list[Math.floor(random() * list.length)];

async function deadLetters({ stores }) {
  const counts = workQueues(stores.resources).map((queue) => stores.queues.backlog(queueNames.deadLetters(queue)));
  return (await Promise.all(counts)).reduce((sum, count) => sum + count);
}

async function redriveAll(exchange) {
  while ((await deadLetters(exchange)) > 0) {
    await exchange.redrive();
    await exchange.settle();
  }
}

/** Carries out a batch's first entries, and answers for the others as AWS does: with success, and a list. */
async function partly({ command, input }, send, share) {
  const cut = (entries) => [entries.slice(0, share * entries.length), entries.slice(share * entries.length)];
  const [[table, request] = []] = Object.entries(input.RequestItems ?? {});
  const [done, left] = cut(input.Entries ?? request.Keys ?? request);
  const [some, rest] = {
    SendMessageBatch: [{ Entries: done }, { Failed: left.map(({ Id }) => ({ Id, Code: 'InternalError' })) }],
    BatchWriteItem: [{ RequestItems: { [table]: done } }, { UnprocessedItems: { [table]: left } }],
    BatchGetItem: [
      { RequestItems: { [table]: { ...request, Keys: done } } },
      { UnprocessedKeys: { [table]: { Keys: left } } },
    ],
  }[command];
  const result = done.length > 0 ? await send({ ...input, ...some }) : { response: {} };
  return { ...result, output: { ...result.output, ...rest } };
}

/** Each makes a plan, and calls `struck` for each fault. */
const storms = {
  'two workers take each message at once': (_, struck) => ({
    deliver: async (work) => (await Promise.all([work(), work().finally(struck)])).some(Boolean),
  }),
  'old messages come again in any order': (random, struck) => {
    const old = [];
    return {
      async deliver(work) {
        const again = old.length > 0 ? pick(random, old)().finally(struck) : undefined;
        old.push(work);
        return (await Promise.all([work(), again]))[0];
      },
    };
  },
  'batches fail in part': (random, struck) => ({
    call(call, send) {
      if (!call.command.includes('Batch') || random() < 0.6) return send();
      struck();
      return partly(call, send, random());
    },
  }),
  'calls fail, repeat and stall at random': (random, struck) => ({
    deliver: (work) => work(),
    call(_, send, worker) {
      if (worker.replaced || random() > 0.03) return send();
      struck();
      return pick(random, Object.values(faults))(send, worker, Math.floor(random() * 4));
    },
  }),
};

/** Inside the SDK's retries, which run out now and then. */
function throttle(clients, random, struck) {
  const names = { s3: 'SlowDown', sqs: 'RequestThrottled', dynamodb: 'ProvisionedThroughputExceededException' };
  for (const [service, client] of Object.entries(clients)) {
    const middleware = (next) => (args) => {
      if (random() > (soak ? 0.02 : 0.01)) return next(args);
      struck();
      throw Object.assign(new Error('Slow down.'), { name: names[service], $metadata: { httpStatusCode: 400 } });
    };
    client.middlewareStack.add(middleware, { step: 'deserialize' });
  }
}

test.each(Object.keys(scenarios))('%s: the promise holds in each storm, while AWS throttles', async (name) => {
  const struck = new Set();
  const plans = seeds.flatMap((each) =>
    Object.entries(storms).map(([title, planOf]) => ({
      ...planOf(randomFrom(each), () => struck.add(title)),
      title: `${title}, seed ${each}`,
    })),
  );
  const random = randomFrom(seed);
  const onClients = (_, clients) => throttle(clients, random, () => struck.add('throttling'));
  // A watch that is throttled runs again a minute later.
  const tick = (exchange) => exchange.sandbox.tick().catch(() => tick(exchange));
  const runs = await runAll(scenarios[name], plans, { afterStep: redriveAll, onClients, tick });
  if (soak) process.stdout.write(`${name}: ${plans.length} storms\n`);
  expect(breachesIn(runs)).toEqual([]);
  expect(struck).toEqual(new Set([...Object.keys(storms), 'throttling']));
});

test('cycles reach the recipient in order, whatever the order of their events, each of which comes twice', async () => {
  const cycles = [11, 12, 13, 14];
  function scenarioOf(tag) {
    const scenario = scenarios.counter(tag);
    return {
      ...scenario,
      steps: [...cycles.map((cycle) => ({ drop: cycleFile(cycle), ends: 'accepted' })), scenario.steps.at(-1)],
      gets: { [scenario.partners[1].id]: cycles.map(String) },
      counter: 14,
      answers: cycles.map((cycle) => `${cycle} ACCEPTED`),
      answersIn: (text) => scenario.answersIn(text).filter((answer) => !answer.endsWith('HELD')),
    };
  }
  const plans = ['132', '213', '231', '312', '321'].map((title) => {
    const events = [];
    async function deliver(work, handler) {
      if (handler !== 'intake' || events.push(work) === 1) return work();
      if (events.length === cycles.length) for (const place of title + title) await events[place]();
      return true;
    }
    return { title, deliver };
  });
  expect(breachesIn(await runAll(scenarioOf, plans))).toEqual([]);
});

test('work that fails until it is a dead letter is finished by redrive', async () => {
  const failing = [
    'step 4, intake, SendMessageBatch',
    'step 4, dispatch, PutObject',
    'step 5, receipt, BatchWriteItem',
  ];
  const moved = {};
  let mended = false;
  const plans = failing.map((title) => ({
    title,
    call: ({ name }, send) => (name.startsWith(title) && !mended ? faults.before() : send()),
  }));
  async function afterStep(exchange) {
    if ((await deadLetters(exchange)) === 0) return;
    mended = true;
    Object.assign(moved, await exchange.redrive());
    await exchange.settle();
    mended = false;
  }
  expect(breachesIn(await runAll(scenarios.counter, plans, { afterStep }))).toEqual([]);
  expect(Object.keys(moved).sort()).toEqual(['dispatch.fifo', 'intake-nena-v3', 'receipts']);
});

test('the watch makes up for a turn in which any of its calls failed', async () => {
  let [failAt, calls] = [0, 0];
  let fault;
  const onClients = ({ handler }, clients) =>
    handler === 'watch' && intercept(clients, (_, send) => (++calls === failAt ? fault(send) : send()));
  async function tick({ sandbox }) {
    for (fault of [faults.before, faults.after]) {
      for (failAt = 1, calls = 0; await sandbox.tick().then(() => false, Boolean); failAt++) calls = 0;
      expect(failAt).toBeGreaterThan(8);
    }
  }
  expect(breachesIn(await runAll(scenarios.windowed, [{ title: 'watch' }], { onClients, tick }))).toEqual([]);
});
