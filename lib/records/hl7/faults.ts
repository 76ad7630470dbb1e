import { type Finding, quote, type Severity } from '../finding.ts';
import type { Reach, Scan } from '../scan.ts';
import type { Message, Segment } from './segment.ts';

/** Something wrong in a segment. `field` is a path such as `PID-3.5`. */
export interface Fault {
  readonly segment: Segment;
  readonly field?: string;
  readonly says: string;
}

export function fault(segment: Segment, field: string | undefined, says: string): Fault {
  return { segment, field, says };
}

/** How a finding's sentence begins: `Message 2 ("A17"): `. */
export function labelOf(message: Message | undefined): string {
  if (!message) return '';
  const controlId = message.header.get(10);
  return `Message ${message.number}${controlId && ` (${quote(controlId)})`}: `;
}

/** The number of the message that a finding is about, unless it is about the file. */
export function messageNumberOf({ message }: Finding): number | undefined {
  return Number(/^Message (\d+)/.exec(message)?.[1]) || undefined;
}

export function raise(scan: Scan, severity: Severity, code: string, found: Fault, reach?: Reach): void {
  const { segment, field, says } = found;
  scan.add(severity, code, segment.place(field), labelOf(segment.message) + says, reach);
}
