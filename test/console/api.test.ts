import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startConsole } from '../../cli/console/server.ts';
import { waitFor } from '../../lib/client/send.ts';
import { sampleOf, startDesk, vsp, vspLine } from './desk.ts';

let [exchange, url, stop] = [];
beforeAll(async () => {
  ({ exchange, url, stop } = await startDesk());
});
afterAll(() => stop());

const ask = (method, path, body) =>
  fetch(`${url}api/${path}`, { method, body: typeof body === 'string' ? body : JSON.stringify(body) });
async function json(...asked) {
  const response = await ask(...asked);
  if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
  return response.json();
}
const text = async (path) => (await ask('GET', path)).text();

async function upload(content, sender, more = {}) {
  const file = await json('POST', 'files?name=returns.txt', content);
  const { id } = await json('POST', `files/${file.id}/send`, { sender, format: vsp, ...more });
  return waitFor('the upload', async () => {
    const { result, error } = await json('GET', `uploads/${id}`);
    if (error) throw new Error(error);
    return result;
  });
}

describe('the server', () => {
  const statusOf = async (address, headers = {}, method = 'GET') =>
    (await once(request(address, { headers, method }).end(), 'response'))[0].resume().statusCode;

  test('answers nothing without the token of its own start', async () => {
    const { origin, pathname } = new URL(url);
    const other = await startConsole({ target: { data: exchange.data }, data: exchange.data });
    const paths = ['/', '/main.js', '/api/about', `${pathname.slice(0, -2)}/api/about`, new URL(other.url).pathname];
    await other.stop();
    for (const path of paths) expect(await statusOf(origin + path), path).toBe(401);
    expect(await statusOf(`${url}api/about`)).toBe(200);
  });

  test("refuses another host's name and another page's requests, even with the token", async () => {
    const { origin, port } = new URL(url);
    expect(await statusOf(url, { host: `elsewhere.invalid:${port}` })).toBe(403);
    for (const foreign of ['http://elsewhere.invalid', 'http://127.0.0.1:1', 'null'])
      expect(await statusOf(`${url}api/redrive`, { origin: foreign }, 'POST')).toBe(403);
    expect(await statusOf(url, { origin })).toBe(200);
    expect(await statusOf(url, { host: `localhost:${port}` })).toBe(200);
  });

  test('serves its page under a strict policy, and no other file', async () => {
    const response = await fetch(url);
    expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(response.headers.get('content-security-policy')).not.toContain('unsafe');
    const linked = [...(await response.text()).matchAll(/(?:href|src)="(.+?)"/g)].map(([, name]) => name);
    expect(linked).toEqual(['icon.svg', 'style.css', 'main.js']);
    for (const name of linked) expect(await statusOf(url + name)).toBe(200);
    for (const name of ['main.ts', '..%2Fserver.ts', 'api/redrive']) expect(await statusOf(url + name)).toBe(404);
  });

  test('names the cause of a wrong request', async () => {
    await expect(json('GET', 'overview?period=year')).rejects.toThrow('400 Ask for hour, day, week or month.');
    await expect(json('GET', 'submissions?since=monday')).rejects.toThrow(/400 "monday" is not a date/);
    await expect(json('POST', 'files/none/inspect', '{')).rejects.toThrow('400 The request is not JSON.');
    await expect(json('POST', 'files/none/inspect', { format: vsp })).rejects.toThrow(/404 .*no longer holds/);
    await expect(json('PUT', `entries/..%2Fx/${vsp}/layout`, {})).rejects.toThrow(/400 "..\/x" is not set up/);
    await expect(json('PUT', `entries/bluff/${vsp}/layout`, 'x'.repeat(2 ** 20 + 1))).rejects.toThrow(/413 /);
  });

  test('says so when its port is in use', async () => {
    const options = { target: { data: exchange.data }, data: exchange.data, port: Number(new URL(url).port) };
    await expect(startConsole(options)).rejects.toThrow(/is in use/);
  });
});

describe('an upload', () => {
  const [first, broken, second] = [vspLine(421111111001), vspLine(421111111002, 9), vspLine(421111111003)];

  test("is sorted into accepted and failed records, by the file's rules and by the ledger's", async () => {
    await upload(first, 'prairie');
    const { id, outcome } = await upload(`${first + broken}not a return\n${second}`, 'prairie');
    expect(outcome).toMatchObject({ status: 'partial', records: { total: 4, accepted: 1, rejected: 3 } });
    expect(await text(`inspections/${id}/records/accepted/as-sent`)).toBe(second);
    expect(await text(`inspections/${id}/records/failed/as-sent`)).toBe(`${first + broken}not a return\n`);
    expect(await text(`inspections/${id}/records/failed/csv`)).toMatch(
      /\n1,failed,error already-filed.*\n2,failed,.*114.*\n3,failed,/s,
    );

    const stored = await json('POST', `submissions/${outcome.coreId}/inspect`);
    expect(await text(`inspections/${stored.id}/records/accepted/as-sent`)).toBe(second);
  });

  test('is downloaded as an attachment, with formulas disarmed', async () => {
    const { id } = await upload(first.replace('10000031', '=1+2'), 'prairie', { test: true });
    const response = await ask('GET', `inspections/${id}/records/all/csv`);
    expect(response.headers.get('content-type')).toBe('application/octet-stream');
    expect(response.headers.get('content-disposition')).toBe("attachment; filename*=UTF-8''returns.txt.all.csv");
    expect(await response.text()).toContain(`,"'=1+2",`);
  });

  test("gives only its own submission's acknowledgements", async () => {
    const { coreId } = (await upload(vspLine(421111111004), 'prairie')).outcome;
    await exchange.settle();
    const [{ id, files }] = (await json('GET', `submissions/${coreId}`)).acknowledgements;
    const { name, key } = files.find((file) => file.name.endsWith('.results.csv'));
    expect(await text(`submissions/${coreId}/acknowledgements/${id}?name=${name}`)).toMatch(/1,Filed,\d{10}/);
    await expect(json('GET', `submissions/${coreId}/acknowledgements/${id}?name=${key}`)).rejects.toThrow(/404/);
  });
});

describe('a saved layout', () => {
  const address = `entries/bluff/${vsp}/layout`;
  const names = ['businessNumber', 'permitNumber', 'periodEnd', 'withholding', 'credits', 'payments'];
  const fields = [...names, 'totalCreditsAndPayments', 'returnType'].map((name) =>
    name === 'withholding' ? { name, impliedDecimals: 2 } : { name },
  );
  const layout = { type: 'fixed', noLineFeeds: true, fields };
  const record = (permit, total = 700) =>
    `10000048${permit}12/31/2024${[70_000, 200, 500, total].map((amount) => String(amount).padStart(9, '0')).join('')}O`;
  const path = () => join(exchange.data, 'layouts', 'bluff', `${vsp}.json`);

  test('is checked before it is kept', async () => {
    await expect(json('PUT', address, { fields: fields.slice(1) })).rejects.toThrow(/businessNumber is required/);
    await expect(json('PUT', 'entries/valley/nena-v2.1/layout', {})).rejects.toThrow(/cannot be edited/);
    await json('PUT', address, layout);
    expect(JSON.parse(readFileSync(path(), 'utf8'))).toEqual({ layout });
    expect((await json('GET', `entries/bluff/${vsp}`)).layout).toMatchObject({ saved: layout, path: path() });
    expect((await json('GET', `entries/prairie/${vsp}`)).layout.saved).toBeUndefined();
  });

  test("takes effect, and the exchange's findings come back to the sender's own lines", async () => {
    await exchange.receive('revenue');
    await upload(record(422000000001), 'bluff');
    const failing = record(422000000002, 9) + record(422000000001);
    const { id, outcome, keptBack } = await upload(failing + record(422000000003), 'bluff');
    expect(keptBack).toBe(1);
    expect(outcome.records).toEqual({ total: 3, accepted: 1, rejected: 2 });
    expect(outcome.findings.map(({ line, code }) => `${line} ${code}`)).toEqual(['1 114', '2 already-filed']);
    expect(await text(`inspections/${id}/records/failed/as-sent`)).toBe(failing);
    const permits = (await exchange.receive('revenue')).map((file) => file.text.split(',').slice(1, 4).join());
    expect(permits).toEqual(['422000000001,12/31/2024,700.00', '422000000003,12/31/2024,700.00']);
  });

  test("keeps back a file that only the entry's layout could read", async () => {
    const { outcome } = await upload(vspLine(422000000004), 'bluff');
    expect(outcome.status).toBe('rejected');
    expect(outcome.coreId).toBeUndefined();
  });

  test('stops uploads while its file is damaged, and can be forgotten', async () => {
    writeFileSync(path(), '{');
    expect((await json('GET', `entries/bluff/${vsp}`)).layout.problem).toContain('is not JSON');
    await expect(upload(vspLine(422000000004), 'bluff')).rejects.toThrow('is not JSON');
    await json('DELETE', address);
    expect((await upload(vspLine(422000000004), 'bluff')).outcome.status).toBe('accepted');
  });
});

test('a typed record is told of every bad field at once, and then of the rules between fields', async () => {
  const typed = (values) => json('POST', `entries/prairie/${vsp}/record?name=return.csv`, Object.entries(values));
  const good = { businessNumber: '10000031', permitNumber: '423000000001', periodEnd: '2024-12-31', returnType: 'O' };
  const amounts = { withholding: '700', credits: '200', payments: '500', totalCreditsAndPayments: '700' };
  const bad = await typed({ ...good, ...amounts, periodEnd: '', credits: 'two' });
  expect(bad.findings.map(({ field }) => field)).toEqual(['periodEnd', 'credits']);
  expect(await typed({ ...good, ...amounts, totalCreditsAndPayments: '9' })).toEqual({
    findings: [expect.objectContaining({ code: '114' })],
  });
  expect(await typed({ ...good, ...amounts })).toEqual({ findings: [], file: expect.any(String) });
});

test('the overview counts from the ledger, and lists a held file long after its period', async () => {
  await exchange.receive('revenue');
  await exchange.advance(120);
  const sent = [];
  for (const sequence of [1, 3])
    sent.push(await exchange.send('nena-v2.1', 'valley', await sampleOf('nena-v2.1', { sequence, seed: sequence })));
  await exchange.send('nena-v2.1', 'valley', { name: 'empty.txt', content: '' });
  await exchange.send('nena-v2.1', 'valley', { name: 'trial.txt', content: '' }, { test: true });
  await exchange.stores.queues.send('receipts-dead', [{ body: {} }]);
  const hour = await json('GET', 'overview?period=hour');
  expect(hour.formats).toEqual([{ format: 'nena-v2.1', files: { accepted: 1, held: 1, rejected: 1 } }]);
  expect(hour.failed.map(({ fileName }) => fileName)).toEqual(['empty.txt']);
  expect(hour.deliveries).toEqual({ sent: 1 });
  expect(hour.queues).toContainEqual({ name: 'receipts', backlog: 0, dead: 1 });

  await exchange.advance(3 * 24 * 60);
  const later = await json('GET', 'overview?period=hour');
  expect(later.formats).toEqual([]);
  expect(later.held.map(({ coreId }) => coreId)).toEqual([sent[1].coreId]);
  expect(later.overdue).toContainEqual(expect.objectContaining({ code: 'missed-delivery', partner: 'county' }));
});
