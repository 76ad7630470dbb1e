import { Hl7Message } from '@medplum/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import hl7v2 from '../../lib/formats/hl7/hl7v2.ts';
import { planFile } from '../../lib/formats/ohp-adn/files.ts';
import { read, sampled } from '../formats/harness.ts';
import { admission, changed, facility, file, imaging, msh } from '../formats/hl7/messages.ts';
import { startExchange } from './exchange.ts';

const formats = ['hl7v2', 'hl7-uhc-adt', 'hl7-oregon-essence', 'hl7-storage-peak'];
const sender = (id, format, options = {}) => ({ id, name: id, sends: [{ format, options }] });
const recipient = (id, from, entry, identifiers = []) => ({
  id,
  name: id,
  identifiers,
  receives: [{ senders: [from], format: 'hl7v2', ...entry }],
});
const config = {
  partners: [
    { id: 'plain', name: 'Plain', sends: formats.map((format) => ({ format })) },
    { id: 'taker', name: 'Taker', receives: formats.map((format) => ({ format, senders: ['plain'] })) },
    sender('clinic', 'hl7v2'),
    recipient('northlab', 'clinic', { options: { deduplicate: true } }, ['LAB^NORTH']),
    recipient('xray', 'clinic', { options: { messageTypes: ['ORM'] } }, ['RAD']),
    recipient('archive', 'clinic', { options: { copies: true, messageTypes: ['ADT^A08'] } }),
    sender('harbor00', 'hl7v2', { routeBy: 'insurer', facility, insurers: { 42: 'birch' } }),
    recipient('birch', 'harbor00', {}),
    recipient('cedarh00', 'harbor00', { format: 'ohp-adn', translatedFrom: ['hl7v2'], window: 0 }),
    sender('summit', 'hl7-uhc-adt'),
    recipient('united', 'summit', {
      format: 'hl7-uhc-adt',
      options: { roster: ['700', { id: '701', until: '2025-03-13' }] },
    }),
    sender('ris', 'hl7-storage-peak', { acknowledge: 'errors' }),
    recipient('pacs', 'ris', { format: 'hl7-storage-peak', options: { output: 'dicom-json' } }),
    recipient('study', 'ris', { format: 'hl7-storage-peak', encoding: 'jsonl', fields: ['PID-8'] }),
  ],
};

let exchange: Awaited<ReturnType<typeof startExchange>>;
beforeAll(async () => {
  exchange = await startExchange(config);
});
afterAll(() => exchange.stop());

const send = (format, as, content) => exchange.send(format, as, { name: 'feed.hl7', content });
const textsFor = async (id) => (await exchange.receive(id)).map(({ text }) => text);

/** The sender's ACKs as an independent parser reads them, once they have passed as hl7v2. */
async function acksFor(id) {
  const files = await exchange.receive(id);
  const { content, text } = files.find(({ name }) => name.endsWith('.ack.hl7'));
  expect((await read(hl7v2, content)).findings).toEqual([]);
  const acks = text
    .replace(/^[BF][HT]S.*\r/gm, '')
    .split(/(?=MSH\|)/)
    .map((ack) => Hl7Message.parse(ack));
  const field = (ack, path) =>
    ack
      .getSegment(path.slice(0, 3))
      ?.getField(Number(path.slice(4)))
      ?.toString();
  return {
    files,
    text,
    acks,
    show: (...paths) => acks.map((ack) => paths.map((path) => field(ack, path) ?? '-').join(' ')),
  };
}

describe('with no options', () => {
  test.each([
    ['hl7v2', 'AA'],
    ['hl7-uhc-adt', 'CA'],
    ['hl7-storage-peak', 'AA'],
  ])('a sample of %s is delivered unchanged, and each message answered %s', async (id, code) => {
    const sample = await sampled(await loadFormat(id), { records: 6 });
    expect((await exchange.send(id, 'plain', sample)).findings).toEqual([]);
    expect(await exchange.receive('taker')).toMatchObject([{ name: sample.name, text: sample.text }]);
    const controlIds = sample.text.match(/^MSH.*/gm).map((header) => header.split('|')[9]);
    expect((await acksFor('plain')).show('MSA-1', 'MSA-2')).toEqual(controlIds.map((each) => `${code} ${each}`));
  });

  test('Oregon delivers, and answers with the reports alone', async () => {
    const sample = await sampled(await loadFormat('hl7-oregon-essence'));
    await exchange.send('hl7-oregon-essence', 'plain', sample);
    expect(await textsFor('taker')).toEqual([sample.text]);
    expect((await exchange.receive('plain')).map(({ name }) => name.split('.').at(-1))).toEqual(['json', 'txt']);
  });

  test('a batch that ends before any trailer reaches nobody, but one that lacks only its BTS is delivered', async () => {
    const cut = file('FHS|^~\\&', 'BHS|^~\\&', msh('ADT^A08', 'CUT'), 'PID|1');
    const { status, findings } = await send('hl7v2', 'plain', cut);
    expect([status, findings.filter(({ severity }) => severity === 'error')]).toMatchObject([
      'rejected',
      [{ code: 'cut-short', line: 4 }],
    ]);
    expect((await acksFor('plain')).show('MSA-1', 'MSA-2')).toEqual(['AR CUT']);
    expect(await textsFor('taker')).toEqual([]);

    await send('hl7v2', 'plain', cut + file('FTS|1'));
    expect((await acksFor('plain')).show('MSA-1', 'MSA-2')).toEqual(['AA CUT']);
    expect(await textsFor('taker')).toEqual([cut + file('BTS|1', 'FTS|1')]);
  });

  test('an ACK swaps the parties, and has the form of its version', async () => {
    const versions = ['2.1', '2.3', '2.3.1', '2.8'];
    const messages = versions.map((version) => [
      msh('ADT^A08', `V${version}`, { 5: 'TO', 6: 'Zoë^1.2^ISO', 11: 'T', 12: version }),
      'NTE|1',
      'NTE|2||a',
      'b',
      'c',
    ]);
    await send('hl7v2', 'plain', file(messages));
    const { show, acks } = await acksFor('plain');
    expect(show('MSH-3', 'MSH-4', 'MSH-5', 'MSH-6', 'MSH-11', 'MSA-1')).toEqual(
      Array(4).fill('TO Zoë^1.2^ISO APP WARD T AE'),
    );
    expect(show('MSH-9', 'MSH-12')).toEqual(['ACK 2.1', 'ACK^A08 2.3', 'ACK^A08^ACK 2.3.1', 'ACK^A08^ACK 2.8']);
    expect(acks.map((ack) => ack.getAllSegments('ERR').length)).toEqual([1, 1, 1, 2]);
    expect(show('ERR-1')[1]).toBe(Array(2).fill('^^^100&Segment sequence error&HL70357').join('~'));
    expect(new Set(show('MSH-10')).size).toBe(4);
  });

  test('a wrong count delivers nothing, and every message is answered AR in a batch', async () => {
    await send('hl7v2', 'plain', file('BHS|^~\\&|APP||||||||B7', msh('ADT^A08', '1'), msh('ADT^A08', '2'), 'BTS|3'));
    const { show, text } = await acksFor('plain');
    expect(show('MSA-1', 'MSA-2', 'ERR-5')).toEqual(['AR 1 count-mismatch', 'AR 2 count-mismatch']);
    expect(text).toMatch(/^BHS\|\^~\\&\|\|\|APP\|.*\|B7\r.*\rBTS\|2\r$/s);
    expect(await textsFor('taker')).toEqual([]);
  });

  test('bytes, delimiters and escapes reach the recipient as they came', async () => {
    const content = Buffer.from(file('MSH#!@%*#É####2025##ADT!A01#1#P#2.5', 'NTE#1##%H%Zoë%N% 5% !!#""#'), 'latin1');
    await send('hl7v2', 'plain', content);
    expect((await exchange.receive('taker'))[0].content).toEqual(content);
    expect((await exchange.receive('plain'))[0].content.toString('latin1')).toMatch(/^MSH\|\^~\\&\|\|\|É\|/);
  });

  test('a message that names another partner as its sender is refused', async () => {
    const { status, findings } = await send('hl7v2', 'plain', file(msh('ADT^A08', '1', { 4: 'CLINIC' })));
    expect([status, findings[0].code]).toEqual(['rejected', 'wrong-sender']);
    expect((await acksFor('plain')).show('MSA-1')).toEqual(['AR']);
  });
});

describe('routing', () => {
  const toLab = (id, more = {}) => [msh('ORM^O01', id, { 5: 'LAB', 6: 'NORTH', ...more }), 'PID|1'];

  test('goes by MSH-5 and MSH-6 and by type, in order, with new counts', async () => {
    const [order, update, result] = ['ORM^O01', 'ADT^A08', 'ORU^R01'].map((type) =>
      msh(type, type.slice(4), { 5: 'RAD' }),
    );
    const [fhs, first, second] = ['FHS|^~\\&', 'BHS|^~\\&|ONE', 'BHS|^~\\&|TWO'];
    const content = file(
      fhs,
      first,
      toLab('1'),
      toLab('2'),
      'broken',
      toLab('3'),
      'BTS|3',
      second,
      order,
      update,
      result,
      'BTS|3',
      'FTS|2',
    );
    const { records, findings } = await send('hl7v2', 'clinic', content);
    expect(records).toEqual({ total: 6, accepted: 5, rejected: 1 });
    expect(findings.map(({ code }) => code)).toEqual(['stray-line', 'not-delivered']);
    expect(await textsFor('northlab')).toEqual([file(fhs, first, toLab('1'), toLab('3'), 'BTS|2', 'FTS|1')]);
    expect(await textsFor('xray')).toEqual([file(fhs, second, order, 'BTS|1', 'FTS|1')]);
    expect(await textsFor('archive')).toEqual([file(fhs, second, update, 'BTS|1', 'FTS|1')]);
    const { show, text } = await acksFor('clinic');
    expect(show('MSA-1').join()).toBe('AA,AE,AA,AA,AA,AA');
    expect(text.match(/^[BF]TS.*/gm)).toEqual(['BTS|3', 'BTS|3', 'FTS|2']);
  });

  test('a message for an unknown receiver is rejected, though others take its type or copies of other types', async () => {
    await send('hl7v2', 'clinic', file(toLab('9', { 6: 'SOUTH' })));
    expect((await acksFor('clinic')).show('MSA-1', 'ERR-5')).toEqual(['AE no-recipient']);
    expect(await textsFor('xray')).toEqual([]);
  });

  test('a message sent again is withheld, but not another with its control ID', async () => {
    await send('hl7v2', 'clinic', file(toLab('20')));
    const reused = [...toLab('20'), 'NTE|1'];
    const { findings } = await send('hl7v2', 'clinic', file(toLab('20', { 7: '202503150000' }), reused));
    expect(findings.map(({ code }) => code)).toContain('repeated-message');
    expect(await textsFor('northlab')).toEqual([file(toLab('20')), file(reused)]);
    expect((await textsFor('clinic')).join('').match(/MSA\|AA\|20/g)).toHaveLength(3);
  });

  test('goes to each insurer, and as ADN to a plan that reads only that', async () => {
    const both = [...admission, 'IN1|2|HMO|42|Birch'];
    const unfit = changed(admission, { 'MSH-10': 'C2', 'PV1-17': '' });
    const update = changed(both, { 'MSH-10': 'C3', 'MSH-9': 'ADT^A08' });
    const stranger = changed(admission, { 'MSH-10': 'C4', 'IN1-3': '99' });
    const { coreId } = await send('hl7v2', 'harbor00', file(both, unfit, update, stranger));
    expect(await textsFor('birch')).toEqual([file(both, update)]);
    const [{ content }] = await exchange.receive('cedarh00');
    const { parsed, errors } = await read({ id: 'plan', rejects: 'file', codec: planFile }, content);
    expect([errors, parsed.length]).toEqual([[], 2]);
    expect(parsed[1].fields).toMatchObject({
      senderOrgId: 'harbor00',
      facilityTaxId: '910000001',
      patientName: 'Marsh Jr, Ada, Q',
      secondaryInsuranceName: 'Birch',
      coreId: `${coreId}@Cedar Health`,
    });
    expect((await acksFor('harbor00')).show('MSA-1', 'ERR-2')).toEqual(['AA -', 'AE PV1^1^17', 'AA -', 'AE MSH^1^6']);
  });

  test('a plan with a roster gets its members as of the date of service, and an ACK has one ERR', async () => {
    const member = (id, more = {}) => changed(admission, { 'MSH-10': id, 'PID-3': `${id}^^^P^MB`, ...more });
    await send(
      'hl7-uhc-adt',
      'summit',
      file(
        member('700'),
        member('701'),
        member('702', { 'PID-5': 'M', 'PID-7': '' }),
        member('703', { 'MSH-12': '2.3' }),
      ),
    );
    expect(await textsFor('united')).toEqual([file(member('700'))]);
    const { show, acks, files } = await acksFor('summit');
    expect(show('MSA-1')).toEqual(['CA', 'AE', 'AE', 'AR']);
    expect(show('ERR-2', 'ERR-3')[2]).toBe('PID^1^5^1^2 101^Required field missing^HL70357');
    expect([acks[2].getAllSegments('ERR').length, files.length]).toEqual([1, 3]);
  });

  test('an archive gets DICOM JSON, a study its one field, and the sender only its errors', async () => {
    const merge = changed(imaging('ADT^A40', 'MRG|P1'), { 'MSH-10': 'C2' });
    await send('hl7-storage-peak', 'ris', file(imaging('ADT^A08', 'PV1|1'), merge));
    const [{ name, text }] = await exchange.receive('pacs');
    expect(name).toBe('feed.json');
    expect(JSON.parse(text)).toMatchObject([{ '00100010': { vr: 'PN', Value: [{ Alphabetic: 'Marsh^Ada' }] } }]);
    expect((await textsFor('study')).map((line) => JSON.parse(line).fields)).toEqual([{ 'PID-8': 'F' }]);
    expect((await acksFor('ris')).show('MSH-9', 'MSH-10', 'MSA-1', 'MSA-2')).toEqual(['ACK C2 AR C2']);
  });
});
