import { PutObjectCommand } from '@aws-sdk/client-s3';
import { SaxesParser } from 'saxes';
import { afterEach, describe, expect, test } from 'vitest';
import { acknowledgementFile, planFile } from '../../lib/formats/ohp-adn/files.ts';
import { read } from '../formats/harness.ts';
import { adnFile, patientRow } from '../formats/ohp-adn/rows.ts';
import { setClock, startExchange } from './exchange.ts';

const [harbor, summit, cedar, birch, aspen] = ['harbor00', 'summit00', 'cedarh00', 'birchh00', 'aspenh00'];
const sends = [{ format: 'ohp-adn' }];
const config = {
  partners: [
    { id: harbor, name: 'Harbor Hospital', sends },
    { id: summit, name: 'Summit Hospital', sends },
    { id: cedar, name: 'Cedar Health', identifiers: ['cedarh01'], receives: sends },
    { id: birch, name: 'Birch Health', receives: sends },
    { id: aspen, name: 'Aspen Health', receives: sends },
  ],
};

let exchange;
afterEach(() => exchange.stop());

async function startAt(time, configuration = config) {
  setClock(new Date(time));
  exchange = await startExchange(configuration);
}

const send = (as, rows, options = undefined) => exchange.send('ohp-adn', as, adnFile(as, rows), options);
const linesOf = ({ text }) => text.trimEnd().split('\n');
const cellsOf = (file) =>
  linesOf(file)
    .slice(1)
    .map((line) => line.split('|'));
/** An acknowledgement's rows as "routing ID, ACK or FAIL, patient". */
const answersIn = (files) =>
  files
    .flatMap(cellsOf)
    .map((cells) => `${cells[0]} ${cells[3]} ${cells[7]}`)
    .sort();
const patientsIn = (files) =>
  files
    .filter(({ kind }) => kind === 'delivery')
    .flatMap(cellsOf)
    .map((cells) => cells[25]);

describe('a window', () => {
  test('gives each plan one file of its own records, and each hospital one acknowledgement', async () => {
    await startAt('2025-07-01T17:01:00Z');
    const first = await send(harbor, [
      patientRow('P1', [cedar, 'Cedar Gold'], [birch, 'Birch & Co']),
      patientRow('P2', [birch, 'Birch']),
    ]);
    const second = await send(summit, [
      patientRow('P3', ['', 'Self pay'], ['cedarh01', 'Cedar Silver'], [cedar, 'Cedar Gold']),
    ]);
    await exchange.advance(10);
    expect(await exchange.receive(cedar)).toEqual([]);

    await exchange.advance(5);
    const [file, ...others] = await exchange.receive(cedar);
    expect(others).toEqual([]);
    expect(file.name).toMatch(/^OHPHIE_ADN_CENSUS_202507011016\d{4}\.txt$/);
    const copy = (row) => row.slice(1).replace(/\|{7}$/, '');
    expect(linesOf(file)).toEqual([
      expect.stringMatching(/^HDR\|ADN_CENSUS\|20250701 1016\d{4}\|2\|Cedar Health\|cedarh00\|{5}$/),
      `harbor00|ADN|20250314 02150000|${copy(patientRow('P1', [cedar, 'Cedar Gold'], [birch, 'Birch & Co']))}|${first.coreId}@Cedar Gold||||||`,
      `summit00|ADN|20250314 02150000|${copy(patientRow('P3', ['', 'Self pay'], ['cedarh01', 'Cedar Silver'], [cedar, 'Cedar Gold']))}|${second.coreId}@Cedar Silver||||||`,
    ]);
    expect((await read({ codec: planFile }, file.content)).findings).toEqual([]);
    expect(patientsIn(await exchange.receive(birch))).toEqual(['P1', 'P2']);
    expect(await exchange.receive(aspen)).toEqual([]);
    expect(await exchange.receive(harbor)).toEqual([]);

    await exchange.advance(15);
    const [answer, ...more] = await exchange.receive(harbor);
    expect(more).toEqual([]);
    expect(answer.name).toMatch(/^OHPHIE_ADN_ACK_202507011031\d{4}\.txt$/);
    expect(linesOf(answer).map((line) => line.replace(/(20250701 \d{4})\d{4}/, '$1'))).toEqual([
      'HDR|ADN_ACK|20250701 1031|3|Harbor Hospital|harbor00|||||',
      `cedarh00|Cedar Gold|20250701 1016|ACK|harbor00|ADN|20250314 02150000|P1|EP1|${first.coreId}@||||||`,
      `birchh00|Birch & Co|20250701 1016|ACK|harbor00|ADN|20250314 02150000|P1|EP1|${first.coreId}@||||||`,
      `birchh00|Birch|20250701 1016|ACK|harbor00|ADN|20250314 02150000|P2|EP2|${first.coreId}@||||||`,
    ]);
    expect((await read({ codec: acknowledgementFile }, answer.content)).findings).toEqual([]);
    expect(answersIn(await exchange.receive(summit))).toEqual(['cedarh01 ACK P3']);
    const { deliveries, acknowledgements } = await exchange.status(first.coreId);
    expect(deliveries.map(({ recipient, state }) => `${recipient} ${state}`)).toEqual([
      'cedarh00 received',
      'birchh00 received',
    ]);
    expect(acknowledgements.map(({ files }) => files[0].name)).toEqual([answer.name]);
  });

  test('takes a submission that races its closing exactly once, and never reuses a name', async () => {
    await startAt('2025-07-01T17:01:00Z');
    const ids = Array.from({ length: 12 }, (_, index) => `P${index}`);
    let sending = true;
    const closing = (async () => {
      while (sending)
        await exchange.stores.queues
          .send('dispatch.fifo', [
            {
              body: { job: 'close', tray: `delivery/${cedar}/ohp-adn/window`, through: '9999' },
              group: String(Math.random()),
              once: String(Math.random()),
            },
          ])
          .then(() => new Promise((resolve) => setTimeout(resolve, 60)));
    })();
    for (const pair of [ids.slice(0, 4), ids.slice(4, 8), ids.slice(8)]) {
      await Promise.all(
        pair.map((id) =>
          exchange.client.send({
            format: 'ohp-adn',
            as: harbor,
            ...adnFile(harbor, [patientRow(id, [cedar, 'Cedar'])]),
          }),
        ),
      );
    }
    sending = false;
    await closing;
    await exchange.flush();
    const files = await exchange.receive(cedar);
    expect(files.length).toBeGreaterThan(1);
    expect(patientsIn(files).sort()).toEqual(ids.toSorted());
    expect(new Set(files.map(({ name }) => name)).size).toBe(files.length);
  });

  test.each([
    ['2025-03-09T09:50:00Z', '20250309 0305'],
    ['2025-11-02T08:50:00Z', '20251102 0105'],
  ])('that opens at %s closes at %s Pacific, across the change of the clocks', async (time, pacific) => {
    await startAt(time);
    await send(harbor, [patientRow('P1', [cedar, 'Cedar'])]);
    await exchange.advance(15);
    expect(linesOf((await exchange.receive(cedar))[0])[0]).toContain(`HDR|ADN_CENSUS|${pacific}`);
  });

  test("can be shortened, or done away with, in a partner's entry", async () => {
    const windows = { [cedar]: 0, [birch]: 2 };
    const partners = config.partners.map((each) =>
      each.id in windows ? { ...each, receives: [{ format: 'ohp-adn', window: windows[each.id] }] } : each,
    );
    await startAt('2025-07-01T17:00:10Z', { partners });
    await send(harbor, [patientRow('P1', [cedar, 'Cedar'], [birch, 'Birch'], [aspen, 'Aspen'])]);
    expect(patientsIn(await exchange.receive(cedar))).toEqual(['P1']);
    await exchange.advance(2);
    expect(patientsIn(await exchange.receive(birch))).toEqual(['P1']);
    expect(await exchange.receive(aspen)).toEqual([]);
  });
});

describe('a receipt', () => {
  test('that never comes gives FAIL, and the file sent again goes to that plan alone', async () => {
    await startAt('2025-07-01T17:01:00Z');
    const rows = [patientRow('P1', [cedar, 'Cedar'], [birch, 'Birch'], ['nobody00', 'Elsewhere'])];
    const first = await send(harbor, rows);
    expect(first.findings.map(({ code }) => code)).toEqual(['unknown-plan']);
    await exchange.flush();
    await exchange.receive(cedar);
    await exchange.advance(61);
    await exchange.flush();
    expect(answersIn(await exchange.receive(harbor))).toEqual([
      'birchh00 FAIL P1',
      'cedarh00 ACK P1',
      'nobody00 FAIL P1',
    ]);
    expect((await exchange.alerts()).map(({ code, partner }) => `${code} ${partner}`)).toEqual([
      'missed-delivery birchh00',
    ]);
    const late = await exchange.receive(birch);
    expect(late.find(({ kind }) => kind === 'notice').text).toContain('gave no receipt for delivery');

    const again = await send(harbor, rows);
    expect(again).toMatchObject({ status: 'duplicate', duplicateOf: first.coreId });
    await exchange.flush();
    expect(await exchange.receive(cedar)).toEqual([]);
    expect((await exchange.receive(birch))[0].text).toContain(`${again.coreId}@Birch`);
    await exchange.flush();
    expect(answersIn((await exchange.receive(harbor)).filter(({ name }) => name.includes('ADN_ACK')))).toEqual([
      'birchh00 ACK P1',
    ]);

    await send(harbor, rows);
    await exchange.flush();
    expect(await exchange.receive(birch)).toEqual([]);
  });

  test("with another delivery's token, or none, confirms nothing", async () => {
    await startAt('2025-07-01T17:01:00Z');
    const { coreId } = await send(harbor, [patientRow('P1', [cedar, 'Cedar'], [birch, 'Birch'])]);
    await exchange.flush();
    const [own] = await exchange.stores.queues.receive(`partner-${cedar}.fifo`, { waitSeconds: 0 });
    const deliveryId = (await exchange.status(coreId)).deliveries.find(({ recipient }) => recipient === birch).id;
    const forged = [{ deliveryId, token: JSON.parse(own.Body).token }, { deliveryId }, { deliveryId: {} }, 'not JSON'];
    await exchange.stores.queues.send(
      'receipts',
      forged.map((body) => ({ body })),
    );
    await exchange.settle();
    expect((await exchange.status(coreId)).deliveries.map(({ state }) => state)).toEqual(['sent', 'sent']);
    expect(new Set((await exchange.alerts()).map(({ code }) => code))).toEqual(new Set(['bad-receipt', 'bad-message']));
  });
});

describe('a file that reaches no plan', () => {
  async function nothingIsDelivered() {
    await exchange.flush();
    for (const plan of [cedar, birch, aspen]) expect(await exchange.receive(plan)).toEqual([]);
  }

  test('is answered with a ResMPE that places and escapes every error', async () => {
    await startAt('2025-07-01T17:01:00Z');
    const rows = [
      patientRow('P1', [cedar, 'Cedar']),
      patientRow('P2', [cedar, 'Cedar']).replace('|MED|', '|<é&"x">|'),
      patientRow('P3', ['nobody00', 'Elsewhere']),
    ];
    const { coreId, status } = await exchange.send('ohp-adn', harbor, {
      ...adnFile(harbor, rows),
      name: 'a+b &c%2B.txt',
    });
    expect(status).toBe('rejected');
    const [{ name, text }] = await exchange.receive(harbor);
    const elements = {};
    const parser = new SaxesParser();
    let content = '';
    parser.on('text', (each) => {
      content = each;
    });
    parser.on('closetag', (tag) => {
      elements[tag.name] = content;
    });
    parser.write(text).close();
    expect(name).toMatch(/^OHPHIE_ResMPE_.*\.xml$/);
    expect(elements).toMatchObject({
      SenderID: harbor,
      CoreID: coreId,
      DocumentName: 'a+b &c%2B.txt',
      DocumentType: 'ADN',
    });
    expect(elements.Message.split('\n')).toEqual([
      expect.stringMatching(/^\[too-long\] Payload\[2\]\\ClinicalService\[1\], line 3: .*<é&"x">/),
      expect.stringMatching(/^\[no-participating-plan\] Payload\[3\]\\PrimaryInsuranceRoutingId\[1\], line 4/),
    ]);
    await nothingIsDelivered();
  });

  test('may be empty, a test, a report of no patients, or name another hospital', async () => {
    await startAt('2025-07-01T17:01:00Z');
    const rows = [patientRow('P1', [cedar, 'Cedar'])];
    expect((await exchange.send('ohp-adn', harbor, { name: 'empty.txt', content: '' })).findings[0].code).toBe(
      'empty-file',
    );
    const borrowed = await exchange.send('ohp-adn', harbor, adnFile(summit, rows));
    expect(borrowed).toMatchObject({ status: 'rejected', findings: [{ code: 'wrong-sender', line: 1 }] });
    expect(await send(harbor, rows, { test: true })).toMatchObject({ status: 'accepted', test: true });
    expect((await send(harbor, [])).status).toBe('accepted');
    await nothingIsDelivered();
    const answers = await exchange.receive(harbor);
    expect(answers.map(({ name, test }) => `${name.split('.').at(-1)} ${test}`)).toEqual([
      'xml false',
      'xml false',
      'json true',
      'txt true',
      'txt false',
    ]);
    expect(answers.at(-1).text).toMatch(/^HDR\|ADN_ACK\|[\d ]+\|0\|Harbor Hospital\|harbor00\|{5}\n$/);
    expect((await send(harbor, rows)).status).toBe('accepted');
  });

  test('alerts the operators if its sender is unknown or may not send it, and can be replayed', async () => {
    await startAt('2025-07-01T17:01:00Z');
    const rows = [patientRow('P1', [cedar, 'Cedar'])];
    const stranger = await send('newone00', rows);
    expect(stranger.findings).toMatchObject([{ code: 'unknown-sender' }]);
    expect((await send(birch, rows)).findings).toMatchObject([{ code: 'format-not-allowed' }]);
    expect((await exchange.receive(birch))[0].text).toContain('birchh00 is not set up to send ohp-adn');
    await exchange.stores.inbox.put('onrr-ogor/harbor00/march.txt', 'H1');
    await exchange.advance(0);
    await exchange.advance(0);
    expect((await exchange.alerts()).map(({ code }) => code).sort()).toEqual([
      'format-not-allowed',
      'stray-file',
      'unknown-sender',
    ]);
    await nothingIsDelivered();

    await exchange.restart({ partners: [...config.partners, { id: 'newone00', name: 'New Hospital', sends }] });
    expect(await exchange.replay(stranger.coreId)).toMatchObject({ status: 'accepted', replayOf: stranger.coreId });
    await exchange.flush();
    expect(patientsIn(await exchange.receive(cedar))).toEqual(['P1']);
  });
});

test('a plain PutObject starts the flow, and an open window outlasts a restart', async () => {
  await startAt('2025-07-01T17:01:00Z');
  const { name, content } = adnFile(harbor, [patientRow('P1', [cedar, 'Cedar'])]);
  const put = (Key, Body) =>
    exchange.clients.s3.send(new PutObjectCommand({ Bucket: exchange.sandbox.resources.inbox, Key, Body }));
  await put(`ohp-adn/${harbor}/${name}.filepart`, 'HDR');
  await put(`ohp-adn/${harbor}/${name}`, content);
  await exchange.settle();
  await put(`ohp-adn/${harbor}/${name}`, content);
  await exchange.settle();
  await exchange.restart();
  expect((await exchange.history()).submissions.map(({ status }) => status)).toEqual(['duplicate', 'accepted']);
  await exchange.flush();
  expect(patientsIn(await exchange.receive(cedar))).toEqual(['P1']);
});

test.each([
  ['in summer', '2025-07-01T07:30:00Z', 215],
  ['on the day that loses an hour', '2025-03-09T08:30:00Z', 155],
  ['on the day that gains one', '2025-11-02T07:30:00Z', 275],
])(
  'a hospital with no file by 04:00 Pacific is reported once, to itself and all plans, %s',
  async (_when, halfPastMidnight, minutesToFivePastFour) => {
    await startAt(halfPastMidnight);
    await exchange.advance(0);
    await send(harbor, []);
    await send(summit, [], { test: true });
    await exchange.receive(summit);
    await exchange.advance(minutesToFivePastFour - 1);
    expect(await exchange.receive(summit)).toEqual([]);
    await exchange.advance(2);
    await exchange.advance(30);
    for (const partner of [summit, cedar, birch, aspen]) {
      expect((await exchange.receive(partner)).map(({ text }) => text)).toEqual([
        `No ohp-adn file came from Summit Hospital (summit00) for ${halfPastMidnight.slice(0, 10)}, between 00:01 and 04:00 America/Los_Angeles.\n`,
      ]);
    }
    expect((await exchange.receive(harbor)).map(({ kind }) => kind)).toEqual(['acknowledgement']);
  },
);
