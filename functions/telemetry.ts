import { Console } from 'node:console';
import type { Writable } from 'node:stream';
import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics } from '@aws-lambda-powertools/metrics';
import type { LogFields, Telemetry } from '../lib/exchange/exchange.ts';

export const metricNamespace = 'Batchyard';

/** JSON logs and embedded metrics. Each metric has the dimension `service`, which tells exchanges apart. */
export function powertoolsTelemetry(serviceName: string, output?: Writable): Telemetry {
  const logger = new Logger({ serviceName });
  const metrics = new Metrics({ serviceName, namespace: metricNamespace });
  // Powertools has no setting for where it writes, and the sandbox keeps its log in a file.
  if (output) for (const writer of [logger, metrics]) Object.assign(writer, { console: new Console(output) });
  return {
    log: (level, event, fields) => logger[level](event, fields),
    metric(name, value, dimensions = {}) {
      for (const [dimension, text] of Object.entries(dimensions)) metrics.addDimension(dimension, text);
      metrics.addMetric(name, name.endsWith('Seconds') ? 'Seconds' : 'Count', value);
      metrics.publishStoredMetrics();
    },
  };
}

/** An error's message may quote a record, so only its name and the places in the code are told. */
export function faultFields(error: unknown): LogFields {
  if (!(error instanceof Error)) return { error: 'Unknown' };
  const { name, message, stack = '' } = error;
  const { code, $metadata } = error as { code?: unknown; $metadata?: { httpStatusCode?: number; requestId?: string } };
  const frames = stack.includes(message) ? stack.slice(stack.indexOf(message) + message.length).split('\n') : [];
  return {
    error: name,
    code: typeof code === 'string' ? code : undefined,
    status: $metadata?.httpStatusCode,
    requestId: $metadata?.requestId,
    stack: frames.filter((line) => line.startsWith('    at ')).map((line) => line.trim()),
  };
}
