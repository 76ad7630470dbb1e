import type { Reader } from '../records/codec.ts';
import type { Report } from '../records/finding.ts';
import { limits } from '../records/limits.ts';
import { Scan, type ScanOptions } from '../records/scan.ts';
import { signatureOf } from '../records/signature.ts';
import type { Format } from './format.ts';

/** A file's bytes: all at once, or in chunks of any size, as from a stream. */
export type Source = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export interface ReadOptions extends ScanOptions {
  /** The most bytes to read; a longer file is refused. */
  readonly maxBytes?: number;
}

const signatureLength = 256;
const longestChunk = 64 * 1024;

/** Chunks small enough that one of them never makes a long string, or many records at once. */
export async function* chunksOf(source: Source): AsyncGenerator<Uint8Array> {
  const chunks = typeof source === 'string' ? [Buffer.from(source)] : source instanceof Uint8Array ? [source] : source;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += longestChunk) yield chunk.subarray(at, at + longestChunk);
  }
}

/** One pass over a file in any format. It refuses what no format could read: nothing, too much, or another kind of file. */
export class Reading {
  readonly scan: Scan;
  readonly #format: Format;
  readonly #maxBytes: number;
  #reader: Reader | undefined;
  #head: Buffer = Buffer.alloc(0);
  #bytes = 0;

  constructor(format: Format, options: ReadOptions = {}) {
    this.#format = format;
    this.#maxBytes = options.maxBytes ?? limits.fileBytes;
    this.scan = new Scan(format.rejects, options);
  }

  /** Refuses a file at once, where its size is known beforehand. */
  expect(bytes: number): void {
    if (bytes <= this.#maxBytes) return;
    this.scan.stop(
      'file-too-large',
      {},
      `The file is larger than the limit of ${this.#maxBytes.toLocaleString('en-US')} bytes.`,
    );
  }

  push(chunk: Uint8Array): void {
    this.#bytes += chunk.length;
    this.expect(this.#bytes);
    if (this.scan.stopped) return;
    if (this.#reader) {
      this.#reader.push(chunk);
      return;
    }
    this.#head = Buffer.concat([this.#head, chunk]);
    if (this.#head.length >= signatureLength) this.#open();
  }

  /** The file is over. Rules about its end run now. */
  async end(): Promise<void> {
    if (this.#bytes === 0) this.scan.stop('empty-file', { line: 1 }, 'The file is empty.');
    if (!this.#reader && !this.scan.stopped) this.#open();
    if (!this.scan.stopped) await this.#reader?.end();
    this.scan.endUnit();
  }

  /** Reads the whole source. `pause` is awaited after each chunk, for a caller that has output to drain. */
  async read(source: Source, pause?: (chunk: Uint8Array) => void | Promise<void>): Promise<void> {
    if (!this.scan.stopped) {
      for await (const chunk of chunksOf(source)) {
        this.push(chunk);
        if (this.scan.stopped) break;
        await pause?.(chunk);
      }
    }
    await this.end();
  }

  report(): Report {
    return this.scan.report(this.#format.id);
  }

  #open(): void {
    const { id, codec } = this.#format;
    const signature = signatureOf(this.#head);
    if (signature && !codec.kinds?.includes(signature.kind)) {
      this.scan.stop(
        'other-kind-of-file',
        { line: 1 },
        `The file is ${signature.name}, not a file of the format ${id}.`,
      );
      return;
    }
    this.#reader = codec.reader(this.scan);
    this.#reader.push(this.#head);
  }
}
