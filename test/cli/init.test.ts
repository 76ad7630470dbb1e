import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startExchange } from '../end-to-end/exchange.ts';

const scratch = mkdtempSync(join(tmpdir(), 'batchyard-'));
const folder = join(scratch, 'project');
const init = () => spawnSync(process.execPath, ['cli/main.ts', 'init', folder], { encoding: 'utf8' });
const json = (path) => JSON.parse(readFileSync(resolve(folder, path), 'utf8'));

beforeAll(() => expect(init()).toMatchObject({ status: 0, stderr: '' }));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Stands in for `npm install`: the package's own exports, pointed at the source so that no build is needed. */
function install() {
  const modules = join(folder, 'node_modules');
  mkdirSync(join(modules, 'batchyard'), { recursive: true });
  const exports = JSON.stringify(json(resolve('package.json')).exports)
    .replaceAll('./dist/', './source/')
    .replaceAll('.js"', '.ts"');
  writeFileSync(join(modules, 'batchyard/package.json'), `{ "type": "module", "exports": ${exports} }`);
  symlinkSync(resolve('.'), join(modules, 'batchyard/source'), 'junction');
  for (const name of Object.keys(json('package.json').dependencies).filter((each) => each !== 'batchyard'))
    symlinkSync(resolve('node_modules', name), join(modules, name), 'junction');
}

test('a folder that is not empty is left alone', () => {
  expect(init()).toMatchObject({ status: 2, stderr: expect.stringContaining('only into an empty folder') });
});

test('its samples reach their recipients under its configuration', async () => {
  const config = json('batchyard.config.json');
  const exchange = await startExchange({ ...config, formats: config.formats.map((path) => join(folder, path)) });
  onTestFinished(() => exchange.stop());
  const sends = readFileSync(join(folder, 'README.md'), 'utf8').matchAll(/send (\S+) --format (\S+) --as (\S+)/g);
  for (const [, name, format, as] of sends)
    expect((await exchange.send(format, as, { name, content: readFileSync(join(folder, name)) })).status).toBe(
      'accepted',
    );
  await exchange.flush();
  for (const partner of ['clover', 'fernhill', 'bhofg300']) expect(await exchange.receive(partner)).toHaveLength(1);
});

test('its CDK app gives each own format, JSON or TypeScript, a prefix, a queue and a function that loads', () => {
  install();
  const config = json('batchyard.config.json');
  writeFileSync(
    join(folder, 'cream.ts'),
    readFileSync('docs/tutorial/milk-pickups.ts', 'utf8').replace('milk-pickups', 'cream'),
  );
  config.formats.push('cream.ts');
  config.partners[0].sends.push({ format: 'cream' });
  writeFileSync(join(folder, 'batchyard.config.json'), JSON.stringify(config));
  execFileSync(process.execPath, ['app.mjs'], { cwd: folder });

  const resources = Object.values(json('cdk.out/Batchyard.template.json').Resources);
  const all = (type) => resources.filter(({ Type }) => Type === `AWS::${type}`).map(({ Properties }) => Properties);
  const { files } = json('cdk.out/Batchyard.assets.json');
  const env = {
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
    AWS_ACCESS_KEY_ID: 'none',
    AWS_SECRET_ACCESS_KEY: 'none',
    AWS_REGION: 'us-east-1',
    BATCHYARD_NAME: 'test',
    BATCHYARD_RESOURCES: '{}',
  };
  for (const id of ['milk-pickups', 'cream']) {
    expect(JSON.stringify(all('S3::Bucket').map((each) => each.NotificationConfiguration))).toContain(`"${id}/"`);
    expect(all('SQS::Queue').map(({ QueueName }) => QueueName)).toContain(`batchyard-intake-${id}`);
    const { Code } = all('Lambda::Function').find(({ Description }) => Description.endsWith(`intake-${id}`));
    const cwd = join(folder, 'cdk.out', files[Code.S3Key.replace('.zip', '')].source.path);
    expect(
      readdirSync(cwd)
        .map((name) => readFileSync(join(cwd, name), 'utf8'))
        .join(''),
    ).toContain('Daily milk pickups');
    const load = "console.log(typeof (await import('./index.mjs')).handler)";
    expect(execFileSync(process.execPath, ['--input-type=module', '-e', load], { cwd, env, encoding: 'utf8' })).toBe(
      'function\n',
    );
  }

  const secrets = all('S3::Bucket').filter(({ BucketName }) => JSON.stringify(BucketName ?? '').includes('-secrets-'));
  expect(secrets.map(({ LifecycleConfiguration }) => LifecycleConfiguration)).toEqual([undefined]);
  const roles = Object.entries(json('cdk.out/Batchyard.template.json').Resources).filter(
    ([, { Type }]) => Type === 'AWS::IAM::Role',
  );
  expect(roles.filter((role) => JSON.stringify(role).includes('/hash-keys/')).map(([id]) => id)).toEqual([
    expect.stringContaining('dispatch'),
  ]);
});
