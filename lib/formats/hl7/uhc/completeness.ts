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

interface Shares {
  readonly all: readonly Share[];
  /** Those of fields that are not required. In a message with no finding, the others need no look. */
  readonly doubtful: readonly Share[];
  /** The messages with no finding that have the segment, and the last of them. */
  faultless: number;
  last: number;
}

/** Reports how often each recommended field is filled. The guide asks for more than 90% of records. */
export function watchCompleteness(tables: readonly Table[], scan: Scan): Watcher {
  const segmentTypes = new Map<string, Shares>();
  for (const { type, fields } of tables) {
    // A discharge time is no gap in an admission. Other segments' conditions say nothing of messages without them.
    const shareOf = (position: number): Share => {
      const when = type === 'PV1' && position !== 7 ? fields[position]?.when : undefined;
      return { position, when, filled: 0, excused: 0, last: 0 };
    };
    const all = (recommended[type] ?? []).map(shareOf);
    const doubtful = all.filter(({ position }) => fields[position]?.usage !== 'R');
    segmentTypes.set(type, { all, doubtful, faultless: 0, last: 0 });
  }
  let messages = 0;

  return {
    message({ segments }) {
      messages++;
      const isFaultless = scan.unit?.findings.length === 0;
      for (const segment of segments) {
        const shares = segmentTypes.get(segment.type);
        if (!shares) continue;
        if (isFaultless && shares.last !== messages) {
          shares.faultless++;
          shares.last = messages;
        }
        for (const share of isFaultless ? shares.doubtful : shares.all) {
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
      scan.details.completeness = [...segmentTypes].flatMap(([type, { all, doubtful, faultless }]) =>
        all.flatMap((share) => {
          const { position, excused } = share;
          const filled = share.filled + (doubtful.includes(share) ? 0 : faultless);
          const of = messages - excused;
          const percent = Math.floor((1000 * filled) / of) / 10;
          return of === 0 ? [] : [{ field: `${type}-${position}`, filled, of, percent, met: filled * 10 > of * 9 }];
        }),
      );
    },
  };
}
