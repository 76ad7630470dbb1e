import { detached } from '../record.ts';
import type { Segment } from './segment.ts';

const mostSlots = 1 << 16;

/** The control IDs of a file's messages, as 63-bit hashes. It starts afresh every 32,768, so its size is bounded. */
export class ControlIds {
  /** Two halves of a hash in each slot. The second is odd, so zero means free. */
  #slots = new Int32Array(2 * 64);
  #count = 0;
  #high = 0;
  #low = 0;
  /** The last message's sending application and facility, which seldom change, and their hash. */
  #origin = { text: '', high: 0, low: 0 };

  /** Whether an earlier message had the same sending application, sending facility and control ID. */
  repeats(header: Segment): boolean {
    const origin = header.text.slice(header.start(3), header.end(4));
    if (origin !== this.#origin.text) {
      this.#mix(0x811c9dc5 | 0, 0x1b873593, origin, 0, origin.length);
      this.#origin = { text: detached(origin), high: this.#high, low: this.#low };
    }
    this.#mix(this.#origin.high, this.#origin.low, header.text, header.start(10), header.end(10));
    if (this.#count * 4 >= this.#slots.length) this.#makeRoom();
    return !this.#add(this.#high, this.#low | 1);
  }

  #mix(high: number, low: number, text: string, from: number, to: number): void {
    this.#high = high;
    this.#low = low;
    for (let at = from; at < to; at++) {
      const code = text.charCodeAt(at);
      this.#high = Math.imul(this.#high ^ code, 0x01000193);
      this.#low = Math.imul(this.#low ^ (this.#low >>> 15) ^ code, 0x85ebca6b);
    }
  }

  #add(high: number, low: number): boolean {
    const slots = this.#slots;
    const mask = slots.length - 2;
    let at = (low >>> 12) & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) if (slots[at] === high && slots[at + 1] === low) return false;
    slots[at] = high;
    slots[at + 1] = low;
    this.#count++;
    return true;
  }

  #makeRoom(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(Math.min(old.length * 32, 2 * mostSlots));
    this.#count = 0;
    if (old.length === this.#slots.length) return;
    for (let at = 0; at < old.length; at += 2)
      if (old[at + 1] !== 0) this.#add(old[at] as number, old[at + 1] as number);
  }
}
