/** An inspected file's records with their verdicts: as a table, as CSV, and as they were sent. */
import { extname } from 'node:path';
import { csvLine } from '../../lib/formats/output/csv.ts';
import { UsageError } from '../../lib/records/errors.ts';
import type { Finding } from '../../lib/records/finding.ts';
import type { SourceRecord, Value } from '../../lib/records/record.ts';
import { Download } from './http.ts';
import type { Inspection, Outcome, Stretch } from './inspection.ts';

export const selections = ['all', 'accepted', 'failed'] as const;
export type Selection = (typeof selections)[number];

export interface ResultRow {
  readonly line: number;
  /** Absent for a line that could not be read as a record. */
  readonly type?: string;
  readonly result: 'accepted' | 'failed' | 'duplicate' | 'held';
  readonly findings: readonly Finding[];
  readonly values: readonly (readonly [name: string, value: string])[];
}

function resultOf({ status }: Outcome, unit: Stretch | undefined): ResultRow['result'] {
  if (status === 'rejected' || unit?.rejected) return 'failed';
  return status === 'partial' ? 'accepted' : status;
}

const spelled = (value: Value | undefined): string =>
  typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');

/** The unit that each line belongs to, counting lines from 1. */
export function unitsByLine({ units }: Pick<Inspection, 'units'>): (Stretch | undefined)[] {
  const byLine: Stretch[] = [];
  for (const unit of units) for (let line = unit.from; line <= unit.to; line++) byLine[line] = unit;
  return byLine;
}

export function* resultRows(inspection: Inspection, selection: Selection): Generator<ResultRow> {
  const { records, units, outcome, lines } = inspection;
  const unitOf = unitsByLine(inspection);
  const found = new Map<number | undefined, Finding[]>();
  for (const finding of outcome.findings) found.set(finding.line, [...(found.get(finding.line) ?? []), finding]);
  const read = new Set(records.map(({ line }) => line));
  const unread = [...new Set([...units.map(({ from }) => from), ...found.keys()])].filter(
    (line): line is number => line !== undefined && !read.has(line) && Boolean(lines[line - 1]?.trim()),
  );
  const entries: { line: number; record?: SourceRecord }[] = [
    ...records.map((record) => ({ line: record.line, record })),
    ...unread
      .filter((line) => unitOf[line]?.from === line || found.get(line)?.some(({ severity }) => severity === 'error'))
      .map((line) => ({ line })),
  ].sort((a, b) => a.line - b.line);

  for (const { line, record } of entries) {
    const unit = unitOf[line];
    const result = resultOf(outcome, unit);
    if (selection !== 'all' && selection !== result) continue;
    yield {
      line,
      type: record?.type,
      result,
      // A report keeps only a file's first findings, and a unit its own.
      findings: found.get(line) ?? unit?.findings.filter((finding) => finding.line === line) ?? [],
      values: record
        ? Object.entries(record.fields).map(([name, value]) => [name, spelled(value)])
        : [['text', lines[line - 1]?.trimEnd() ?? '']],
    };
  }
}

export function firstRows(inspection: Inspection, selection: Selection, most: number): ResultRow[] {
  const rows: ResultRow[] = [];
  for (const row of resultRows(inspection, selection)) if (rows.push(row) === most) break;
  return rows;
}

export function resultsCsv(inspection: Inspection, selection: Selection): Download {
  function* lines(): Generator<string> {
    const names = new Set<string>();
    for (const { values } of resultRows(inspection, selection)) for (const [name] of values) names.add(name);
    yield csvLine(['line', 'result', 'findings', 'record', ...names]);
    for (const { line, result, findings, type = '', values } of resultRows(inspection, selection)) {
      const said = findings.map(({ severity, code, message }) => `${severity} ${code}: ${message}`).join(' ');
      const cells = new Map(values);
      yield csvLine([String(line), result, said, type, ...[...names].map((name) => cells.get(name) ?? '')]);
    }
  }
  return new Download(`${inspection.file.name}.${selection}.csv`, lines());
}

/** Lines outside all units, such as headers and trailers, stay in either selection as they are. */
export function resultsAsSent(inspection: Inspection, selection: Selection): Download {
  const { file, lines, outcome, cuttable } = inspection;
  if (selection === 'all') return new Download(file.name, [file.bytes]);
  const { accepted, rejected, total } = outcome.records;
  const count = selection === 'accepted' ? accepted : rejected;
  const extension = extname(file.name);
  const name = `${file.name.slice(0, file.name.length - extension.length)}.${selection}${extension}`;
  if (count === 0) throw new UsageError(`The file has no ${selection} records.`);
  if (count === total) return new Download(name, [file.bytes]);
  if (!cuttable) throw new UsageError('This kind of file cannot be cut into its records. Download them as CSV.');
  const unitOf = unitsByLine(inspection);
  const kept = lines.filter((_, index) => !unitOf[index + 1] || resultOf(outcome, unitOf[index + 1]) === selection);
  return new Download(name, [kept.join('')]);
}
