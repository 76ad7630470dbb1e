/** One run that takes every path of the exchange, held against the synthesized stack. */
import { rmSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { ScanCommand } from '@aws-sdk/client-dynamodb';
import { DeleteObjectCommand } from '@aws-sdk/client-s3';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { topologyOf } from '../../infra/topology.ts';
import { sandboxClients } from '../../lib/client/connection.ts';
import { connect } from '../../lib/client/index.ts';
import { alertCodes } from '../../lib/exchange/alert-codes.ts';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import { setClock, startExchange } from '../end-to-end/exchange.ts';
import { sampled } from '../formats/harness.ts';
import { adnFile, patientRow } from '../formats/ohp-adn/rows.ts';
import { permissionsFor, watchCalls } from './calls.ts';
import { allows, statementsOf, synthesize } from './template.ts';

const marker = 'ZQMARKER';
const entries = (...formats) => formats.map((format) => ({ format }));
const hashed = { format: 'ohp-adn', encoding: 'jsonl', hash: ['facilityPatientId'] };
const relayed = { email: 'intake@birch.example', sftp: { publicKeys: ['ssh-ed25519 AAAAInvented'] } };
const config = {
  partners: [
    { id: 'harbor00', name: 'Harbor', sends: entries('ohp-adn', 'nena-v3', 'ia-withholding-vsp', 'onrr-rental') },
    { id: 'summit00', name: 'Summit', sends: entries('ohp-adn') },
    { id: 'cedarh00', name: 'Cedar', receives: entries('ohp-adn', 'nena-v2.1', 'ia-withholding-vsp') },
    { id: 'cedarh00-b', name: 'Birch', identifiers: ['birchh00'], receives: [hashed], ...relayed },
  ],
};

const calls = [];
const partnerClients = {};
let exchange;
let stack;
let failing = false;

/** A partner's own client, whose calls are recorded. */
async function as(id) {
  const clients = sandboxClients(exchange.sandbox.ports);
  watchCalls(clients, (command, input) => calls.push({ partner: id, command, input }));
  partnerClients[id] ??= await connect({ resources: exchange.sandbox.resources, clients });
  return partnerClients[id];
}

async function send(id, format, file, test = false) {
  const verdict = await (await as(id)).send({ format, as: id, test, ...file });
  await exchange.settle();
  return verdict;
}

async function collect(id) {
  const texts = [];
  async function handle({ files }) {
    for (const { open } of files) texts.push(Buffer.concat(await (await open()).toArray()).toString());
  }
  await (await as(id)).consume({ as: id, idleSeconds: 0, handle });
  await exchange.settle();
  return texts.join('');
}

function onClients({ name }, clients) {
  watchCalls(clients, (command, input) => {
    calls.push({ name, command, input });
    // As a library might, the failure quotes what it was working on.
    if (failing && command === 'PutObject') throw new Error(`Cannot store ${marker}\n    at ${marker} (line 2)`);
  });
}

async function runEveryPath() {
  setClock(new Date('2025-07-01T07:30:00Z'));
  exchange = await startExchange(config, { faults: true, onClients });
  await exchange.advance(0);
  const marked = (id) => patientRow(id, ['cedarh00', marker], ['birchh00', marker]).replaceAll('Alderwick', marker);
  await send('harbor00', 'ohp-adn', adnFile('harbor00', [marked(marker)]));
  await send('harbor00', 'ohp-adn', adnFile('harbor00', [marked(marker)]));
  await send('harbor00', 'ohp-adn', adnFile('harbor00', [marked('P2').replace('|MED|', `|${marker}|`)]), true);
  await exchange.send('ohp-adn', 'nobody', adnFile('harbor00', [marked('P3')]));
  await exchange.send('ohp-adn', 'cedarh00', adnFile('harbor00', [marked('P3')]));
  await exchange.stores.inbox.put('elsewhere/file.txt', marker);
  await exchange.stores.queues.send('receipts', [{ body: marker }, { body: { deliveryId: marker, token: marker } }]);

  failing = true;
  await exchange.drop({ format: 'ohp-adn', as: 'harbor00', ...adnFile('harbor00', [marked('P4')]) });
  await exchange.advance(15);
  failing = false;
  await exchange.redrive();
  await exchange.advance(15);
  const delivered = await collect('cedarh00');
  await exchange.advance(240);
  const { coreId } = await send('harbor00', 'ohp-adn', {
    name: 'census.txt.gz',
    content: gzipSync(adnFile('harbor00', [marked('P5')]).content),
  });
  await exchange.flush();
  const [{ key }] = (await exchange.status(coreId)).deliveries.at(-1).files;
  await exchange.clients.s3.send(new DeleteObjectCommand({ Bucket: exchange.stores.outbox.name, Key: key }));
  await exchange.settle();
  // The queue's message would name a file that is gone.
  await exchange.stores.outbox.put(key, '');
  await send('harbor00', 'ohp-adn', { name: 'census.txt.asc', content: '-----BEGIN PGP MESSAGE-----\n' });

  const nena = await loadFormat('nena-v3');
  for (const sequence of [1, 3, 2]) await send('harbor00', 'nena-v3', await sampled(nena, { sequence }));
  await exchange.release((await send('harbor00', 'nena-v3', await sampled(nena, { sequence: 6 }))).coreId);
  const returns = await sampled(await loadFormat('ia-withholding-vsp'));
  await send('harbor00', 'ia-withholding-vsp', returns);
  await send('harbor00', 'ia-withholding-vsp', { ...returns, content: `${returns.text}\n` });
  await send('harbor00', 'onrr-rental', await sampled(await loadFormat('onrr-rental')));
  // Long enough to be uploaded in parts.
  await send('harbor00', 'onrr-rental', {
    name: 'long.txt',
    content: ReadableStream.from([Buffer.alloc(6 * 1024 ** 2, 'x')]),
  });
  for (const { id } of config.partners) await collect(id);
  return delivered;
}

let delivered;
beforeAll(async () => {
  delivered = await runEveryPath();
  stack = await synthesize(config);
}, 600_000);
afterAll(async () => {
  await exchange.stop();
  rmSync(stack.outdir, { recursive: true });
});

describe('the synthesized policies', () => {
  const roleOf = ({ name, partner }) => (name ? stack.functionRole(name) : stack.partnerRole(partner));
  function needs({ command, input }) {
    const { config: stored } = JSON.parse(stack.lambda('watch').Properties.Environment.Variables.BATCHYARD_RESOURCES);
    return permissionsFor(command, input, `arn:aws:s3:::${stored.bucket}/${stored.key}`);
  }
  const denied = (call) => needs(call).filter((need) => !allows(roleOf(call), need));

  test('allow every call that a function or a partner made', () => {
    const callers = [...topologyOf(config).functions.map(({ name }) => name), ...config.partners.map(({ id }) => id)];
    expect(new Set(calls.map(({ name, partner }) => name ?? partner))).toEqual(new Set(callers));
    expect(calls.map(({ command }) => command)).toContain('UploadPart');
    expect(
      calls.flatMap((call) =>
        denied(call).map(({ action, resource }) => `${call.name ?? call.partner} ${action} ${resource}`),
      ),
    ).toEqual([]);
  });

  test("deny each partner's calls to every other partner, but for the receipt queue that they share", () => {
    const own = calls.filter(({ partner, input }) => partner && !input.QueueUrl?.endsWith('/receipts'));
    for (const call of own) {
      for (const { id } of config.partners.filter((other) => other.id !== call.partner))
        expect(denied({ ...call, partner: id })).not.toEqual([]);
    }
    for (const call of calls.filter(({ input }) => input.TableName || input.Bucket === 'batchyard-staging')) {
      expect(denied({ ...call, name: undefined, partner: 'harbor00' })).not.toEqual([]);
    }
  });

  test('give a function no action on the ledger that its kind never used', () => {
    for (const { name, handler } of topologyOf(config).functions) {
      const used = new Set(
        calls.filter((call) => call.name?.startsWith(handler)).map(({ command }) => `dynamodb:${command}`),
      );
      const granted = statementsOf(stack.functionRole(name)).flatMap(({ Action }) => Action);
      expect(granted.filter((action) => action.startsWith('dynamodb:') && !used.has(action))).toEqual([]);
    }
  });
});

test('each metric on the dashboard or in an alarm was emitted, with the same dimensions', () => {
  const emitted = exchange.logs.flatMap((entry) =>
    (entry._aws?.CloudWatchMetrics ?? []).flatMap(({ Namespace, Metrics, Dimensions }) =>
      Metrics.flatMap(({ Name }) =>
        Dimensions.map((names) => ({ shape: `${Namespace} ${Name} ${names.toSorted()}`, entry })),
      ),
    ),
  );
  const widgets = JSON.parse(stack.all('CloudWatch::Dashboard')[0].Properties.DashboardBody).widgets;
  const drawn = widgets
    .flatMap(({ properties }) => properties.metrics ?? [])
    .map((metric) => {
      const search = /\{(.*?)\}.*MetricName="(\w+)"/.exec(metric[0].expression ?? '');
      const [namespace, ...names] = search
        ? search[1].split(',')
        : metric.filter((each, index) => index % 2 === 0 && typeof each === 'string');
      return `${namespace} ${search?.[2] ?? metric[1]} ${names.sort()}`;
    });
  const alarms = stack.all('CloudWatch::Alarm').map(({ Properties }) => Properties);
  const alarmed = alarms.map(
    ({ Namespace, MetricName, Dimensions }) =>
      `${Namespace} ${MetricName} ${Dimensions.map(({ Name }) => Name).sort()}`,
  );
  const own = new Set([...drawn, ...alarmed].filter((shape) => !shape.startsWith('AWS/')));
  expect(own).toEqual(new Set(emitted.map(({ shape }) => shape)));

  const alarmedCodes = alarms
    .filter(({ MetricName }) => MetricName === 'Alerts')
    .map(({ Dimensions }) => Dimensions[0].Value);
  expect(alarmedCodes).toEqual(Object.keys(alertCodes));
  const raised = new Set(emitted.filter(({ entry }) => entry.Alerts).map(({ entry }) => entry.code));
  expect(alarmedCodes).toEqual(expect.arrayContaining([...raised]));
  expect([...raised]).toEqual(
    expect.arrayContaining(['held', 'silent-sender', 'missed-delivery', 'unknown-sender', 'stray-file']),
  );
});

test('values planted in records reach their recipient, but no log, metric, alert, message or ledger item', async () => {
  expect(delivered).toContain(marker);
  expect(delivered).toContain('|P4|');
  const faults = exchange.logs.filter(({ message }) => message === 'fault');
  expect(faults).toContainEqual(expect.objectContaining({ coreId: expect.stringMatching(/^ci/), error: 'Error' }));
  const { Items, LastEvaluatedKey } = await exchange.clients.dynamodb.send(
    new ScanCommand({ TableName: exchange.sandbox.resources.ledger }),
  );
  expect(LastEvaluatedKey).toBeUndefined();
  const messages = calls.flatMap(({ input }) => input.Entries ?? []);
  for (const kept of [exchange.logs, Items, messages, await exchange.alerts()]) {
    expect(kept.length).toBeGreaterThan(5);
    expect(JSON.stringify(kept)).not.toContain(marker);
  }
});
