/** A stretch of an inspected file, as the inspector draws it. */
import type { SourceRecord } from '../../lib/records/record.ts';
import { type Inspection, type Outcome, textOf } from './inspection.ts';

export interface Summary {
  readonly id: string;
  readonly fileName: string;
  readonly lines: number;
  readonly widest: number;
  readonly outcome: Outcome;
  /** Whether the accepted and the failed records can be had apart, as they were sent. */
  readonly cuttable: boolean;
}

export interface Line {
  readonly text: string;
  readonly type?: string;
  /** In order, and with no overlap. Columns count from 1, and both are included. */
  readonly fields: readonly (readonly [name: string, from: number, to: number])[];
}

const longestShown = 10_000;

export function summaryOf(id: string, { file, lines, outcome, cuttable }: Inspection): Summary {
  const widest = lines.reduce((most, { length }) => Math.max(most, length), 0);
  return { id, fileName: file.name, lines: lines.length, widest: Math.min(widest, longestShown), outcome, cuttable };
}

function fieldsOf(record: SourceRecord, { reference }: Inspection): Line['fields'] {
  const listed = reference.records.find(({ type }) => type === record.type)?.fields.map(({ name }) => name) ?? [];
  const placed = [...new Set([...listed, ...Object.keys(record.fields)])].flatMap((name) => {
    const { column, endColumn } = record.place(name);
    return column === undefined ? [] : [[name, column, endColumn ?? column] as const];
  });
  let reached = 0;
  return placed
    .sort((a, b) => a[1] - b[1] || b[2] - a[2])
    .filter(([, from, to]) => {
      if (from <= reached) return false;
      reached = to;
      return true;
    });
}

export function linesFrom(inspection: Inspection, first: number, count: number): Line[] {
  const records = new Map(
    inspection.records.filter(({ line }) => line >= first && line < first + count).map((each) => [each.line, each]),
  );
  return inspection.lines.slice(first - 1, first - 1 + count).map((whole, index) => {
    const record = records.get(first + index);
    const raw = whole.replace(/[\r\n]+$/, '');
    const own = record && textOf(record)?.split(/[\r\n]/, 1)[0];
    const shown = record?.place().text?.slice(0, own?.length) ?? '';
    // Columns count within the record's own text, in which secrets are masked. What follows it is its terminator.
    const text = own === undefined ? raw : shown + (raw.startsWith(own) ? raw.slice(own.length) : '');
    return {
      text: text.length > longestShown ? `${text.slice(0, longestShown - 1)}…` : text,
      type: record?.type,
      fields: record ? fieldsOf(record, inspection) : [],
    };
  });
}
