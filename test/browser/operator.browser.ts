import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import { sampleOf } from '../console/desk.ts';
import { startExchange } from '../end-to-end/exchange.ts';
import { read } from '../formats/harness.ts';
import { launchChromium, picture } from './chromium.ts';

const config = (width) => ({
  formats: [resolve('docs/tutorial/milk-pickups.json')],
  partners: [
    ...JSON.parse(readFileSync('docs/tutorial/batchyard.config.json', 'utf8')).partners,
    { id: 'source', name: 'Source', sends: [{ format: 'prodbse' }] },
    {
      id: 'narrow',
      name: 'Narrow',
      receives: [{ format: 'prodbse', encoding: 'positional', dictionary: { fields: [{ key: '1270', width }] } }],
    },
    { id: 'basin', name: 'Basin Oil', sends: [{ format: 'wy-severance' }] },
    { id: 'wyoming', name: 'Wyoming Revenue', receives: [{ format: 'wy-severance' }] },
  ],
});

let [exchange, command, url, browser, page] = [];

beforeAll(async () => {
  exchange = await startExchange(config(2), { faults: true });
  const path = join(exchange.data, 'own.json');
  writeFileSync(path, JSON.stringify(config(2)));
  command = spawn(process.execPath, ['cli/main.ts', 'console', '--data', exchange.data, '--config', path]);
  [url] = String((await once(command.stdout, 'data'))[0]).split('\n');
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(90_000);
});
afterAll(async () => {
  await browser?.close();
  command.kill();
  await once(command, 'exit');
  await exchange.stop();
});

const textOf = (selector) => expect.poll(async () => (await page.locator(selector).allInnerTexts()).join('\n'));
const button = (name) => page.getByRole('button', { name, exact: true });

test('a dead letter leads the overview, and is delivered when it is redriven', async () => {
  const id = 'A'.repeat(40);
  await exchange.send('prodbse', 'source', { name: 'may.txt', content: `${id}|1270-WIDER\n` });
  await page.goto(`${url}#/overview`);
  await textOf('.items').toContain('1 dead letter');
  await picture(page, 'dead-letter');
  await exchange.restart(config(5));
  await button('Redrive').press('Enter');
  await textOf('.notice').toContain('Returned 1 dead letter');
  expect((await exchange.receive('narrow')).map(({ text }) => text)).toEqual([`${id}WIDER\n`]);
  await textOf('main').toContain('Nothing is held, failed or overdue.');
  await picture(page, 'redriven');
});

test('the overview keeps up under the keyboard focus, which stays on its control', async () => {
  await page.goto(`${url}#/overview?period=hour`);
  await page.locator('[aria-current=true]', { hasText: /^Hour$/ }).waitFor();
  await page.getByRole('link', { name: 'prodbse' }).press('Shift');
  await exchange.send('prodbse', 'source', { name: 'june.txt', content: `${'B'.repeat(40)}|1270-OK\n` });
  await textOf('.tile:first-child strong').toBe('2');
  await textOf(':focus').toBe('prodbse');
});

test('a file of an own format is detected, sent and inspected', async () => {
  await page.goto(`${url}#/upload`);
  await page.locator('input[type=file]').setInputFiles('docs/tutorial/monday.txt');
  await textOf('.notice').toContain('monday.txt');
  await picture(page, 'own-upload');
  await button('Continue').press('Enter');
  await button('Send the file').press('Enter');
  await textOf('.notice').toContain('Accepted: 5 of 5 records.');
  await picture(page, 'own-results');
  await page.getByRole('link', { name: 'See the file in the inspector' }).click();
  await page.locator('[data-line="2"]').getByText('CLOVER').hover();
  await textOf('.tip').toMatch(/dairy.*columns 2–9/s);
});

test('a severance return is typed, and sent under the name that its format asks for', async () => {
  const format = await loadFormat('wy-severance');
  const { name, content } = await sampleOf(format.id, { records: 1 });
  const [{ fields }] = (await read(format, content)).parsed;
  await page.goto(`${url}#/record`);
  for (const [field, value] of Object.entries(fields)) {
    const control = page.locator(`[name=${field}]`);
    const isList = await control.evaluate(({ tagName }) => tagName === 'SELECT');
    await (isList ? control.selectOption(value) : control.fill(String(value)));
  }
  await button('Send the record').press('Enter');
  await textOf('.notice').toContain('0000YYMM.DDs');
  await picture(page, 'severance');
  expect(await page.locator(':focus').getAttribute('aria-label')).toBe('File name');
  await page.getByLabel('File name').fill(name);
  await button('Send the record').press('Enter');
  await textOf('.notice').toContain('Accepted: 1 of 1 record.');
  expect(await exchange.receive('wyoming')).toMatchObject([{ name, content }]);
});

test('"Show older" adds the next page under the same filter, and goes when there is no more', async () => {
  const names = Array.from({ length: 52 }, (_, index) => `${index}.txt`);
  for (const name of names) await exchange.drop({ format: 'milk-pickups', as: 'ridgeway', name, content: '' });
  await exchange.settle();
  await page.goto(`${url}#/history?state=rejected`);
  const files = page.locator('tbody a');
  await expect.poll(() => files.count()).toBe(50);
  await button('Show older').press('Enter');
  await expect.poll(async () => (await files.allInnerTexts()).sort()).toEqual(names.sort());
  expect(await page.locator(':focus').innerText()).toBe(await files.nth(50).innerText());
  expect(await button('Show older').count()).toBe(0);
  await picture(page, 'older');
});
