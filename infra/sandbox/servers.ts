/** The S3, SQS and DynamoDB protocol servers. They ask for no credentials, so only programs on this machine may reach them. */
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import dynalite from 'dynalite';
import { startFauxqs } from 'fauxqs';
import { type SandboxAddress, sandboxRegion } from '../../lib/client/connection.ts';

const loopback = '127.0.0.1';

export interface Servers {
  readonly ports: SandboxAddress['ports'];
  stop(): Promise<void>;
}

/** A web page can reach loopback too, but its requests carry an Origin, or the Host of its own site. */
function refuseBrowsers(server: Server): void {
  const [serve] = server.listeners('request') as ((request: IncomingMessage, response: ServerResponse) => void)[];
  server.removeAllListeners('request').on('request', (request, response) => {
    const local = /^(127\.0\.0\.1|([\w-]+\.)?localhost)(:\d+)?$/.test(request.headers.host ?? '');
    if (local && request.headers.origin === undefined && request.headers['sec-fetch-site'] === undefined)
      serve?.(request, response);
    else response.writeHead(403, { connection: 'close' }).end('The sandbox serves only programs on this machine.\n');
  });
  // Clients keep idle sockets, and must never find one closed under them.
  server.keepAliveTimeout = 0;
}

interface Fastify {
  readonly server: Server;
  listen(options: { port: number; host: string }): Promise<string>;
}

/** fauxqs listens on every interface and has no setting for that, so its Fastify is caught as it is made. */
function startS3AndSqs(data: string, port: number): ReturnType<typeof startFauxqs> {
  function confine(message: unknown): void {
    const { fastify } = message as { fastify: Fastify };
    const listen = fastify.listen.bind(fastify);
    fastify.listen = () => listen({ port, host: loopback }).catch(() => listen({ port: 0, host: loopback }));
    refuseBrowsers(fastify.server);
  }
  subscribe('fastify.initialization', confine);
  try {
    // With no folder of their own, objects lie in SQLite beside the messages: written whole, and under no key's path.
    return startFauxqs({ port, logger: false, defaultRegion: sandboxRegion, dataDir: join(data, 's3-and-sqs') });
  } finally {
    unsubscribe('fastify.initialization', confine);
  }
}

/** It takes the ports that it had before, if they are free, so that clients' settings outlast a restart. */
export async function startServers(data: string, wanted?: SandboxAddress['ports']): Promise<Servers> {
  const s3AndSqs = await startS3AndSqs(data, wanted?.s3AndSqs ?? 0);
  const dynamodb = dynalite({ path: join(data, 'dynamodb'), createTableMs: 0 });
  refuseBrowsers(dynamodb);
  const listen = (port: number): Promise<unknown> => once(dynamodb.listen(port, loopback), 'listening');
  await listen(wanted?.dynamodb ?? 0).catch(() => listen(0));
  return {
    ports: { s3AndSqs: s3AndSqs.port, dynamodb: (dynamodb.address() as AddressInfo).port },
    async stop() {
      const closed = promisify(dynamodb.close.bind(dynamodb))();
      dynamodb.closeAllConnections();
      await Promise.all([closed, s3AndSqs.stop()]);
    },
  };
}
