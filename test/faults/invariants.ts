/** What must hold at the end of every run. */
import { isDeepStrictEqual } from 'node:util';
import { DynamoDBDocumentClient, paginateScan } from '@aws-sdk/lib-dynamodb';
import { pickupKey, reportKey } from '../../lib/exchange/keys.ts';

async function ledgerItems({ clients, stores }) {
  const items = [];
  const client = DynamoDBDocumentClient.from(clients.dynamodb);
  for await (const page of paginateScan({ client }, { TableName: stores.resources.ledger })) items.push(...page.Items);
  return items;
}

/** Takes what waits for a partner, sends its receipts, and adds each file to the run's arrivals. */
export function collect({ client, stores }, run, as) {
  async function handle({ files, id, kind, coreIds }) {
    for (const { name } of files) {
      const text = await stores.outbox.text(pickupKey(as, false, id, name));
      run.arrivals.push({ as, id, kind, coreIds, name, text });
    }
  }
  return client.consume({ as, idleSeconds: 0, handle });
}

/** Adds to each run what the exchange holds of it in the end. */
export async function observe(exchange, runs) {
  const { outbox } = exchange.stores;
  const items = await ledgerItems(exchange);
  for (const run of runs) {
    const { partners, sender } = run.scenario;
    for (const { id } of partners) await collect(exchange, run, id);
    // A slow worker may have written a file again since it was collected.
    for (const arrival of [...run.arrivals]) {
      const { as, id, name } = arrival;
      run.arrivals.push({ ...arrival, text: await outbox.text(pickupKey(as, false, id, name)) });
    }
    for (const drop of run.drops) drop.verdict = await outbox.json(reportKey(drop.key)).catch(() => undefined);
    run.items = items.filter(
      (item) => item.sender === sender || partners.some(({ id }) => item.pk.includes(`/${id}/`)),
    );
  }
}

const count = (list, value) => list.filter((each) => each === value).length;
const fileOf = ({ id, name }) => `${id}/${name}`;

/** As a partner keeps them: a repeat is known by its ID, and dropped. */
function filesKept({ arrivals }, partner, kind) {
  const own = arrivals.filter((each) => each.as === partner && each.kind === kind);
  return own.filter((each, index) => own.findIndex((other) => fileOf(other) === fileOf(each)) === index);
}

function* deliveryBreaches(run) {
  const { gets, recordsIn } = run.scenario;
  for (const [recipient, owed] of Object.entries(gets)) {
    const got = filesKept(run, recipient, 'delivery').flatMap(({ text }) => recordsIn(text));
    for (const record of new Set([...owed, ...got])) {
      if (!owed.includes(record)) yield `leaked: ${record}`;
      else if (count(got, record) < count(owed, record)) yield `lost: ${record}`;
      else if (count(got, record) > count(owed, record)) yield `under two IDs: ${record}`;
    }
    if (isDeepStrictEqual(got.toSorted(), owed.toSorted()) && !isDeepStrictEqual(got, owed))
      yield `out of order: ${got}`;
  }
  const texts = new Map(run.arrivals.map((each) => [fileOf(each), each.text]));
  if (run.arrivals.some((each) => texts.get(fileOf(each)) !== each.text)) yield 'changed: a repeat differs';
}

const numbersOf = (run) =>
  Object.keys(run.scenario.gets)
    .flatMap((recipient) => filesKept(run, recipient, 'delivery'))
    .flatMap(({ text }) => run.scenario.numbersIn?.(text) ?? []);

function* counterBreaches(run, runs) {
  const { sharesNumbers, counter } = run.scenario;
  const numbers = sharesNumbers ? runs.flatMap(numbersOf).sort((a, b) => a - b) : numbersOf(run);
  if (numbers.some((number, index) => number !== index + 1)) yield `gap: the numbers are ${numbers}`;
  const stored = run.items.find(({ pk }) => pk.startsWith('counter/'))?.value;
  if (stored !== counter) yield `gap: the sender's counter stands at ${stored}`;
}

function* answerBreaches(run) {
  const { sender, partners, answers, answersIn, notices = [] } = run.scenario;
  const files = filesKept(run, sender, 'acknowledgement');
  const submissions = run.items.filter(({ kind }) => kind === 'submission');
  if (submissions.length !== run.drops.length) yield `unanswered: ${submissions.length} submissions are known`;
  for (const [index, { key, ends, verdict }] of run.drops.entries()) {
    const { status, coreId } = submissions.find((each) => each.key === key) ?? {};
    if (status !== ends || verdict?.status !== ends)
      yield `wrong verdict: file ${index + 1} is ${status}, and reported as ${verdict?.status}`;
    if (!files.some(({ coreIds }) => coreIds.includes(coreId))) yield `unanswered: file ${index + 1}`;
  }
  const told = files.flatMap(({ text }) => answersIn(text)).sort();
  if (!isDeepStrictEqual(told, answers)) yield `wrong answers: ${told}`;
  for (const { id } of partners) {
    const { length } = filesKept(run, id, 'notice');
    if (length !== count(notices, id)) yield `wrong notices: ${length} to ${id}`;
  }
}

/** Each way in which a run broke the promise. `runs` are all that shared its sandbox. */
export function breachesOf(run, runs = [run]) {
  const unfinished = run.items.filter(({ agenda }) => agenda).map(({ kind }) => `unfinished: ${kind}`);
  return [...deliveryBreaches(run), ...counterBreaches(run, runs), ...answerBreaches(run), ...unfinished];
}
