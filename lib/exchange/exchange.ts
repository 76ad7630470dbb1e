import type { Stores } from '../aws/stores.ts';
import type { Format } from '../formats/format.ts';
import type { Config } from './config.ts';

/** IDs, codes and counts only: never a file's name or anything from its records. */
export type LogFields = Readonly<Record<string, string | number | boolean | readonly string[] | undefined>>;

export type MetricName =
  'Files' | 'Records' | 'Findings' | 'Deliveries' | 'DeliverySeconds' | 'ReceiptSeconds' | 'Alerts';

export interface Telemetry {
  log(level: 'info' | 'warn' | 'error', event: string, fields: LogFields): void;
  metric(name: MetricName, value: number, dimensions?: Readonly<Record<string, string>>): void;
}

/** What each step works with. */
export interface Exchange extends Stores {
  /** With the formats' usual windows and deadlines filled in. */
  readonly config: Config;
  /** Those that this function was built with. */
  readonly formats: ReadonlyMap<string, Format>;
  readonly telemetry: Telemetry;
}

export function formatIn({ formats }: Exchange, id: string): Format {
  const format = formats.get(id);
  if (!format) throw Object.assign(new Error(`The format ${id} is not deployed.`), { name: 'FormatNotDeployed' });
  return format;
}
