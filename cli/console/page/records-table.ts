import type { ResultRow } from '../results.ts';
import { type Child, h } from './dom.ts';
import { badge, table } from './parts.ts';
import { label, visible } from './words.ts';

/** A column for each field if the records are of one type, and otherwise each record's fields in one cell. */
export function recordsTable(
  rows: readonly ResultRow[],
  resultOf: (row: ResultRow) => string = (row) => row.result,
): HTMLElement {
  const read = rows.filter(({ type }) => type !== undefined);
  const uniform = new Set(read.map(({ type }) => type)).size === 1;
  const names = [...new Set(read.flatMap(({ values }) => values.map(([name]) => name)))];

  function cells({ type, values, findings }: ResultRow): Child {
    const marked = (name: string): string => findings.find(({ field }) => field === name)?.severity ?? '';
    const shown = (value = ''): string => visible(value.slice(0, 300));
    if (type === undefined)
      return h('td', { class: 'mono', colspan: uniform ? names.length : 2 }, shown(values[0]?.[1]));
    const byName = new Map(values);
    if (uniform) return names.map((name) => h('td', `mono ${marked(name)}`, shown(byName.get(name))));
    const filled = values.filter(([name, value]) => value !== '' || marked(name));
    return [
      h('td', 'mono', type),
      h(
        'td',
        'pairs',
        filled.map(([name, value]) => h('span', marked(name), h('small', {}, name), h('code', {}, shown(value)))),
      ),
    ];
  }

  const headings = ['Line', 'Result', ...(uniform ? names.map(label) : ['Record', 'Fields'])];
  const shown = table(
    headings,
    rows.map((row) => [
      h('tr', {}, h('td', 'number soft', String(row.line)), h('td', {}, badge(resultOf(row))), cells(row)),
      row.findings.length > 0 &&
        h(
          'tr',
          'remarks',
          h('td'),
          h(
            'td',
            { colspan: headings.length - 1 },
            row.findings
              .slice(0, 5)
              .map(({ severity, code, message }) => h('p', severity, h('code', {}, code), ' ', message)),
          ),
        ),
    ]),
    ['Line'],
  );
  shown.classList.add('records');
  return shown;
}
