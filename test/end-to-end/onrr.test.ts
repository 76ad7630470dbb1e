import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import ogor from '../../lib/formats/onrr/onrr-ogor.ts';
import rental from '../../lib/formats/onrr/onrr-rental.ts';
import { overwrite, sampled } from '../formats/harness.ts';
import { startExchange } from './exchange.ts';

const entries = [{ format: ogor.id }, { format: rental.id }];
let exchange;
beforeAll(async () => {
  exchange = await startExchange({
    partners: [
      { id: 'operator', name: 'Operator', sends: entries },
      { id: 'rival', name: 'Rival', identifiers: ['77777'], sends: entries },
      { id: 'agency', name: 'Agency', receives: entries },
    ],
  });
});
afterAll(() => exchange.stop());

describe.each([ogor, rental])('$id', (format) => {
  test('reaches the agency as it was sent, and is answered with the reports', async () => {
    await exchange.receive('operator');
    const file = await sampled(format);
    const { coreId } = await exchange.send(format.id, 'operator', file);
    expect(await exchange.receive('agency')).toMatchObject([{ name: file.name, text: file.text }]);
    const answers = await exchange.receive('operator');
    expect(JSON.parse(answers.find(({ name }) => name.endsWith('.json')).text)).toMatchObject({
      coreId,
      status: 'accepted',
    });
    expect(answers.find(({ name }) => name.endsWith('.txt')).text).toContain('accepted');
  });

  test("goes to nobody with a wrong count on its last line, or with another partner's number", async () => {
    const { name, text } = await sampled(format);
    const content = overwrite(text, text.trimEnd().split('\n').length, 4, '9');
    expect(await exchange.send(format.id, 'operator', { name, content })).toMatchObject({
      status: 'rejected',
      findings: [{ code: 'count-mismatch' }],
    });
    const posing = await exchange.send(format.id, 'operator', await sampled(format, { sender: '77777' }));
    expect(posing).toMatchObject({ status: 'rejected', findings: [{ code: 'wrong-sender', line: 1 }] });
    expect(await exchange.receive('agency')).toEqual([]);
  });
});
