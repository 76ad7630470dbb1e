import { afterAll, expect, test } from 'vitest';
import epers from '../../lib/formats/epers/epers.ts';
import { accountCells, contributor, fileOf, lines, workbookOf } from '../formats/epers/records.ts';
import { read, sampled } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

const plain = [{ format: 'epers' }];
const exchange = await startExchange({
  partners: [
    { id: 'heron', name: 'Heron Supply', identifiers: ['31415926'], sends: plain },
    { id: 'linden', name: 'Linden Works', identifiers: ['2718'], sends: plain },
    { id: 'bureau', name: 'Credit Bureau', receives: plain },
    { id: 'mainframe', name: 'Mainframe', receives: [{ format: 'epers', options: { form: 'ebcdic' } }] },
  ],
});
afterAll(() => exchange.stop());

test('a workbook reaches each recipient in its own form, deletions included', async () => {
  const rows = [contributor, accountCells(), accountCells({ customerReference: 'A2' }, 'X'), ['E']];
  const verdict = await exchange.send('epers', 'heron', { name: '31415926.xlsx', content: await workbookOf(rows) });
  expect(verdict.status).toBe('accepted');
  expect(await exchange.receive('bureau')).toMatchObject([{ name: '31415926.dat', text: lines(rows) }]);
  const [{ content }] = await exchange.receive('mainframe');
  expect([content.length, content[0]]).toEqual([4 * 482, 0xc9]);
  expect((await read(epers, content)).parsed).toEqual((await read(epers, lines(rows))).parsed);
  expect(JSON.parse((await exchange.receive('heron'))[0].text)).toMatchObject({
    status: 'accepted',
    coreId: verdict.coreId,
  });
});

test("a bad total, or another partner's number, delivers nothing", async () => {
  const send = (content) => exchange.send('epers', 'heron', { name: '31415926.dat', content });
  expect((await send(fileOf({ dollarsTotal: '9', dollarsCurrent: '5' }))).status).toBe('rejected');
  expect((await send(fileOf({}).replace('31415926', '00002718'))).status).toBe('rejected');
  expect(await exchange.receive('bureau')).toEqual([]);
});

test('a sample arrives unchanged', async () => {
  const file = await sampled(epers);
  await exchange.send('epers', 'linden', file);
  expect(await exchange.receive('bureau')).toMatchObject([{ name: file.name, text: file.text }]);
});
