import { afterAll, beforeAll, expect, test } from 'vitest';
import format from '../../lib/formats/pidx/pidx-code.ts';
import { read, sampled, written } from '../formats/harness.ts';
import { setClock, startExchange } from './exchange.ts';

const receiver = (id, company, options = undefined) => ({
  id,
  name: id,
  identifiers: [company],
  receives: [{ format: format.id, options }],
});
const config = {
  partners: [
    { id: 'pipeline', name: 'Pipeline', sends: [{ format: format.id }] },
    receiver('basin', 'R1'),
    receiver('coast', 'R2', { allowRetransmission: true }),
    receiver('delta', 'R3', { properties: ['LSE1001'] }),
  ],
};

let exchange;
beforeAll(async () => {
  setClock(new Date('2025-03-01T12:00:00Z'));
  exchange = await startExchange(config);
});
afterAll(() => exchange.stop());

const isDetail = ({ type }) => type === '2' || type === '7';
const detailsOf = (records) => records.filter(isDetail).map(({ fields }) => fields);
const recordsOf = async (options) => (await read(format, (await sampled(format, options)).content)).parsed;
const send = async (records) =>
  exchange.send(format.id, 'pipeline', { name: 'runs.txt', content: await written(format, records) });

/** The one file that waits, which must be valid even under --strict. */
async function fileFor(partner) {
  const files = await exchange.receive(partner);
  expect(files.map(({ name }) => name)).toEqual(['pipeline_runs.txt']);
  const { findings, parsed } = await read(format, files[0].content, { strict: true });
  expect(findings).toEqual([]);
  return parsed;
}

test('each company gets a valid file of its own records, dated, and the sender gets the reports', async () => {
  const records = await recordsOf({ records: 26, sequence: 1, recipients: ['R1', 'R2'] });
  const verdict = await send(records);
  expect(verdict).toMatchObject({ status: 'accepted', findings: [] });
  for (const [partner, company] of [
    ['basin', 'R1'],
    ['coast', 'R2'],
  ]) {
    const file = await fileFor(partner);
    const own = detailsOf(records).filter(({ companyId }) => companyId === company);
    expect(detailsOf(file)).toEqual(own.map((fields) => ({ ...fields, transmissionDate: '060' })));
    expect(file.map(({ type }) => type).join('')).toMatch(/^2+457777787+89$/);
    expect(file.filter(({ type }) => '48'.includes(type)).map(({ fields }) => fields.transmissionDate)).toEqual([
      '060',
      '060',
      '060',
    ]);
  }
  expect(await exchange.receive('delta')).toEqual([]);
  const answers = await exchange.receive('pipeline');
  expect(answers.map(({ name }) => name).sort()).toEqual(
    ['json', 'txt'].map((end) => `runs.txt.${verdict.coreId}.accepted.${end}`),
  );
});

test('a subscriber gets only its properties, with totals over those', async () => {
  const records = await recordsOf({ records: 30, sequence: 2, recipients: ['R3'] });
  const wanted = detailsOf(records).filter(({ propertyCode }) => propertyCode === 'LSE1001');
  const { findings } = await send(records);
  expect(findings).toMatchObject([
    { severity: 'warning', code: 'not-subscribed', message: expect.stringContaining(`${30 - wanted.length} records`) },
  ]);
  expect(detailsOf(await fileFor('delta')).map(({ ticketNumber }) => ticketNumber)).toEqual(
    wanted.map(({ ticketNumber }) => ticketNumber),
  );
});

test('a record goes out again only as a correction, or to a company that allows it', async () => {
  const [ticket, subtotal, other, otherSubtotal, total, ...statements] = await recordsOf({
    records: 4,
    sequence: 3,
    recipients: ['R1', 'R2'],
  });
  const like = (changes) => ({ ...ticket, fields: { ...ticket.fields, ...changes } });
  const rest = [subtotal, other, otherSubtotal, total, ...statements];
  const first = await send([ticket, like({ netVolume: '1.00' }), ...rest]);
  expect(detailsOf(await fileFor('basin'))).toHaveLength(3);
  await fileFor('coast');

  const corrections = [like({ adjustment: '1', sign: '1' }), like({ adjustment: '1', netVolume: '5.00' })];
  const { status, findings } = await send([ticket, ...corrections, like({ ticketNumber: 'NEW1' }), ...rest]);
  expect(status).toBe('accepted');
  expect(findings.map(({ code, recordType }) => `${code} ${recordType}`)).toEqual([
    'retransmission 2',
    'retransmission 7',
  ]);
  expect(findings[0]).toMatchObject({ line: 1, message: expect.stringContaining(first.coreId) });
  const file = await fileFor('basin');
  expect(file.map(({ type }) => type).join('')).toBe('22245');
  expect(detailsOf(file)).toMatchObject([{ adjustment: '1' }, { adjustment: '1' }, { ticketNumber: 'NEW1' }]);
  expect(detailsOf(await fileFor('coast'))).toHaveLength(2);

  await send([ticket, subtotal, total]);
  expect(await exchange.receive('basin')).toEqual([]);
});

test('a company that nobody is rejects the file, and nothing is delivered or remembered', async () => {
  const records = await recordsOf({ records: 4, sequence: 4, recipients: ['R1', 'ZZ'] });
  expect(await send(records)).toMatchObject({ status: 'rejected', findings: [{ code: 'unknown-company', line: 3 }] });
  expect(await exchange.receive('basin')).toEqual([]);
  await send([records[0], records[1], records[4]]);
  expect(detailsOf(await fileFor('basin'))).toHaveLength(1);
});

test("a company's share is split further where its totals would not fit their fields", async () => {
  const [, , , statement, summary, total] = await recordsOf({ records: 2, sequence: 5 });
  const large = (ticketNumber) => [
    { ...statement, fields: { ...statement.fields, ticketNumber, netVolume: '60000000.00' } },
    summary,
    total,
  ];
  expect((await send([...large('BIG1'), ...large('BIG2')])).status).toBe('accepted');
  expect(detailsOf(await fileFor('basin'))).toHaveLength(2);
});
