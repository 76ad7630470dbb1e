import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { loadOwnFormat } from '../../infra/own-formats.ts';
import { planOf } from '../../infra/plan.ts';
import { batches, hydrants } from '../formats/declared/declarations.ts';
import { sampled } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

const folder = mkdtempSync(join(tmpdir(), 'batchyard-'));
function saved(name, content) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return join(folder, name);
}

const byBatch = {
  id: 'by-batch',
  title: 'Batches that name their recipient',
  syntax: { kind: 'delimited', separator: '|', typed: true },
  records: [
    { type: 'B', fields: [{ name: 'to', picture: 'text', width: 8 }] },
    { type: 'I', fields: [{ name: 'item', picture: 'text', width: 8 }] },
  ],
  structure: '(B I+)+',
  exchange: { recipients: ['B.to'] },
};
const module = 'docs/tutorial/milk-pickups.ts';
const formats = [
  saved('payments.json', batches),
  saved('hydrants.json', hydrants),
  saved('by-batch.json', byBatch),
  module,
];
const entries = ['payments', 'hydrants', 'by-batch', 'milk-pickups'].map((format) => ({ format }));
const exchange = await startExchange({
  formats,
  partners: [
    { id: 'north', name: 'North', sends: entries },
    { id: 'ann', name: 'Ann', receives: entries },
    { id: 'bob', name: 'Bob', identifiers: ['R-1'], receives: entries },
  ],
});
afterAll(async () => {
  await exchange.stop();
  rmSync(folder, { recursive: true });
});

const lines = (...each) => `${each.join('\n')}\n`;
const textsFor = async (partner) => (await exchange.receive(partner)).map(({ text }) => text);

test('each recipient gets its own items, in only the batches that hold any, with counts and totals of its own', async () => {
  const content = lines(
    'F|north',
    ...['B|1|2', 'I|1|1|ann|a|1.50', 'I|2|1|r-1|b|2.00', 'E|3.50'],
    ...['B|2|3', 'I|1|2|ann|c|x', 'I|2|2|eve|d|1.00', 'I|3|2||e|1.00', 'E|2.00'],
    ...['B|3|1', 'I|1|3|bob|f|4.00', 'E|4.00'],
    'Z|14',
  );
  const { status, findings } = await exchange.send('payments', 'north', { name: 'pay1.txt', content });
  expect([status, findings.map(({ line, code }) => `${line}:${code}`)]).toEqual([
    'partial',
    ['7:invalid-number', '8:unknown-recipient', '9:no-recipient'],
  ]);
  expect(await textsFor('ann')).toEqual([lines('F|north', 'B|1|1', 'I|1|1|ann|a|1.50', 'E|1.50', 'Z|5')]);
  expect(await textsFor('bob')).toEqual([
    lines('F|north', 'B|1|1', 'I|1|1|r-1|b|2.00', 'E|2.00', 'B|3|1', 'I|1|3|bob|f|4.00', 'E|4.00', 'Z|8'),
  ]);
});

test('a file that names another sender is refused', async () => {
  const content = lines('F|ann', 'B|1|1', 'I|1|1|ann|a|1.50', 'E|1.50', 'Z|5');
  expect(await exchange.send('payments', 'north', { name: 'pay2.txt', content })).toMatchObject({
    status: 'rejected',
    findings: [{ code: 'wrong-sender', line: 1 }],
  });
  expect(await textsFor('ann')).toEqual([]);
});

test("a batch's header routes the batch", async () => {
  await exchange.send('by-batch', 'north', { name: 'a.txt', content: lines('B|ann', 'I|1', 'B|bob', 'I|2', 'I|3') });
  expect([await textsFor('ann'), await textsFor('bob')]).toEqual([
    [lines('B|ann', 'I|1')],
    [lines('B|bob', 'I|2', 'I|3')],
  ]);
});

test('a format that names no recipient goes whole to all', async () => {
  const file = await sampled(loadOwnFormat(formats[1]));
  await exchange.send('hydrants', 'north', file);
  expect([await textsFor('ann'), await textsFor('bob')]).toEqual([[file.text], [file.text]]);
});

test("a TypeScript format's file ahead of its turn is held until the gap closes", async () => {
  const format = loadOwnFormat(module);
  const [first, second, third] = await Promise.all(
    [1, 2, 3].map((sequence) => sampled(format, { sequence, sender: 'north', recipients: ['ann'] })),
  );
  const statuses = [];
  for (const file of [first, third, second]) statuses.push((await exchange.send('milk-pickups', 'north', file)).status);
  expect(statuses).toEqual(['accepted', 'held', 'accepted']);
  expect(await textsFor('ann')).toEqual([first.text, second.text, third.text]);
});

test.each([
  ['there is no such file', [join(folder, 'none.json')]],
  ['is not JSON', [saved('broken.json', '{')]],
  ['id: prodbse is a built-in format', [saved('taken.json', { ...hydrants, id: 'prodbse' })]],
  ['both declare the format milk-pickups', [module, 'docs/tutorial/milk-pickups.json']],
  ['must have a format as its default export', [saved('empty.ts', 'export const a: number = 1;')]],
  ['syntax.ts:1:', [saved('syntax.ts', 'export default {')]],
  ['formats[0]: Invalid input', [7]],
])('a configuration is refused with "%s"', async (message, paths) => {
  await expect(planOf({ formats: paths, partners: [{ id: 'a', name: 'A' }] })).rejects.toThrow(message);
});
