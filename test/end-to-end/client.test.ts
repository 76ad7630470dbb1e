import { afterAll, beforeAll, expect, test } from 'vitest';
import { adnFile, patientRow } from '../formats/ohp-adn/rows.ts';
import { startExchange } from './exchange.ts';

const entry = [{ format: 'ohp-adn', window: 0 }];
let exchange;
beforeAll(async () => {
  exchange = await startExchange({
    partners: [
      { id: 'harbor00', name: 'Harbor', sends: entry },
      { id: 'cedarh00', name: 'Cedar', receives: entry },
    ],
  });
});
afterAll(() => exchange.stop());

test('a delivery whose handler throws gets no receipt, and comes again under the same ID', async () => {
  const { coreId } = await exchange.send(
    'ohp-adn',
    'harbor00',
    adnFile('harbor00', [patientRow('P1', ['cedarh00', 'Cedar'])]),
  );
  const seen = [];
  const stopping = new AbortController();
  function handle({ id }) {
    if (seen.push(id) === 1) throw new Error('The disk is full.');
    stopping.abort();
  }
  await expect(exchange.consume({ as: 'cedarh00', handle })).rejects.toThrow('The disk is full.');
  await exchange.settle();
  expect((await exchange.status(coreId)).deliveries).toMatchObject([{ state: 'sent' }]);

  await exchange.consume({ as: 'cedarh00', handle, signal: stopping.signal });
  await exchange.settle();
  expect((await exchange.status(coreId)).deliveries).toMatchObject([{ state: 'received', id: seen[0] }]);
  expect(seen).toEqual([seen[0], seen[0]]);
});
