import { readFile } from 'node:fs/promises';
import type { Config } from '../lib/exchange/config.ts';
import { checkConfig } from '../lib/exchange/config-check.ts';
import { withDefaults } from '../lib/exchange/partners.ts';
import { loadFormat } from '../lib/formats/catalogue.ts';
import type { Format } from '../lib/formats/format.ts';
import { decodeAll } from '../lib/records/decode.ts';
import { UsageError } from '../lib/records/errors.ts';
import { type Topology, topologyOf } from './topology.ts';

/** A checked configuration, and all that follows from it. */
export interface Plan {
  /** As the functions read it. */
  readonly config: Config;
  readonly formats: readonly Format[];
  readonly topology: Topology;
}

export const defaultConfigFile = 'batchyard.config.json';

export async function planOf(value: unknown, source?: string): Promise<Plan> {
  const { config, formats } = await checkConfig(value, loadFormat, source);
  return { config: withDefaults(config, formats), formats, topology: topologyOf(config) };
}

export async function readPlan(path: string): Promise<Plan> {
  let value: unknown;
  try {
    value = JSON.parse(decodeAll(await readFile(path)));
  } catch (error) {
    throw new UsageError(`Cannot read the configuration ${path}: ${(error as Error).message}`);
  }
  return planOf(value, path);
}
