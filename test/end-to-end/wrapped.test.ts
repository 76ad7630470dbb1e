import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, test as always, beforeAll, expect } from 'vitest';
import { unwrapped } from '../../lib/exchange/unwrap.ts';
import { adnFile, patientRow } from '../formats/ohp-adn/rows.ts';
import { startExchange } from './exchange.ts';

/** CI installs gpg, and so never skips these. */
const hasGpg = Boolean(process.env.CI) || spawnSync('gpg', ['--version']).status === 0;
const test = always.runIf(hasGpg);
const home = mkdtempSync(join(tmpdir(), 'gpg-'));
const gpg = (args, input = undefined) =>
  execFileSync(
    'gpg',
    [
      '--homedir',
      home,
      '--batch',
      '--quiet',
      '--pinentry-mode',
      'loopback',
      '--passphrase',
      '',
      '--trust-model',
      'always',
      ...args,
    ],
    { input, stdio: 'pipe', maxBuffer: 2 ** 28 },
  );
const encrypted = (content, ...flags) => gpg(['--encrypt', '--recipient', 'exchange@example.com', ...flags], content);

const entry = [{ format: 'ohp-adn', window: 0 }];
let exchange;
let files = 0;
const nextFile = () => adnFile('harbor00', Array(400).fill(patientRow(`P${++files}`, ['cedarh00', 'Cedar'])));
const send = (name, content) => exchange.send('ohp-adn', 'harbor00', { name, content });
const codesOf = ({ findings }) => findings.filter(({ severity }) => severity === 'error').map(({ code }) => code);

beforeAll(async () => {
  gpg(['--quick-generate-key', 'exchange@example.com', 'future-default', 'default', 'never']);
  gpg(['--quick-generate-key', 'former@example.com', 'default', 'default', 'never']);
  gpg(['--quick-generate-key', 'elsewhere@example.com', 'future-default', 'default', 'never']);
  exchange = await startExchange({
    partners: [
      { id: 'harbor00', name: 'Harbor', sends: entry },
      { id: 'cedarh00', name: 'Cedar', receives: entry },
    ],
  });
});
afterAll(async () => {
  await exchange.stop();
  execFileSync('gpgconf', ['--homedir', home, '--kill', 'gpg-agent']);
  rmSync(home, { recursive: true, force: true });
});

test('an encrypted drop is answered by name while the exchange has no key, and opens once it has', async () => {
  const { name, content } = nextFile();
  const { coreId, findings } = await send(`${name}.pgp`, encrypted(content));
  expect(findings).toMatchObject([{ code: 'undecryptable', message: expect.stringContaining('has no PGP key') }]);
  for (const owner of ['exchange', 'former'])
    await exchange.stores.secrets.put(
      `pgp/${owner}.asc`,
      gpg(['--armor', '--export-secret-keys', `${owner}@example.com`]),
    );
  expect((await exchange.replay(coreId)).status).toBe('accepted');
  await exchange.receive('cedarh00');
});

test.each([
  ['.gz', (content) => gzipSync(content)],
  ['.gpg', (content) => encrypted(content)],
  ['.asc', (content) => encrypted(content, '--armor')],
  [
    '.PGP',
    (content) =>
      gpg(
        ['--encrypt', '--sign', '--local-user', 'elsewhere@example.com', '--recipient', 'former@example.com'],
        content,
      ),
  ],
  ['.gz.pgp', (content) => encrypted(gzipSync(content))],
])('a %s drop is the file inside it', async (extension, wrap) => {
  const { name, content } = nextFile();
  const verdict = await send(name + extension, wrap(content));
  expect(verdict).toMatchObject({ status: 'accepted', findings: [], records: { total: 401 } });
  expect((await exchange.receive('cedarh00'))[0].text.split(`|P${files}|`)).toHaveLength(401);
  expect(await send(name, content)).toMatchObject({ status: 'duplicate', duplicateOf: verdict.coreId });
});

test('a drop that is cut short, altered or for another key reaches nobody', async () => {
  const { name, content } = nextFile();
  const altered = encrypted(content, '--compress-algo', 'none');
  altered[altered.length - 3] ^= 1;
  expect(codesOf(await send(name, gzipSync(content).subarray(0, -6)))).toEqual(['damaged-gzip']);
  expect(codesOf(await send(name, altered))).toEqual(['undecryptable']);
  expect(codesOf(await send(name, encrypted(content).subarray(0, 200)))).toEqual(['undecryptable']);
  expect(codesOf(await send(name, gpg(['--encrypt', '--recipient', 'elsewhere@example.com'], content)))).toEqual([
    'undecryptable',
  ]);
  expect(await exchange.receive('cedarh00')).toEqual([]);
});

test.each([
  ['gzipped', (content) => gzipSync(content)],
  ['encrypted', (content) => encrypted(content)],
])('a small %s drop that unpacks without end is refused as it is read', async (_kind, wrap) => {
  expect(codesOf(await send('long.txt', wrap(Buffer.alloc(64 * 1024 ** 2, 'x'))))).toEqual(['line-too-long']);
});

test('a broken connection under a wrapper is a fault to retry, and not a damaged file', async () => {
  for (const wrapped of [gzipSync(nextFile().content), encrypted(nextFile().content, '--compress-algo', 'none')]) {
    async function* breaking() {
      yield wrapped.subarray(0, 300);
      throw new RangeError('The connection broke.');
    }
    const { chunks } = await unwrapped(breaking(), 'file', exchange.stores.secrets);
    await expect(Array.fromAsync(chunks)).rejects.toThrow(RangeError);
  }
});
