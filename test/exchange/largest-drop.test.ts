import { expect, test } from 'vitest';
import { queueNames } from '../../lib/aws/resources.ts';
import { coreIdOf } from '../../lib/exchange/ids.ts';
import { dropKey } from '../../lib/exchange/keys.ts';
import { startExchange } from '../end-to-end/exchange.ts';

test("a drop above its format's limit is refused by its stated size, and one at the limit is looked for", async () => {
  const limits = { 'onrr-ogor': 1024 ** 3, x12: 512 * 1024 ** 2, 'ia-withholding-vsp': 32 * 1024 ** 2 };
  const sends = Object.keys(limits).map((format) => ({ format }));
  const exchange = await startExchange({ partners: [{ id: 'basin', name: 'Basin', sends }] });
  async function codeFor(format, size) {
    const key = dropKey({ format, sender: 'basin', test: false, fileName: 'big.txt' }, String(size));
    const drop = { coreId: coreIdOf(key), key, size, receivedAt: new Date().toISOString() };
    await exchange.stores.queues.send(queueNames.intake(format), [{ body: { drop } }]);
    return (await exchange.verdict(key)).findings[0].code;
  }
  try {
    for (const [format, limit] of Object.entries(limits)) {
      expect(await codeFor(format, limit + 1)).toBe('file-too-large');
      expect(await codeFor(format, limit)).toBe('file-lost');
    }
  } finally {
    await exchange.stop();
  }
});
