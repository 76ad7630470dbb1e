import { afterAll, expect, test } from 'vitest';
import { claims, resaved, shipments } from '../formats/gsa/reports.ts';
import { withCell } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

const both = [{ format: 'gsa-shipments' }, { format: 'gsa-claims' }];
const exchange = await startExchange({
  partners: [
    { id: 'carrier', name: 'Kestrel Movers', identifiers: ['ZKLM'], sends: both },
    { id: 'rival', name: 'Basalt Haulage', sends: both },
    { id: 'gsa', name: 'GSA', receives: both },
  ],
});
afterAll(() => exchange.stop());

test.each([
  ['gsa-shipments', 'HHZKLMGD2024101.SHP', 'HHZKLMGD2024101E.SHP', 'HHZKLMGD2024102.SHP', shipments],
  ['gsa-claims', 'ZKLM42A1.CLM', 'ZKLM42A1E.CLM', 'ZKLM42A2.ERC', claims],
])(
  '%s: errors come back in the E file, and the correction is delivered',
  async (format, name, returned, corrected, text) => {
    const content = withCell(text, 2, 4, 'CAR');
    expect((await exchange.send(format, 'carrier', { name, content })).status).toBe('rejected');
    expect(await exchange.receive('gsa')).toEqual([]);
    const answers = await exchange.receive('carrier');
    expect(answers).toHaveLength(3);
    expect(answers.find((file) => file.name === returned).text.split('\r\n')).toEqual([
      'line,code,field,message,record',
      `2,invalid-code,moveType,"moveType is ""CAR"", but must be HHG, POV or UAB.","${content.split('\n')[1].replace('012345678', '*********')}"`,
      '',
    ]);

    await exchange.send(format, 'carrier', { name: corrected, content: resaved(text) });
    expect(await exchange.receive('gsa')).toMatchObject([{ name: corrected, text }]);
    expect((await exchange.receive('carrier')).map((file) => file.name.split('.').slice(-2).join())).toEqual([
      'accepted,json',
      'accepted,txt',
    ]);
  },
);

test('a negative report is delivered, but only from its own carrier', async () => {
  const file = { name: 'ZKLM43B1.CLM', content: 'C,ZKLM,GI,0000,20243\n' };
  expect((await exchange.send('gsa-claims', 'rival', file)).status).toBe('rejected');
  await exchange.send('gsa-claims', 'carrier', file);
  expect(await exchange.receive('gsa')).toMatchObject([{ name: file.name, text: file.content }]);
});
