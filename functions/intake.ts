import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { dropsIn, type IntakeMessage } from '../lib/exchange/drops.ts';
import { intake } from '../lib/exchange/intake.ts';
import { type Handler, queueHandler } from './middleware.ts';
import type { Wiring } from './wiring.ts';

/** Each format has a function of its own, wired with that format alone. */
export function createHandler(wiring: Wiring): Handler<SQSEvent, SQSBatchResponse> {
  const [format] = wiring.formats;
  if (!format) throw new Error('An intake function needs its format.');
  return queueHandler<IntakeMessage>(
    wiring,
    async (exchange, message) => {
      for (const drop of dropsIn(message)) await intake(exchange, format, drop);
    },
    (message) => ({ coreId: dropsIn(message)[0]?.coreId }),
  );
}
