import { setMaxListeners } from 'node:events';
import { createWriteStream } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import * as dispatch from '../../functions/dispatch.ts';
import * as intake from '../../functions/intake.ts';
import type { Handler } from '../../functions/middleware.ts';
import * as receipt from '../../functions/receipt.ts';
import * as relay from '../../functions/relay.ts';
import { powertoolsTelemetry } from '../../functions/telemetry.ts';
import * as watch from '../../functions/watch.ts';
import { Queues } from '../../lib/aws/queues.ts';
import type { Clients, Resources } from '../../lib/aws/resources.ts';
import { addressFile, lastSandbox, type SandboxAddress, sandboxClients } from '../../lib/client/connection.ts';
import type { Outlets } from '../../lib/exchange/relay.ts';
import { UsageError } from '../../lib/records/errors.ts';
import type { Plan } from '../plan.ts';
import type { FunctionSpec } from '../topology.ts';
import { provision } from './provision.ts';
import { startServers } from './servers.ts';
import { contextOf, poll, repeat, scheduledEvent } from './triggers.ts';

type QueueHandler = Handler<SQSEvent, SQSBatchResponse>;

export interface SandboxOptions {
  /** The folder that holds its state. */
  readonly data: string;
  /** Where the functions log. The usual is `functions.log` in the data folder. */
  readonly log?: Writable;
  /** How often the watch runs; with 0, only on `tick`. The usual is 5, so that short windows can be tried. */
  readonly watchSeconds?: number;
  /** How soon a failed message is tried again. The usual is 2. */
  readonly retrySeconds?: number;
  /** What the relay function sends email and AS2 through. */
  readonly outlets?: Outlets;
  /** Sees each function's own clients before it runs, to record their calls or make them fail. */
  onClients?(spec: FunctionSpec, clients: Clients): void;
  /** Stands between a queue and its handler, to repeat or reorder events. */
  wrap?(spec: FunctionSpec, handler: QueueHandler): QueueHandler;
}

export interface Sandbox {
  readonly ports: SandboxAddress['ports'];
  readonly resources: Resources;
  /** Runs the watch once. */
  tick(): Promise<void>;
  stop(): Promise<void>;
}

const queueHandlers = { intake, dispatch, receipt };
/** They share one process, so more would only take turns. */
const mostWorkers = 3;

/** After a crash another program may have been given the sandbox's process ID, but hardly its port as well. */
function answers(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(Boolean(socket.destroy()))).on('error', () =>
      resolve(false),
    );
  });
}

/** The whole exchange in this process: protocol servers on loopback, and the deployed handlers polling them. */
export async function startSandbox(plan: Plan, options: SandboxOptions): Promise<Sandbox> {
  const { data, watchSeconds = 5, retrySeconds = 2 } = options;
  const last = await lastSandbox(data);
  if (last?.running && (await answers(last.ports.dynamodb))) {
    throw new UsageError(`A sandbox is running on ${data} already, as process ${last.pid}.`);
  }
  await mkdir(data, { recursive: true, mode: 0o700 });
  const servers = await startServers(data, last?.ports);
  const { ports } = servers;
  const own = sandboxClients(ports);
  const opened = [own];
  const resources = await provision(own, ports.s3AndSqs, plan).catch(async (error) => {
    await servers.stop();
    throw error;
  });

  const log = options.log ?? createWriteStream(join(data, 'functions.log'), { flags: 'a' });
  const telemetry = powertoolsTelemetry('sandbox', log);
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(0, signal);
  const running: Promise<void>[] = [];
  const ticks: (() => Promise<void>)[] = [];

  // The sandbox sends nothing off this machine: it logs what would go out.
  const unsent =
    (what: string) =>
    async (partner: string): Promise<void> =>
      telemetry.log('info', 'not-sent', { what, partner });
  const outlets = options.outlets ?? { email: unsent('email'), sendAs2: unsent('as2') };

  for (const spec of plan.topology.functions) {
    const [clients, polling] = [sandboxClients(ports), sandboxClients(ports)];
    opened.push(clients, polling);
    options.onClients?.(spec, clients);
    const wiring = {
      clients,
      resources,
      telemetry,
      formats: plan.formats.filter(({ id }) => spec.formats.includes(id)),
    };
    const { trigger } = spec;
    if (spec.handler === 'watch' || !('queue' in trigger)) {
      const handler = watch.createHandler(wiring);
      ticks.push(() => handler(scheduledEvent(), contextOf(spec)));
      continue;
    }
    const made =
      spec.handler === 'relay'
        ? relay.createHandler(wiring, outlets)
        : queueHandlers[spec.handler].createHandler(wiring);
    const handler = options.wrap?.(spec, made) ?? made;
    const queues = new Queues(polling.sqs, resources.queuePrefix);
    for (let worker = 0; worker < Math.min(mostWorkers, trigger.concurrency); worker++) {
      running.push(poll({ queues, spec, trigger, handler, retrySeconds, signal }));
    }
  }
  const tick = async (): Promise<void> => void (await Promise.all(ticks.map((each) => each())));
  if (watchSeconds > 0) running.push(repeat(tick, watchSeconds, signal));

  async function announce(pid: number): Promise<void> {
    await writeFile(
      `${addressFile(data)}.new`,
      JSON.stringify({ pid, ports, resources } satisfies SandboxAddress, null, 2),
    );
    await rename(`${addressFile(data)}.new`, addressFile(data));
  }
  await announce(process.pid);

  return {
    ports,
    resources,
    tick,
    async stop() {
      stopping.abort();
      await Promise.all(running);
      for (const clients of opened) for (const client of Object.values(clients)) client.destroy();
      await servers.stop();
      if (!options.log) await new Promise((resolve) => log.end(resolve));
      await announce(0);
    },
  };
}
