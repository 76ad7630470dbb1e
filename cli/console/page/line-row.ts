/** One line of the inspector: its text, cut wherever a field or a finding begins or ends. */
import type { Finding } from '../../../lib/records/finding.ts';
import type { Line } from '../lines.ts';
import { h } from './dom.ts';
import { visible } from './words.ts';

/** A finding that has no columns covers its field, or else nothing but the line's number. */
export function columnsOf(
  { column, endColumn, field }: Finding,
  { fields }: Line,
): readonly [number, number] | undefined {
  if (column !== undefined) return [column, endColumn ?? column];
  const named = fields.find(([name]) => name === field);
  return named && [named[1], named[2]];
}

function worst(findings: readonly Finding[]): string {
  return findings.some(({ severity }) => severity === 'error') ? 'error' : findings.length > 0 ? 'warning' : '';
}

export function lineRow(number: number, line: Line, findings: readonly Finding[]): HTMLElement {
  const marks = findings.flatMap((finding) => {
    const columns = columnsOf(finding, line);
    return columns
      ? [{ finding, from: columns[0], to: Math.min(columns[1], Math.max(line.text.length, columns[0])) }]
      : [];
  });
  // A finding may point past the end of a line that was cut short.
  const text = visible(line.text).padEnd(Math.min(line.text.length + 200, Math.max(0, ...marks.map(({ to }) => to))));
  const edges = [
    0,
    text.length,
    ...line.fields.flatMap(([, from, to]) => [from - 1, to]),
    ...marks.flatMap(({ from, to }) => [from - 1, to]),
  ];
  const cuts = [...new Set(edges)].filter((cut) => cut <= text.length).sort((a, b) => a - b);

  // Where separators stand between the fields, a rule beside each would only be noise.
  const touching = line.fields.every(([, from], index) => from === (line.fields[index - 1]?.[2] ?? from - 1) + 1);
  let next = 0;
  const pieces = cuts.slice(1).map((end, index) => {
    const start = cuts[index] as number;
    while ((line.fields[next]?.[2] ?? end) < end) next++;
    const field = (line.fields[next]?.[1] ?? end + 1) <= start + 1 ? line.fields[next] : undefined;
    const severity = worst(
      marks.filter(({ from, to }) => from <= start + 1 && to >= end).map(({ finding }) => finding),
    );
    const classes = [
      field && (next % 2 === 0 ? 'even' : 'odd'),
      touching && field?.[1] === start + 1 && 'first',
      severity,
    ];
    const attributes = {
      class: classes.filter(Boolean).join(' '),
      'data-field': field && next,
      'data-column': start + 1,
    };
    return h(severity ? 'mark' : 'span', attributes, text.slice(start, end));
  });
  return h('div', { class: `line ${worst(findings)}`, 'data-line': number }, h('b', {}, String(number)), pieces);
}
