/** A checked file's records, sorted by recipient, in the staging bucket. Nothing here is seen before the commit. */
import type { Bucket } from '../aws/bucket.ts';
import { knownVersion, storedVersion } from '../aws/resources.ts';
import type { Claim, Counter, StagedRecord } from '../formats/handling.ts';
import type { Shaping } from '../formats/output/shaping.ts';
import type { Finding, Report } from '../records/finding.ts';
import type { Fields, Value } from '../records/record.ts';

/** A stretch of one part. */
type Extent = readonly [part: number, offset: number, length: number];

export interface Manifest {
  readonly report: Report;
  readonly rejects: 'file' | 'record';
  readonly fileName: string;
  readonly receivedAt: string;
  /** Stands for the file's bytes. */
  readonly digest: string;
  readonly facts: Fields;
  readonly counters: readonly Counter[];
  /** Of the file as a whole. Keys are digests. */
  readonly claims: readonly Claim[];
  readonly unitsClaim: boolean;
  readonly settles: readonly { readonly reference: string; readonly outcome: 'received' | 'refused' }[];
  /** How many units have no error, and the indexes of those that have. */
  readonly soundUnits: number;
  readonly rejectedUnits: readonly number[];
  readonly recipients: readonly {
    readonly id: string;
    readonly format: string;
    readonly units: number;
    readonly included: boolean;
    /** As its entry stood, so that its records are not sent whole should the entry be gone before they are. */
    readonly shaping?: Shaping;
  }[];
  readonly lanes: readonly (readonly [lane: string, extents: readonly Extent[]])[];
}

/** A line of the units' lane, for each unit that has an echo or a claim. */
export interface StagedUnit {
  readonly index: number;
  readonly line: number;
  readonly records: number;
  readonly rejected: boolean;
  readonly findings: readonly Finding[];
  readonly echo?: Value;
  readonly claims?: readonly Claim[];
  readonly recipients?: readonly string[];
}

/** No partner's ID can be this. */
export const unitLane = '#units';
const partSize = 8 * 1024 ** 2;
const mostBytesPerCharacter = 3;
const lineFeed = 10;

function withRoom(buffer: Buffer, size: number): Buffer {
  return size <= buffer.length ? buffer : Buffer.concat([buffer], Math.ceil(1.5 * size));
}

/**
 * Each recipient has a lane of JSON lines. Lanes share parts, so that memory and requests follow the file's size and
 * not the number of recipients.
 */
export class StageWriter {
  readonly #bucket: Bucket;
  readonly #prefix: string;
  /** The start and the end of each of a lane's lines in `#lines`. */
  readonly #waiting = new Map<string, number[]>();
  readonly #extents = new Map<string, Extent[]>();
  /** Both are used again for each part. Lines kept as strings would make the heap grow to many times their size. */
  #lines: Buffer = Buffer.alloc(0);
  #part: Buffer = Buffer.alloc(0);
  #latest = { line: '', start: 0, end: 0 };
  #size = 0;
  #parts = 0;

  constructor(bucket: Bucket, prefix: string) {
    this.#bucket = bucket;
    this.#prefix = prefix;
  }

  add(lane: string, line: string): void {
    if (line !== this.#latest.line) {
      const start = this.#latest.end;
      this.#lines = withRoom(this.#lines, start + mostBytesPerCharacter * line.length);
      this.#latest = { line, start, end: start + this.#lines.write(line, start) };
    }
    const { start, end } = this.#latest;
    const spans = this.#waiting.get(lane);
    if (spans) spans.push(start, end);
    else this.#waiting.set(lane, [start, end]);
    this.#size += end - start + 1;
  }

  async drain(): Promise<void> {
    if (this.#size >= partSize) await this.#putPart();
  }

  async finish(manifest: Omit<Manifest, 'lanes'>): Promise<Manifest> {
    if (this.#size > 0) await this.#putPart();
    const whole = { version: storedVersion, ...manifest, lanes: [...this.#extents] };
    await this.#bucket.put(`${this.#prefix}/manifest.json`, JSON.stringify(whole));
    return whole;
  }

  async #putPart(): Promise<void> {
    const part = this.#parts++;
    this.#part = withRoom(this.#part, this.#size);
    let length = 0;
    for (const [lane, spans] of this.#waiting) {
      const offset = length;
      for (let at = 0; at < spans.length; at += 2) {
        if (at > 0) this.#part[length++] = lineFeed;
        length += this.#lines.copy(this.#part, length, spans[at], spans[at + 1]);
      }
      if (!this.#extents.has(lane)) this.#extents.set(lane, []);
      this.#extents.get(lane)?.push([part, offset, length - offset]);
    }
    this.#waiting.clear();
    this.#latest = { line: '', start: 0, end: 0 };
    this.#size = 0;
    await this.#bucket.put(`${this.#prefix}/${part}.jsonl`, this.#part.subarray(0, length));
  }
}

export interface Stage {
  readonly manifest: Manifest;
  units(): AsyncGenerator<StagedUnit>;
  records(recipient: string): AsyncGenerator<StagedRecord>;
}

export async function openStage(bucket: Bucket, prefix: string, known?: Manifest): Promise<Stage> {
  const manifest = known ?? knownVersion(await bucket.json<Manifest>(`${prefix}/manifest.json`));
  async function* lane<T>(name: string): AsyncGenerator<T> {
    for (const [part, offset, length] of manifest.lanes.find(([each]) => each === name)?.[1] ?? []) {
      for (const line of (await bucket.text(`${prefix}/${part}.jsonl`, { offset, length })).split('\n'))
        yield JSON.parse(line);
    }
  }
  return { manifest, units: () => lane(unitLane), records: lane };
}
