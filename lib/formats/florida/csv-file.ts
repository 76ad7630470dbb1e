import { declare } from '../../records/declare.ts';
import type { Arrangement } from '../../records/delimited/arrangement.ts';
import { delimited } from '../../records/delimited/syntax.ts';
import { oneOrMore } from '../../records/grammar.ts';
import { escapePattern } from '../../records/pictures/picture.ts';
import type { Row } from '../../records/row.ts';
import type { FileRule, Quiet } from '../../records/rules.ts';
import type { Scan } from '../../records/scan.ts';
import { kindOfSchedule, type MovementKind, type TaxReturn } from './codes.ts';
import { delivery, disbursement, receipt } from './csv-layouts.ts';
import type { Check, Lists } from './lists.ts';
import { type Filing, type Say, speaker } from './messages.ts';
import { checkDate, movementChecker, returnWatcher, withMessages } from './movements.ts';

export interface CsvOptions extends Lists {
  /** The return of the receipts and disbursements, which no column gives. */
  readonly returnType?: Exclude<TaxReturn, 'carrier'>;
  readonly fein?: string;
}

const arrangements: Readonly<Record<MovementKind, Arrangement>> = {
  receipt: { layout: receipt },
  disbursement: { layout: disbursement },
  delivery: { layout: delivery },
};

/** A row with no known schedule is read by the layout that it is most like, so that only its schedule is at fault. */
function arrangementOf(cells: readonly string[]): Arrangement {
  const schedule = cells[2] ?? '';
  const kind = kindOfSchedule.get(schedule) ?? kindOfSchedule.get(schedule.trim().toUpperCase());
  return arrangements[
    kind ?? (cells[16]?.trim() ? 'delivery' : /^\s*([5-9]|1\d)/.test(schedule) ? 'disbursement' : 'receipt')
  ];
}

/** `quiet` gives the rows that keep to the file's period so far, once it has one. */
function periodCheck(scan: Scan, say: Say): { check: Check; quiet(): Quiet | undefined } {
  let first: { text: string; period: string; line: number } | undefined;
  let [mixed, supplemental] = [false, false];
  let quiet: Quiet | undefined;

  function compare(row: Row, amended: boolean): void {
    const period = row.get('period') as string;
    first ??= { text: row.raw('period'), period, line: row.line };
    const differs = period !== first.period;
    const message = `The period is ${period}, but line ${first.line} has ${first.period}`;
    if (differs && (amended || supplemental))
      say(row, 'period', 'E310', `${message}, and an amended file must keep to one.`);
    else if (differs) scan.once('warning', 'mixed-periods', row.place('period'), `${message}.`);
    else if (mixed && amended && !supplemental)
      say(row, 'period', 'E310', 'An amended file must keep to one period, but the rows above have several.');
    mixed ||= differs;
    if (amended && !supplemental) quiet = undefined;
    supplemental ||= amended;
  }

  return {
    check(row) {
      const period = row.raw('period');
      const amended = row.raw('amended').includes('1');
      if (period !== first?.text || amended !== supplemental) compare(row, amended);
      if (!row.raw('date').startsWith(period)) checkDate(say, row, row.get('period') as string, amended);
    },
    quiet() {
      quiet ??= first && [
        ['period', escapePattern(first.text)],
        ['amended', supplemental ? '1' : '0'],
        ['date', `${escapePattern(first.text)}\\d\\d`],
      ];
      return quiet;
    },
  };
}

const movements: FileRule = {
  code: 'mixed-periods',
  severity: 'warning',
  says: 'The rows of an original file have one period.',
  start(scan) {
    const { returnType = 'wholesaler', fein } = scan.options as CsvOptions;
    const filing: Filing = {
      returnOf: (row) => (row.layout === delivery ? 'carrier' : returnType),
      headingOf: (row) => row,
      filerOf: (row) => fein ?? String(row.get('companyId')).padStart(9, '0'),
    };
    const say = speaker(scan, filing);
    const [movement, period, watch] = [movementChecker(scan, filing, say), periodCheck(scan, say), returnWatcher(scan)];
    const isMisplaced = (row: Row): boolean => returnType === 'exporter' && row.layout === disbursement;
    const joined = new Map<Quiet, { ofPeriod: Quiet; both: Quiet }>();
    return {
      row(row) {
        watch(row, 'schedule', filing.returnOf(row));
        if (isMisplaced(row) && row.isReadable('schedule'))
          say(row, 'schedule', 'E304', 'An exporter reports on the schedules of receipts.');
        movement.check(row);
        period.check(row);
      },
      quietAfter(row) {
        const [ofMovement, ofPeriod] = [movement.quiet(), period.quiet()];
        if (!ofMovement || !ofPeriod || isMisplaced(row)) return undefined;
        if (joined.get(ofMovement)?.ofPeriod !== ofPeriod)
          joined.set(ofMovement, { ofPeriod, both: [...ofMovement, ...ofPeriod] });
        return joined.get(ofMovement)?.both;
      },
    };
  },
};

export const csvFile = withMessages(
  declare({
    syntax: delimited({ separator: ',', quoting: 'never', lineEnd: '\n', choose: () => arrangementOf }),
    structure: oneOrMore(receipt, disbursement, delivery),
    units: { opens: [receipt, disbursement, delivery] },
    forms: { 'non-ascii': 'warning' },
    rules: [movements],
  }),
);
