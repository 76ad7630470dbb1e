import { plural } from '../../records/finding.ts';
import type { Layout } from '../../records/layout.ts';
import type { FileRule } from '../../records/rules.ts';

export const mostLines = 50_000;

export function lineLimit(header: Layout, details: readonly Layout[]): FileRule {
  const says = `A document holds at most ${plural(mostLines, 'detail line')}.`;
  return {
    code: 'too-many-lines',
    says,
    on: [header, ...details],
    start(scan) {
      let lines = 0;
      return {
        row(row) {
          lines = row.layout === header ? 0 : lines + 1;
          if (lines === mostLines + 1)
            scan.error('too-many-lines', row.place(), `${says} Begin another before this one.`);
        },
      };
    },
  };
}
