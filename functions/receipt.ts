import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { takeReceipt } from '../lib/exchange/receipt.ts';
import { type Handler, queueHandler } from './middleware.ts';
import type { Wiring } from './wiring.ts';

export function createHandler(wiring: Wiring): Handler<SQSEvent, SQSBatchResponse> {
  return queueHandler(wiring, takeReceipt);
}
