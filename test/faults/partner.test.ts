import { afterAll, expect, test } from 'vitest';
import { sandboxClients } from '../../lib/client/connection.ts';
import { connect } from '../../lib/client/index.ts';
import { setClock, startExchange } from '../end-to-end/exchange.ts';
import { faults, intercept, start } from './runs.ts';
import { cycleFile, scenarios } from './scenarios.ts';

const commands = ['ReceiveMessage', 'GetObject', 'SendMessageBatch', 'DeleteMessage'];
const cases = commands.flatMap((command, index) =>
  ['before', 'after'].map((fault) => [command, fault, scenarios.counter(`${fault}${index}`)]),
);
setClock(start);
const exchange = await startExchange({ partners: cases.flatMap(([, , { partners }]) => partners) });
afterAll(() => exchange.stop());

test.each(cases)("a recipient's %s that fails %s it takes effect loses nothing", async (failing, fault, scenario) => {
  const { format, sender, partners } = scenario;
  const verdicts = [];
  for (const cycle of [1, 2]) verdicts.push(await exchange.send(format, sender, cycleFile(cycle)));
  const clients = sandboxClients(exchange.sandbox.ports);
  let broken = true;
  intercept(clients, ({ command }, send) => (broken && command === failing ? faults[fault](send) : send()));
  const client = await connect({ clients, resources: exchange.sandbox.resources });
  const kept = new Map();
  async function handle({ id, files: [file] }) {
    kept.set(id, /HNO(\d)/.exec(Buffer.concat(await (await file.open()).toArray()))[1]);
  }
  const consume = () => client.consume({ as: partners[1].id, idleSeconds: 0, handle });

  await expect(consume()).rejects.toThrow('injected');
  broken = false;
  await exchange.advance(6);
  await consume();
  await exchange.settle();
  expect([...kept.values()]).toEqual(['1', '2']);
  for (const { coreId } of verdicts)
    expect((await exchange.status(coreId)).deliveries).toMatchObject([{ state: 'received' }]);
});
