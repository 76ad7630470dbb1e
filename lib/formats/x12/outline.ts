/** What an acknowledgement needs to know of a file: its envelopes, and where in each set the errors are. */
import type { Finding } from '../../records/finding.ts';
import { detached } from '../../records/record.ts';
import type { Segment } from '../../records/x12/segment.ts';
import type { Separators } from '../../records/x12/separators.ts';
import { positionOf } from '../../records/x12/table.ts';

export type Outlined = {
  readonly line: number;
  /** The header's elements by position, unpadded. */
  readonly header: readonly string[];
  /** Null until the trailer is read. */
  endLine: number | null;
};

export type GroupOutline = Outlined & {
  /** GE01. */
  stated: string;
};

export type InterchangeOutline = Outlined & {
  readonly separators: Separators;
  readonly groups: GroupOutline[];
  holdsTa1: boolean;
};

export type SegmentFault = {
  readonly segment: string;
  /** Counted from ST, which is 1. */
  readonly position: number;
  readonly code: string;
  readonly element: number | null;
  readonly text: string;
};

export type SetEcho = {
  /** Counts the groups of the whole file, from 0. A set that stands in no group has -1. */
  readonly group: number;
  readonly set: string;
  readonly control: string;
  readonly faults: SegmentFault[];
  /** No agreement or recipient takes this kind of set. */
  unsupported: boolean;
};

const longestCopy = 99;

export function outlineOf(header: Segment): Outlined {
  const isSecret = (position: number): boolean => header.type === 'ISA' && position <= 4;
  const texts = header.elements.slice(0, 16).map((_, position) => (isSecret(position) ? '' : copyOf(header, position)));
  return { line: header.line, header: texts, endLine: null };
}

export function copyOf(segment: Segment, position: number): string {
  return detached(segment.element(position).slice(0, longestCopy));
}

export function faultOf({ code, field }: Finding, segment: Segment, position: number): SegmentFault {
  const element = field?.startsWith(segment.type) ? positionOf(segment.type, field) : null;
  return { segment: segment.type, position, code, element, text: element ? copyOf(segment, element) : '' };
}
