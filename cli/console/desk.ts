/** What the console works on: one exchange, its formats, and a folder for saved layouts. */
import { join, resolve } from 'node:path';
import { openStores, type Stores } from '../../lib/aws/stores.ts';
import { locate, type Target } from '../../lib/client/connection.ts';
import type { Config, SendEntry } from '../../lib/exchange/config.ts';
import { sendEntry } from '../../lib/exchange/partners.ts';
import { loadFormats } from '../../lib/formats/catalogue.ts';
import type { Format } from '../../lib/formats/format.ts';
import { UsageError } from '../../lib/records/errors.ts';
import { quote } from '../../lib/records/finding.ts';

export interface DeskOptions {
  readonly target: Target;
  /** Saved layouts are kept below this folder. */
  readonly data: string;
  /** Formats beside the built-in ones. */
  readonly formats?: readonly Format[];
}

export interface Desk {
  /** Absent for a sandbox. */
  readonly stack: string | undefined;
  readonly stores: Stores;
  readonly layoutFolder: string;
  formats(): Promise<Format[]>;
  format(id: string): Promise<Format>;
  entry(sender: string, format: string): Promise<SendEntry>;
}

export async function openDesk({ target, data, formats: own = [] }: DeskOptions): Promise<Desk> {
  const { clients, resources } = await locate(target);
  const stores = openStores(clients, resources);
  const stack = 'stack' in target ? target.stack : undefined;
  const formats = async (): Promise<Format[]> => [
    ...new Map([...(await loadFormats()), ...own].map((format) => [format.id, format])).values(),
  ];
  return {
    stack,
    stores,
    layoutFolder: resolve(data, stack === undefined ? '' : join('stacks', encodeURIComponent(stack)), 'layouts'),
    formats,
    async format(id) {
      const format = (await formats()).find((each) => each.id === id);
      if (format) return format;
      throw new UsageError(
        `The console does not know the format ${quote(id)}. For one of your own, start it with --config.`,
      );
    },
    async entry(sender, format) {
      const entry = sendEntry(await stores.readConfig<Config>(), sender, format);
      if (!entry) throw new UsageError(`${quote(sender)} is not set up to send ${quote(format)}.`);
      return entry;
    },
  };
}
