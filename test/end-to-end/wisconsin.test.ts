import { afterAll, beforeAll, expect, test } from 'vitest';
import { acknowledgementFile } from '../../lib/formats/wisconsin/acknowledge.ts';
import format from '../../lib/formats/wisconsin/wi-fuel-xml.ts';
import { read, sampled } from '../formats/harness.ts';
import { fileName, fullReturn } from '../formats/wisconsin/full-return.ts';
import { startExchange } from './exchange.ts';

const entry = { format: 'wi-fuel-xml' };
const inStates = (...states) => [{ ...entry, options: { states } }];
const config = {
  partners: [
    { id: 'basalt', name: 'Basalt Fuels', identifiers: ['390000001'], sends: [entry] },
    { id: 'heron', name: 'Heron Fuels', sends: [entry] },
    { id: 'wisconsin', name: 'Wisconsin Revenue', receives: inStates('WI') },
    { id: 'minnesota', name: 'Minnesota Revenue', receives: inStates('MN') },
    { id: 'archive', name: 'Archive', receives: [entry] },
    { id: 'ohio', name: 'Ohio Revenue', receives: inStates('OH') },
  ],
};

let exchange;
beforeAll(async () => {
  exchange = await startExchange(config);
});
afterAll(() => exchange.stop());

/** The full return under another sequencer. */
const returnAs = (sequencer, change = (text) => text) => ({
  name: fileName.replace('a01', sequencer),
  content: change(fullReturn.replace('a01', sequencer)),
});
const amending = (sequencer) => (text) =>
  text.replace(
    '<Filer>',
    `<AmendedReturnIndicator>X</AmendedReturnIndicator><OriginalSubmissionId>12345678902025041${sequencer}</OriginalSubmissionId><Filer>`,
  );
const shapes = async (source) => (await read(format, source)).parsed.map(({ type, fields }) => ({ type, fields }));

async function answerTo(as, file, options = undefined) {
  await exchange.send('wi-fuel-xml', as, file, options);
  const [answer, ...others] = await exchange.receive(as);
  const { findings, parsed } = await read({ codec: acknowledgementFile }, answer.content);
  expect([others, findings]).toEqual([[], []]);
  return { name: answer.name, ...parsed[0].fields };
}

test('a return reaches its own state whole, and another state with only its movements', async () => {
  expect(await answerTo('basalt', returnAs('a01'))).toMatchObject({
    name: '12345678902025041a01R.xml',
    SubmissionId: '12345678902025041a01',
    FilingStatus: 'Accepted',
  });
  for (const partner of ['wisconsin', 'archive']) {
    const [whole] = await exchange.receive(partner);
    expect([whole.name, await shapes(whole.content)]).toEqual([fileName, await shapes(fullReturn)]);
  }
  const [copy] = await exchange.receive('minnesota');
  const { findings, parsed } = await read(format, copy.content, { fileName: copy.name });
  expect(findings).toEqual([]);
  expect(parsed.map(({ type }) => type)).toEqual([
    'MotorFuelsFiling',
    'MotorFuelsHeader',
    'SupplierReport',
    'SupplierSchedule',
  ]);
  expect(await exchange.receive('ohio')).toEqual([]);
});

test('a return with errors is answered with their count and each of them, and reaches nobody', async () => {
  const broken = returnAs('b01', (text) => text.replace('<Net>100', '<Net>1&lt;0').replace('>IL<', '>Illinois<'));
  expect(await answerTo('basalt', broken)).toMatchObject({
    name: '12345678902025041b01E.xml',
    FilingStatus: 'Rejected',
    ErrorList: {
      errorCount: '2',
      Error: [
        { Code: 'invalid-form', XPath: '//TerminalOperatorSchedule/Destination/State', Line: '24' },
        { Code: 'invalid-number', Message: expect.stringContaining('"1<0"') },
      ],
    },
  });
  expect(await exchange.receive('archive')).toEqual([]);
  expect(await answerTo('basalt', { name: 'scan.xml', content: '%PDF-1.7\n' })).toMatchObject({ name: 'scanE.xml' });
});

test('an amendment must name an accepted return, and an ID is accepted once', async () => {
  const codes = async (file) => (await answerTo('basalt', file)).ErrorList?.Error.map(({ Code }) => Code);
  expect(await codes(returnAs('c02', amending('c01')))).toEqual(['unknown-original']);
  expect(await codes(returnAs('c01', amending('c01')))).toEqual(['unknown-original']);
  expect(await codes(returnAs('c01'))).toBeUndefined();
  expect(await codes(returnAs('c02', amending('c01')))).toBeUndefined();
  expect(await codes(returnAs('c01', (text) => text.replace('<Net>100', '<Net>101')))).toEqual([
    'submission-id-reused',
  ]);
  expect(await answerTo('basalt', returnAs('c01'))).toMatchObject({
    FilingStatus: 'Accepted',
    DuplicateOf: expect.any(String),
  });
  expect(await exchange.receive('archive')).toHaveLength(2);
});

test("a test drop is answered and uses up no ID, and another filer's return is refused", async () => {
  expect(await answerTo('basalt', returnAs('d01'), { test: true })).toMatchObject({
    FilingStatus: 'Accepted',
    TestIndicator: 'X',
  });
  expect(await exchange.receive('archive')).toEqual([]);
  expect((await answerTo('heron', returnAs('d01'))).ErrorList.Error).toMatchObject([{ Code: 'wrong-sender' }]);
  expect((await answerTo('basalt', returnAs('d01'))).FilingStatus).toBe('Accepted');
  expect(await exchange.receive('archive')).toHaveLength(1);
});

test.each([0, 5])('a sample of %i schedules is delivered as it was sent', async (records) => {
  const file = await sampled(format, { records });
  await exchange.send('wi-fuel-xml', 'heron', file);
  expect(await exchange.receive('archive')).toMatchObject([{ name: file.name, text: file.text }]);
});
