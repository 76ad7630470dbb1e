/** A slot is the two halves of a hash, and a line. No line is 0, so that marks a free one. */
const slotLength = 3;
const shardCount = 256;
const [fullest, growth] = [0.9, 1.2];

interface Shard {
  slots: Int32Array;
  size: number;
}

function slotOf(slots: Int32Array, high: number, low: number): number {
  let at = ((low >>> 0) % (slots.length / slotLength)) * slotLength;
  while (slots[at + 2] !== 0 && (slots[at] !== high || slots[at + 1] !== low)) at = (at + slotLength) % slots.length;
  return at;
}

function grown(old: Int32Array): Int32Array {
  const slots = new Int32Array(Math.ceil((growth * old.length) / slotLength) * slotLength);
  for (let from = 0; from < old.length; from += slotLength) {
    if (old[from + 2] === 0) continue;
    const to = slotOf(slots, old[from] as number, old[from + 1] as number);
    for (let part = 0; part < slotLength; part++) slots[to + part] = old[from + part] as number;
  }
  return slots;
}

function stirred(hash: number, code: number, factor: number): number {
  const product = Math.imul(hash ^ code, factor);
  return product ^ (product >>> 15);
}

/**
 * The line of each key, in about 16 bytes where a Map takes 100 and holds at most 2^24. Keys are kept as 64-bit hashes,
 * so two of a million are taken for the same in one file of some forty million. Shards grow one at a time, so the whole
 * is never copied.
 */
export class LinesByKey {
  #shards: Shard[] = [];

  /** Gives the line that the key had before. The line may be negative, but not 0. */
  set(key: string, line: number): number | undefined {
    let [high, low] = [0x811c9dc5 | 0, 0x1b873593];
    for (let at = 0; at <= key.length; at++) {
      const code = at < key.length ? key.charCodeAt(at) : key.length;
      high = stirred(high, code, 0x85ebca6b);
      low = stirred(low + high, code, 0xc2b2ae35);
    }
    const index = (high >>> 0) % shardCount;
    const shard = this.#shards[index] ?? { slots: new Int32Array(4 * slotLength), size: 0 };
    this.#shards[index] = shard;
    if ((shard.size + 1) * slotLength > fullest * shard.slots.length) shard.slots = grown(shard.slots);
    const { slots } = shard;
    const at = slotOf(slots, high, low);
    const earlier = slots[at + 2] || undefined;
    if (earlier === undefined) shard.size++;
    slots[at] = high;
    slots[at + 1] = low;
    slots[at + 2] = line;
    return earlier;
  }

  clear(): void {
    this.#shards = [];
  }
}
