import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import { csvRow, flatFile } from '../formats/florida/files.ts';
import { sampled } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

const entries = [{ format: 'fl-fuel-flat' }, { format: 'fl-fuel-csv' }];
const options = { returnType: 'blender', licences: { carriers: [] } };

let exchange;
beforeAll(async () => {
  exchange = await startExchange({
    partners: [
      { id: 'wholesaler', name: 'Amber Fuels', sends: entries },
      {
        id: 'blender',
        name: 'Drift Blending',
        identifiers: ['591000777'],
        sends: [{ format: 'fl-fuel-csv', options }],
      },
      { id: 'revenue', name: 'Revenue', receives: entries },
    ],
  });
});
afterAll(() => exchange.stop());

async function file(format, as, content) {
  const verdict = await exchange.send(format, as, { name: 'fuel.txt', content });
  const report = (await exchange.receive(as)).find(({ name }) => name.endsWith('.txt')).text;
  return { verdict, report, delivered: (await exchange.receive('revenue')).map(({ text }) => text) };
}

test.each(entries)('a sample of $format reaches the recipient as it was sent', async ({ format }) => {
  const { content, text } = await sampled(await loadFormat(format));
  const { verdict, report, delivered } = await file(format, 'wholesaler', content);
  expect([verdict.status, delivered]).toEqual(['accepted', [text]]);
  expect(report).toContain('W364 was skipped');
});

test('a return with no movement is delivered too', async () => {
  const { content, text } = await sampled(await loadFormat('fl-fuel-flat'), { records: 0 });
  expect((await file('fl-fuel-flat', 'wholesaler', content)).delivered).toEqual([text]);
});

test("a sender's options choose its return and its lists", async () => {
  const { report, delivered } = await file('fl-fuel-csv', 'blender', csvRow({ schedule: '2B' }));
  expect(report).toContain('W557');
  expect(report).toContain('Schedule – 2B, Product – 065, Doc – BOL1001, Error: Carrier FEIN – "592000111"');
  expect(delivered).toEqual([csvRow({ schedule: '2B' })]);
});

test('an error in the last row keeps the whole file from the recipient', async () => {
  const { report, delivered } = await file('fl-fuel-csv', 'wholesaler', csvRow() + csvRow({ date: '20240401' }));
  expect(report).toContain('E308');
  expect(delivered).toEqual([]);
});

test("a file under another partner's FEIN is refused", async () => {
  const { verdict, delivered } = await file(
    'fl-fuel-flat',
    'wholesaler',
    flatFile('wholesaler', { filer: '591000777' }),
  );
  expect([verdict.findings.map(({ code }) => code), delivered]).toEqual([['wrong-sender'], []]);
});
