import { afterAll, beforeAll, expect, test } from 'vitest';
import grossProducts from '../../lib/formats/wyoming/wy-gross-products.ts';
import severance from '../../lib/formats/wyoming/wy-severance.ts';
import { sampled } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

const entries = [{ format: severance.id }, { format: grossProducts.id }];
let exchange;
beforeAll(async () => {
  exchange = await startExchange({
    partners: [
      { id: 'operator', name: 'Operator', sends: entries },
      { id: 'revenue', name: 'Revenue', receives: entries },
    ],
  });
});
afterAll(() => exchange.stop());

test.each([severance, grossProducts])(
  '$id takes each name once, and only an accepted file uses one up',
  async (format) => {
    const send = (name, content, options = undefined) =>
      exchange.send(format.id, 'operator', { name, content }, options);
    const { name, text } = await sampled(format);
    const amended = await sampled(format, { records: 3, sequence: 2 });
    expect((await send(name, text.slice(0, 30))).status).toBe('rejected');
    expect((await send(name, text, { test: true })).status).toBe('accepted');
    const first = await send(name, text);
    expect(first.status).toBe('accepted');
    expect((await send(name, text)).status).toBe('duplicate');
    expect(await send(name.toUpperCase(), amended.text)).toMatchObject({
      status: 'rejected',
      findings: [{ code: 'file-name-reused', message: expect.stringContaining(first.coreId) }],
    });
    expect((await send(amended.name, amended.text)).status).toBe('accepted');

    expect(await exchange.receive('revenue')).toMatchObject([
      { name, text },
      { name: amended.name, text: amended.text },
    ]);
    expect((await exchange.receive('operator')).filter(({ text }) => text.includes('file-name-reused'))).toHaveLength(
      2,
    );
  },
);
