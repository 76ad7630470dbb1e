import middy from '@middy/core';
import type { Context, SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { knownVersion } from '../lib/aws/resources.ts';
import { alert } from '../lib/exchange/alerts.ts';
import type { Exchange, LogFields, Telemetry } from '../lib/exchange/exchange.ts';
import { faultFields } from './telemetry.ts';
import { exchangeOf, type Wiring } from './wiring.ts';

export type Handler<Event, Result> = (event: Event, context: Context) => Promise<Result>;

/** Lambda logs whatever a handler throws, so the error is logged without its message and replaced. */
export function discreetErrors<Event, Result>(telemetry: Telemetry): middy.MiddlewareObj<Event, Result> {
  return {
    onError(request) {
      telemetry.log('error', 'fault', faultFields(request.error));
      request.error = new Error('The function failed; the log entry "fault" says where.');
    },
  };
}

function objectIn(body: string): object | undefined {
  try {
    const value: unknown = JSON.parse(body);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A handler for a queue's messages, which reports the ones that failed. In a FIFO group, those after a failure are
 * reported untried. `about` gives the IDs by which a message's fault is logged.
 */
export function queueHandler<Message>(
  wiring: Wiring,
  step: (exchange: Exchange, message: Message) => Promise<void>,
  about: (message: Message) => LogFields = () => ({}),
): Handler<SQSEvent, SQSBatchResponse> {
  const open = exchangeOf(wiring);
  return middy<SQSEvent, SQSBatchResponse>({ timeoutEarlyInMillis: 0 })
    .use(discreetErrors(wiring.telemetry))
    .handler(async ({ Records }) => {
      const exchange = await open();
      const failed: string[] = [];
      const failedGroups = new Set<string | undefined>();
      for (const { messageId, body, attributes } of Records) {
        const group = attributes.MessageGroupId;
        const message = objectIn(body) as Message & object;
        try {
          if (group && failedGroups.has(group)) failed.push(messageId);
          else if (message) await step(exchange, knownVersion(message));
          else
            await alert(exchange, messageId, {
              code: 'bad-message',
              message: `Message ${messageId} is no JSON object, and was dropped.`,
            });
        } catch (error) {
          failed.push(messageId);
          failedGroups.add(group);
          wiring.telemetry.log('error', 'fault', { messageId, ...safely(() => about(message)), ...faultFields(error) });
        }
      }
      return { batchItemFailures: failed.map((itemIdentifier) => ({ itemIdentifier })) };
    });
}

/** The message that broke a step may break its description too. */
function safely(describe: () => LogFields): LogFields {
  try {
    return describe();
  } catch {
    return {};
  }
}
