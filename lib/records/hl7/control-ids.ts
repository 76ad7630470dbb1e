import type { Segment } from './segment.ts';

const mostSlots = 1 << 18;

/** The control IDs of a file's messages, as 52-bit hashes. It starts afresh every 131,072, so its size is bounded. */
export class ControlIds {
  #hashes = new Float64Array(64);
  #count = 0;

  /** Whether an earlier message had the same sending application, sending facility and control ID. */
  repeats(header: Segment): boolean {
    const { text } = header;
    let high = 0x811c9dc5 | 0;
    let low = 0x1b873593;
    for (let at = header.start(3), gap = header.end(4), end = header.end(10); at < end; at++) {
      const code = text.charCodeAt(at);
      high = Math.imul(high ^ code, 0x01000193);
      low = Math.imul(low ^ (low >>> 15) ^ code, 0x85ebca6b);
      if (at === gap) at = header.start(10) - 1;
    }
    if (this.#count * 2 >= this.#hashes.length) this.#makeRoom();
    return !this.#add((high >>> 0) * 2 ** 20 + (low >>> 12) + 1);
  }

  #add(hash: number): boolean {
    const hashes = this.#hashes;
    const mask = hashes.length - 1;
    let slot = hash & mask;
    for (; hashes[slot] !== 0; slot = (slot + 1) & mask) if (hashes[slot] === hash) return false;
    hashes[slot] = hash;
    this.#count++;
    return true;
  }

  #makeRoom(): void {
    const old = this.#hashes;
    this.#hashes = new Float64Array(Math.min(old.length * 8, mostSlots));
    this.#count = 0;
    if (old.length < mostSlots) for (const hash of old) if (hash !== 0) this.#add(hash);
  }
}
