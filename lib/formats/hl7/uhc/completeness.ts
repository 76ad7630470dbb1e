import type { Condition, Table, Watcher } from '../../../records/hl7/profile.ts';
import type { Scan } from '../../../records/scan.ts';

/** The fields of the guide's overview of recommended data. */
const recommended: Readonly<Record<string, readonly number[]>> = {
  MSH: [3, 4, 5, 6, 7, 9, 10, 11, 12],
  EVN: [2, 3],
  PID: [3, 4, 5, 7, 8, 10, 11, 13, 15, 18, 22],
  PD1: [4],
  ROL: [2, 3, 4],
  PV1: [2, 4, 7, 10, 17, 18, 19, 36, 39, 44, 45],
  PV2: [3],
  AL1: [1, 3],
  DG1: [1, 3, 4, 6, 18],
  IN1: [1, 2, 3, 4, 36, 49],
};

interface Share {
  readonly position: number;
  readonly when: Condition | undefined;
  filled: number;
  /** Messages that leave the field empty, and need not fill it. */
  excused: number;
  /** The last message that filled it. */
  last: number;
}

/** Reports how often each recommended field is filled. The guide asks for more than 90% of records. */
export function watchCompleteness(tables: readonly Table[], scan: Scan): Watcher {
  const shares = new Map<string, Share[]>();
  for (const { type, fields } of tables) {
    // A discharge time is no gap in an admission. Other segments' conditions say nothing of messages without them.
    const shareOf = (position: number): Share => {
      const when = type === 'PV1' && position !== 7 ? fields[position]?.when : undefined;
      return { position, when, filled: 0, excused: 0, last: 0 };
    };
    shares.set(type, (recommended[type] ?? []).map(shareOf));
  }
  let messages = 0;

  return {
    message({ segments }) {
      messages++;
      for (const segment of segments) {
        for (const share of shares.get(segment.type) ?? []) {
          if (share.last === messages) continue;
          if (segment.has(share.position)) share.filled++;
          else if (share.when && !share.when.holds(segment.first(share.position))) share.excused++;
          else continue;
          share.last = messages;
        }
      }
    },
    end() {
      if (messages === 0) return;
      scan.details.completeness = [...shares].flatMap(([type, each]) =>
        each.flatMap(({ position, filled, excused }) => {
          const of = messages - excused;
          const percent = Math.floor((1000 * filled) / of) / 10;
          return of === 0 ? [] : [{ field: `${type}-${position}`, filled, of, percent, met: filled * 10 > of * 9 }];
        }),
      );
    },
  };
}
