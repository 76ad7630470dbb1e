import { buffer } from 'node:stream/consumers';
import { loadFormat, sample } from '../../lib/index.ts';
import { startExchange } from '../end-to-end/exchange.ts';
import { adnConfig, plans } from '../infra/requests.ts';
import { percentile, table } from './measure.ts';

const [files, records] = [1000, 10];
const hospitals = Array.from({ length: 20 }, (_, index) => `hosp${String(index).padStart(4, '0')}`);

/**
 * Each of 20 hospitals sends 50 ADN files to one of four plans, the next when the plan has the last. No window gathers
 * the deliveries. The servers, the functions and the partners share this one process.
 */
export async function flood() {
  const format = await loadFormat('ohp-adn');
  const exchange = await startExchange(adnConfig(hospitals, 0));
  const stopping = new AbortController();
  const awaited = new Map();
  const waits = [];
  let delivered = 0;

  async function handle({ coreIds, files: [file] }) {
    const text = String(await buffer(await file.open()));
    delivered += text.trimEnd().split('\n').length - 1;
    awaited.get((await exchange.status(coreIds[0])).sender)();
  }

  async function sendAll(sender, index) {
    for (let seed = index; seed < files; seed += hospitals.length) {
      const { name, bytes } = sample(format, { seed, records, sender, recipients: [plans[index % plans.length]] });
      const content = await buffer(bytes);
      const { promise, resolve, reject } = Promise.withResolvers();
      const patience = setTimeout(() => reject(new Error(`File ${seed} was not delivered.`)), 120_000);
      awaited.set(sender, resolve);
      const dropped = performance.now();
      await exchange.drop({ format: format.id, as: sender, name, content });
      await promise;
      clearTimeout(patience);
      waits.push(performance.now() - dropped);
    }
  }

  const receiving = plans.map((as) => exchange.consume({ as, handle, signal: stopping.signal }));
  const started = performance.now();
  await Promise.all(hospitals.map(sendAll));
  const seconds = (performance.now() - started) / 1e3;
  stopping.abort();
  await Promise.all(receiving);
  await exchange.settle();
  await exchange.stop();
  table(
    ['files', 'files a second', 'median ms', '99th percentile ms', 'records sent', 'records delivered'],
    [
      waits.length,
      (files / seconds).toFixed(1),
      ...[0.5, 0.99].map((share) => percentile(waits, share).toFixed(0)),
      files * records,
      delivered,
    ],
  );
  if (delivered !== files * records) throw new Error('Records were lost or repeated.');
}
