/** Movements of any dialect as one filing. */
import { quote } from '../../records/finding.ts';
import type { Draft, Fields } from '../../records/record.ts';
import type { Scan } from '../../records/scan.ts';
import type { ValuesIn } from '../../records/xml/elements.ts';
import type { Translating } from '../format.ts';
import type { Losses } from '../fuel/losses.ts';
import type { Filing, FilingItem, Movement, Placed, ReportKind, Target } from '../fuel/movement.ts';
import type { IntoXml } from '../fuel/settings.ts';
import type { header } from './header.ts';
import { operatorsEnd, passes, scheduleFields, schedules, taxpayerIdOf } from './schedules.ts';
import { sequencerOf, softwareId, submissionIdOf } from './submission-id.ts';
import { words } from './types.ts';

type Header = ValuesIn<typeof header>;

interface Report {
  readonly kind: ReportKind;
  readonly unit: string;
  readonly terminal?: string;
}

/** What has been written so far. */
interface Written {
  readonly filing?: {
    readonly identity: string;
    readonly line?: number;
    readonly record: Placed;
    readonly begin?: string;
    readonly end?: string;
  };
  readonly report?: Report;
}

const kinds = Object.keys(schedules);
const identifying: readonly FilingItem[] = [
  'filer.fein',
  'filer.ssn',
  'filer.cbn',
  'licence',
  'jurisdiction',
  'periodStart',
  'periodEnd',
  'amended',
  'amendedReason',
];

/** In the FTA's uniform codes, schedules 14 are a carrier's and 15 a terminal operator's. */
const kindOf = (schedule = ''): ReportKind =>
  /^14(?!\d)/.test(schedule) ? 'carrier' : /^15(?!\d)/.test(schedule) ? 'terminal' : 'supplier';

const scattered = (text: string): number =>
  Buffer.from(text).reduce((hash, byte) => (Math.imul(hash, 31) + byte) >>> 0, 0);

function headerDrafts(filing: Filing, scan: Scan, losses: Losses): [Draft, Draft] {
  const options = (scan.options.translation ?? {}) as IntoXml;
  function required(name: string, option: keyof IntoXml, held: () => string | undefined): string | undefined {
    const value = options[option] ?? held();
    if (value === undefined) losses.notFilled(filing.record, name, option);
    return value;
  }
  /** An option that repeats the file loses nothing. */
  function takeIf(item: FilingItem, value: string | undefined): void {
    if (filing.peek(item) === value) filing.take(item);
  }

  const account = required(
    'StateLicenseNumber and the SubmissionId made from it',
    'accountNumber',
    () => /^\d{15}$/.exec(filing.peek('licence') ?? '')?.[0],
  );
  const end = required('TaxPeriodEndDate', 'periodEnd', () => filing.peek('periodEnd'));
  // Fuel returns are monthly, and most dialects give only the period's end.
  const begin = required(
    'TaxPeriodBeginDate',
    'periodStart',
    () => filing.peek('periodStart') ?? (end && `${end.slice(0, 8)}01`),
  );
  const Name = required("the filer's Name", 'filerName', () =>
    losses.fitting(filing.take('filer.name'), passes(words)),
  );
  const id = options.filerFein
    ? { FEIN: options.filerFein }
    : taxpayerIdOf((item) => filing.take(`filer.${item}`), losses);
  if (!id) losses.notFilled(filing.record, "the filer's FEIN", 'filerFein');
  const filedWith = filing.take('jurisdiction')?.value ?? 'WI';
  if (filedWith !== 'WI')
    losses.note(
      'not-carried',
      filing.record,
      undefined,
      `The return is filed with ${quote(filedWith)}, but Jurisdiction can only be WI`,
    );
  takeIf('licence', account);
  takeIf('periodEnd', end);
  takeIf('periodStart', begin);
  takeIf('filer.name', Name);
  takeIf('filer.fein', options.filerFein);

  const Timestamp = options.timestamp ?? `${new Date().toISOString().slice(0, 19)}Z`;
  const sequencer = options.sequencer ?? sequencerOf(scattered(`${Timestamp} ${end} ${scan.fileName}`));
  const isAmended = (filing.take('amended') ?? filing.take('amendedReason')) !== undefined;
  const fields: Fields = {
    Jurisdiction: 'WI',
    Timestamp,
    TaxPeriodBeginDate: begin,
    TaxPeriodEndDate: end,
    SoftwareId: softwareId,
    ...(isAmended && { AmendedReturnIndicator: 'X', OriginalSubmissionId: options.originalSubmissionId }),
    Filer: { ...id, StateLicenseNumber: account, Name },
  };
  const SubmissionId = account && submissionIdOf(account, Timestamp.slice(0, 10), sequencer);
  return [
    { type: 'MotorFuelsFiling', fields: { stateSchemaVersion: 'WIMFETV4.0', SubmissionId } },
    { type: 'MotorFuelsHeader', fields },
  ];
}

export function xmlTarget({ scan, emit }: Translating, losses: Losses): Target {
  const options = (scan.options.translation ?? {}) as IntoXml;
  let written: Written = {};
  let settled = written;
  let stated: ReportKind | undefined;
  let filerFein: string | undefined;
  let AmendedReason: string | undefined;

  function refuse(record: Placed, why: string): void {
    scan.error('several-returns', record.place(), `${why} Send it in a file of its own.`, { firm: true });
  }

  function open(report: Report, record: Placed, NoActivity?: 'X'): void {
    const fields = {
      reportUOM: report.unit === 'liters' ? 'Liters' : 'Gallons',
      reportCurrency: 'USD',
      NoActivity,
      AmendedReason,
    };
    if (report.kind === 'terminal' && !report.terminal) losses.notFilled(record, 'TerminalCode', 'terminalCode');
    emit({
      type: schedules[report.kind].report,
      fields: report.terminal ? { ...fields, TerminalCode: report.terminal } : fields,
    });
    written = { ...written, report };
  }

  function reportFor(movement: Movement): Report {
    const current = written.report;
    const schedule = movement.peek('schedule');
    let kind = options.report ?? stated ?? kindOf(schedule);
    if (current && kinds.indexOf(kind) < kinds.indexOf(current.kind)) {
      const says = `A movement of a ${kind} report stands after those of a ${current.kind} report, and was kept with them`;
      losses.note('other-report', movement.record, undefined, says);
      kind = current.kind;
    }
    const unit = movement.take('unit')?.value ?? 'gallons';
    if (kind !== 'terminal') return { kind, unit };
    const own = movement.peek(`${operatorsEnd(schedule)}.terminal`);
    return { kind, unit, terminal: options.terminalCode ?? own ?? current?.terminal };
  }

  return {
    filing(filing, kind) {
      const identity = identifying.map((item) => filing.peek(item)).join('\n');
      stated = kind;
      if (written.filing) {
        if (identity === written.filing.identity) return;
        refuse(
          filing.record,
          `This differs from line ${written.filing.line} in its filer, its state, its period or in being amended, and a wi-fuel-xml file holds one return.`,
        );
        return;
      }
      const [root, heading] = headerDrafts(filing, scan, losses);
      const { TaxPeriodBeginDate: begin, TaxPeriodEndDate: end, Filer } = heading.fields as Header;
      filerFein = Filer?.FEIN;
      AmendedReason = filing.take('amendedReason')?.value;
      written = { filing: { identity, record: filing.record, line: filing.record.place().line, begin, end } };
      emit(root);
      emit(heading);
      for (const entry of filing.leftOver()) losses.leftOut(entry);
    },
    movement(movement) {
      const [current, report] = [written.report, reportFor(movement)];
      if (report.kind !== current?.kind || report.unit !== current.unit || report.terminal !== current.terminal) {
        if (current?.kind === 'carrier')
          return refuse(
            movement.record,
            `This movement is in ${report.unit}, and the one CarrierReport of a wi-fuel-xml file is in ${current.unit}.`,
          );
        open(report, movement.record);
      }
      // A carrier's schedules leave out the carrier, who is the filer.
      if (report.kind === 'carrier' && filerFein && movement.peek('carrier.fein') === filerFein) {
        movement.take('carrier.fein');
        movement.take('carrier.name');
      }
      const date = movement.take('date');
      const { begin = '', end = '9999' } = written.filing ?? {};
      if (date && (date.value < begin || date.value > end))
        losses.note(
          'outside-period',
          date.record,
          date.field,
          `${date.field} lies outside the period, for which wi-fuel-xml is refused`,
        );
      emit({ type: schedules[report.kind].type, fields: scheduleFields(report.kind, movement, losses) });
      for (const entry of movement.leftOver()) losses.leftOut(entry);
    },
    unit() {
      if (scan.unit?.rejected) written = settled;
      settled = written;
    },
    end() {
      const kind = options.report ?? stated ?? 'supplier';
      const terminal = kind === 'terminal' ? options.terminalCode : undefined;
      if (written.filing && !written.report) open({ kind, unit: 'gallons', terminal }, written.filing.record, 'X');
      losses.report();
    },
  };
}
