import { afterAll, beforeAll, expect, test } from 'vitest';
import format from '../../lib/formats/cms/cms-section-111.ts';
import { optionsWith } from '../formats/cms/layout.ts';
import { sampled } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

const options = optionsWith({ name: 'surname', from: 1, to: 8, type: 'alphabetic', lastName: true });
const partners = [
  { id: 'plain', name: 'Plain', sends: [{ format: format.id }] },
  { id: 'insurer', name: 'Insurer', sends: [{ format: format.id, options }] },
  { id: 'agent', name: 'Agent', receives: [{ format: format.id }] },
];

let exchange;
beforeAll(async () => {
  exchange = await startExchange({ partners });
});
afterAll(() => exchange.stop());

test('a sender with no layout of its own has the example', async () => {
  const file = await sampled(format);
  await exchange.send(format.id, 'plain', file);
  expect(await exchange.receive('agent')).toMatchObject([{ name: file.name, text: file.text }]);
});

test("a file is checked and delivered in its sender's layout, and a wrong count rejects all of it", async () => {
  const file = (count) => `<20250314\r\no'day-li\r\n>20250314001\r\n<20250315\r\n>20250315${count}\r\n`;
  for (const count of ['001', '000'])
    await exchange.send(format.id, 'insurer', { name: 'q1.txt', content: file(count) });
  expect((await exchange.receive('agent')).map(({ text }) => text)).toEqual([file('000').toUpperCase()]);
  const reports = (await exchange.receive('insurer')).filter(({ name }) => name.endsWith('.json'));
  expect(reports.map(({ text }) => JSON.parse(text))).toMatchObject([
    { status: 'rejected', findings: [{ code: 'count-mismatch', line: 5 }] },
    { status: 'accepted', findings: [] },
  ]);
});
