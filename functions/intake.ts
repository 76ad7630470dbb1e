import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { dropsIn, floodMilliseconds, type IntakeMessage, queueBySender } from '../lib/exchange/drops.ts';
import { intake } from '../lib/exchange/intake.ts';
import { type Handler, queueHandler } from './middleware.ts';
import type { Wiring } from './wiring.ts';

/** Each format has a function of its own, wired with that format alone. */
export function createHandler(wiring: Wiring): Handler<SQSEvent, SQSBatchResponse> {
  const [format] = wiring.formats;
  if (!format) throw new Error('An intake function needs its format.');
  return queueHandler<IntakeMessage>(
    wiring,
    async (exchange, message, { attributes }) => {
      const drops = dropsIn(message);
      const waited = Number(attributes.ApproximateFirstReceiveTimestamp) - Number(attributes.SentTimestamp);
      if (!message.drop && waited > floodMilliseconds) return queueBySender(exchange, format.id, drops);
      for (const drop of drops) await intake(exchange, format, drop);
    },
    (message) => ({ coreId: dropsIn(message)[0]?.coreId }),
  );
}
