/** The console's web server: who may ask, and how answers go out. `routes.ts` says what may be asked. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { safeName } from '../../lib/exchange/keys.ts';
import { UsageError } from '../../lib/records/errors.ts';
import { type Asset, loadAssets } from './assets.ts';
import { type DeskOptions, openDesk } from './desk.ts';
import { Download, Refusal, statusOf } from './http.ts';
import { routesOf } from './routes.ts';

export interface RunningConsole {
  /** It holds the token. */
  readonly url: string;
  stop(): Promise<void>;
}

const everyAnswer = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  'cache-control': 'no-store',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/**
 * Gives the address below the token. The token leads every path and is no cookie, because a browser sends a
 * cookie to every port of 127.0.0.1.
 */
function admit({ headers: { host = '', origin }, url = '', socket }: IncomingMessage, token: string): URL {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  if (host !== `127.0.0.1${port}` && host !== `localhost${port}`)
    throw new Refusal(403, 'The console answers only as 127.0.0.1 or localhost.');
  if (origin !== undefined && origin !== `http://${host}`)
    throw new Refusal(403, 'The console answers only its own page.');
  const [given, wanted] = [Buffer.from(url).subarray(0, token.length + 2), Buffer.from(`/${token}/`)];
  if (given.length !== wanted.length || !timingSafeEqual(given, wanted))
    throw new Refusal(401, 'Open the whole address that the console printed when it started. It is new at each start.');
  return new URL(`http://${host}/${url.slice(wanted.length)}`);
}

async function answer(response: ServerResponse, value: unknown): Promise<void> {
  if (!(value instanceof Download)) {
    const body = JSON.stringify(value ?? {});
    response.writeHead(200, { 'content-type': 'application/json' }).end(body);
    return;
  }
  const name = encodeURIComponent(safeName(value.name)).replace(
    /['()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  response.writeHead(200, {
    'content-type': 'application/octet-stream',
    'content-disposition': `attachment; filename*=UTF-8''${name}`,
  });
  await pipeline(value.content, response);
}

export async function startConsole({ port = 0, ...options }: DeskOptions & { port?: number }): Promise<RunningConsole> {
  const desk = await openDesk(options);
  const routes = Object.entries(routesOf(desk)).map(([route, handle]) => ({
    pattern: new RegExp(`^${route.replace(' /', ' /api/').replace(/:\w+/g, '([^/]+)')}$`),
    handle,
  }));
  const token = randomBytes(16).toString('hex');
  let assets: Map<string, Asset> | undefined;

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname, searchParams: query } = admit(request, token);
    for (const { pattern, handle } of routes) {
      const parts = pattern.exec(`${request.method} ${pathname}`)?.slice(1).map(decodeURIComponent);
      if (parts) return answer(response, await handle({ request, query }, ...parts));
    }
    assets ??= await loadAssets();
    const asset = request.method === 'GET' ? assets.get(pathname.slice(1) || 'index.html') : undefined;
    if (!asset) throw new Refusal(404, 'The console has nothing at this address.');
    response.writeHead(200, { 'content-type': asset.type }).end(asset.content);
  }

  const server = createServer((request, response) => {
    response.setHeaders(new Map(Object.entries(everyAnswer)));
    serve(request, response).catch((error: Error) => {
      if (response.headersSent) response.destroy();
      else
        response
          .writeHead(statusOf(error), { 'content-type': 'text/plain; charset=utf-8' })
          .end(error.message || error.name);
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE'
      ? new UsageError(`Port ${port} is in use. Leave out --port for a free one.`)
      : error;
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    async stop() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
