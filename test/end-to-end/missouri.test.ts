import { afterAll, expect, test } from 'vitest';
import workersComp from '../../lib/formats/missouri/mo-workers-comp.ts';
import { read, sampled } from '../formats/harness.ts';
import { claim, csvOf, fuel, header, jsonOf, line, repair } from '../formats/missouri/records.ts';
import { setClock, startExchange } from './exchange.ts';

setClock(new Date('2025-07-02T03:05:00Z'));
const format = 'mo-workers-comp';
const exchange = await startExchange({
  partners: [
    {
      id: 'admin',
      name: 'Administration',
      sends: [{ format: 'mo-fleet' }, { format, options: { agencies: ['300'] } }],
    },
    { id: 'parks', name: 'Parks', sends: [{ format }] },
    { id: 'fleet', name: 'Fleet Management', receives: [{ format: 'mo-fleet' }] },
    { id: 'caro', name: 'Accident Reporting', receives: [{ format }] },
    { id: 'audit', name: 'Auditor', receives: [{ format }] },
  ],
});
afterAll(() => exchange.stop());

const employee = (number, changes = {}) => claim({ ssn: `90012000${number}`, ...changes });
const codesIn = ({ findings }) => findings.map((finding) => `${finding.line}:${finding.code}`);

async function deliveredTo(recipient) {
  const files = await Promise.all((await exchange.receive(recipient)).map(({ content }) => read(workersComp, content)));
  return files.flatMap(({ parsed }) => parsed.map(({ fields }) => fields));
}
const casesOf = (claims) => claims.map(({ ssn, caseNumber }) => `${ssn.at(-1)} ${caseNumber}`);

async function answeredTo(sender) {
  const files = (await exchange.receive(sender)).filter(({ name }) => name.endsWith('.cases.csv'));
  return files.flatMap(({ text }) => text.trimEnd().split('\r\n').slice(1));
}

test('a bad fleet record is left out with its lines, and the rest is delivered', async () => {
  const [before, after] = [header(fuel), header(repair) + line()];
  const content = before + header(repair) + line() + line({}) + after;
  expect((await exchange.send('mo-fleet', 'admin', { name: 'fleet.txt', content })).status).toBe('partial');
  expect(await exchange.receive('fleet')).toMatchObject([{ name: 'fleet.txt', text: before + after }]);
  const [report] = await exchange.receive('admin');
  expect(codesIn(JSON.parse(report.text))).toEqual(['4:missing-value']);
});

test('each accepted claim has one case number, whoever is told and however often it is sent', async () => {
  const file = { name: 'claims.csv', content: csvOf(employee(1), employee(2, { agency: '605' }), employee(3)) };
  await exchange.send(format, 'admin', file, { test: true });
  expect((await exchange.send(format, 'admin', file)).status).toBe('partial');
  const claims = await deliveredTo('caro');
  expect(casesOf(claims)).toEqual(['1 WC00000001', '3 WC00000002']);
  expect(claims[0]).toMatchObject({ status: '05', atRegularTask: 'Y', weatherAFactor: 'N', reportDate: '2025-07-01' });
  expect(claims[0].reportTime).toMatch(/^100\dP$/);
  expect(await answeredTo('admin')).toEqual([
    '2,****0001,accepted,WC00000001,',
    '3,****0002,rejected,,"The sender is not authorized for agency and organization ""605/1120""."',
    '4,****0003,accepted,WC00000002,',
  ]);

  // The auditor's receipt is overdue, so the same file goes to it once more.
  await exchange.advance(61);
  expect((await exchange.send(format, 'admin', file)).status).toBe('duplicate');
  expect(new Set(casesOf(await deliveredTo('audit')))).toEqual(new Set(casesOf(claims)));
  expect(await deliveredTo('caro')).toEqual([]);

  const corrected = { name: 'claims.jsonl', content: jsonOf(employee(1), employee(2), employee(3)) };
  expect(codesIn(await exchange.send(format, 'admin', corrected))).toEqual(['1:already-filed', '3:already-filed']);
  expect(casesOf(await deliveredTo('caro'))).toEqual(['2 WC00000003']);
  expect((await answeredTo('admin')).map((row) => row.split(',')[3])).toEqual(['', 'WC00000003', '']);
});

test('a draft, or a claim with a case number of its own, is refused', async () => {
  const content = jsonOf(employee(4, { status: '01' }), employee(5, { caseNumber: 'WC00000001' }));
  const verdict = await exchange.send(format, 'admin', { name: 'more.jsonl', content });
  expect([verdict.status, ...codesIn(verdict)]).toEqual(['rejected', '1:draft-claim', '2:assigned-value']);
});

test('senders that file at once share no case number', async () => {
  const files = await Promise.all([1, 2].map((seed) => sampled(workersComp, { seed, records: 5 })));
  await Promise.all(['admin', 'parks'].map((sender, at) => exchange.send(format, sender, files[at])));
  const numbers = (await deliveredTo('caro')).map(({ caseNumber }) => caseNumber).sort();
  const answered = [...(await answeredTo('admin')), ...(await answeredTo('parks'))].map((row) => row.split(',')[3]);
  expect(new Set(numbers).size).toBe(10);
  expect(answered.sort()).toEqual(numbers);
});
