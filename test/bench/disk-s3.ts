/** Just enough of S3 for the functions, on loopback and on disk, since the sandbox's own keeps whole objects in memory. */
import { once } from 'node:events';
import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { scratch } from './measure.ts';

/** `objects` maps `bucket/key` to a file. What is uploaded in parts is a delivery, which nothing reads: it is only counted. */
export async function startDiskS3() {
  const folder = mkdtempSync(join(scratch, 's3-'));
  const objects = new Map();
  const stored = {};
  let files = 0;

  async function serve(request, response) {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    const name = decodeURIComponent(pathname.slice(1));
    if (request.method === 'POST') {
      await once(request.resume(), 'end');
      return response.end('<Result><UploadId>1</UploadId></Result>');
    }
    if (request.method === 'PUT') {
      const [bucket] = name.split('/');
      stored[bucket] = (stored[bucket] ?? 0) + Number(request.headers['content-length']);
      if (searchParams.has('partNumber')) await once(request.resume(), 'end');
      else {
        objects.set(name, join(folder, String(files++)));
        await pipeline(request, createWriteStream(objects.get(name)));
      }
      return response.writeHead(200, { etag: '"1"' }).end();
    }
    if (!objects.has(name)) return response.writeHead(404).end('<Error><Code>NoSuchKey</Code></Error>');
    const range = request.headers.range?.match(/\d+/g).map(Number);
    const [start, end] = range ?? [0, statSync(objects.get(name)).size - 1];
    response.writeHead(range ? 206 : 200, { 'content-length': end - start + 1 });
    await pipeline(createReadStream(objects.get(name), { start, end }), response);
  }

  const server = createServer((request, response) => serve(request, response).catch(() => response.destroy()));
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: server.address().port,
    objects,
    stored,
    stop() {
      server.close().closeAllConnections();
      rmSync(folder, { recursive: true });
    },
  };
}
