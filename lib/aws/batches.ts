import { setTimeout } from 'node:timers/promises';

const concurrency = 4;
const attempts = 6;

/** Works through items a few at a time. After a failure it starts no more, and throws once the rest have ended. */
export async function eachLimited<T>(
  items: Iterable<T>,
  work: (item: T) => Promise<void>,
  limit = concurrency,
): Promise<void> {
  const waiting = [...items].values();
  const failures: unknown[] = [];
  async function worker(): Promise<void> {
    for (const item of waiting) if (failures.length === 0) await work(item).catch((error) => failures.push(error));
  }
  await Promise.all(Array.from({ length: limit }, worker));
  if (failures.length > 0) throw failures[0];
}

/**
 * AWS answers a batch with success even if entries failed. `send` gives those back, and they are sent again for as long
 * as some get through: a large write that began afresh whenever it was throttled might never end.
 */
export function inBatches<T>(entries: readonly T[], size: number, send: (batch: T[]) => Promise<T[]>): Promise<void> {
  const batches = Array.from({ length: Math.ceil(entries.length / size) }, (_, index) =>
    entries.slice(index * size, (index + 1) * size),
  );
  return eachLimited(batches, async (batch) => {
    let left = await send(batch);
    for (let attempt = 1; left.length > 0; attempt++) {
      if (attempt === attempts)
        throw Object.assign(new Error('Part of a batch kept failing.'), { name: 'BatchIncomplete' });
      await setTimeout(25 * 2 ** attempt * Math.random());
      const before = left.length;
      left = await send(left);
      if (left.length < before) attempt = 0;
    }
  });
}
