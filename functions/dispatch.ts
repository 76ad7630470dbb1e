import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { dispatch } from '../lib/exchange/dispatch.ts';
import type { Job } from '../lib/exchange/messages.ts';
import { type Handler, queueHandler } from './middleware.ts';
import type { Wiring } from './wiring.ts';

export function createHandler(wiring: Wiring): Handler<SQSEvent, SQSBatchResponse> {
  return queueHandler<Job>(wiring, dispatch, (job) => job);
}
