import { type Finding, plural, printable } from '../records/finding.ts';
import { aligned } from './aligned.ts';
import type { RawFile, Submitted, Verdict } from './handling.ts';

export interface ReportStyle {
  /** The line on which each finding stands, where it should be shown. */
  readonly excerpts?: ReadonlyMap<Finding, string>;
  /** Of findings with one code and field, only this many are shown in full. */
  readonly repeats?: number;
}

const excerptWidth = 100;

/** A report for people to read. */
export function reportText(fileName: string, report: Omit<Verdict, 'coreId'>, style: ReportStyle = {}): string {
  const { excerpts, repeats = Number.POSITIVE_INFINITY } = style;
  const name = printable(fileName);
  const keyOf = ({ severity, code, recordType, field }: Finding): string => [severity, code, recordType, field].join();
  const groups = new Map<string, Finding[]>();
  for (const finding of report.findings) groups.set(keyOf(finding), [...(groups.get(keyOf(finding)) ?? []), finding]);

  const blocks = report.findings.flatMap((finding) => {
    const group = groups.get(keyOf(finding)) ?? [];
    const rank = group.indexOf(finding) + 1;
    if (rank > repeats) return [];
    const rest = rank === repeats ? group.slice(repeats) : [];
    const lines = rest.slice(0, 8).map(({ line }) => line);
    const more =
      rest.length > 0
        ? `  ... and ${rest.length} more like it, on line ${lines.join(', ')}${rest.length > 8 ? ', ...' : ''}\n`
        : '';
    return [`${findingText(name, finding, excerpts?.get(finding))}${more}\n`];
  });
  return `${blocks.join('')}${name}: ${summary(report)}\n${detailsText(report)}`;
}

function findingText(name: string, finding: Finding, line: string | undefined): string {
  const { severity, code, column, endColumn = column } = finding;
  const head = `${[name, finding.line, column].filter(Boolean).join(':')}  ${severity}  ${code}\n`;
  const message = printable(finding.message);
  if (line === undefined || (column ?? 0) > line.length + 1) return `${head}  ${message}\n`;
  const from = column && endColumn && endColumn > excerptWidth ? Math.max(0, column - 21) : 0;
  const lead = from > 0 ? '...' : '';
  const cut = line.trimEnd().length > from + excerptWidth ? '...' : '';
  // One character for each, so that the marker stays under its field.
  const shown = line.slice(from, from + excerptWidth).replace(/[\p{Cc}\p{Cf}]/gu, '·');
  const excerpt = `  ${lead}${shown.trimEnd()}${cut}\n`;
  if (!column || !endColumn) return `${head}${excerpt}  ${message}\n`;
  const marker = '^'.repeat(Math.max(1, Math.min(endColumn, from + excerptWidth) - column + 1));
  return `${head}${excerpt}  ${' '.repeat(lead.length + column - 1 - from)}${marker} ${message}\n`;
}

function summary({ format, status, records, findings, omitted, duplicateOf, test }: Omit<Verdict, 'coreId'>): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const counts = [
    plural(records.total, 'record') + (status === 'partial' ? ` (${records.rejected} rejected)` : ''),
    plural(errors + (omitted?.errors ?? 0), 'error'),
    plural(findings.length - errors + (omitted?.warnings ?? 0), 'warning'),
  ];
  const state = `${status}${duplicateOf ? ` of ${duplicateOf}` : ''}${test ? ', as a test' : ''}`;
  return `${state} (${format}). ${counts.join(', ')}.${omitted ? ` Only ${plural(findings.length, 'finding')} are kept.` : ''}`;
}

/** Each detail is a list of sentences, or of rows that have the same keys. */
function detailsText({ details = {} }: Pick<Verdict, 'details'>): string {
  const cell = (value: unknown): string => printable(typeof value === 'string' ? value : JSON.stringify(value));
  const blocks = Object.entries(details).map(([name, value]) => {
    const items: unknown[] = [value].flat();
    const heads = typeof items[0] === 'object' ? [Object.keys(items[0] ?? {})] : [];
    const rows = items.map((item) => (heads.length > 0 ? Object.values(item ?? {}) : [item]).map(cell));
    return `${name}:\n${aligned([...heads, ...rows], '  ')}`;
  });
  return blocks.join('');
}

/** The acknowledgement of a format with no dialect of its own: the verdict as JSON, and as text. */
export function reportFiles({
  coreId,
  fileName,
  verdict,
}: Pick<Submitted, 'coreId' | 'fileName'> & { verdict: Verdict }): RawFile[] {
  const name = `${fileName.slice(0, 150)}.${coreId}.${verdict.status}`;
  return [
    { name: `${name}.json`, content: `${JSON.stringify(verdict, null, 2)}\n` },
    { name: `${name}.txt`, content: `CoreID ${coreId}\n\n${reportText(fileName, verdict)}` },
  ];
}
