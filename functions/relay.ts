import { PublishCommand, SNSClient } from '@aws-sdk/client-sns';
import { StartFileTransferCommand, TransferClient } from '@aws-sdk/client-transfer';
import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { type Outlets, type RelayMessage, relay } from '../lib/exchange/relay.ts';
import { type Handler, queueHandler } from './middleware.ts';
import type { Wiring } from './wiring.ts';

export interface OutletSettings {
  /** The ARN of a partner's topic is this, followed by the partner's ID. */
  readonly topicPrefix: string;
  /** Each AS2 partner's ID, with its connector's. */
  readonly connectors: readonly (readonly [partner: string, connector: string])[];
}

export function emailOutlet(sns: SNSClient, topicPrefix: string): Outlets['email'] {
  return async (partner, Subject, Message) =>
    void (await sns.send(new PublishCommand({ TopicArn: topicPrefix + partner, Subject, Message })));
}

export function as2Outlet(transfer: TransferClient, connectors: OutletSettings['connectors']): Outlets['sendAs2'] {
  return async (partner, paths) => {
    const ConnectorId = new Map(connectors).get(partner);
    // One call takes ten files.
    for (let at = 0; at < paths.length; at += 10) {
      await transfer.send(new StartFileTransferCommand({ ConnectorId, SendFilePaths: paths.slice(at, at + 10) }));
    }
  };
}

function lambdaOutlets(): Outlets {
  const { topicPrefix, connectors }: OutletSettings = JSON.parse(process.env.BATCHYARD_OUTLETS ?? '');
  return { email: emailOutlet(new SNSClient(), topicPrefix), sendAs2: as2Outlet(new TransferClient(), connectors) };
}

export function createHandler(wiring: Wiring, outlets = lambdaOutlets()): Handler<SQSEvent, SQSBatchResponse> {
  return queueHandler<RelayMessage>(wiring, (exchange, message) => relay(exchange, outlets, message));
}
