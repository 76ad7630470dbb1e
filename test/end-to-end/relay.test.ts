import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { DeleteObjectCommand } from '@aws-sdk/client-s3';
import { CreateTopicCommand, SNSClient, SubscribeCommand } from '@aws-sdk/client-sns';
import { CreateQueueCommand } from '@aws-sdk/client-sqs';
import { TransferClient } from '@aws-sdk/client-transfer';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { as2Outlet, emailOutlet } from '../../functions/relay.ts';
import { queueArn } from '../../infra/sandbox/provision.ts';
import { sandboxCredentials, sandboxRegion } from '../../lib/client/connection.ts';
import { adnFile, patientRow } from '../formats/ohp-adn/rows.ts';
import { relayConfig } from '../infra/relay-config.ts';
import { startExchange } from './exchange.ts';

const local = (port) => ({
  endpoint: `http://127.0.0.1:${port}`,
  region: sandboxRegion,
  credentials: { ...sandboxCredentials },
});
/** Transfer Family has no emulator, so its one call goes to a server that records it. */
const transfers = [];
const transferServer = createServer(async (request, response) => {
  transfers.push(await json(request));
  response.end('{"TransferId":"t-1"}');
});
const outlets = {};
let exchange;
let files = 0;

beforeAll(async () => {
  await once(transferServer.listen(0, '127.0.0.1'), 'listening');
  exchange = await startExchange(relayConfig, { outlets });
  const sns = new SNSClient(local(exchange.sandbox.ports.s3AndSqs));
  const { TopicArn } = await sns.send(new CreateTopicCommand({ Name: 'notices-cedarh00' }));
  await exchange.clients.sqs.send(new CreateQueueCommand({ QueueName: 'mailbox' }));
  await sns.send(new SubscribeCommand({ TopicArn, Protocol: 'sqs', Endpoint: queueArn('mailbox') }));
  outlets.email = emailOutlet(sns, TopicArn.replace('cedarh00', ''));
  outlets.sendAs2 = as2Outlet(new TransferClient(local(transferServer.address().port)), [
    ['birchh00', 'c-0123456789abcdef0'],
  ]);
});
afterAll(async () => {
  await exchange.stop();
  transferServer.close().closeAllConnections();
});

async function deliverTo(plan) {
  const { coreId } = await exchange.send(
    'ohp-adn',
    'harbor00',
    adnFile('harbor00', [patientRow(`P${++files}`, [plan, 'Plan'])]),
  );
  async function state() {
    await exchange.settle();
    return (await exchange.status(coreId)).deliveries[0].state;
  }
  return { key: (await exchange.status(coreId)).deliveries[0].files[0].key, state };
}
const remove = (Key) => exchange.clients.s3.send(new DeleteObjectCommand({ Bucket: exchange.stores.outbox.name, Key }));

test("deleting a file from the pickup folder is an SFTP partner's receipt, and nobody else's", async () => {
  const [bySftp, byAs2] = [await deliverTo('cedarh00'), await deliverTo('birchh00')];
  await remove(bySftp.key);
  await remove(byAs2.key);
  expect([await bySftp.state(), await byAs2.state()]).toEqual(['received', 'sent']);
});

test("an AS2 partner's file goes to its connector, and an MDN with no error is the receipt", async () => {
  const { key, state } = await deliverTo('birchh00');
  expect(transfers.at(-1)).toEqual({ ConnectorId: 'c-0123456789abcdef0', SendFilePaths: [`/batchyard-outbox/${key}`] });
  const event = JSON.parse(JSON.parse(readFileSync('events/relay.json', 'utf8')).Records[0].body);
  event.detail['s3-attributes']['file-key'] = key;
  const failed = {
    ...event,
    detail: { ...event.detail, disposition: `${event.detail.disposition}/error: decryption-failed` },
  };
  await exchange.stores.queues.send('relay', [{ body: JSON.stringify(failed) }]);
  expect(await state()).toBe('sent');
  await exchange.stores.queues.send('relay', [{ body: JSON.stringify(event) }]);
  expect(await state()).toBe('received');
});

test('a notice goes by email, once, to a partner that has an address', async () => {
  await deliverTo('cedarh00');
  await exchange.advance(61);
  await exchange.advance(1);
  const mails = await exchange.stores.queues.receive('mailbox', { waitSeconds: 0 });
  expect(mails.map(({ Body }) => JSON.parse(Body))).toMatchObject([
    { Subject: 'Batchyard notice: missed-delivery', Message: expect.stringContaining('gave no receipt for delivery') },
  ]);
});
