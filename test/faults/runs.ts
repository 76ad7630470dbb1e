/** Takes many runs of a scenario through one sandbox, step by step, each with faults of its own. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { dropsIn } from '../../lib/exchange/drops.ts';
import { setClock, startExchange } from '../end-to-end/exchange.ts';
import { breachesOf, collect, observe } from './invariants.ts';

export const soak = import.meta.env.MODE === 'soak';
export const seed = Number(process.env.SEED ?? 1);
export const start = new Date('2025-07-01T17:00:10Z');

/** The worker on whose behalf a call is made. */
const working = new AsyncLocalStorage();
const commandOf = ({ commandName }) => commandName.replace(/Command$/, '');

export const injected = () => Object.assign(new Error('An injected fault.'), { name: 'InjectedFault' });

/** Passes each call through `around({ command, input }, send)`, outside the SDK's own retries. */
export function intercept(clients, around) {
  for (const client of Object.values(clients)) {
    const middleware = (next, context) => (args) =>
      around({ command: commandOf(context), input: args.input }, (input = args.input) => next({ ...args, input }));
    client.middlewareStack.add(middleware, { step: 'initialize' });
  }
}

/** The kind of thing that a call is about: "turn", "staging", "dispatch". */
function subjectOf({ Bucket, QueueUrl, Key, Item, ExpressionAttributeValues: values }) {
  if (Bucket) return Bucket.replace('batchyard-', '');
  if (QueueUrl) return /\/([a-z]+)[^/]*$/.exec(QueueUrl)[1];
  return ((Key ?? Item)?.pk ?? values?.[':partition'] ?? 'ledger').split('/')[0];
}

/** What can befall a call. */
export const faults = {
  before: () => Promise.reject(injected()),
  after: (send) => send().then(() => Promise.reject(injected())),
  /** Its answer is lost and the SDK sends it again, so that a conditional write fails against itself. */
  repeated: (send) => send().then(() => send()),
  /** Its worker stands still while another takes the same message, and goes on `steps` later or after the last. */
  async stalled(send, worker, steps = Number.POSITIVE_INFINITY) {
    await worker.stall(steps);
    return send();
  },
};

/**
 * Each plan may have `call(call, send, worker)` to stand between its run and AWS, and `deliver(work, handler)` to stand between
 * a queue and its handler. A call's `point` names it within the run. Gives the runs, each with its `breaches`.
 */
export async function runAll(scenarioOf, plans, { afterStep, onClients, tick = ({ sandbox }) => sandbox.tick() } = {}) {
  const runs = plans.map((plan, index) => {
    const tag = `r${String(index).padStart(3, '0')}`;
    return { plan, tag, scenario: scenarioOf(tag), calls: [], drops: [], arrivals: [], busy: Promise.resolve() };
  });
  const owners = new Map();
  const stalled = new Set();
  let step = 0;
  let skipping;

  function runOf(body) {
    const { coreId, deliveryId } = JSON.parse(body);
    const tag = /\/(r\d{3})\w{4}\//.exec(body)?.[1];
    const run = owners.get(coreId ?? deliveryId) ?? runs.find((each) => each.tag === tag);
    for (const drop of dropsIn(JSON.parse(body))) owners.set(drop.coreId, run);
    return run;
  }

  function around({ command, input }, send) {
    const worker = working.getStore();
    // The configuration is read once for all runs.
    if (!worker || input.Bucket === 'batchyard-config') return send();
    const { run, handler } = worker;
    if (input.Item?.closing) owners.set(input.Item.closing.id, run);
    const name = `step ${step + 1}, ${handler}, ${command} ${subjectOf(input)}`;
    const point = `${name} ${run.calls.filter((each) => each.name === name).length + 1}`;
    const call = { name, point, command, input };
    run.calls.push(call);
    return run.plan.call ? run.plan.call(call, send, worker) : send();
  }

  /** Whether the message was dealt with, by this worker or by the one that took over from it. */
  function work(run, spec, handle) {
    return new Promise((resolve) => {
      function stall(steps) {
        worker.replaced = true;
        resolve(work(run, spec, handle));
        return new Promise((wake) => stalled.add({ until: step + steps, wake, ended: () => done }));
      }
      const worker = { run, handler: spec.handler, stall };
      const done = working.run(worker, handle).then(({ batchItemFailures }) => {
        if (!worker.replaced) resolve(batchItemFailures.length === 0);
      });
    });
  }

  /** Skips the second for which a failed message is hidden. */
  function hurry() {
    skipping ??= setTimeout(() => {
      skipping = undefined;
      setClock(Date.now() + 1000);
    }, 100);
  }

  function wrap(spec, handler) {
    return async ({ Records }, context) => {
      const batchItemFailures = [];
      for (const record of Records) {
        const run = runOf(record.body);
        const once = () => work(run, spec, () => handler({ Records: [record] }, context));
        // A run's messages take turns unless its plan says otherwise, so that it makes the same calls each time.
        run.busy = run.plan.deliver ? run.plan.deliver(once, spec.handler) : run.busy.then(once);
        if (!(await run.busy)) batchItemFailures.push({ itemIdentifier: record.messageId });
      }
      if (batchItemFailures.length > 0) hurry();
      return { batchItemFailures };
    };
  }

  async function wakeStalled(upTo) {
    for (const each of stalled) {
      if (each.until > upTo) continue;
      stalled.delete(each);
      each.wake();
      await each.ended();
    }
  }

  setClock(start);
  const exchange = await startExchange(
    { partners: runs.flatMap(({ scenario }) => scenario.partners) },
    {
      faults: true,
      wrap,
      onClients(spec, clients) {
        intercept(clients, around);
        onClients?.(spec, clients);
      },
    },
  );
  const rest = async () => {
    await exchange.settle();
    await afterStep?.(exchange);
  };
  const advance = async (minutes) => {
    setClock(Date.now() + minutes * 60_000);
    await tick(exchange);
    await rest();
  };
  try {
    for (const { minutes } of runs[0].scenario.steps) {
      await Promise.all(runs.map((run) => takeStep(exchange, run, run.scenario.steps[step])));
      await (minutes ? advance(minutes) : rest());
      await wakeStalled(step);
      step++;
    }
    // Long enough for SQS to forget what it has seen, and for the watch to take up all that a late worker leaves.
    await advance(6);
    await wakeStalled(Number.POSITIVE_INFINITY);
    await rest();
    for (const minutes of [90, 3]) await advance(minutes);
    await observe(exchange, runs);
    await exchange.settle();
    return runs.map((run) => ({ ...run, breaches: breachesOf(run, runs) }));
  } finally {
    clearTimeout(skipping);
    await exchange.stop();
  }
}

export async function takeStep(exchange, run, { drop, ends, receive = [] }) {
  const { format, sender } = run.scenario;
  if (drop) run.drops.push({ ends, key: await exchange.client.drop({ format, as: sender, ...drop }) });
  for (const partner of receive) await collect(exchange, run, partner);
}

/** Each run's breaches, under its plan's `title`. */
export function breachesIn(runs) {
  return runs.flatMap(({ plan, breaches }) => breaches.map((breach) => `${plan.title}: ${breach}`));
}

/** Numbers from 0 up to 1 that follow from the seed. */
export function randomFrom(number) {
  let state = Math.imul(number, 0x9e3779b1) >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
