import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Config } from '../lib/exchange/config.ts';
import { checkConfig } from '../lib/exchange/config-check.ts';
import { withDefaults } from '../lib/exchange/partners.ts';
import { loadFormat } from '../lib/formats/catalogue.ts';
import type { Format } from '../lib/formats/format.ts';
import { decodeAll } from '../lib/records/decode.ts';
import { UsageError } from '../lib/records/errors.ts';
import { causeOf } from './failure.ts';
import { loadOwnFormat } from './own-formats.ts';
import { type Topology, topologyOf } from './topology.ts';

/** A checked configuration, and all that follows from it. */
export interface Plan {
  /** As the functions read it. */
  readonly config: Config;
  readonly formats: readonly Format[];
  /** The absolute path of each of the user's own formats, by its ID. */
  readonly declarations: ReadonlyMap<string, string>;
  readonly topology: Topology;
}

export const defaultConfigFile = 'batchyard.config.json';

/** `folder` is where the paths in the configuration's `formats` start. */
export async function planOf(value: unknown, source?: string, folder = '.'): Promise<Plan> {
  const own = ownFormatsIn(value, folder);
  const { config, formats } = await checkConfig(value, async (id) => own.get(id)?.format ?? loadFormat(id), source);
  const declarations = new Map([...own].map(([id, { path }]) => [id, path]));
  return { config: withDefaults(config, formats), formats, declarations, topology: topologyOf(config) };
}

/** The configuration is not checked yet. What is no list of paths is passed over here, and reported by that check. */
function ownFormatsIn(value: unknown, folder: string): Map<string, { format: Format; path: string }> {
  const own = new Map<string, { format: Format; path: string }>();
  const listed = (value as Partial<Config> | null)?.formats;
  for (const name of Array.isArray(listed) ? listed.filter((each) => each && typeof each === 'string') : []) {
    const path = resolve(folder, name);
    const format = loadOwnFormat(path);
    const other = own.get(format.id)?.path;
    if (other) throw new UsageError(`${other} and ${path} both declare the format ${format.id}.`);
    own.set(format.id, { format, path });
  }
  return own;
}

export async function readPlan(path: string): Promise<Plan> {
  let value: unknown;
  try {
    value = JSON.parse(decodeAll(await readFile(path)));
  } catch (error) {
    throw new UsageError(`Cannot read the configuration ${path}: ${causeOf(error as Error)}.`);
  }
  return planOf(value, path, dirname(path));
}
