import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import { sampled } from '../formats/harness.ts';
import { monthlyLine, ownFields, ownRecord, quarterlyLine, vspLine } from '../formats/iowa/returns.ts';
import { startExchange } from './exchange.ts';

const [quarterly, monthly, vsp] = ['quarterly', 'monthly', 'vsp'].map((kind) => `ia-withholding-${kind}`);
const entries = [quarterly, monthly, vsp].map((format) => ({ format }));
const layout = { type: 'fixed', noLineFeeds: true, skipLines: 1, fields: ownFields };

let exchange;
beforeAll(async () => {
  exchange = await startExchange({
    partners: [
      { id: 'payroll', name: 'Linden Payroll', sends: entries },
      { id: 'bureau', name: 'Ember Bureau', sends: [{ format: vsp, options: { layout } }] },
      { id: 'revenue', name: 'Revenue', receives: entries },
    ],
  });
});
afterAll(() => exchange.stop());

async function file(format, content, { as = 'payroll', test = false } = {}) {
  const verdict = await exchange.send(format, as, { name: 'returns.dat', content }, { test });
  const answers = await exchange.receive(as);
  const textOf = (ending) => answers.find(({ name }) => name.endsWith(ending))?.text;
  const rows = textOf('.results.csv')?.trimEnd().split('\r\n').slice(1);
  return {
    verdict,
    rows,
    results: rows?.map((row) => row.split(',').slice(1, 3)),
    failed: textOf('.failed.dat'),
    reports: answers.filter(({ name }) => !name.includes('.failed.')).map(({ text }) => text),
    delivered: (await exchange.receive('revenue')).map(({ text }) => text).join(''),
  };
}
const filed = ['Filed', expect.stringMatching(/^\d{10}$/)];

test.each([quarterly, monthly, vsp])(
  'a sample of %s reaches the recipient, with a number for each return',
  async (id) => {
    const { content, text } = await sampled(await loadFormat(id), { records: 3 });
    const { results, failed, delivered } = await file(id, content);
    expect({ results, failed, delivered }).toEqual({
      results: [filed, filed, filed],
      failed: undefined,
      delivered: text,
    });
    expect(new Set(results.map(([, number]) => number)).size).toBe(3);
  },
);

test('a period is filed once, and only a filed one is amended', async () => {
  const [one, two, three] = ['420000001001', '420000002001', '420000003001'];
  const first = await file(quarterly, quarterlyLine({ permitNumber: one }));
  const lines = [
    quarterlyLine({ permitNumber: one, paymentAmount: '1' }),
    quarterlyLine({ permitNumber: one, returnType: 'a' }),
    quarterlyLine({ permitNumber: two, returnType: 'A' }),
    quarterlyLine({ permitNumber: three }),
    quarterlyLine({ permitNumber: three }),
    quarterlyLine({ permitNumber: two, periodEnd: '02/30/2024' }),
  ];
  const { verdict, results, failed, delivered, reports } = await file(quarterly, lines.join(''));

  expect(verdict).toMatchObject({ status: 'partial', records: { accepted: 2, rejected: 4 } });
  expect(results).toEqual([
    [`Already Filed. Confirmation: ${first.results[0][1]}`, ''],
    filed,
    ['814', ''],
    filed,
    [`Already Filed. Confirmation: ${results[3][1]}`, ''],
    ['802', ''],
  ]);
  expect(failed).toBe(lines[0] + lines[2] + lines[4] + lines[5]);
  expect(delivered).toBe(lines[1].replace(',a,', ',A,') + lines[3]);
  expect(reports.join()).toContain('****1234');
  expect(reports.join() + JSON.stringify(exchange.logs)).not.toContain('5550001234');
  expect((await file(monthly, monthlyLine({ permitNumber: one }))).results).toEqual([filed]);
});

test("failed returns come back in the sender's layout, and are filed once they are fixed", async () => {
  const [good, bad] = [ownRecord('420000004001'), ownRecord('420000005001', '0860051')];
  const first = await file(vsp, 'H'.repeat(good.length) + good + bad, { as: 'bureau' });
  expect(first.results).toEqual([filed, ['114 120', '']]);
  expect(first.failed.slice(good.length)).toBe(bad);
  expect(first.delivered).toBe('40000001,420000004001,12/31/2024,9000.50,400,8600.50,9000.5,O\n');

  const second = await file(vsp, first.failed.replace('0860051', '0860050'), { as: 'bureau' });
  expect(second).toMatchObject({
    results: [filed],
    failed: undefined,
    delivered: expect.stringContaining('420000005001'),
  });
});

test('a test drop files nothing, and the same bytes are filed only once', async () => {
  const line = vspLine({ permitNumber: '420000006001' });
  expect(await file(vsp, line, { test: true })).toMatchObject({ results: [['Passed as a test', '']], delivered: '' });
  expect(await file(vsp, line)).toMatchObject({ results: [filed], delivered: line });
  expect(await file(vsp, line)).toMatchObject({ verdict: { status: 'duplicate' }, results: undefined, delivered: '' });
});

test('the results of a rejected file run no formula and show no shifted account', async () => {
  const lines =
    monthlyLine({ penalty: '=1+1' }) + monthlyLine({ withholding: '1100,5' }) + monthlyLine().replace(',100,', ',');
  const { verdict, rows, failed, reports } = await file(monthly, lines);
  expect([verdict.status, failed]).toEqual(['rejected', lines]);
  expect(rows[0]).toContain(`,"'=1+1",`);
  expect(reports.join()).not.toContain('5550001234');
});
