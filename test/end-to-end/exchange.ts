import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { vi } from 'vitest';
import { planOf } from '../../infra/plan.ts';
import { startSandbox } from '../../infra/sandbox/sandbox.ts';
import { openStores } from '../../lib/aws/stores.ts';
import { sandboxClients } from '../../lib/client/connection.ts';
import { connect } from '../../lib/client/index.ts';
import { isQuiet } from '../../lib/client/operate.ts';
import { waitFor } from '../../lib/client/send.ts';

// The benchmark uses this harness too, outside vitest, where `vi` must not be called.
let clockIsSet = false;

/** Sets the clock of this process, and so of the sandbox in it. The clock runs on from there. */
export function setClock(time) {
  if (!vi.isFakeTimers()) vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true, advanceTimeDelta: 5 });
  vi.setSystemTime(time);
  clockIsSet = true;
}

/**
 * A sandbox on a folder of its own, with the client's functions and some that wait until the exchange is idle.
 * The watch runs only on `advance`. A function's fault fails the test, unless `faults` expects some.
 */
export async function startExchange(config, { faults = false, ...options } = {}) {
  const data = mkdtempSync(join(tmpdir(), 'batchyard-'));
  const logs = [];
  const log = new Writable({
    write(chunk, _encoding, done) {
      logs.push(JSON.parse(chunk));
      done();
    },
  });
  const exchange = { data, logs, settle, send, receive, advance, restart, stop };

  async function start(configuration) {
    exchange.sandbox = await startSandbox(await planOf(configuration), {
      data,
      log,
      watchSeconds: 0,
      retrySeconds: 1,
      ...options,
    });
    const { ports, resources } = exchange.sandbox;
    exchange.clients = sandboxClients(ports);
    exchange.stores = openStores(exchange.clients, resources);
    exchange.client = await connect({ resources, clients: exchange.clients });
    for (const [name, call] of Object.entries(exchange.client)) if (name !== 'send') exchange[name] = call;
  }

  async function settle() {
    await waitFor('quiet', async () => (await isQuiet(exchange.stores)) || undefined, { timeoutSeconds: 100 });
    const fault = logs.find(({ message }) => message === 'fault');
    if (fault && !faults)
      throw new Error(`A function failed: ${JSON.stringify(logs.splice(logs.indexOf(fault))[0], null, 2)}`);
  }

  /** Sends `{ name, content }`, and gives the verdict once all that follows from it has been done. */
  async function send(format, as, { name, content }, { test = false } = {}) {
    const key = await exchange.client.drop({ format, as, name, content, test });
    await settle();
    return exchange.client.verdict(key, { timeoutSeconds: 20 });
  }

  /** Takes all that waits for a partner and sends its receipts. Each file has its arrival's `id`, `kind`, `coreIds` and `test`. */
  async function receive(as) {
    const received = [];
    await settle();
    await exchange.client.consume({
      as,
      idleSeconds: 0,
      async handle({ files, ...arrival }) {
        for (const { name, open } of files) {
          const content = await buffer(await open());
          received.push({ ...arrival, name, content, text: content.toString() });
        }
      },
    });
    await settle();
    return received;
  }

  /** Moves the clock on, and runs the watch. */
  async function advance(minutes) {
    await settle();
    if (minutes > 0) setClock(Date.now() + minutes * 60_000);
    await exchange.sandbox.tick();
    await settle();
  }

  /** Starts afresh on the same data, perhaps with another configuration. */
  async function restart(next = config) {
    await exchange.sandbox.stop();
    await start(next);
  }

  async function stop() {
    await exchange.sandbox.stop();
    if (clockIsSet) vi.useRealTimers();
    rmSync(data, { recursive: true });
  }

  await start(config);
  return exchange;
}
