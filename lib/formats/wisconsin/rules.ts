import { type Place, quote } from '../../records/finding.ts';
import { detached } from '../../records/record.ts';
import type { ElementRule, Watcher } from '../../records/xml/values.ts';
import { middleDigits } from './submission-id.ts';

const reportTypes = ['TerminalOperatorReport', 'SupplierReport', 'CarrierReport'] as const;
const scheduleTypes = ['TerminalOperatorSchedule', 'SupplierSchedule', 'CarrierSchedule'] as const;

const each = (paths: readonly string[], watcher: Watcher): Record<string, Watcher> =>
  Object.fromEntries(paths.map((path) => [path, watcher]));

const hasReport: ElementRule = {
  code: 'missing-report',
  says: 'A filing must hold a terminal operator, supplier or carrier report.',
  start(scan) {
    let place: Place | undefined;
    let found = false;
    return {
      watch: {
        MotorFuelsFiling(_, at) {
          place = at();
        },
        ...each(reportTypes, () => {
          found = true;
        }),
      },
      end() {
        if (place && !found) scan.error(hasReport.code, place, hasReport.says);
      },
    };
  },
};

const namedForSubmission: ElementRule = {
  code: 'file-name',
  says: 'The file must be named for its SubmissionId. A name that holds no ID at all, as of a working copy, draws a warning.',
  start: (scan) => ({
    watch: {
      SubmissionId(id, at) {
        const name = scan.fileName;
        if (name === undefined || name.toLowerCase() === `${id}.xml`) return;
        const message = `The file is named ${quote(name)}, but its SubmissionId gives the name ${id}.xml.`;
        scan.add(/\d{15}/.test(name) ? 'error' : 'warning', 'file-name', at(), message);
      },
    },
  }),
};

const ownAccount: ElementRule = {
  code: 'other-account',
  says: 'SubmissionId must begin with the middle ten digits of StateLicenseNumber.',
  start(scan) {
    let submission: { id: string; place: Place } | undefined;
    return {
      watch: {
        SubmissionId(id, at) {
          submission = { id, place: at() };
        },
        StateLicenseNumber(number) {
          if (!submission || submission.id.startsWith(middleDigits(number))) return;
          const message = `SubmissionId begins ${submission.id.slice(0, 10)}, but the middle digits of StateLicenseNumber are ${middleDigits(number)}.`;
          scan.error(ownAccount.code, submission.place, message);
        },
      },
    };
  },
};

const withinPeriod: ElementRule = {
  code: 'outside-period',
  says: 'The period must not end before it begins, and every ReceivedShippedDate must lie within it, both ends included.',
  start(scan) {
    let [begin, end] = ['', ''];
    return {
      watch: {
        TaxPeriodBeginDate(date) {
          begin = date;
        },
        'MotorFuelsHeader/TaxPeriodEndDate'(date, at) {
          if (date >= begin) end = date;
          else scan.error(withinPeriod.code, at(), `The period ends on ${date}, before it begins on ${begin}.`);
        },
        ReceivedShippedDate(date, at) {
          if (!begin || !end || (date >= begin && date <= end)) return;
          const message = `ReceivedShippedDate is ${date}, but must lie in the period from ${begin} to ${end}.`;
          scan.error(withinPeriod.code, at(), message);
        },
      },
    };
  },
};

const markedAmended: ElementRule = {
  code: 'unmarked-amendment',
  says: 'A return with OriginalSubmissionId, OriginalSubmissionDate or AmendedReason must have AmendedReturnIndicator.',
  start(scan) {
    let isMarked = false;
    let sign: Place | undefined;
    return {
      watch: {
        AmendedReturnIndicator() {
          isMarked = true;
        },
        ...each(['OriginalSubmissionId', 'OriginalSubmissionDate', 'AmendedReason'], (_, at) => {
          sign ??= at();
        }),
      },
      end() {
        if (!sign || isMarked) return;
        const message = `${sign.field} shows an amended return, but the header has no AmendedReturnIndicator of X.`;
        scan.error(markedAmended.code, sign, message);
      },
    };
  },
};

const namesOriginal: ElementRule = {
  code: 'missing-original',
  severity: 'warning',
  says: 'An amended return should have OriginalSubmissionId.',
  start(scan) {
    let mark: Place | undefined;
    let isNamed = false;
    return {
      watch: {
        AmendedReturnIndicator(_, at) {
          mark = at();
        },
        OriginalSubmissionId() {
          isNamed = true;
        },
      },
      end() {
        if (mark && !isNamed) scan.warning(namesOriginal.code, mark, namesOriginal.says);
      },
    };
  },
};

const idleMeansIdle: ElementRule = {
  code: 'activity-reported',
  severity: 'warning',
  says: 'A report marked NoActivity should have no schedules.',
  start(scan) {
    let mark: Place | undefined;
    return {
      watch: {
        ...each(reportTypes, () => {
          mark = undefined;
        }),
        NoActivity(_, at) {
          mark = at();
        },
        ...each(scheduleTypes, () => {
          if (mark) scan.warning(idleMeansIdle.code, mark, 'The report is marked NoActivity, but has schedules.');
          mark = undefined;
        }),
      },
    };
  },
};

const uniqueReportIds: ElementRule = {
  code: 'repeated-value',
  severity: 'warning',
  says: 'No two reports should have the same ReportID.',
  start(scan) {
    const lines = new Map<string, number | undefined>();
    return {
      watch: {
        ReportID(id, at) {
          if (lines.has(id)) scan.warning(uniqueReportIds.code, at(), `Line ${lines.get(id)} has the same ReportID.`);
          else lines.set(detached(id), at().line);
        },
      },
    };
  },
};

export const rules = [
  hasReport,
  namedForSubmission,
  ownAccount,
  withinPeriod,
  markedAmended,
  namesOriginal,
  idleMeansIdle,
  uniqueReportIds,
];
