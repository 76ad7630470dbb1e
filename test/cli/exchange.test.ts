import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { adnFile, patientRow } from '../formats/ohp-adn/rows.ts';

const cwd = mkdtempSync(join(tmpdir(), 'batchyard-cli-'));
const main = resolve('cli/main.ts');
const run = (...args) =>
  new Promise((done) =>
    execFile(process.execPath, [main, ...args], { cwd }, (error, stdout, stderr) =>
      done({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
const json = async (...args) => JSON.parse((await run(...args, '--json')).stdout);
afterAll(() => rmSync(cwd, { recursive: true }));

test('the demo ends with ACK from two plans, FAIL from the silent one, and a ResMPE for the bad file', async () => {
  const { code, stdout } = await run('demo');
  expect(code).toBe(0);
  expect(
    [...stdout.matchAll(/^ +(\w{8})\|[^|]+\|[\d ]+\|(ACK|FAIL)\|/gm)].map(([, plan, answer]) => `${plan} ${answer}`),
  ).toEqual([
    ...['bhofg300 ACK', 'bhofg300 ACK', 'birchh00 ACK', 'birchh00 ACK'],
    ...['bhofg300 ACK', 'aspenh00 FAIL'],
  ]);
  expect(stdout).toMatch(/Summit Hospital gets OHPHIE_ResMPE_/);
  expect(stdout).toMatch(/Aspen Health Plan gets NOTICE_missed-delivery/);
});

test('a command that finds no sandbox, and a wrong configuration, are told why', async () => {
  expect(await run('flush')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No sandbox is running on .batchyard'),
  });
  const partners = [
    { id: 'one', name: 'One', identifiers: ['TWO'], sends: [{ format: 'adn' }] },
    { id: 'two', name: 'Two' },
  ];
  writeFileSync(join(cwd, 'wrong.json'), JSON.stringify({ partners }));
  const { code, stderr } = await run('dev', '--config', 'wrong.json');
  expect(code).toBe(2);
  expect(stderr).toContain('partners[1]: the ID two already names partners[0]');
  expect(stderr).toContain('partners[0].sends[0].format: there is no format adn');
});

describe('with `dev` running,', () => {
  let dev;
  let banner = '';
  beforeAll(async () => {
    dev = spawn(process.execPath, [main, 'dev'], { cwd });
    while (!banner.includes('ready')) banner += (await once(dev.stdout, 'data'))[0];
  });
  afterAll(async () => {
    dev.kill();
    expect((await once(dev, 'exit'))[0]).toBe(0);
  });

  test('a file is sent, flushed, received, acknowledged, shown and replayed', async () => {
    const { name, content } = adnFile('ixvpym00', [patientRow('P1', ['bhofg300', 'Cedar'])]);
    writeFileSync(join(cwd, name), content);
    writeFileSync(join(cwd, 'empty.txt'), '');
    const sender = ['--format', 'ohp-adn', '--as', 'ixvpym00'];
    const { coreId, status } = await json('send', name, ...sender);
    expect(status).toBe('accepted');
    expect(await run('send', 'empty.txt', ...sender)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('The file is empty.'),
    });

    await run('flush');
    const [{ path }] = await json('receive', '--as', 'bhofg300', '--out', 'plan');
    expect(readFileSync(join(cwd, path), 'utf8')).toContain(`${coreId}@Cedar`);
    await run('flush');
    await run('receive', '--as', 'ixvpym00', '--out', 'hospital');
    expect(readdirSync(join(cwd, 'hospital'))).toEqual([
      expect.stringContaining('ADN_ACK'),
      expect.stringContaining('ResMPE'),
    ]);

    expect((await run('status', `${coreId}@Cedar`)).stdout).toMatch(
      /dropped by ixvpym00.*accepted.*sent to bhofg300.*received by bhofg300.*acknowledged/s,
    );
    const page = await json('status', '--limit', '1');
    expect(page.submissions).toMatchObject([{ fileName: 'empty.txt' }]);
    expect(await json('status', '--limit', '1', '--after', page.next)).toEqual({
      submissions: [expect.objectContaining({ coreId })],
    });
    expect(await json('replay', '--partner', 'bhofg300', '--dry-run')).toMatchObject([{ coreId }]);
    expect(await json('replay', coreId)).toMatchObject([{ status: 'duplicate', replayOf: coreId }]);
    expect((await json('status', '--until', '2020-01-01')).submissions).toEqual([]);
  });

  test('wrong usage exits with 2 and names the cause', async () => {
    const stderrOf = async (...args) => {
      const { code, stderr } = await run(...args);
      return `${code} ${stderr}`;
    };
    expect(await stderrOf('dev')).toMatch(/^2 .*running on .batchyard already/);
    expect(await stderrOf('receive', '--as', 'nobody', '--out', 'x')).toMatch(/^2 .*no partner nobody/);
    expect(await stderrOf('send', main, '--format', 'x12', '--as', 'ixvpym00')).toMatch(
      /^2 .*No partner of this exchange sends "x12"/,
    );
    expect(await stderrOf('release', 'ci0')).toMatch(/^2 .*no submission with the CoreID/);
    expect(await stderrOf('status', '--since', '2025-02-30')).toMatch(/^2 .*is not a date/);
    expect(await stderrOf('status', '--after', '2')).toMatch(/^2 .*is not a place in the history/);
    expect(await stderrOf('status', '--alerts', '--partner', 'ixvpym00')).toMatch(/^2 .*only one of the three/);
    expect(await stderrOf('mllp', '--as', 'ixvpym00', '--port', '0')).toMatch(/^2 .*No partner .* sends "hl7v2"/);
  });

  test("the servers refuse a web page's requests", async () => {
    const { ports } = JSON.parse(readFileSync(join(cwd, '.batchyard/sandbox.json'), 'utf8'));
    expect(banner).toContain(`http://127.0.0.1:${ports.s3AndSqs}`);
    const statusOf = async (port, headers) =>
      (await once(request({ host: '127.0.0.1', port, headers }).end(), 'response'))[0].resume().statusCode;
    for (const port of Object.values(ports)) {
      expect(await statusOf(port, {})).toBe(200);
      expect(await statusOf(port, { origin: 'https://site.example' })).toBe(403);
      expect(await statusOf(port, { host: 'site.example' })).toBe(403);
    }
  });
});
