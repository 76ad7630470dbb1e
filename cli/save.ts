import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Arrival, Client } from '../lib/client/index.ts';
import { safeName } from '../lib/exchange/keys.ts';

export interface Saved extends Omit<Arrival, 'files'> {
  readonly path: string;
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

/** Saves all that waits for a partner. A receipt is sent only when its files are on the disk. */
export async function saveAll(client: Client, as: string, folder: string, idleSeconds: number): Promise<Saved[]> {
  const saved: Saved[] = [];
  await mkdir(folder, { recursive: true });
  await client.consume({
    as,
    idleSeconds,
    async handle({ files, ...arrival }) {
      for (const file of files) {
        const partial = join(folder, `.${safeName(arrival.id)}.filepart`);
        try {
          await pipeline(await file.open(), createWriteStream(partial, { flush: true }));
          // Another file of the same name is never replaced: this one gets its ID before the extension.
          const { name, ext, base } = parse(safeName(file.name));
          const taken =
            existsSync(join(folder, base)) && (await digestOf(join(folder, base))) !== (await digestOf(partial));
          const path = join(folder, taken ? safeName(`${name}.${arrival.id}${ext}`) : base);
          await rename(partial, path);
          saved.push({ ...arrival, path });
        } finally {
          await rm(partial, { force: true });
        }
      }
    },
  });
  return saved;
}
