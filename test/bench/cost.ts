import { shards } from '../../lib/exchange/ids.ts';
import { adnRequests, countsOf } from '../infra/requests.ts';
import { atMost, table } from './measure.ts';

/** Inputs, in dollars: on-demand list prices for us-east-1, with no free tier. Check them before you rely on them. */
const prices = {
  'S3 writes': 5 / 1e6,
  'S3 reads': 0.4 / 1e6,
  'SQS requests': 0.5 / 1e6,
  'DynamoDB write units': 0.625 / 1e6,
  'DynamoDB read units': 0.125 / 1e6,
  'Lambda invocations': 0.2 / 1e6,
  'Lambda GB-seconds': 0.0000133334,
  'S3 GB-months': 0.023,
};

/** Inputs: the default quotas, by the second. */
const quotas = {
  // In high-throughput mode, in the regions where it is lowest.
  fifoCalls: 2400,
  s3PrefixWrites: 3500,
  tableWriteUnits: 40_000,
  indexKeyWriteUnits: 1000,
  lambdas: 1000,
};
const filesPerSecond = 10_000 / 60;

const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
const batchOf = ({ RequestItems = {} }) => Object.values(RequestItems)[0];

/** The items that a call puts. A deletion counts as an empty one. */
function written({ command, input }) {
  if (command === 'PutItem') return [input.Item];
  return command === 'BatchWriteItem' ? batchOf(input).map(({ PutRequest }) => PutRequest?.Item ?? {}) : [];
}

/** A unit for each kilobyte, judged by the item's JSON, in the table and in each index that has the item. */
const unitsOf = (item) => Math.ceil(JSON.stringify(item).length / 1024);
const copiesOf = (item) => 1 + Number(item.agenda !== undefined) + Number(item.history !== undefined);

/** What one file uses, with the requests that the partners and Lambda's polling add. */
function usageOf({ file, calls, invocations, arrivals }) {
  const named = (...commands) => calls.filter(({ command }) => commands.includes(command));
  const deliveries = arrivals.filter(({ kind }) => kind === 'delivery').length;
  const puts = named('PutObject', 'UploadPart');
  return {
    'S3 writes': 1 + puts.length,
    'S3 reads': named('GetObject').length + arrivals.length,
    // S3's notification, the receipts, and a receive and a delete for each invocation and arrival.
    'SQS requests': named('SendMessageBatch').length + 1 + deliveries + 2 * (invocations.length + arrivals.length),
    'DynamoDB write units': sum(calls.flatMap(written), (item) => unitsOf(item) * copiesOf(item)),
    'DynamoDB read units':
      named('GetItem', 'Query').length + sum(named('BatchGetItem'), ({ input }) => batchOf(input).Keys.length),
    'Lambda invocations': invocations.length,
    'Lambda GB-seconds': sum(invocations, ({ spec, seconds }) => (spec.memoryMegabytes / 1024) * seconds),
    'S3 GB-months': (file.content.length + sum(puts, ({ input }) => input.Body.length)) / 1024 ** 3,
  };
}

/** Each need at 10,000 files a minute, were no two files to share a window. */
function limitsOf({ calls, invocations }, usage) {
  const atOnce = (handler) => {
    const own = invocations.filter(({ spec }) => spec.handler === handler);
    return [
      `${handler} functions at once (the stack's cap)`,
      sum(own, ({ seconds }) => seconds),
      own[0].spec.trigger.concurrency,
    ];
  };
  const listed = calls.flatMap(written).filter(({ agenda }) => agenda !== undefined);
  return [
    atOnce('intake'),
    atOnce('dispatch'),
    atOnce('receipt'),
    ['Lambda functions at once', sum(invocations, ({ seconds }) => seconds), quotas.lambdas],
    [
      'messages through the dispatch FIFO queue',
      invocations.filter(({ spec }) => spec.handler === 'dispatch').length,
      quotas.fifoCalls,
    ],
    ['write units of the table', sum(calls.flatMap(written), unitsOf), quotas.tableWriteUnits],
    ['write units on one key of the agenda index', sum(listed, unitsOf) / shards.length, quotas.indexKeyWriteUnits],
    ['S3 writes, were they under one prefix', usage['S3 writes'], quotas.s3PrefixWrites],
  ]
    .map(([name, perFile, limit]) => [name, perFile * filesPerSecond, limit])
    .sort((a, b) => b[1] / b[2] - a[1] / a[2]);
}

export async function cost() {
  const [small, large] = [await adnRequests(10), await adnRequests(1000)];
  const [few, many] = [countsOf(small.calls), countsOf(large.calls)];
  table(
    ["the functions' requests", '10 records', '1,000 records'],
    ...Object.keys({ ...few, ...many }).map((command) => [command, few[command] ?? 0, many[command] ?? 0]),
    ['all', small.calls.length, atMost(large.calls.length, 100, 0)],
  );
  const usage = usageOf(large);
  const dollars = (name) => 1000 * usage[name] * prices[name];
  table(
    ['', 'for a file of 1,000 records', '$ each', '$ for a million records'],
    ...Object.keys(prices).map((name) => [
      name,
      Number(usage[name].toPrecision(3)),
      prices[name].toPrecision(3),
      dollars(name).toFixed(4),
    ]),
    ['all', '', '', sum(Object.keys(prices), dollars).toFixed(4)],
  );
  table(
    ['at 10,000 files a minute', 'needed', 'limit', 'share'],
    ...limitsOf(large, usage).map(([name, needed, limit]) => [
      name,
      needed.toFixed(0),
      limit,
      `${((100 * needed) / limit).toFixed(0)}%`,
    ]),
  );
}
