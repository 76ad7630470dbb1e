/** Calls a function's bundle with each event in turn, as Lambda would. */
import { pathToFileURL } from 'node:url';

const { entry, events } = JSON.parse(process.argv[2]);
const { handler } = await import(pathToFileURL(entry));
for (const event of events) {
  const { batchItemFailures } = await handler(event, { getRemainingTimeInMillis: () => 900_000 });
  if (batchItemFailures.length > 0) throw new Error('The function failed.');
}
