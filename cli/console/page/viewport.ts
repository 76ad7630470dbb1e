/** The inspector's lines. Only those in sight are fetched and drawn, so a file's length costs nothing. */
import type { Finding } from '../../../lib/records/finding.ts';
import type { Line, Summary } from '../lines.ts';
import { get, path } from './api.ts';
import { type Child, fill, h, styled } from './dom.ts';
import { columnsOf, lineRow } from './line-row.ts';
import { findingText } from './parts.ts';
import { count, visible } from './words.ts';

export interface Viewport {
  readonly element: HTMLElement;
  show(line: number, finding?: Finding): Promise<void>;
}

const [rowHeight, pageLength, pagesKept, margin] = [24, 100, 30, 12];

export function viewport({ id, lines: length, widest, outcome }: Summary, onError: (error: unknown) => void): Viewport {
  const findingsOn = (line: number): Finding[] => outcome.findings.filter((finding) => finding.line === line);
  const pages = new Map<number, Promise<Line[] | undefined>>();
  const loaded = new Map<number, Line[]>();
  const rows = new Map<number, HTMLElement>();
  const cursor = { line: 1, field: 0 };
  const sheet = styled(h('div', 'sheet'), {
    height: `${length * rowHeight}px`,
    width: `${widest + 12}ch`,
    '--digits': `${String(length).length + 3}ch`,
  });
  const scroller = h('div', { class: 'lines', tabindex: 0, role: 'group', 'aria-label': 'Lines of the file' }, sheet);
  const [status, tip] = [
    h('div', { class: 'status', role: 'status' }),
    h('div', { class: 'tip', role: 'tooltip', hidden: true }),
  ];

  const pageOf = (line: number): number => Math.floor((line - 1) / pageLength);
  const lineAt = (line: number): Line | undefined => loaded.get(pageOf(line))?.[(line - 1) % pageLength];

  async function load(page: number): Promise<void> {
    if (!pages.has(page)) {
      const address = path`inspections/${id}/lines?from=${page * pageLength + 1}&count=${pageLength}`;
      pages.set(
        page,
        get<Line[]>(address).catch((error) => void onError(error)),
      );
    }
    const lines = await pages.get(page);
    if (!lines) pages.delete(page);
    if (!lines || loaded.has(page)) return;
    const [oldest = page] = loaded.keys();
    if (loaded.size >= pagesKept && loaded.delete(oldest)) pages.delete(oldest);
    loaded.set(page, lines);
    draw();
  }

  let fetching = 0;
  function draw(): void {
    const first = Math.max(1, Math.floor(scroller.scrollTop / rowHeight) - margin);
    const last = Math.min(length, Math.ceil((scroller.scrollTop + scroller.clientHeight) / rowHeight) + margin);
    for (const [number, row] of rows) if ((number < first || number > last) && rows.delete(number)) row.remove();
    for (let number = first; number <= last; number++) {
      const line = rows.has(number) ? undefined : lineAt(number);
      if (!line) continue;
      const row = styled(lineRow(number, line, findingsOn(number)), { top: `${(number - 1) * rowHeight}px` });
      // In the file's order, for copying and for screen readers.
      sheet.insertBefore(row, rows.get(Math.min(...[...rows.keys()].filter((each) => each > number))) ?? null);
      rows.set(number, row);
      if (number === cursor.line) markCursor();
    }
    // A dragged scroll bar passes pages that nobody will see.
    clearTimeout(fetching);
    fetching = window.setTimeout(() => {
      for (let page = pageOf(Math.max(1, first - 30)); page <= pageOf(Math.min(length, last + 30)); page++)
        void load(page);
    }, 10);
  }

  function describe(number: number, index: number | undefined, column?: number): Child {
    const line = lineAt(number);
    if (!line) return undefined;
    const field = index === undefined ? undefined : line.fields[index];
    const [name, from = column ?? 0, to = from] = field ?? [];
    const findings = findingsOn(number).filter((finding) => {
      const columns = columnsOf(finding, line);
      return !columns || from === 0 || (columns[0] <= to && columns[1] >= from);
    });
    const where = [
      `Line ${count(number)}`,
      line.type,
      field && (from === to ? `column ${from}` : `columns ${from}–${to}`),
    ];
    const value =
      field &&
      visible(
        line.text
          .slice(from - 1, to)
          .trim()
          .slice(0, 120),
      );
    return [
      h(
        'div',
        'where',
        name && h('strong', {}, name),
        value && h('code', {}, value),
        h('small', {}, where.filter(Boolean).join(' · ')),
      ),
      findings.slice(0, 3).map((finding) => h('div', 'finding', findingText({ ...finding, line: undefined }))),
    ];
  }

  function markCursor(): Element | undefined {
    for (const marked of sheet.querySelectorAll('.current')) marked.classList.remove('current');
    const row = rows.get(cursor.line);
    const pieces = [...(row?.querySelectorAll(`[data-field="${cursor.field}"]`) ?? [])];
    for (const element of [row, ...pieces]) element?.classList.add('current');
    return pieces[0];
  }

  async function move(wanted: number, field: (line: Line) => number, centre = false): Promise<void> {
    const number = Math.max(1, Math.min(length, wanted));
    cursor.line = number;
    const [top, room] = [(number - 1) * rowHeight, scroller.clientHeight - rowHeight];
    scroller.scrollTop = centre ? top - room / 2 : Math.max(top - room, Math.min(top, scroller.scrollTop));
    await load(pageOf(number));
    const line = lineAt(number);
    if (!line || cursor.line !== number) return;
    cursor.field = Math.max(0, Math.min(line.fields.length - 1, field(line)));
    draw();
    markCursor()?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    fill(status, describe(number, cursor.field));
  }

  scroller.onscroll = () => {
    tip.hidden = true;
    draw();
  };
  scroller.onkeydown = (event) => {
    const screen = Math.floor(scroller.clientHeight / rowHeight) - 1;
    const moves: Record<string, readonly [lines: number, fields: number]> = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      PageUp: [-screen, 0],
      PageDown: [screen, 0],
      Home: [-length, 0],
      End: [length, 0],
      ...(lineAt(cursor.line)?.fields.length && { ArrowLeft: [0, -1], ArrowRight: [0, 1] }),
    };
    const step = moves[event.key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    void move(cursor.line + step[0], () => cursor.field + step[1]);
  };
  function under({ target }: MouseEvent): { line: number; field?: number; column?: number } {
    const { field, column } = (target as HTMLElement).dataset;
    const line = Number((target as HTMLElement).closest<HTMLElement>('.line')?.dataset.line ?? 0);
    return {
      line,
      field: field === undefined ? undefined : Number(field),
      column: column ? Number(column) : undefined,
    };
  }
  scroller.onclick = (event) => {
    const { line, field } = under(event);
    if (line > 0) void move(line, () => field ?? cursor.field);
  };
  scroller.onmousemove = (event) => {
    const { line, field, column } = under(event);
    tip.hidden = field === undefined && !(event.target as Element).matches('mark, .error > b, .warning > b');
    if (tip.hidden) return;
    fill(tip, describe(line, field, column));
    const left = Math.min(event.clientX + 12, innerWidth - tip.offsetWidth - 12);
    styled(tip, { left: `${left}px`, top: `${Math.min(event.clientY + 18, innerHeight - tip.offsetHeight - 8)}px` });
  };
  scroller.onmouseleave = () => {
    tip.hidden = true;
  };
  new ResizeObserver(draw).observe(scroller);

  function fieldOf(line: Line, finding?: Finding): number {
    const [column = 0] = (finding && columnsOf(finding, line)) ?? [];
    return line.fields.findIndex(([, , to]) => to >= column);
  }
  return {
    element: h('div', 'viewport', scroller, status, tip),
    show: (number, finding) => move(number, (line) => fieldOf(line, finding), true),
  };
}
