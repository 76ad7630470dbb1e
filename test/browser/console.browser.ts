import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import { sampleOf, startDesk, vsp, vspLine } from '../console/desk.ts';
import { overwrite, read, withCell } from '../formats/harness.ts';
import { launchChromium, picture } from './chromium.ts';

let [exchange, url, stop, browser, page] = [];
const complaints = [];

beforeAll(async () => {
  ({ exchange, url, stop } = await startDesk());
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(90_000);
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => /Content Security|Trusted/.test(message.text()) && complaints.push(message.text()));
  page.on('request', (request) => request.url().startsWith(url) || complaints.push(`It loaded ${request.url()}`));
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(async () => {
  await browser?.close();
  await stop();
});

async function open(view) {
  await page.goto('about:blank');
  await page.goto(`${url}#/${view}`);
}
const textOf = (selector) => expect.poll(async () => (await page.locator(selector).allInnerTexts()).join('\n'));
const press = (name, within = page) => within.getByRole('button', { name, exact: true }).press('Enter');
const labelled = (name) => page.getByLabel(name, { exact: true });
const choose = (name, content) =>
  page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });

async function downloaded(name) {
  const [download] = await Promise.all([page.waitForEvent('download'), labelled(name).click()]);
  return readFileSync(await download.path(), 'utf8');
}

test('an unused exchange says so, and the keyboard reaches each section', async () => {
  await open('overview');
  await textOf('main').toContain('No files in this period');
  await picture(page, 'empty');
  for (let step = 0; step < 3; step++) await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await textOf('main').toContain('No submissions yet');
  await open('submission/ci0');
  await textOf('[role=alert]').toContain('There is no submission with the CoreID "ci0"');
});

test('a held file leads the overview, is released, and its timeline ends with the receipt', async () => {
  for (const sequence of [1, 3])
    await exchange.send('nena-v2.1', 'valley', await sampleOf('nena-v2.1', { sequence, seed: sequence }));
  await exchange.send(vsp, 'prairie', {
    name: 'december.csv',
    content: vspLine(421111111001) + vspLine(421111111002, 9),
  });
  await exchange.receive('revenue');
  await open('overview');
  await textOf('.items li:first-child').toMatch(/Held.*Valley Telephone · waits for cycle 2/s);
  await textOf('.tile:first-child strong').toBe('3');
  await picture(page, 'overview');

  await page.locator('.items a').first().click();
  await press('Release');
  await press('Release', page.getByRole('dialog'));
  await textOf('.timeline').toMatch(/Dropped by Valley Telephone.*Released.*Accepted.*Sent to County 911/s);
  await exchange.receive('county');
  await textOf('.timeline').toContain('Received by County 911');
  await picture(page, 'submission');
});

test('history is filtered, and a submission shows its acknowledgement and is replayed', async () => {
  await open('history');
  await expect.poll(() => page.locator('tbody tr').count()).toBe(3);
  await picture(page, 'history');
  await labelled('State').selectOption('partial');
  await expect.poll(() => page.locator('tbody tr').count()).toBe(1);
  await page.getByRole('link', { name: 'december.csv' }).click();
  await press('View', page.getByRole('listitem').filter({ hasText: 'results.csv' }));
  await textOf('dialog pre').toMatch(/1,Filed,\d{10}/);
  await page.keyboard.press('Escape');
  await press('Replay');
  await press('Replay', page.getByRole('dialog'));
  await textOf('.timeline').toMatch(/Replayed.*Duplicate/s);
});

test('the inspector marks findings in place, and names fields on hover and by keyboard', async () => {
  const { name, text } = await sampleOf('nena-v2.1', { records: 60 });
  await open('inspect');
  await choose(name, overwrite(overwrite(text, 6, 2, '5X3'), 14, 1, 'Q'));
  await textOf('[data-line="6"] mark').toBe('5X3');
  await page.locator('[data-line="6"] mark').hover();
  await textOf('.tip').toMatch(/npa.*columns 2–4.*5X3/s);
  await picture(page, 'inspector');
  await page.locator('.lines').press('ArrowRight');
  await textOf('.status').toMatch(/Line 6.*columns 5–11/);
  await page.keyboard.press('n');
  await textOf('.status').toContain('Line 14');
});

test('of 100,000 lines only those in sight are drawn, up to the last', async () => {
  const lines = Array.from({ length: 100_000 }, (_, index) => vspLine(421000000001 + index));
  await open('inspect');
  await choose('long.csv', lines.join(''));
  await page.locator('[data-line="1"]').waitFor();
  await page.locator('.lines').press('End');
  await textOf('[data-line="100000"]').toContain('421000100000');
  await labelled('Go to line').fill('54321');
  await page.keyboard.press('Enter');
  await textOf('.line.current').toContain('421000054321');
  expect(await page.locator('.line').count()).toBeLessThan(100);
});

test("markup in a file or its name stays text in the inspector, the results and the file's history", async () => {
  const markup = '<img src=x>';
  await open('upload');
  await choose(`${markup}.csv`, vspLine(421111111003) + withCell(vspLine(421111111004), 1, 1, markup));
  await textOf('.notice').toContain(`${markup}.csv`);
  await press('Continue');
  await press('Save and continue');
  await press('Send the file');
  await textOf('.records').toContain(markup);
  await page.getByRole('link', { name: 'See the file in the inspector' }).click();
  await textOf('mark').toBe(markup);
  await page.getByRole('link', { name: 'Timeline' }).click();
  await textOf('.findings').toContain(markup);
  await textOf('h1').toBe(`${markup}.csv`);
  expect(await page.locator('main img').count()).toBe(0);
});

test("a sender's layout is edited, saved and previewed, and its file is sent by it", async () => {
  const heading = 'Permit;BEN;Period;Withheld;Credits;Paid;Total;Type;Note\n';
  const rows = Array.from(
    { length: 12 },
    (_, index) => `${422000000001 + index};10000048;${index === 2 ? '02/30' : '12/31'}/2024;70000;200;500;700;O;ok\n`,
  );
  await open('upload');
  await choose('clients.txt', heading + rows.join(''));
  await textOf('.notice').toContain('clients.txt');
  await labelled('Sender').selectOption('bluff');
  await picture(page, 'upload');
  await press('Continue');
  await labelled('Delimiter').selectOption(';');
  await labelled('Lines to skip').fill('1');
  await press('Move Permit number up');
  await labelled('Decimals of Withholding').selectOption('2');
  await press('Add a filler');
  await textOf('.notice').toContain(join(exchange.data, 'layouts', 'bluff', `${vsp}.json`));
  await textOf('.records').toContain('700.00');
  await picture(page, 'layout');
  await press('Save and continue');
  await page.getByRole('button', { name: 'Send the file' }).waitFor();
  expect(await page.locator('.records .badge').allInnerTexts()).toEqual(Array(10).fill('Valid').with(2, 'Error'));
  await press('Send the file');
  await textOf('.notice').toContain('Partly accepted: 11 of 12 records.');
  await textOf('.items').toContain('results.csv');
  await picture(page, 'results');

  expect(await downloaded('Failed records, As sent')).toBe(heading + rows[2]);
  expect(await downloaded('Accepted records, As sent')).toBe(heading + rows.toSpliced(2, 1).join(''));
  expect((await downloaded('All records, CSV')).trim().split('\n')).toHaveLength(13);
  const delivered = (await exchange.receive('revenue')).find(({ name }) => name === 'clients.txt');
  expect(delivered.text).toMatch(/^10000048,422000000001,12\/31\/2024,700\.00,200/);
});

test('an injury claim is typed, corrected where the form says, and gets its case number', async () => {
  const format = await loadFormat('mo-workers-comp');
  const [{ fields }] = (await read(format, (await sampleOf(format.id, { records: 1 })).content)).parsed;
  await open('record');
  await labelled('Sender and format').selectOption({ label: `Office of Administration: ${format.title}` });
  for (const [name, value] of Object.entries({ ...fields, ssn: '12', injuryTime: 'noon' })) {
    if (value === null) continue;
    const control = page.locator(`[name=${name}]`);
    const isList = await control.evaluate(({ tagName }) => tagName === 'SELECT');
    await (isList ? control.selectOption(value) : control.fill(String(value)));
  }
  await press('Send the record');
  await textOf('.field .error').toMatch(/^SSN is .*\nInjury time is "noon"/);
  expect(await page.locator(':focus').getAttribute('name')).toBe('ssn');
  await picture(page, 'record');
  await labelled('SSN').fill('900000001');
  await labelled('Injury time').fill('2:30 PM');
  await press('Send the record');
  await textOf('.notice').toContain('Accepted: 1 of 1 record.');
  const [claim] = (await read(format, (await exchange.receive('risk'))[0].content)).parsed;
  expect(claim.fields).toMatchObject({ ssn: '900000001', injuryTime: '0230P', caseNumber: 'WC00000001' });
});

test('the page follows a dark system, and fits a narrow window', async () => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await open('overview');
  await page.locator('.columns').first().waitFor();
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);
  await picture(page, 'dark');
  await page.setViewportSize({ width: 420, height: 800 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(420);
  await picture(page, 'narrow');
});
