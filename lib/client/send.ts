import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Resources } from '../aws/resources.ts';
import type { Stores } from '../aws/stores.ts';
import { dropKey, isFile, reportKey } from '../exchange/keys.ts';
import type { Verdict } from '../formats/handling.ts';
import { UsageError } from '../records/errors.ts';
import { quote } from '../records/finding.ts';

export interface DropOptions {
  readonly format: string;
  /** The sending partner's ID. */
  readonly as: string;
  readonly name: string;
  readonly content: string | Uint8Array | AsyncIterable<Uint8Array>;
  readonly test?: boolean;
}

export interface WaitOptions {
  /** The usual is 15 minutes, the longest that a function runs. */
  readonly timeoutSeconds?: number;
}

export function checkPartnerId(id: string): void {
  if (!/^[\w-]{1,40}$/.test(id)) throw new UsageError(`${quote(id)} cannot be a partner's ID.`);
}

export function checkSent({ formats }: Resources, format: string): void {
  if (formats.includes(format)) return;
  throw new UsageError(
    `No partner of this exchange sends ${quote(format)}. It takes: ${formats.join(', ') || 'nothing'}.`,
  );
}

/** Stores a file in the inbox, in a folder of its own so that it replaces no other, and gives its key. */
export async function drop(
  { inbox, resources }: Stores,
  { format, as, name, content, test = false }: DropOptions,
): Promise<string> {
  checkPartnerId(as);
  checkSent(resources, format);
  if (/^\.{0,2}$|\//.test(name) || !isFile(name)) throw new UsageError(`${quote(name)} cannot be a file's name.`);
  const key = dropKey({ format, sender: as, test, fileName: name }, randomUUID());
  await (typeof content === 'string' || content instanceof Uint8Array
    ? inbox.put(key, content)
    : inbox.upload(key, content));
  return key;
}

/** Polls until `look` finds something. */
export async function waitFor<T>(
  what: string,
  look: () => Promise<T | undefined>,
  { timeoutSeconds = 900 }: WaitOptions = {},
): Promise<T> {
  const started = performance.now();
  for (;;) {
    const found = await look();
    if (found !== undefined) return found;
    const waited = performance.now() - started;
    if (waited > timeoutSeconds * 1000)
      throw new Error(`Gave up waiting for ${what} after ${timeoutSeconds} seconds. The work goes on.`);
    await setTimeout(Math.min(2000, 40 + waited / 8));
  }
}

export async function verdictOn({ outbox }: Stores, key: string, options?: WaitOptions): Promise<Verdict> {
  const report = reportKey(key);
  // To a role that may list only its own prefix, S3 reports a missing object as forbidden; a listing says plainly.
  await waitFor('the verdict', async () => ((await outbox.list(report).next()).done ? undefined : true), options);
  return outbox.json(report);
}
