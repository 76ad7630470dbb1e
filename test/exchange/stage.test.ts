import { expect, test } from 'vitest';
import { openStage, StageWriter } from '../../lib/exchange/stage.ts';

test('each lane gives back its own lines in order, over several parts, with shared lines and accents', async () => {
  const objects = new Map();
  const bucket = {
    put: async (key, body) => void objects.set(key, Buffer.from(body)),
    text: async (key, { offset, length }) => objects.get(key).toString('utf8', offset, offset + length),
  };
  const writer = new StageWriter(bucket, 'stage');
  const sent = { all: [], even: [] };
  for (let line = 0; line < 300; line++) {
    const record = { line, text: 'é€😀x'.repeat(30 * line) };
    for (const lane of line % 2 === 0 ? ['even', 'all'] : ['all']) {
      writer.add(lane, JSON.stringify(record));
      sent[lane].push(record);
    }
    await writer.drain();
  }
  const stage = await openStage(bucket, 'stage', await writer.finish({}));
  expect(objects.has('stage/2.jsonl')).toBe(true);
  for (const lane of ['all', 'even']) expect(await Array.fromAsync(stage.records(lane))).toEqual(sent[lane]);
});
