import type { RuleText } from '../rules.ts';
import type { Scan } from '../scan.ts';
import type { Segment } from './segment.ts';
import type { SegmentTable } from './table.ts';

/** An implementation guide: what one kind of transaction set holds between ST and SE. */
export interface Guide {
  /** ST01 and GS01. */
  readonly set: string;
  readonly functionalId: string;
  readonly structure: string;
  readonly tables: readonly SegmentTable[];
  readonly rules: readonly RuleText[];
  /** Called for each set. The function is given its segments in order, and gives each one's table, if it has one. */
  tablesOfSet(): (segment: Pick<Segment, 'type' | 'qualifier'>) => SegmentTable | undefined;
  /** Called for each file, for the rules across segments. */
  start(scan: Scan): SetRules;
}

export interface SetRules {
  segment(segment: Segment, table: SegmentTable | undefined): void;
  /** The set is over. */
  end(): void;
}

/** Answers to a delivery travel in groups of their own, whatever the guide. */
export function isAcknowledgement(functionalId: string, set: string): boolean {
  return functionalId === 'FA' && (set === '997' || set === '999');
}
