import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import { applyNenaChange } from '../../lib/index.ts';
import { read, sampled } from '../formats/harness.ts';
import { address, fixed, header, insertion, lines, tagged, trailer, v1, v2 } from '../formats/nena/files.ts';
import { startExchange } from './exchange.ts';

const versions = ['nena-v1', 'nena-v2.1', 'nena-v3'];

/** Each test has a sender and recipients of its own, so that they share one sandbox and no counter. */
function group(id, recipients = { [`${id}-db`]: ['nena-v3'] }, entry = {}) {
  return [
    { id, name: id, sends: versions.map((format) => ({ format, ...entry })) },
    ...Object.entries(recipients).map(([recipient, [format, options]]) => ({
      id: recipient,
      name: recipient,
      receives: [{ format, options, senders: [id] }],
    })),
  ];
}

const partners = [
  ...['order', 'wrap', 'zero', 'skip', 'race', 'kinds', 'answer', 'change', 'refuse'].flatMap((id) => group(id)),
  ...group('any', { 'any-1': ['nena-v1'], 'any-2': ['nena-v2.1'], 'any-3': ['nena-v3'] }),
  ...group('area', {
    county: ['nena-v1', { counties: ['047'], states: ['or'] }],
    zone: ['nena-v3', { esns: ['522'], unplaced: false }],
    streets: ['nena-v2.1', { data: ['msag'] }],
  }),
  ...group('strict', { 'strict-1': ['nena-v1'] }),
  ...group('lax', { 'lax-1': ['nena-v1'], 'lax-2': ['nena-v2.1'] }, { relax: ['untranslatable'] }),
  ...['east', 'west'].flatMap((id) => group(id, {})),
  { id: 'both', name: 'Both', receives: [{ format: 'nena-v3', senders: ['east', 'west'] }] },
];

let exchange;
beforeAll(async () => {
  exchange = await startExchange({ partners });
});
afterAll(() => exchange.stop());

const send = (as, format, content, options = undefined) =>
  exchange.send(format, as, { name: 'update.txt', content }, options);
const house = (number) => `${insertion}HNO${number}|`;
const sendCycle = (as, cycle, number = cycle) => send(as, 'nena-v3', tagged([house(number)], cycle));
const codesOf = ({ status, findings }) => [status, ...findings.map(({ code }) => code)];

/** Each delivery's records, once it has passed its format's checks. */
async function filesOf(recipient) {
  const files = [];
  for (const { format, content, name } of await exchange.receive(recipient)) {
    const { findings, parsed } = await read(await loadFormat(format), content);
    expect(findings).toEqual([]);
    files.push({
      name,
      cycle: parsed[0].fields.cycleCounter,
      records: parsed.slice(1, -1).map(({ fields }) => fields),
    });
  }
  return files;
}

/** Each delivery as "its cycle: its house numbers". */
const cyclesOf = async (recipient) =>
  (await filesOf(recipient)).map(
    ({ cycle, records }) => `${cycle}: ${records.map((each) => each.houseNumber ?? each.lowRange)}`,
  );

describe('cycles', () => {
  test('1, 3, 2, 2 reach the recipient as 1, 2, 3, once each', async () => {
    const verdicts = [];
    for (const cycle of [1, 3, 2, 2]) verdicts.push(await sendCycle('order', cycle));
    expect(verdicts.map(({ status }) => status)).toEqual(['accepted', 'held', 'accepted', 'duplicate']);
    expect(await cyclesOf('order-db')).toEqual(['1: 1', '2: 2', '3: 3']);
    expect((await exchange.status(verdicts[1].coreId)).status).toBe('accepted');
    const alert = (await exchange.alerts()).find(({ coreId }) => coreId === verdicts[1].coreId);
    expect(alert.message).toContain('cycle 2 must come first');

    const answers = (await exchange.receive('order')).filter(({ name }) => name.endsWith('.rtn'));
    expect(answers.map(({ text }) => /CYC(\d+).*\nRTN\|STI(.)/.exec(text).slice(1).join(''))).toEqual([
      '1C',
      '3P',
      '2C',
      '3C',
    ]);
    expect(codesOf(await sendCycle('order', 2, 20))).toEqual(['rejected', 'cycle-counter']);
  });

  test('wrap at the width of their field, even while a file is held', async () => {
    for (const [cycle, number] of [
      [999_998, 1],
      [1, 3],
      [999_999, 2],
    ])
      await send('wrap', 'nena-v1', fixed([v1.ali({ 12: String(number) })], cycle));
    expect(await cyclesOf('wrap-db')).toEqual(['1: 1', '2: 2', '3: 3']);
  });

  test('may pass through zero', async () => {
    for (const cycle of [999_999, 0, 1])
      expect((await send('zero', 'nena-v2.1', fixed([v2.ali()], cycle))).status).toBe('accepted');
  });

  test("skip a gap when a file is released, and leave none in the recipient's", async () => {
    await sendCycle('skip', 7);
    const [{ coreId }] = [await sendCycle('skip', 10), await sendCycle('skip', 11)];
    expect(await cyclesOf('skip-db')).toEqual(['1: 7']);
    expect(await exchange.release(coreId)).toMatchObject({ status: 'accepted', missing: 'cycles 8 and 9' });
    expect(await cyclesOf('skip-db')).toEqual(['2: 10', '3: 11']);
    expect(codesOf(await sendCycle('skip', 8))).toEqual(['rejected', 'cycle-counter']);
  });

  test('go to exactly one of the files that race for a number', async () => {
    await sendCycle('race', 1);
    const numbers = [21, 22, 23, 24];
    const drop = (number) =>
      exchange.drop({ format: 'nena-v3', as: 'race', name: `${number}.txt`, content: tagged([house(number)], 2) });
    const keys = await Promise.all(numbers.map(drop));
    const statuses = await Promise.all(keys.map(async (key) => (await exchange.verdict(key)).status));
    expect(statuses.toSorted()).toEqual(['accepted', 'rejected', 'rejected', 'rejected']);
    expect(await cyclesOf('race-db')).toEqual(['1: 1', `2: ${numbers[statuses.indexOf('accepted')]}`]);
  });

  test('are apart for ALI and MSAG, go on across versions, and count files with no records', async () => {
    await send('kinds', 'nena-v1', fixed([v1.ali()], 5));
    await send('kinds', 'nena-v1', fixed([v1.msag()], 40));
    await send('kinds', 'nena-v2.1', lines(header(200, 41), trailer(200, 0)));
    await sendCycle('kinds', 6);
    const names = (await filesOf('kinds-db')).map(({ name, records }) => `${name} ${records.length}`);
    expect(names).toEqual([
      'ali-000000001.txt 1',
      'msag-000000001.txt 1',
      'msag-000000002.txt 0',
      'ali-000000002.txt 1',
    ]);
  });

  test("are the recipient's own across senders", async () => {
    await Promise.all([sendCycle('east', 30), sendCycle('west', 80)]);
    await sendCycle('east', 31);
    const files = await cyclesOf('both');
    expect([
      ['1: 30', '2: 80', '3: 31'],
      ['1: 80', '2: 30', '3: 31'],
    ]).toContainEqual(files);
  });

  test('are not used up by a test or a rejected file', async () => {
    await sendCycle('refuse', 1);
    const refused = [
      [tagged([house(2), 'MSG|FOCI|STNAMBER|'], 2), 'mixed-data'],
      [tagged([house(2)], 2).replace('CYC2|', ''), 'missing-cycle'],
      [tagged([house(2)], 2).replace('HERON TELEPHONE', 'EAST'), 'wrong-sender'],
    ];
    for (const [file, code] of refused)
      expect(codesOf(await send('refuse', 'nena-v3', file))).toEqual(expect.arrayContaining(['rejected', code]));
    await send('refuse', 'nena-v3', tagged([house(9)], 2), { test: true });
    await sendCycle('refuse', 2);
    expect(await cyclesOf('refuse-db')).toEqual(['1: 1', '2: 2']);
  });
});

describe('recipients', () => {
  test('of any version get the samples of every version', async () => {
    for (const [index, id] of versions.entries()) {
      const file = await sampled(await loadFormat(id), { sequence: index + 1 });
      expect(codesOf(await exchange.send(id, 'any', file))).toEqual(['accepted']);
    }
    for (const [index, id] of versions.entries()) {
      const format = await loadFormat(id);
      const { parsed } = await read(format, (await sampled(format)).content);
      const records = parsed.slice(1, -1).map(({ fields }) => fields);
      expect(await filesOf(`any-${index + 1}`)).toMatchObject([1, 2, 3].map((cycle) => ({ cycle, records })));
    }
  });

  test('get the records of their county, state or ESN, with no gap in their cycles', async () => {
    const at = (number, place) => `${house(number)}${place}|`;
    const sendAt = async (cycle, ...records) => codesOf(await send('area', 'nena-v3', tagged(records, cycle)));
    expect(
      await sendAt(1, at(1, 'STAOR|COI0047|ESN417'), at(2, 'STAOR|COI47|ESN00522'), at(3, 'STAWA|COI047|ESN522')),
    ).toEqual(['accepted']);
    expect(await sendAt(2, at(4, 'STAOR|COI053|ESN522'))).toEqual(['accepted']);
    expect(await sendAt(3, at(5, 'STAOR|COI053|ESN417'))).toEqual(['rejected', 'no-recipient']);
    expect(await sendAt(3, 'DAT|FOCD|CTN5035550142|HNO6|')).toEqual(['accepted', 'unplaced-record']);
    await send('area', 'nena-v1', lines(header(160, 1, { 68: '0053OR' }), v1.msag(), trailer(160)));
    expect(await cyclesOf('county')).toEqual(['1: 1,2', '2: 6']);
    expect(await cyclesOf('zone')).toEqual(['1: 2,3', '2: 4']);
    expect(await cyclesOf('streets')).toEqual(['1: 98']);
  });

  test('of version 3 can tell an absent label from an empty one', async () => {
    const records = [`${insertion}${address}LOCAPT 2|`, 'DAT|FOCC|CTN5035550142|LOC|HNO20|ZZZnew|'];
    await send('change', 'nena-v3', tagged(records, 1));
    const [{ text, content }] = await exchange.receive('change-db');
    expect(text).toBe(tagged(records, 1));
    const [, first, second] = (await read(await loadFormat('nena-v3'), content)).parsed;
    const stored = applyNenaChange(applyNenaChange(undefined, first.fields), second.fields);
    expect([stored.houseNumber, stored.streetName, stored.location]).toEqual(['20', 'AMBER', undefined]);
  });

  test('of version 1 stop an unlock, unless the sender may leave it out for them', async () => {
    const file = fixed([v2.ali({ 1: 'U' }), v2.ali({ 12: '20' })]);
    expect(codesOf(await send('strict', 'nena-v2.1', file))).toEqual(['rejected', 'untranslatable']);
    expect(codesOf(await send('lax', 'nena-v2.1', file))).toEqual(['accepted', 'untranslatable']);
    expect([await cyclesOf('strict-1'), await cyclesOf('lax-1'), await cyclesOf('lax-2')]).toEqual([
      [],
      ['1: 20'],
      ['1: 18,20'],
    ]);
  });
});

test('a version 3 sender gets each record back with its status, in a valid file', async () => {
  await send('answer', 'nena-v3', tagged([house(1), 'DAT|CTN555|HNO2|HNO3|', 'noise'], 4));
  await send('answer', 'nena-v3', tagged(['MSG|FOCI|STNAMBER|LOR2|HIR8|'], 9));
  const files = await exchange.receive('answer');
  expect(files.map(({ name }) => name.split('.').slice(-2).join('.'))).toEqual(
    ['rejected', 'accepted'].flatMap((status) => ['rtn', 'json', 'txt'].map((kind) => `${status}.${kind}`)),
  );
  const returned = [files[0], files[3]];
  expect(returned.map(({ text }) => text.replace(/EXD\d{8}/, 'EXD'))).toEqual([
    lines(
      'HDR|EXD|CONBATCHYARD|CYC4|REC3|GENREJECTED|',
      'RTN|STIU|FOCI|CTN5035550142|HNO1|RC1990|',
      'RTN|STIE|HNO2|RC1903|RC2901|RC3902|',
      'RTN|STIE|RC1904|',
      'TLR|REC3|',
    ),
    lines('HDR|EXD|CONBATCHYARD|CYC9|REC1|GENACCEPTED|', 'RTN|STIC|FOCI|STNAMBER|LOR2|HIR8|RC1000|', 'TLR|REC1|'),
  ]);
  for (const { content } of returned) expect((await read(await loadFormat('nena-v3'), content)).findings).toEqual([]);
});
