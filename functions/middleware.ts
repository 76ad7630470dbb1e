import middy from '@middy/core';
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import { Queues } from '../lib/aws/queues.ts';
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
  step: (exchange: Exchange, message: Message, record: SQSRecord) => Promise<void>,
  about: (message: Message) => LogFields = () => ({}),
): Handler<SQSEvent, SQSBatchResponse> {
  const open = exchangeOf(wiring);
  return middy<SQSEvent, SQSBatchResponse>({ timeoutEarlyInMillis: 0 })
    .use(discreetErrors(wiring.telemetry))
    .handler(async ({ Records }) => {
      const failed: SQSRecord[] = [];
      for (const record of Records) {
        const { messageId, body, attributes, eventSourceARN } = record;
        const behindFailure = failed.some((each) => each.attributes.MessageGroupId === attributes.MessageGroupId);
        const message = objectIn(body) as Message & object;
        try {
          if (behindFailure && eventSourceARN.endsWith('.fifo')) failed.push(record);
          else if (message) await step(await open(), knownVersion(message), record);
          else
            await alert(await open(), messageId, {
              code: 'bad-message',
              message: `Message ${messageId} is no JSON object, and was dropped.`,
            });
        } catch (error) {
          failed.push(record);
          wiring.telemetry.log('error', 'fault', { messageId, ...safely(() => about(message)), ...faultFields(error) });
        }
      }
      await Promise.allSettled(failed.map((record) => retrySoon(wiring, record)));
      return { batchItemFailures: failed.map(({ messageId }) => ({ itemIdentifier: messageId })) };
    });
}

/** A queue hides a message for six times its function's time limit, which is far too long to wait for another try. */
function retrySoon(
  { clients, resources }: Wiring,
  { eventSourceARN, receiptHandle, attributes }: SQSRecord,
): Promise<void> {
  const queues = new Queues(clients.sqs, resources.queuePrefix.replace(/[^/]*$/, ''));
  const seconds = 15 * 2 ** Math.min(Number(attributes.ApproximateReceiveCount) - 1, 4);
  return queues.hide(eventSourceARN.replace(/.*:/, ''), { ReceiptHandle: receiptHandle }, seconds);
}

/** The message that broke a step may break its description too. */
function safely(describe: () => LogFields): LogFields {
  try {
    return describe();
  } catch {
    return {};
  }
}
