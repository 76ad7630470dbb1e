import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import { overwrite, read, sampled } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

const dialects = ['ky-transporter', 'fl-fuel-flat', 'fl-fuel-csv'];
const translation = { accountNumber: '540123456789001', filerName: 'Heron Fuels', filerFein: '390000001' };
const config = {
  partners: [
    { id: 'heron', name: 'Heron Fuels', sends: dialects.map((format) => ({ format, options: { translation } })) },
    { id: 'archive', name: 'Archive', receives: dialects.map((format) => ({ format })) },
    {
      id: 'native',
      name: 'Neighbours',
      receives: dialects.map((format) => ({ format, options: { states: ['TN', 'AL', 'GA'] } })),
    },
    {
      id: 'xml',
      name: 'Neighbours in XML',
      receives: [{ format: 'wi-fuel-xml', translatedFrom: dialects, options: { states: ['TN', 'AL', 'GA'] } }],
    },
    { id: 'all-xml', name: 'Archive in XML', receives: [{ format: 'wi-fuel-xml', translatedFrom: dialects }] },
  ],
};

let exchange;
beforeAll(async () => {
  exchange = await startExchange(config);
});
afterAll(() => exchange.stop());

/** The records of the one file that waits for a partner, which must be valid under its name. */
async function recordsFor(partner, id) {
  const [file, ...others] = await exchange.receive(partner);
  const { errors, parsed } = await read(await loadFormat(id), file.content, { fileName: file.name });
  expect([others, errors]).toEqual([[], []]);
  return parsed.map(({ fields }) => fields);
}
const documentsIn = (records) => records.flatMap((fields) => fields.documentNumber ?? fields.DocumentNumber ?? []);
const isNeighbourly = ({ origin, destination, destinationState }) =>
  /TN|AL|GA/.test(`${origin} ${destination} ${destinationState}`);

test.each(dialects)("%s reaches each recipient with its states' movements, as it is or as XML", async (id) => {
  const format = await loadFormat(id);
  const file = await sampled(format, { records: 160 });
  const sent = (await read(format, file.content)).parsed.map(({ fields }) => fields);
  const neighbourly = documentsIn(sent.filter(isNeighbourly));
  expect(neighbourly.length).toBeGreaterThan(9);

  const { status, findings } = await exchange.send(id, 'heron', file);
  expect(status).toBe('accepted');
  expect(findings.filter(({ message }) => message.includes('Jurisdiction can only be WI')).length).toBeGreaterThan(0);
  expect(await exchange.receive('archive')).toMatchObject([{ name: file.name, text: file.text }]);
  expect(documentsIn(await recordsFor('native', id))).toEqual(neighbourly);
  expect(documentsIn(await recordsFor('xml', 'wi-fuel-xml'))).toEqual(neighbourly);
  expect(documentsIn(await recordsFor('all-xml', 'wi-fuel-xml'))).toEqual(documentsIn(sent));
  expect((await exchange.receive('heron')).map(({ name }) => name.split('.').slice(-2).join('.'))).toEqual([
    'accepted.json',
    'accepted.txt',
  ]);
});

test.each(['ky-transporter', 'fl-fuel-flat'])(
  '%s with no activity reaches only those who take the whole return',
  async (id) => {
    const file = await sampled(await loadFormat(id), { records: 0 });
    await exchange.send(id, 'heron', file);
    expect(await exchange.receive('archive')).toMatchObject([{ text: file.text }]);
    expect((await recordsFor('all-xml', 'wi-fuel-xml')).at(-1).NoActivity).toBe('X');
    expect([await exchange.receive('native'), await exchange.receive('xml')]).toEqual([[], []]);
  },
);

test('a Kentucky report with an error reaches nobody', async () => {
  const { name, text } = await sampled(await loadFormat('ky-transporter'), { records: 3 });
  const verdict = await exchange.send('ky-transporter', 'heron', { name, content: overwrite(text, 3, 233, 'J ') });
  expect(verdict).toMatchObject({ status: 'rejected', findings: [{ code: 'invalid-mode', line: 3 }] });
  expect([await exchange.receive('archive'), await exchange.receive('all-xml')]).toEqual([[], []]);
});
