/** What Lambda and EventBridge do on AWS: poll a queue or keep a schedule, and call a handler. */
import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Message } from '@aws-sdk/client-sqs';
import type { Context, ScheduledEvent, SQSBatchResponse, SQSEvent, SQSRecordAttributes } from 'aws-lambda';
import type { Handler } from '../../functions/middleware.ts';
import type { Queues } from '../../lib/aws/queues.ts';
import { sandboxRegion } from '../../lib/client/connection.ts';
import type { FunctionSpec, QueueTrigger } from '../topology.ts';
import { queueArn } from './provision.ts';

/** Messages are hidden briefly and kept hidden while they are worked on, so that a killed sandbox soon has them back. */
const hiddenSeconds = 10;

export function contextOf({ name, timeoutSeconds }: Pick<FunctionSpec, 'name' | 'timeoutSeconds'>): Context {
  const ends = performance.now() + timeoutSeconds * 1000;
  return {
    functionName: name,
    awsRequestId: randomUUID(),
    getRemainingTimeInMillis: () => ends - performance.now(),
  } as Context;
}

export function queueEvent(queue: string, messages: readonly Message[]): SQSEvent {
  return {
    Records: messages.map(({ MessageId = '', ReceiptHandle = '', Body = '', MD5OfBody = '', Attributes }) => ({
      messageId: MessageId,
      receiptHandle: ReceiptHandle,
      body: Body,
      attributes: Attributes as SQSRecordAttributes,
      messageAttributes: {},
      md5OfBody: MD5OfBody,
      eventSource: 'aws:sqs',
      eventSourceARN: queueArn(queue),
      awsRegion: sandboxRegion,
    })),
  };
}

export function scheduledEvent(): ScheduledEvent {
  const [id, time] = [randomUUID(), new Date().toISOString()];
  return {
    version: '0',
    id,
    'detail-type': 'Scheduled Event',
    source: 'aws.events',
    account: '',
    time,
    region: sandboxRegion,
    resources: [],
    detail: {},
  };
}

export interface Poller {
  readonly queues: Queues;
  readonly spec: FunctionSpec;
  readonly trigger: QueueTrigger;
  readonly handler: Handler<SQSEvent, SQSBatchResponse>;
  readonly retrySeconds: number;
  readonly signal: AbortSignal;
}

export async function poll({
  queues,
  spec,
  trigger: { queue, batchSize },
  handler,
  retrySeconds,
  signal,
}: Poller): Promise<void> {
  // A message that could not be deleted or hidden just comes again, which every handler allows for.
  const attempt = (calls: Promise<void>[]): Promise<unknown> => Promise.allSettled(calls);
  while (!signal.aborted) {
    const messages = await queues
      .receive(queue, { most: batchSize, waitSeconds: 20, visibilitySeconds: hiddenSeconds, signal })
      .catch(() => setTimeout(signal.aborted ? 0 : 200, []));
    if (messages.length === 0) continue;

    const keepHidden = setInterval(
      () => attempt(messages.map((each) => queues.hide(queue, each, hiddenSeconds))),
      hiddenSeconds * 300,
    );
    const response = await handler(queueEvent(queue, messages), contextOf(spec)).catch(() => undefined);
    clearInterval(keepHidden);
    const failed = ({ MessageId }: Message): boolean =>
      response?.batchItemFailures.some(({ itemIdentifier }) => itemIdentifier === MessageId) ?? true;
    await attempt(
      messages.map((each) => (failed(each) ? queues.hide(queue, each, retrySeconds) : queues.delete(queue, each))),
    );
  }
}

/** The handler logs its own faults, and the next turn tries again. */
export async function repeat(tick: () => Promise<void>, seconds: number, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await tick().catch(() => {});
    await setTimeout(seconds * 1000, undefined, { signal }).catch(() => {});
  }
}
