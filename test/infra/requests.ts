import { loadFormat } from '../../lib/formats/catalogue.ts';
import { startExchange } from '../end-to-end/exchange.ts';
import { sampled } from '../formats/harness.ts';
import { watchCalls } from './calls.ts';

export const plans = ['aspenh00', 'birchh00', 'cedarh00', 'dogwoo00'];

export function adnConfig(hospitals, window = undefined) {
  return {
    partners: [
      ...hospitals.map((id) => ({ id, name: 'Hospital', sends: [{ format: 'ohp-adn' }] })),
      ...plans.map((id) => ({ id, name: 'Plan', receives: [{ format: 'ohp-adn', window }] })),
    ],
  };
}

/**
 * Takes one ADN file to four plans and their receipts back, until the acknowledgement waits for the hospital. `calls` is
 * every request that the functions make for it, but for the configuration that a cold start reads. Left out are the
 * partners' own requests, Lambda's polling, and the watch, whose closing of the windows `flush` stands in for.
 */
export async function adnRequests(records) {
  const calls = [];
  const invocations = [];
  const exchange = await startExchange(adnConfig(['harbor00']), {
    onClients: ({ name }, clients) =>
      watchCalls(clients, (command, input) => {
        if (input.Bucket !== 'batchyard-config') calls.push({ name, command, input });
      }),
    wrap: (spec, handler) => async (event, context) => {
      const started = performance.now();
      const response = await handler(event, context);
      invocations.push({ spec, messages: event.Records.length, seconds: (performance.now() - started) / 1e3 });
      return response;
    },
  });
  try {
    const file = await sampled(await loadFormat('ohp-adn'), { records, sender: 'harbor00', recipients: plans });
    const verdict = await exchange.send('ohp-adn', 'harbor00', file);
    const arrivals = [];
    for (const partners of [plans, ['harbor00']]) {
      await exchange.flush();
      for (const partner of partners) arrivals.push(...(await exchange.receive(partner)));
    }
    return { file, verdict, arrivals, calls, invocations };
  } finally {
    await exchange.stop();
  }
}

export function countsOf(calls) {
  const counts = {};
  for (const command of calls.map((call) => call.command).sort()) counts[command] = (counts[command] ?? 0) + 1;
  return counts;
}
