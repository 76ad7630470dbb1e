import middy from '@middy/core';
import type { ScheduledEvent } from 'aws-lambda';
import { watch } from '../lib/exchange/watch.ts';
import { discreetErrors, type Handler } from './middleware.ts';
import { exchangeOf, type Wiring } from './wiring.ts';

export function createHandler(wiring: Wiring): Handler<ScheduledEvent, void> {
  const open = exchangeOf(wiring);
  return middy<ScheduledEvent, void>({ timeoutEarlyInMillis: 0 })
    .use(discreetErrors(wiring.telemetry))
    .handler(async () => watch(await open()));
}
