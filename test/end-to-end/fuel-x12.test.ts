import { afterAll, beforeAll, expect, test } from 'vitest';
import xml from '../../lib/formats/wisconsin/wi-fuel-xml.ts';
import edi from '../../lib/formats/x12/x12-813.ts';
import { read, sampled } from '../formats/harness.ts';
import { fileName, fullReturn } from '../formats/wisconsin/full-return.ts';
import { startExchange } from './exchange.ts';

const asXml = (options = {}) => [{ format: xml.id, translatedFrom: [edi.id], options }];
const asEdi = (options = {}) => [{ format: edi.id, translatedFrom: [xml.id], options }];
const config = {
  partners: [
    { id: 'kestrel', name: 'Kestrel', identifiers: ['KESTRELFUELS'], sends: [{ format: edi.id }, { format: xml.id }] },
    { id: 'addressee', name: 'Addressee', identifiers: ['FUELTAX'], receives: asXml() },
    { id: 'wisconsin', name: 'Wisconsin', receives: asXml({ states: ['WI'] }) },
    { id: 'minnesota', name: 'Minnesota', receives: asEdi({ states: ['MN'] }) },
    { id: 'illinois', name: 'Illinois', receives: asEdi({ states: ['IL', 'MN'], separators: { element: '*' } }) },
  ],
};

let exchange;
beforeAll(async () => {
  exchange = await startExchange(config);
});
afterAll(() => exchange.stop());

async function valuesFor(partner, format, field) {
  const [file, ...others] = await exchange.receive(partner);
  const { errors, parsed } = await read(format, file.content, { fileName: file.name });
  expect([others, errors]).toEqual([[], []]);
  return parsed.flatMap(({ fields }) => fields[field] ?? []);
}

test('an 813 reaches its addressee, and a state that it touches, as one valid filing', async () => {
  const file = await sampled(edi, { records: 3 });
  const documents = (await read(edi, file.content)).parsed.flatMap(({ fields }) => fields.FGS03 ?? []);
  expect((await exchange.send(edi.id, 'kestrel', file)).status).toBe('accepted');
  expect(await valuesFor('addressee', xml, 'DocumentNumber')).toEqual(documents);
  expect(await valuesFor('wisconsin', xml, 'DocumentNumber')).toEqual(documents);
  expect(await exchange.receive('minnesota')).toEqual([]);
});

test("a filing's movements reach their states as 813s, with names changed only for a recipient's own separators", async () => {
  const content = fullReturn.replace('Hollis Galloglass', 'Star*Fuel');
  await exchange.send(xml.id, 'kestrel', { name: fileName, content });
  expect(await valuesFor('minnesota', edi, 'N102')).toEqual(['Basalt Fuels', 'Star*Fuel', 'WI']);
  expect(await valuesFor('illinois', edi, 'N102')).toEqual(['Basalt Fuels', 'IL', 'Star Fuel', 'WI']);
});
