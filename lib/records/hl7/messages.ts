import { plural, quote } from '../finding.ts';
import { limits } from '../limits.ts';
import type { Scan } from '../scan.ts';
import type { Checks } from './check-message.ts';
import { ControlIds } from './control-ids.ts';
import { Envelope, isEnvelope } from './envelope.ts';
import { fault, labelOf, raise } from './faults.ts';
import type { Profile, Watcher } from './profile.ts';
import { Message, type Segment } from './segment.ts';

/** A message is held until its end, since its rules look both ways. */
const messageLimits = { segments: 50_000, characters: 64 * 1024 ** 2 } as const;

const firm = { firm: true };

/** Gathers segments into messages. Each message is a unit, and so is a run of lines that lacks its MSH. */
export class Messages {
  readonly envelope: Envelope;
  current: Message | undefined;
  readonly #scan: Scan;
  readonly #checks: Checks;
  readonly #watcher: Watcher | undefined;
  readonly #controlIds = new ControlIds();
  #count = 0;
  #characters = 0;
  #lastLine = 0;
  /** The message is rejected for its syntax, and its rules would only repeat that. */
  #unreadable = false;

  constructor(profile: Profile, checks: Checks, scan: Scan) {
    this.envelope = new Envelope(scan, profile);
    this.#scan = scan;
    this.#checks = checks;
    this.#watcher = profile.watch?.(scan);
  }

  take(segment: Segment): void {
    const scan = this.#scan;
    const { type, line } = segment;
    if (type === 'MSH') {
      this.#begin(line);
      this.current = new Message(this.#count, segment);
      this.#add(this.current, segment);
      this.envelope.take(segment);
    } else if (isEnvelope(type)) {
      this.close();
      this.#checks.envelope(segment, scan);
      this.envelope.take(segment);
    } else if (this.current) this.#add(this.current, segment);
    else {
      this.stray(segment.text, line);
      return;
    }
    this.#lastLine = line;
    if (segment.size > limits.fieldsPerRecord)
      this.refuse(segment, 'too-many-fields', `${type} has more than ${plural(limits.fieldsPerRecord, 'field')}.`);
    scan.emit(segment);
  }

  /** A line that is no segment, or a segment outside any message. */
  stray(text: string, line: number): void {
    const scan = this.#scan;
    this.#lastLine = line;
    // A header with a slip in its name is a message of its own, and must not take the one before it down.
    const isDamagedHeader = /^.{0,4}\|\^~\\/.test(text) || /^msh\W/i.test(text);
    if (this.current && !isDamagedHeader) {
      const says = 'The line is no segment. If it goes on from the last, its line break must be written as \\.br\\.';
      scan.error('stray-line', { line, text }, labelOf(this.current) + says, firm);
    } else if (isDamagedHeader || !scan.unit) {
      this.#begin(line);
      if (isDamagedHeader) this.envelope.countMessage();
      const says = `Message ${this.#count}: It begins with ${quote(text.slice(0, 4))}, but must begin with an MSH segment.`;
      scan.error('missing-header', { line, text }, says, firm);
    }
  }

  /** Rejects the segment's message, or the file, for something that leaves it unreadable. */
  refuse(segment: Segment, code: string, says: string, field?: string): void {
    this.#unreadable = true;
    raise(this.#scan, 'error', code, fault(segment, field, says), firm);
  }

  close(): void {
    const scan = this.#scan;
    const message = this.current;
    if (message && !this.#unreadable) {
      const { header } = message;
      this.#checks.message(message, scan);
      if (header.has(10) && this.#controlIds.repeats(header)) {
        const says = 'An earlier message from the same application and facility has this control ID.';
        raise(scan, 'warning', 'repeated-control-id', fault(header, 'MSH-10', says));
      }
      this.#watcher?.message(message);
    }
    this.current = undefined;
    scan.endUnit();
  }

  end(): void {
    this.close();
    if (this.#lastLine === 0) this.#scan.stop('empty-file', { line: 1 }, 'The file holds no segments.');
    this.envelope.end(this.#lastLine);
    this.#watcher?.end();
  }

  #begin(line: number): void {
    this.close();
    this.#count++;
    this.#characters = 0;
    this.#unreadable = false;
    this.#scan.beginUnit(line);
    this.#scan.count();
  }

  #add(message: Message, segment: Segment): void {
    const { segments, characters } = messageLimits;
    segment.message = message;
    this.#characters += segment.text.length;
    if (message.segments.length < segments && this.#characters <= characters) message.segments.push(segment);
    else if (!this.#unreadable) {
      const says = `The message has more than ${plural(segments, 'segment')} or ${plural(characters, 'character')}.`;
      this.refuse(segment, 'message-too-large', says);
    }
  }
}
