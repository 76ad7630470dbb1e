import { randomUUID } from 'node:crypto';
import { Refusal } from './http.ts';

/** Keeps the few things last used, in memory only, so that no file's contents are left on this machine. */
export class Shelf<T> {
  readonly #things = new Map<string, T>();
  readonly #room: number;
  readonly #sizeOf: (thing: T) => number;

  constructor(room: number, sizeOf: (thing: T) => number) {
    this.#room = room;
    this.#sizeOf = sizeOf;
  }

  put(thing: T): string {
    const id = randomUUID();
    let used = [thing, ...this.#things.values()].reduce((sum, each) => sum + this.#sizeOf(each), 0);
    for (const [oldest, each] of this.#things) {
      if (used <= this.#room) break;
      used -= this.#sizeOf(each);
      this.#things.delete(oldest);
    }
    this.#things.set(id, thing);
    return id;
  }

  get(id: string): T {
    const thing = this.#things.get(id);
    if (thing === undefined) throw new Refusal(404, 'The console no longer holds this file. Open it again.');
    this.#things.delete(id);
    this.#things.set(id, thing);
    return thing;
  }
}
