/** Layouts that senders save in the console, for formats whose `options.layout` is a list of fields. */

import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { SendEntry } from '../../lib/exchange/config.ts';
import { checkOptions } from '../../lib/exchange/config-check.ts';
import type { Format } from '../../lib/formats/format.ts';
import type { SavedLayout } from '../../lib/formats/iowa/saved-layout.ts';
import type { FieldReference } from '../../lib/records/codec.ts';
import { UsageError } from '../../lib/records/errors.ts';
import type { Fields } from '../../lib/records/record.ts';
import { readJson } from '../input.ts';
import type { Desk } from './desk.ts';

/** One partner as the sender of one format. */
export interface Sending {
  readonly sender: string;
  readonly format: Format;
  readonly entry: SendEntry;
  /** Where its saved layout is, or would be. */
  readonly path: string;
}

export interface LayoutState {
  /** Every field that a layout may list, in the usual order. */
  readonly fields: readonly FieldReference[];
  readonly configured: SavedLayout;
  readonly saved?: SavedLayout;
  /** Why the saved file cannot be used. */
  readonly problem?: string;
  readonly path: string;
}

const listsFields = z.object({
  properties: z.object({
    layout: z.object({ properties: z.object({ skipLines: z.object({}), fields: z.object({ items: z.object({}) }) }) }),
  }),
});

export async function sendingOf(desk: Desk, sender: string, id: string): Promise<Sending> {
  // Only IDs that the configuration holds get as far as a path.
  const entry = await desk.entry(sender, id);
  return { sender, entry, format: await desk.format(id), path: join(desk.layoutFolder, sender, `${id}.json`) };
}

async function hasLayout(format: Format): Promise<boolean> {
  const schema = (await format.settings?.())?.sends;
  return schema !== undefined && listsFields.safeParse(z.toJSONSchema(schema, { unrepresentable: 'any' })).success;
}

export async function optionsWith({ format, entry }: Sending, layout: unknown): Promise<Fields> {
  if (!(await hasLayout(format))) throw new UsageError(`The layout of ${format.id} cannot be edited.`);
  return checkOptions(format, { ...entry.options, layout }, 'The layout');
}

export async function savedOptions({ format, entry, path }: Sending): Promise<Fields | undefined> {
  if (!existsSync(path)) return undefined;
  return { ...entry.options, ...(await checkOptions(format, await readJson(path), path)) };
}

export async function layoutState(sending: Sending): Promise<LayoutState | undefined> {
  const { format, entry, path } = sending;
  if (!(await hasLayout(format))) return undefined;
  const saved = await savedOptions(sending).then(
    (options) => ({ saved: options?.layout as SavedLayout | undefined }),
    (error: Error) => ({ problem: error.message }),
  );
  const fields = format.codec.reference().records[0]?.fields ?? [];
  return { fields, configured: (entry.options?.layout ?? {}) as SavedLayout, ...saved, path };
}

export async function saveLayout(sending: Sending, layout: unknown): Promise<void> {
  await optionsWith(sending, layout);
  const draft = `${sending.path}.${randomUUID()}`;
  await mkdir(dirname(draft), { recursive: true, mode: 0o700 });
  await writeFile(draft, `${JSON.stringify({ layout }, null, 2)}\n`);
  await rename(draft, sending.path);
}

export function forgetLayout({ path }: Sending): Promise<void> {
  return rm(path, { force: true });
}
