import type { Finding, Place, Report, Severity } from './finding.ts';
import { limits } from './limits.ts';
import { detached, type Fields, type SourceRecord } from './record.ts';
import type { Row } from './row.ts';

/** Records that stand or fall together: a header with its lines, an HL7 message, an X12 transaction set. */
export interface Unit {
  /** Counts from 0 through the file. */
  readonly index: number;
  readonly line: number;
  records: number;
  rejected: boolean;
  readonly findings: Finding[];
}

export interface Listener {
  record?(record: SourceRecord): void;
  /** The unit's last record has been read. Errors raised now still belong to it. */
  unit?(unit: Unit): void;
}

export interface ScanOptions {
  readonly fileName?: string;
  /** The sender's settings for this format, such as its layout or its code lists. */
  readonly options?: Fields;
  /** Warnings count as errors. */
  readonly strict?: boolean;
  /** Codes of errors that count as warnings. */
  readonly relax?: readonly string[];
  /** Keep the line of each finding in `excerpts`. */
  readonly excerpts?: boolean;
}

export interface Reach {
  /** The error rejects the file, though it was found within a unit. */
  readonly file?: boolean;
  /** No partner may relax it, because a record would be lost or misdirected. */
  readonly firm?: boolean;
}

/** One reading of one file: what every syntax reports to, and what the report is made from. */
export class Scan {
  readonly fileName: string | undefined;
  readonly options: Fields;
  readonly excerpts = new Map<Finding, string>();
  readonly details: Record<string, unknown> = {};
  listener: Listener = {};
  /** Set by a rule, where the code or the message of a finding on a field depends on the rest of the file. */
  reword: ((row: Row, field: string, code: string, message: string) => readonly [string, string]) | undefined;
  unit: Unit | undefined;
  stopped = false;

  readonly #rejects: 'file' | 'record';
  readonly #settings: ScanOptions;
  readonly #kept: Record<Severity, Finding[]> = { error: [], warning: [] };
  readonly #seen: Record<Severity, number> = { error: 0, warning: 0 };
  readonly #said = new Set<string>();
  #fileRejected = false;
  #units = 0;
  #rejectedUnits = 0;
  #total = 0;
  #rejected = 0;

  constructor(rejects: 'file' | 'record', settings: ScanOptions = {}) {
    this.#rejects = rejects;
    this.#settings = settings;
    this.fileName = settings.fileName;
    this.options = settings.options ?? {};
  }

  /** False when the file is only being checked, so that a syntax need not build records. */
  get wantsRecords(): boolean {
    return this.listener.record !== undefined;
  }

  get fileRejected(): boolean {
    return this.#fileRejected;
  }

  error(code: string, place: Place, message: string, reach?: Reach): void {
    this.add('error', code, place, message, reach);
  }

  warning(code: string, place: Place, message: string): void {
    this.add('warning', code, place, message);
  }

  /** For a trait of the whole file, such as its line ends: said at its first place only. */
  once(severity: Severity, code: string, place: Place, message: string): void {
    if (this.#said.has(code)) return;
    this.#said.add(code);
    this.add(severity, code, place, message, { file: true });
  }

  /** Rejects the file and reads no further. */
  stop(code: string, place: Place, message: string): void {
    if (this.stopped) return;
    this.stopped = true;
    // The reason for stopping must not be among the findings that are only counted.
    if (this.#kept.error.length === limits.findingsKept) this.#kept.error.pop();
    this.#keep('error', code, place, message);
    this.#fileRejected = true;
  }

  add(given: Severity, code: string, place: Place, message: string, reach: Reach = {}): void {
    if (this.stopped) return;
    const relaxed = !reach.firm && this.#settings.relax?.includes(code);
    const severity = relaxed ? 'warning' : this.#settings.strict ? 'error' : given;
    const unit = reach.file ? undefined : this.unit;
    const finding = this.#keep(severity, code, place, message);
    if (unit && (unit.findings.length < limits.findingsPerUnit || (severity === 'error' && !unit.rejected))) {
      unit.findings.push(finding);
    }
    if (severity === 'warning') return;
    if (unit) unit.rejected = true;
    if (!unit || this.#rejects === 'file') this.#fileRejected = true;
    if (this.#seen.error >= limits.errors) {
      this.stop('too-many-errors', { line: place.line }, `Reading stopped after ${limits.errors} errors.`);
    }
  }

  #keep(severity: Severity, code: string, { text, ...place }: Place, message: string): Finding {
    this.#seen[severity]++;
    const kept = this.#kept[severity];
    if (kept.length >= limits.findingsKept) return { severity, code, ...place, message };
    const finding: Finding = { severity, code, ...place, message: detached(message) };
    kept.push(finding);
    if (this.#settings.excerpts && text !== undefined) this.excerpts.set(finding, detached(text.slice(0, 4096)));
    return finding;
  }

  /** Counts one of what the report calls records. */
  count(): void {
    this.#total++;
    if (this.unit) this.unit.records++;
  }

  emit(record: SourceRecord): void {
    if (!this.stopped) this.listener.record?.(record);
  }

  beginUnit(line: number): void {
    this.endUnit();
    this.unit = { index: this.#units++, line, records: 0, rejected: false, findings: [] };
  }

  endUnit(): void {
    const unit = this.unit;
    if (!unit) return;
    this.listener.unit?.(unit);
    this.unit = undefined;
    if (!unit.rejected) return;
    this.#rejectedUnits++;
    this.#rejected += unit.records;
  }

  report(format: string): Report {
    const nothingLeft = this.#rejectedUnits > 0 && this.#rejectedUnits === this.#units;
    const status = this.#fileRejected || nothingLeft ? 'rejected' : this.#rejectedUnits > 0 ? 'partial' : 'accepted';
    const rejected = status === 'rejected' ? this.#total : this.#rejected;
    return {
      format,
      status,
      records: { total: this.#total, accepted: this.#total - rejected, rejected },
      ...keptFindings([...this.#kept.error, ...this.#kept.warning], this.#seen),
      ...(Object.keys(this.details).length > 0 && { details: this.details }),
    };
  }
}

/** The findings that a report shows, in the file's order. Errors come before warnings in the claim to a place. */
export function keptFindings(
  findings: readonly Finding[],
  seen: Readonly<Record<Severity, number>>,
): Pick<Report, 'findings' | 'omitted'> {
  const errors = findings.filter(({ severity }) => severity === 'error').slice(0, limits.findingsKept);
  const warnings = findings
    .filter(({ severity }) => severity === 'warning')
    .slice(0, limits.findingsKept - errors.length);
  const omitted = { errors: seen.error - errors.length, warnings: seen.warning - warnings.length };
  return {
    findings: [...errors, ...warnings].sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
    ...(omitted.errors + omitted.warnings > 0 && { omitted }),
  };
}
