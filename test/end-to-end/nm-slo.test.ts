import { afterAll, beforeAll, expect, test } from 'vitest';
import format from '../../lib/formats/nm-slo/nm-slo-royalty.ts';
import { sampled } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

let exchange;
beforeAll(async () => {
  exchange = await startExchange({
    partners: [
      { id: 'mesa', name: 'Mesa', sends: [{ format: format.id }] },
      {
        id: 'butte',
        name: 'Butte',
        identifiers: ['BUTTE01'],
        sends: [{ format: format.id, options: { senderId: 'BUTTE01' } }],
      },
      { id: 'land-office', name: 'Land Office', receives: [{ format: format.id }] },
    ],
  });
});
afterAll(() => exchange.stop());

let seed = 0;
async function send(sequence, { ogrid = '409617', as = 'mesa', ...options } = {}) {
  const { name, text } = await sampled(format, { sequence, seed: ++seed, ...options });
  const content = text.replaceAll(',409617,', `,${ogrid},`);
  const { status, findings } = await exchange.send(format.id, as, { name, content });
  return { content, outcome: [status, ...findings.map(({ code }) => code)].join(' ') };
}

test('the transmission number must rise for each OGRID, and only accepted returns are delivered', async () => {
  const sent = [
    await send(7),
    await send(7),
    await send(6),
    await send(20, { records: 0 }),
    await send(1, { ogrid: '512' }),
    await send(1, { ogrid: '000512' }),
  ];
  const refused = 'rejected transmission-number';
  expect(sent.map(({ outcome }) => outcome)).toEqual(['accepted', refused, refused, 'accepted', 'accepted', refused]);
  expect((await exchange.receive('land-office')).map(({ text }) => text)).toEqual(
    [0, 3, 4].map((index) => sent[index].content),
  );
  const reports = (await exchange.receive('mesa')).filter(({ name }) => name.endsWith('.rejected.txt'));
  expect(reports[0].text).toContain('The transmission number is 7, but 7 has been accepted');
});

test("a sender ID that is another's, or not the one issued, is refused and uses up no number", async () => {
  expect((await send(30, { sender: 'BUTTE01' })).outcome).toBe('rejected wrong-sender');
  expect((await send(30, { as: 'butte' })).outcome).toBe('rejected not-registered');
  expect((await send(30)).outcome).toBe('accepted');
});
