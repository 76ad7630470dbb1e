import { createHmac } from 'node:crypto';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { planOf } from '../../infra/plan.ts';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import ohpAdn from '../../lib/formats/ohp-adn/ohp-adn.ts';
import { fingerprintOf } from '../../lib/formats/prodbse/dictionary.ts';
import prodbse from '../../lib/formats/prodbse/prodbse.ts';
import { read, sampled } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

const [A, B] = ['A1'.repeat(20), 'B2'.repeat(20)];
const dictionary = {
  fields: [
    { key: '1270', width: 2 },
    { key: 'byr', width: 4, sparse: true },
  ],
};
const taker = (id, shaping) => ({ id, name: id, receives: [{ format: 'prodbse', ...shaping }] });
const plan = {
  id: 'bhofg300',
  name: 'Cedar Health Plan',
  receives: [
    { format: 'ohp-adn', encoding: 'csv', fields: ['facilityPatientId', 'facilityName'], hash: ['facilityPatientId'] },
  ],
};
const partners = [
  { id: 'source', name: 'Source', sends: [{ format: 'prodbse', options: { dictionary } }] },
  taker('plain', {}),
  taker('hybrid', { encoding: 'hybrid', dictionary }),
  taker('study', { encoding: 'jsonl', fields: ['ashId', '1270'], hash: ['ashId'] }),
  taker('survey', { encoding: 'key-value', hash: ['ashId'] }),
  { id: 'ixvpym00', name: 'Harbor Hospital', sends: [{ format: 'ohp-adn', deadline: false }] },
];
const exchange = await startExchange({ partners: [...partners, plan] });
afterAll(() => exchange.stop());

const keyOf = (partner) => exchange.stores.secrets.text(`hash-keys/${partner}`);
const hashFor = async (partner, value) =>
  createHmac('sha256', Buffer.from(await keyOf(partner), 'hex'))
    .update(value)
    .digest('hex')
    .slice(0, 40)
    .toUpperCase();

test('each recipient gets the accepted records in its own encoding', async () => {
  const content = `${A}|11|1941\n${B}|20|1950|surplus\n${B}|20|\n`;
  const verdict = await exchange.send('prodbse', 'source', { name: 'march.delimited.txt', content });
  expect(verdict).toMatchObject({ status: 'partial', records: { accepted: 2, rejected: 1 } });
  expect((await exchange.receive('source')).map(({ name }) => name.split('.').slice(-2).join('.'))).toEqual([
    'partial.json',
    'partial.txt',
  ]);

  const [plain] = await exchange.receive('plain');
  expect([plain.name, plain.text]).toEqual([
    `prodbse-${plain.id}.key-value.txt`,
    `${A}|1270-11|byr-1941\n${B}|1270-20\n`,
  ]);

  const [hybrid] = await exchange.receive('hybrid');
  expect([hybrid.name, hybrid.text]).toEqual([
    `prodbse-${hybrid.id}.hybrid.dict-${fingerprintOf(dictionary)}.txt`,
    `${A}11|byr=1941\n${B}20\n`,
  ]);
  const stale = { fields: [{ key: '1271', width: 2 }] };
  expect((await read(prodbse, hybrid.text, { fileName: hybrid.name, options: { dictionary: stale } })).errors).toEqual([
    '1:dictionary-mismatch',
  ]);

  const [study] = await exchange.receive('study');
  expect(
    study.text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).fields),
  ).toEqual([
    { ashId: await hashFor('study', A), 1270: '11' },
    { ashId: await hashFor('study', B), 1270: '20' },
  ]);
  const [survey] = await exchange.receive('survey');
  expect(survey.text.slice(0, 40)).toBe(await hashFor('survey', A));
  expect(await keyOf('survey')).not.toBe(await keyOf('study'));
});

test('a value hashes alike after a restart, and the key is in no log or configuration', async () => {
  const before = await hashFor('study', A);
  await exchange.restart();
  await exchange.send('prodbse', 'source', { name: 'april.txt', content: `${A}|1270-36\n` });
  expect(JSON.parse((await exchange.receive('study'))[0].text).fields.ashId).toBe(before);
  expect(JSON.stringify([exchange.logs, await exchange.stores.readConfig()])).not.toContain(await keyOf('study'));
});

test('records that wait in a window stay filtered and hashed when the entry is taken away', async () => {
  const files = await Promise.all([1, 2].map((seed) => sampled(ohpAdn, { seed, records: 1 })));
  const rows = [];
  for (const file of files) {
    const { coreId } = await exchange.send('ohp-adn', 'ixvpym00', file);
    rows.push({ ...(await read(ohpAdn, file.content)).parsed[1].fields, coreId });
  }
  await exchange.restart({ partners: [...partners, { ...plan, receives: [] }] });
  await exchange.advance(16);
  const delivered = await exchange.receive('bhofg300');
  const lines = await Promise.all(
    rows.map(
      async (row) =>
        `patient,${await hashFor('bhofg300', row.facilityPatientId)},${row.facilityName},1,${row.coreId}\r\n`,
    ),
  );
  expect(delivered.map(({ text }) => text)).toEqual([
    `_type,facilityPatientId,facilityName,_unit,_coreId\r\n${lines.join('')}`,
  ]);
});

test.each([
  ["partners[1].receives[0].hash: cannot be honoured in the format's own file", { hash: ['ashId'] }],
  ['partners[1].receives[0].fields[0]: the format has no field 1271', { encoding: 'csv', fields: ['1271'] }],
  ['partners[1].receives[0].format: is required', { format: undefined }],
  ['partners[1].receives[0].fields: Too small', { encoding: 'csv', fields: [] }],
])('a configuration is refused with %s', async (message, shaping) => {
  await expect(planOf({ partners: [partners[0], taker('x', shaping)] })).rejects.toThrow(message);
});

test('a value that its dictionary has no room for is not cut, and goes out once that is mended', async () => {
  const config = (width) => ({
    partners: [
      { id: 'source', name: 'Source', sends: [{ format: 'prodbse' }] },
      taker('narrow', { encoding: 'positional', dictionary: { fields: [{ key: '1270', width }] } }),
    ],
  });
  const failing = await startExchange(config(2), { faults: true });
  onTestFinished(() => failing.stop());
  const { coreId } = await failing.send('prodbse', 'source', { name: 'may.txt', content: `${A}|1270-WIDER\n` });
  expect(await failing.receive('narrow')).toEqual([]);
  expect(failing.logs).toContainEqual(expect.objectContaining({ message: 'fault', code: 'dictionary-lacks-width' }));
  expect(JSON.stringify(failing.logs)).not.toContain('WIDER');

  const mendedAt = Date.now();
  await failing.restart(config(5));
  await failing.redrive();
  expect((await failing.receive('narrow')).map(({ text }) => text)).toEqual([`${A}WIDER\n`]);
  expect(Date.parse((await failing.status(coreId)).deliveries[0].sentAt)).toBeGreaterThanOrEqual(mendedAt);
});

test.each([
  ['hl7-storage-peak', { output: 'dicom-json' }],
  ['x12', { awaits997: true }],
])('an encoding of %s is refused beside %j', async (format, options) => {
  const receives = [{ format, encoding: 'jsonl', options }];
  await expect(planOf({ partners: [{ id: 'a', name: 'A', receives }] })).rejects.toThrow(
    'receives[0].encoding: cannot be honoured',
  );
});

test('HL7 identifiers are hashed, and a claim has the case number that the exchange gives it', async () => {
  const receives = [
    { format: 'hl7v2', encoding: 'jsonl', hash: ['PID-3.1'], options: { copies: true } },
    { format: 'mo-workers-comp', encoding: 'jsonl', fields: ['caseNumber'] },
  ];
  await exchange.restart({
    partners: [
      { id: 'source', name: 'Source', sends: receives.map(({ format }) => ({ format })) },
      { id: 'reader', name: 'Reader', receives },
    ],
  });
  const delivered = async () =>
    (await exchange.receive('reader'))[0].text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const content = 'MSH|^~\\&|A|B|||20250101||ADT^A01|1|P|2.5\rEVN||20250101\rPID|||M\\X37\\1^^^H~M72||Ames\rPV1||I\r';
  await exchange.send('hl7v2', 'source', { name: 'a.hl7', content });
  expect((await delivered())[2].fields).toEqual({
    'PID-3': [{ 1: await hashFor('reader', 'M71'), 4: 'H' }, await hashFor('reader', 'M72')],
    'PID-5': 'Ames',
  });
  await exchange.send('mo-workers-comp', 'source', await sampled(await loadFormat('mo-workers-comp'), { records: 2 }));
  expect((await delivered()).map(({ fields, unit }) => [unit, fields.caseNumber])).toEqual([
    [1, 'WC00000001'],
    [2, 'WC00000002'],
  ]);
});
