import { type CountOptions, count, total } from '../../records/controls.ts';
import { declare } from '../../records/declare.ts';
import { quote } from '../../records/finding.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { oneOrMore, sequence, zeroOrMore } from '../../records/grammar.ts';
import type { Layout } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';
import type { FileRule } from '../../records/rules.ts';
import type { Scan } from '../../records/scan.ts';
import { kindOfSchedule, type MovementKind, returnTypes, type TaxReturn } from './codes.ts';
import { delivery, disbursement, fileHeader, receipt, scheduleHeader } from './flat-layouts.ts';
import { type Filing, type Say, speaker } from './messages.ts';
import { checkDate, movementChecker, returnWatcher, withMessages } from './movements.ts';

const layoutOf: Readonly<Record<MovementKind, Layout>> = { receipt, disbursement, delivery };
const details = Object.values(layoutOf);

function returnNamedBy(heading: Row): TaxReturn {
  const named: Readonly<Record<string, TaxReturn>> = returnTypes;
  return named[heading.raw('returnType')] ?? (heading.raw('schedule').startsWith('14') ? 'carrier' : 'wholesaler');
}

function checkFiler(say: Say, header: Row): void {
  const problem = fileHeader.fields.companyFein.problemIn(header.raw('companyFein'));
  if (problem?.severity) say(header, 'companyFein', 'W352', 'It is one digit repeated.');
  else if (problem) say(header, 'companyFein', 'E306', 'It must be nine digits, with any leading zero.');
}

/** Gives the layout of the schedule's movements, unless the schedule has an error. */
function checkSchedule(scan: Scan, say: Say, heading: Row, taxReturn: TaxReturn): Layout | undefined {
  const kind = heading.isReadable('schedule') ? kindOfSchedule.get(heading.get('schedule') as string) : undefined;
  if (!kind) return undefined;
  if ((kind === 'delivery') !== (taxReturn === 'carrier')) {
    say(heading, 'schedule', 'E304', `The schedule is no part of the ${taxReturn}'s return.`);
    return undefined;
  }
  if (taxReturn !== 'exporter' || kind === 'receipt') return layoutOf[kind];
  scan.warning('wrong-record', heading.place('schedule'), 'An exporter should report on the schedules of receipts.');
  return receipt;
}

const movements: FileRule = {
  code: 'wrong-record',
  says: "Receipts and an exporter's movements are 05 records, disbursements 06, and a carrier's deliveries 09.",
  start(scan) {
    let header: Row | undefined;
    let heading: Row | undefined;
    let taxReturn: TaxReturn = 'wholesaler';
    let expected: Layout | undefined;
    let period: string | undefined;
    const filing: Filing = {
      returnOf: (row) =>
        row.layout === scheduleHeader
          ? returnNamedBy(row)
          : !heading && row.layout === delivery
            ? 'carrier'
            : taxReturn,
      headingOf: (row) => (row.layout === fileHeader ? undefined : row.layout === scheduleHeader ? row : heading),
      filerOf: () => header?.raw('companyFein'),
    };
    const say = speaker(scan, filing);
    const [movement, watch] = [movementChecker(scan, filing, say), returnWatcher(scan)];

    function takeHeading(row: Row): void {
      taxReturn = returnNamedBy(row);
      if (header && !heading) checkFiler(say, header);
      heading = row;
      watch(row, 'returnType', taxReturn);
      expected = checkSchedule(scan, say, row, taxReturn);
    }

    function takeMovement(row: Row): void {
      if (heading && expected && row.layout !== expected) {
        const schedule = `the ${taxReturn}'s schedule ${quote(heading.raw('schedule').trim())}`;
        const message = `The record type is ${row.type}, but the movements of ${schedule} are ${expected.type} records.`;
        scan.error('wrong-record', { ...row.place(), column: 1, endColumn: 2 }, message);
      }
      movement.check(row);
      if (period) checkDate(say, row, period, heading?.raw('amended') === '1');
    }

    return {
      row(row) {
        if (row.layout === scheduleHeader) takeHeading(row);
        else if (row.layout !== fileHeader) takeMovement(row);
        else if (!header) {
          header = row;
          period = (row.get('period') as string).slice(0, 7);
        }
      },
      end() {
        if (header && !heading) checkFiler(say, header);
      },
    };
  },
};

const carrierDelivers: FileRule = {
  code: 'missing-record',
  says: "A carrier's return has at least one 09 record.",
  on: [scheduleHeader, ...details],
  start(scan) {
    let carrier: Row | undefined;
    let moved = false;
    return {
      row(row) {
        if (row.layout !== scheduleHeader) moved = true;
        else if (row.get('returnType') === '37') carrier = row;
      },
      end() {
        if (carrier && !moved)
          scan.error('missing-record', carrier.place(), "A carrier's return must have a 09 record.");
      },
    };
  },
};

const following: CountOptions<typeof fileHeader.fields> = {
  of: details,
  covers: 'following',
  noun: 'movements in the file',
};

/** "Schedule lines" may also be read as taking in the headers, so such a count draws only a warning. */
const fileCount: FileRule = {
  ...count(fileHeader, 'scheduleLines', following),
  on: undefined,
  start(scan) {
    let headings = 0n;
    const counting = count(fileHeader, 'scheduleLines', {
      ...following,
      tolerate: (stated, actual) => ([headings, headings + 1n].includes(stated - actual) ? 'warning' : undefined),
    }).start(scan);
    return {
      ...counting,
      row(row) {
        if (row.layout === scheduleHeader) headings++;
        counting.row?.(row);
      },
    };
  },
};

export const flatFile = withMessages(
  declare({
    syntax: fixedWidth({ typeWidth: 2, lineEnd: '\n' }),
    structure: sequence(fileHeader, oneOrMore(sequence(scheduleHeader, zeroOrMore(receipt, disbursement, delivery)))),
    units: { opens: details },
    rules: [
      movements,
      carrierDelivers,
      fileCount,
      count(scheduleHeader, 'scheduleLines', { of: details, covers: 'following', noun: 'movements under it' }),
      total(scheduleHeader, 'totalNetGallons', {
        of: details.map((layout) => [layout, 'netGallons']),
        covers: 'following',
        noun: 'net gallons under it',
      }),
    ],
  }),
);
