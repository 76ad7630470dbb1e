import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { connect as connectSecurely } from 'node:tls';
import fc from 'fast-check';
import { Client, Message } from 'node-hl7-client';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { FrameReader } from '../../cli/mllp/frames.ts';
import { listen } from '../../cli/mllp/listener.ts';
import { storeAndAnswer } from '../../cli/mllp/store.ts';
import { dialects } from '../../lib/formats/hl7/dialects.ts';
import hl7v2 from '../../lib/formats/hl7/hl7v2.ts';
import { file, msh } from '../formats/hl7/messages.ts';
import { startExchange } from './exchange.ts';

const host = '127.0.0.1';
const frame = (...segments) => `\v${file(...segments)}\x1c\r`;
const codesIn = (answers) => answers.match(/^MSA\|\w+\|\w*/gm)?.map((msa) => msa.slice(4)) ?? [];

let exchange: Awaited<ReturnType<typeof startExchange>>;
let listener: Awaited<ReturnType<typeof listen>> | undefined;
beforeAll(async () => {
  exchange = await startExchange({
    partners: [
      { id: 'ward', name: 'Ward', sends: [{ format: 'hl7v2' }] },
      { id: 'lab', name: 'Lab', identifiers: ['LAB1'], receives: [{ format: 'hl7v2' }] },
    ],
  });
});
afterEach(async () => {
  await listener?.close();
  listener = undefined;
});
afterAll(() => exchange.stop());

/** A listener whose inbox is a list, and whose verdicts never come. */
async function start(options = {}, storing = {}) {
  const [stored, logs] = [[], []];
  const log = (line) => logs.push(line);
  const client = {
    drop: async ({ content }) => String(stored.push(content.toString())),
    verdict: () => Promise.reject(new Error('late')),
  };
  const settings = { client, format: hl7v2, dialect: dialects.hl7v2, as: 'ward', waitSeconds: 1, log, ...storing };
  const answer = (each) => storeAndAnswer(settings, each);
  listener = await listen({
    host,
    port: 0,
    maxBytes: 500,
    maxConnections: 4,
    idleSeconds: 20,
    answer,
    log,
    ...options,
  });
  const { port } = listener.address;
  return { stored, logs, port, say: (bytes) => text(connect(port, host).end(bytes)) };
}

test("the command stores what an independent client sends, and answers by the exchange's verdict", async () => {
  const child = spawn(process.execPath, [
    'cli/main.ts',
    'mllp',
    '--as',
    'ward',
    '--port',
    '0',
    '--wait',
    '60',
    '--data',
    exchange.data,
  ]);
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
  });
  try {
    await vi.waitFor(() => expect(output).toMatch(/ready on 127\.0\.0\.1:\d+/), { timeout: 30_000 });
    const answers = [];
    const client = new Client({ host });
    const connection = client.createConnection({ port: Number(/:(\d+)/.exec(output)[1]) }, async (response) => {
      const ack = response.getMessage();
      answers.push(`${ack.get('MSA.1')} ${ack.get('MSA.2')}`);
    });
    await once(connection, 'connect');
    const messages = [
      ['1', 'LAB1'],
      ['2', 'NOBODY'],
      ['1', 'LAB1'],
    ].map(([id, to]) => `${msh('ADT^A08', id, { 6: to })}\rPID|1||77||Marsh^Ada`);
    for (const [index, message] of messages.entries()) {
      await connection.sendMessage(new Message({ text: message }));
      await vi.waitFor(() => expect(answers).toHaveLength(index + 1), { timeout: 60_000 });
    }
    await connection.close();
    expect(answers).toEqual(['AA 1', 'AE 2', 'AA 1']);
    expect((await exchange.receive('lab')).map((each) => each.text)).toEqual([`${messages[0]}\r`]);
    expect(output.match(/accepted|rejected|duplicate|Marsh/g)).toEqual(['accepted', 'rejected', 'duplicate']);
  } finally {
    child.kill();
  }
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('frames are found however they are split or joined', () => {
  const bytes = Buffer.from('\r\n\va\x1cb\x1c\r\v\x1c\r\n\v12345\x1c\r\v123456\x1c\r\vz\x1c\x1c\r');
  const property = fc.property(fc.array(fc.nat(bytes.length)), (cuts) => {
    const reader = new FrameReader(5);
    const edges = [0, ...cuts.sort((a, b) => a - b), bytes.length];
    const frames = edges.slice(1).flatMap((to, index) => [...reader.push(bytes.subarray(edges[index], to))]);
    expect(frames.map(({ content, tooLarge }) => `${content}${tooLarge ? '...' : ''}`)).toEqual([
      'a\x1cb',
      '',
      '12345',
      '12345...',
      'z\x1c',
    ]);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('joined frames are stored and answered in order, by the rules alone when the verdict is late', async () => {
  const { say, stored } = await start();
  const batch = ['BHS|^~\\&', msh('ADT^A08', '3'), msh('ADT^A08', '4'), 'BTS|2'];
  const answers = await say(
    frame(msh('ADT^A08', '1')) + frame(msh('ADT^A08', '2'), 'broken') + frame(batch) + frame('%PDF-1.7'),
  );
  expect(codesIn(answers)).toEqual(['AA|1', 'AE|2', 'AA|3', 'AA|4', 'AR|']);
  expect([answers.split('\x1c\r').length - 1, stored.length, stored[2]]).toEqual([4, 4, file(batch)]);
});

test('no answer comes before the frame is stored, and closing waits for it', async () => {
  const storing = Promise.withResolvers();
  const drop = vi.fn(() => storing.promise);
  const { port } = await start({}, { client: { drop }, waitSeconds: 0 });
  const socket = connect(port, host);
  const answers = text(socket);
  socket.write(frame(msh('ADT^A08', '1')));
  await vi.waitFor(() => expect(drop).toHaveBeenCalled());
  const closed = listener.close();
  listener = undefined;
  await setTimeout(50);
  expect(socket.bytesRead).toBe(0);
  storing.resolve('key');
  await closed;
  expect(codesIn(await answers)).toEqual(['AA|1']);
});

test('a frame that cannot be stored is answered AR', async () => {
  const { say } = await start({}, { client: { drop: () => Promise.reject(new Error('down')) } });
  expect(await say(frame(msh('ADT^A08', '1')))).toMatch(/MSA\|AR\|1\r.*not-stored/);
});

test('a frame that is too large is answered AR and not stored, and the next is taken', async () => {
  const { say, stored } = await start();
  const answers = await say(frame(msh('ADT^A08', '1'), `NTE|${'x'.repeat(200_000)}`) + frame(msh('ADT^A08', '2')));
  expect([codesIn(answers), stored.length]).toEqual([['AR|1', 'AA|2'], 1]);
});

test.each([
  ['never', []],
  ['errors', ['AE|2']],
])('with acknowledge "%s" the answers are %j', async (acknowledge, codes) => {
  const { say, stored } = await start({}, { acknowledge });
  expect(codesIn(await say(frame(msh('ADT^A08', '1')) + frame(msh('ADT^A08', '2'), 'broken')))).toEqual(codes);
  expect(stored).toHaveLength(2);
});

test('unframed bytes, an unfinished frame and silence each end the connection, with nothing stored', async () => {
  const { say, stored, logs, port } = await start({ idleSeconds: 0.3 });
  expect([await say(file(msh('ADT^A08', '1'))), await say('\vMSH|'), await text(connect(port, host))]).toEqual([
    '',
    '',
    '',
  ]);
  await vi.waitFor(() => expect(logs.join('\n')).toMatch(/no MLLP frame.*middle of a frame.*idle/s));
  expect(stored).toEqual([]);
});

test.skipIf(spawnSync('openssl', ['version']).status !== 0)(
  'with TLS and an authority, only its clients are heard',
  async () => {
    const [certFile, keyFile] = ['cert.pem', 'key.pem'].map((name) => join(exchange.data, name));
    const request = `req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:${host}`;
    spawnSync('openssl', [...request.split(' '), '-out', certFile, '-keyout', keyFile]);
    const [cert, key] = [readFileSync(certFile), readFileSync(keyFile)];
    const { port, stored } = await start({ tls: { cert, key, ca: cert } });
    const say = (own) => text(connectSecurely({ host, port, ca: cert, ...own }).end(frame(msh('ADT^A08', '1'))));
    expect(codesIn(await say({ cert, key }))).toEqual(['AA|1']);
    expect(await say({}).catch(() => '')).toBe('');
    expect(stored).toHaveLength(1);
  },
);
