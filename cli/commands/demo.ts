import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { packageFile } from '../../infra/package-files.ts';
import { planOf } from '../../infra/plan.ts';
import { startSandbox } from '../../infra/sandbox/sandbox.ts';
import { type Client, connect } from '../../lib/client/index.ts';
import { waitFor } from '../../lib/client/send.ts';
import type { Config } from '../../lib/exchange/config.ts';
import { sample } from '../../lib/formats/files.ts';
import adn from '../../lib/formats/ohp-adn/ohp-adn.ts';
import { print } from '../output.ts';
import { saveAll } from '../save.ts';

const [harbor, summit, cedar, birch, aspen] = ['ixvpym00', 'summit00', 'bhofg300', 'birchh00', 'aspenh00'];

export async function run(): Promise<undefined> {
  const config: Config = JSON.parse(await readFile(packageFile('events/demo.config.json'), 'utf8'));
  // The silent plan gets a second for its receipt, where a real one has an hour.
  const partners = config.partners.map((each) =>
    each.id === aspen ? { ...each, receives: [{ format: adn.id, receiptWithin: 1 / 60 }] } : each,
  );
  const data = await mkdtemp(join(tmpdir(), 'batchyard-demo-'));
  const sandbox = await startSandbox(await planOf({ partners }), { data, watchSeconds: 0.25 });
  try {
    await story(
      await connect({ data }),
      (id) => partners.find((each) => each.id === id)?.name ?? id,
      join(data, 'received'),
    );
  } finally {
    await sandbox.stop();
    await rm(data, { recursive: true });
  }
}

async function story(client: Client, nameOf: (id: string) => string, folder: string): Promise<void> {
  async function send(
    as: string,
    recipients: string[],
    records: number,
    seed: number,
    spoil = (file: string): string => file,
  ): Promise<string> {
    const { name, bytes } = sample(adn, { sender: as, recipients, records, seed });
    const content = spoil(renamed(await text(bytes), nameOf));
    const { status, coreId, findings } = await client.send({
      format: adn.id,
      as,
      name,
      content,
    });
    await print(`  ${nameOf(as)} drops ${name}: ${status}, CoreID ${coreId}\n`);
    for (const { line, message } of findings) await print(`      line ${line}: ${message}\n`);
    return coreId;
  }

  async function show(id: string): Promise<void> {
    for (const { path } of await saveAll(client, id, join(folder, id), 0)) {
      const lines = (await readFile(path, 'utf8')).trimEnd().split('\n');
      await print(
        `  ${nameOf(id)} gets ${basename(path)}\n${lines.map((line) => `      ${abridged(line)}\n`).join('')}`,
      );
    }
  }

  await print(
    'A sandbox is running on 127.0.0.1: S3, SQS, DynamoDB and the Lambda handlers.\n\n1. Two hospitals send admissions.\n',
  );
  await send(harbor, [cedar, birch], 3, 1);
  await send(summit, [cedar, aspen], 2, 2, (file) => file.replace(/\|\d{8}\|/, '|19850230|'));
  const mended = await send(summit, [cedar, aspen], 2, 2);

  await print('\n2. The window closes. Each plan gets one file, with its own patients only.\n');
  await client.flush();
  await show(cedar);
  await show(birch);
  await print(`  ${nameOf(aspen)} collects nothing, and its receipt falls due.\n`);
  await waitFor(
    'the missed receipt',
    async () => (await client.status(mended)).deliveries.find(({ state }) => state === 'missed'),
    { timeoutSeconds: 60 },
  );

  await print('\n3. The next window closes. Each hospital is told ACK or FAIL for each patient and plan.\n');
  await client.flush();
  await show(harbor);
  await show(summit);

  await print('\n4. The silent plan comes back, and finds its file and a notice.\n');
  await show(aspen);
}

/** A long row by its two ends. */
function abridged(line: string): string {
  return line.length <= 124 ? line : `${line.slice(0, 58)} ... ${line.slice(-61)}`;
}

/** A sample's hospital and plans have invented names; the demo's go by their partners'. */
function renamed(file: string, nameOf: (id: string) => string): string {
  const [, sender = '', hospital = ''] = /^HDR(?:\|[^|]*){3}\|(\w+)\|([^|]+)/.exec(file) ?? [];
  return file.replaceAll(hospital, nameOf(sender)).replace(/\w+ Health Plan\|(\w+)/g, (_, id) => `${nameOf(id)}|${id}`);
}
