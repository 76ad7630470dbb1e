import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  GetQueueAttributesCommand,
  type Message,
  ReceiveMessageCommand,
  SendMessageBatchCommand,
  type SQSClient,
} from '@aws-sdk/client-sqs';
import { inBatches } from './batches.ts';
import { storedVersion } from './resources.ts';

export interface Posting {
  /** An object is given the version; text goes as it is. */
  readonly body: object | string;
  /** Its group, and on a FIFO queue the ID under which a repeat within five minutes is dropped. */
  readonly group?: string;
  readonly once?: string;
}

export interface Polling {
  readonly waitSeconds: number;
  readonly most?: number;
  readonly visibilitySeconds?: number;
  readonly signal?: AbortSignal;
}

/** SQS refuses U+FFFE and U+FFFF, and the sandbox's all that lies beyond, yet a file's name may hold them. */
function messageText(body: object): string {
  return JSON.stringify({ version: storedVersion, ...body }).replace(
    /[\ud800-\udfff\ufffe\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16)}`,
  );
}

/** An exchange's queues, by name. */
export class Queues {
  readonly #sqs: SQSClient;
  readonly #prefix: string;

  constructor(sqs: SQSClient, prefix: string) {
    this.#sqs = sqs;
    this.#prefix = prefix;
  }

  url(queue: string): string {
    return this.#prefix + queue;
  }

  send(queue: string, postings: readonly Posting[]): Promise<void> {
    return inBatches(postings, 10, async (batch) => {
      const Entries = batch.map(({ body, group, once }, index) => ({
        Id: String(index),
        MessageBody: typeof body === 'string' ? body : messageText(body),
        MessageGroupId: group,
        MessageDeduplicationId: once,
      }));
      const { Failed = [] } = await this.#sqs.send(new SendMessageBatchCommand({ QueueUrl: this.url(queue), Entries }));
      return batch.filter((_, index) => Failed.some(({ Id }) => Id === String(index)));
    });
  }

  async receive(queue: string, { waitSeconds, most = 10, visibilitySeconds, signal }: Polling): Promise<Message[]> {
    const command = new ReceiveMessageCommand({
      QueueUrl: this.url(queue),
      MaxNumberOfMessages: most,
      WaitTimeSeconds: waitSeconds,
      VisibilityTimeout: visibilitySeconds,
      MessageSystemAttributeNames: ['All'],
    });
    return (await this.#sqs.send(command, { abortSignal: signal })).Messages ?? [];
  }

  async delete(queue: string, { ReceiptHandle }: Message): Promise<void> {
    await this.#sqs.send(new DeleteMessageCommand({ QueueUrl: this.url(queue), ReceiptHandle }));
  }

  /**
   * Sets how long a message that was received stays hidden from now on: at least a second, since with 0
   * the sandbox's SQS fails half way and forgets the message until it restarts.
   */
  async hide(queue: string, { ReceiptHandle }: Message, seconds: number): Promise<void> {
    await this.#sqs.send(
      new ChangeMessageVisibilityCommand({
        QueueUrl: this.url(queue),
        ReceiptHandle,
        VisibilityTimeout: Math.max(1, seconds),
      }),
    );
  }

  /** The messages that wait or are being worked on. SQS only estimates it. */
  async backlog(queue: string): Promise<number> {
    const AttributeNames = ['ApproximateNumberOfMessages' as const, 'ApproximateNumberOfMessagesNotVisible' as const];
    const { Attributes = {} } = await this.#sqs.send(
      new GetQueueAttributesCommand({ QueueUrl: this.url(queue), AttributeNames }),
    );
    return AttributeNames.reduce((sum, name) => sum + Number(Attributes[name] ?? 0), 0);
  }
}
