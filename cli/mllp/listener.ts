import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { type Frame, FrameReader, framed } from './frames.ts';

export interface ListenerOptions {
  readonly host: string;
  readonly port: number;
  readonly maxBytes: number;
  readonly maxConnections: number;
  readonly idleSeconds: number;
  /** PEM. With `ca`, only a client with a certificate from it may connect. */
  readonly tls?: { readonly cert: Buffer; readonly key: Buffer; readonly ca?: Buffer };
  /** Gives what to send back, if anything. If it throws, the connection is closed. */
  answer(frame: Frame): Promise<Uint8Array | undefined>;
  log(line: string): void;
}

export interface Listener {
  readonly address: AddressInfo;
  /** Answers the frames in hand, and then closes every connection. */
  close(): Promise<void>;
}

export async function listen(options: ListenerOptions): Promise<Listener> {
  const { host, port, maxBytes, maxConnections, idleSeconds, tls, answer, log } = options;
  const idle = idleSeconds * 1000;
  const sockets = new Set<Socket>();
  const inHand = new Set<Promise<void>>();
  let closing = false;

  async function reply(socket: Socket, frame: Frame): Promise<void> {
    // A sender that waits for its answer is not idle.
    socket.setTimeout(0);
    const bytes = await answer(frame);
    socket.setTimeout(idle);
    if (bytes) await new Promise((written) => socket.write(framed(bytes), written));
  }

  /** One frame at a time, so that messages keep their order and a fast sender is held back. */
  async function serve(socket: Socket): Promise<void> {
    const peer = `${socket.remoteAddress}:${socket.remotePort}`;
    const frames = new FrameReader(maxBytes);
    socket.allowHalfOpen = true;
    socket.setNoDelay().setTimeout(idle);
    socket.on('timeout', () => socket.destroy(new Error(`It was idle for ${idleSeconds} seconds.`)));
    // While it is read, the loop below hears of its errors. Later ones must not end the process.
    socket.on('error', () => {});
    try {
      for await (const chunk of socket) {
        for (const frame of frames.push(chunk)) {
          if (closing) return;
          const replying = reply(socket, frame);
          inHand.add(replying);
          await replying.finally(() => inHand.delete(replying));
        }
      }
      if (frames.isWithinFrame) log(`${peer} left in the middle of a frame, which is not stored.`);
    } catch (error) {
      if (!closing) log(`${peer} is disconnected. ${(error as Error).message}`);
    } finally {
      socket.destroySoon();
    }
  }

  const server = tls
    ? createTlsServer({ ...tls, requestCert: tls.ca !== undefined, handshakeTimeout: 30_000 }, serve)
    : createServer(serve);
  server.maxConnections = maxConnections;
  server.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
  });
  server.on('drop', () => log(`A connection was refused, since ${maxConnections} are open.`));
  server.on('tlsClientError', (error: NodeJS.ErrnoException, socket: Socket) => {
    log(`A TLS handshake failed: ${error.code ?? error.name}.`);
    socket.destroy();
  });
  await once(server.listen(port, host), 'listening');
  server.on('error', (error) => log(`The listener met a fault. ${error.message}`));

  return {
    address: server.address() as AddressInfo,
    async close() {
      closing = true;
      const closed = once(server.close(), 'close');
      await Promise.allSettled(inHand);
      for (const socket of sockets) socket.destroy();
      await closed;
    },
  };
}
