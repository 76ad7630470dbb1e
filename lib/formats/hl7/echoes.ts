import type { Message, Segment } from '../../records/hl7/segment.ts';
import { isHeader } from '../../records/hl7/segment-names.ts';
import type { Unit } from '../../records/scan.ts';

/** A header as it was read. */
export type Header = { readonly text: string; readonly encoding?: string };

/** What an acknowledgement needs of a message. */
export type Echo = {
  /** Absent if the message lacks its MSH. */
  readonly header?: Header;
  /** The envelope segments since the last message. */
  readonly before?: readonly Header[];
  /** By the line of a finding: which segment of its type stands there. */
  readonly occurrences?: Readonly<Record<string, number>>;
};

/** Follows a file's segments, and gives the echo of each message at its end. */
export class Echoes {
  /** The message that is being read. */
  message: Message | undefined;
  /** The envelope segments that no message has followed yet. */
  waiting: Header[] = [];

  take(segment: Segment): void {
    if (segment.message) this.message = segment.message;
    else if (this.waiting.length < 100)
      this.waiting.push(isHeader(segment.type) ? headerOf(segment) : { text: segment.type });
  }

  close({ findings }: Unit): Echo {
    const { message, waiting } = this;
    const lines = new Set(findings.map(({ line }) => line));
    const placed = lines.size > 0 ? (message?.segments ?? []).filter(({ line }) => lines.has(line)) : [];
    const occurrenceOf = (segment: Segment): number => (message?.all(segment.type).indexOf(segment) ?? 0) + 1;
    this.message = undefined;
    this.waiting = [];
    return {
      ...(message && { header: headerOf(message.header) }),
      ...(waiting.length > 0 && { before: waiting }),
      ...(placed.length > 0 && {
        occurrences: Object.fromEntries(placed.map((each) => [each.line, occurrenceOf(each)])),
      }),
    };
  }
}

function headerOf({ text, encoding }: Segment): Header {
  return encoding ? { text, encoding } : { text };
}
