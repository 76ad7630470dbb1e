import { declare } from '../../records/declare.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { oneOrMore } from '../../records/grammar.ts';
import type { Layout } from '../../records/layout.ts';
import { detached } from '../../records/record.ts';
import type { FileRule } from '../../records/rules.ts';
import { delivery, zeroActivity } from './layouts.ts';

/** No column gives the type. Two of three signs decide, so that a wrong one is reported as itself. */
function layoutOf(text: string): Layout {
  const signs = [text.startsWith('   ', 15), text.startsWith('000', 18), text.slice(56, 232).trim() === ''];
  return signs.filter(Boolean).length >= 2 ? zeroActivity : delivery;
}

const zeroStandsAlone: FileRule = {
  code: 'zero-activity-not-alone',
  says: "A zero activity record must be its filer's only record for the month.",
  start(scan) {
    const months = new Map<string, { line: number; isZero: boolean }>();
    return {
      row(row) {
        const month = row.raw('periodEnd') + row.raw('filerFein');
        const isZero = row.layout === zeroActivity;
        const first = months.get(month);
        if (!first) months.set(detached(month), { line: row.line, isZero });
        else if (isZero || first.isZero) {
          const message = `Line ${first.line} reports ${first.isZero ? 'no activity' : 'a delivery'} for the same month. Send one zero activity record, or deliveries.`;
          scan.error(zeroStandsAlone.code, row.place(), message);
        }
      },
    };
  },
};

export const reportFile = declare({
  syntax: fixedWidth({ length: 470, lineEnd: '\n', choose: () => layoutOf }),
  structure: oneOrMore(delivery, zeroActivity),
  units: { opens: [delivery, zeroActivity] },
  rules: [zeroStandsAlone],
});

export type ReportRecord = NonNullable<(typeof reportFile)['records']>;
