import { plural, quote, type Severity } from '../finding.ts';
import type { Scan } from '../scan.ts';
import { fault, raise } from './faults.ts';
import type { Profile } from './profile.ts';
import type { Segment } from './segment.ts';

export function isEnvelope(type: string): boolean {
  return type === 'BHS' || type === 'BTS' || type === 'FHS' || type === 'FTS';
}

/** What BTS-1 and FTS-1 count. Messages with no BHS before them are a batch too. */
export class Tally {
  #messages = 0;
  #batches = 0;
  #inBatch = false;

  /** Takes each MSH and envelope segment in turn. For a trailer, it gives the right count. */
  take(type: string): number {
    const count = type === 'FTS' ? this.#batches : this.#messages;
    if (type === 'BHS' || (type === 'MSH' && !this.#inBatch)) this.#batches++;
    else if (type === 'FHS' || type === 'FTS') this.#batches = 0;
    this.#messages = type === 'MSH' ? this.#messages + 1 : 0;
    this.#inBatch = type === 'MSH' || type === 'BHS';
    return count;
  }
}

/** Follows the files and batches around the messages. Whatever is wrong with them rejects the whole file. */
export class Envelope {
  /** The headers that wait for their trailers. */
  file: Segment | undefined;
  batch: Segment | undefined;
  readonly #scan: Scan;
  readonly #oneBatch: boolean;
  readonly #unclosed: Severity;
  readonly #tally = new Tally();
  #last = '';

  constructor(scan: Scan, { oneBatch = false, optionalTrailers = false }: Profile) {
    this.#scan = scan;
    this.#oneBatch = oneBatch;
    this.#unclosed = optionalTrailers ? 'warning' : 'error';
  }

  /** Takes each MSH and envelope segment in turn. */
  take(segment: Segment): void {
    const { type } = segment;
    const count = this.#tally.take(type);
    if (this.#oneBatch) this.#checkOneBatch(segment);
    this.#last = type;
    if (type === 'MSH') return;

    if (type !== 'BTS') this.#abandon('batch', segment.line);
    if (type === 'FHS') this.#abandon('file', segment.line);
    const level = type[0] === 'B' ? 'batch' : 'file';
    if (type.endsWith('HS')) {
      this[level] = segment;
      return;
    }
    if (!this[level]) {
      const says = `${type} closes a ${level} that no ${type[0]}HS has opened.`;
      this.#raise(this.#oneBatch ? 'error' : 'warning', 'missing-header', segment, says);
    }
    this[level] = undefined;
    const stated = segment.get(1);
    if (stated !== '' && !(/^\+?\d+(\.0*)?$/.test(stated) && Number(stated) === count)) {
      const held = level === 'batch' ? plural(count, 'message') : `${count} ${count === 1 ? 'batch' : 'batches'}`;
      const says = `${type}-1 counts ${quote(stated)}, but the ${level} has ${held}.`;
      raise(this.#scan, 'error', 'count-mismatch', fault(segment, `${type}-1`, says), { file: true });
    }
  }

  /** A message whose MSH is unreadable still counts. */
  countMessage(): void {
    this.#tally.take('MSH');
  }

  end(line: number): void {
    this.#abandon('batch', line);
    this.#abandon('file', line);
  }

  #abandon(level: 'batch' | 'file', line: number): void {
    const header = this[level];
    if (!header) return;
    this[level] = undefined;
    const says = `The ${level} that opens on line ${header.line} has no ${header.type[0]}TS, so it may be cut short.`;
    this.#scan.add(this.#unclosed, 'missing-trailer', { line }, says, { file: true });
  }

  #checkOneBatch(segment: Segment): void {
    const last = this.#last;
    const { type } = segment;
    if (type === 'BTS' && last === 'BHS') this.#raise('warning', 'empty-batch', segment, 'The batch has no messages.');
    else if (last === 'FHS' && (type === 'MSH' || type === 'FTS'))
      this.#raise('error', 'missing-header', segment, `${type} stands where the BHS must come.`);
    else if (type === 'MSH' ? last.endsWith('TS') : type.endsWith('HS') && last !== '' && last + type !== 'FHSBHS')
      this.#raise('error', 'one-batch', segment, `${type} follows ${last}, but a file must be a single batch.`);
  }

  #raise(severity: Severity, code: string, segment: Segment, says: string): void {
    raise(this.#scan, severity, code, fault(segment, undefined, says), { file: true });
  }
}
