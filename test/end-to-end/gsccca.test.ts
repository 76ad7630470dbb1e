import { afterAll, beforeAll, expect, test } from 'vitest';
import format from '../../lib/formats/gsccca/gsccca-index.ts';
import { indexFile } from '../formats/gsccca/files.ts';
import { sampled } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

const entries = [{ format: format.id }];
const partners = [
  { id: 'clerk', name: 'Clerk', sends: entries },
  { id: 'other', name: 'Other clerk', identifiers: ['159'], sends: entries },
  { id: 'authority', name: 'Authority', receives: entries },
];

let exchange;
beforeAll(async () => {
  exchange = await startExchange({ partners });
});
afterAll(() => exchange.stop());

async function send(name, day, rows = []) {
  const header = `"${name.startsWith('P') ? 'PLAT' : 'LIEN'}","${name.slice(-3)}","${day}"`;
  const { status, findings } = await exchange.send(format.id, 'clerk', { name, content: indexFile({ header, rows }) });
  return [status, ...findings.map(({ code }) => code)].join(' ');
}
const namesReceived = async () => (await exchange.receive('authority')).map(({ name }) => name);

test('a file reaches the recipient byte for byte, with or without rows, and the clerk gets its reports', async () => {
  const files = [await sampled(format), await sampled(format, { sequence: 2, records: 0 })];
  for (const file of files) await exchange.send(format.id, 'clerk', file);
  expect(await exchange.receive('authority')).toMatchObject(files.map(({ name, text }) => ({ name, text })));
  const reports = (await exchange.receive('clerk')).filter(({ name }) => name.endsWith('.json'));
  expect(reports.map(({ text }) => JSON.parse(text).status)).toEqual(['accepted', 'accepted']);
});

test('9999 is followed by A001, and files that come early wait for it', async () => {
  expect(await send('GE249999.025', '03/01/2024')).toBe('accepted');
  expect(await send('GE24A002.025', '03/03/2024')).toBe('held held');
  expect(await send('GE24A001.025', '03/02/2024')).toBe('accepted');
  expect(await send('GE24A001.025', '03/04/2024')).toBe('rejected file-number');
  expect(await namesReceived()).toEqual(['GE249999.025', 'GE24A001.025', 'GE24A002.025']);
});

test('each county, index and year has its own counter', async () => {
  const names = ['GE240040.015', 'PE240007.015', 'GE240012.016', 'GE250001.015'];
  for (const name of names) expect(await send(name, '12/31/2024', [`"${name}"`])).toBe('accepted');
  expect(await namesReceived()).toEqual(names);
});

test('a header-only file is the next in its series, though its bytes are those of the one before', async () => {
  const names = ['PE240001.040', 'PE240002.040', 'PE240003.040'];
  for (const name of names) expect(await send(name, '03/01/2024')).toBe('accepted');
  expect(await send(names[2], '03/01/2024')).toBe('duplicate duplicate');
  expect(await namesReceived()).toEqual(names);
});

test('the good-through date may stay but not move back, even in a new year', async () => {
  expect(await send('PE240001.030', '12/30/2024')).toBe('accepted');
  expect(await send('PE240002.030', '12/30/2024', ['"A"'])).toBe('accepted');
  expect(await send('PE240003.030', '12/29/2024')).toBe('rejected good-through-date');
  expect(await send('PE250001.030', '12/28/2024')).toBe('rejected good-through-date');
  expect(await send('PE240003.030', '12/31/2024')).toBe('accepted');
});

test("a clerk cannot send another's county", async () => {
  expect(await send('GE240001.159', '03/01/2024')).toBe('rejected wrong-sender');
});
