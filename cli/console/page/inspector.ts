import type { Summary } from '../lines.ts';
import type { About } from '../routes.ts';
import { call, get, handOver, path } from './api.ts';
import { type Child, fill, h, icon } from './dom.ts';
import {
  badge,
  card,
  dropZone,
  empty,
  failure,
  field,
  findingText,
  heading,
  notice,
  select,
  type View,
} from './parts.ts';
import { viewport } from './viewport.ts';
import { count, plural, visible } from './words.ts';

function inspected(summary: Summary, line: number, messages: HTMLElement): HTMLElement {
  const { findings, omitted, status, records } = summary.outcome;
  const lines = viewport(summary, (error) => fill(messages, failure(error)));
  let current = -1;
  function showFinding(index: number): void {
    const finding = findings[(index + findings.length) % findings.length];
    if (!finding) return;
    current = findings.indexOf(finding);
    for (const [at, button] of buttons.entries()) button.ariaCurrent = String(at === current);
    buttons[current]?.scrollIntoView({ block: 'nearest' });
    void lines.show(finding.line ?? 1, finding);
  }
  const buttons = findings.map((finding, index) =>
    h('button', { type: 'button', class: 'finding', onclick: () => showFinding(index) }, findingText(finding)),
  );
  const step = (name: string, direction: 'up' | 'down', to: () => number): HTMLElement =>
    h(
      'button',
      { type: 'button', class: 'button small', 'aria-label': name, title: name, onclick: () => showFinding(to()) },
      icon(direction),
    );
  const [previous, next] = [(): number => Math.max(current, 0) - 1, (): number => current + 1];
  lines.element.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
    if (!ctrlKey && !metaKey && (key === 'n' || key === 'p')) showFinding(key === 'n' ? next() : previous());
  });

  const wanted = h('input', {
    type: 'number',
    min: 1,
    max: summary.lines,
    placeholder: 'Go to line',
    'aria-label': 'Go to line',
  });
  function onsubmit(event: Event): void {
    event.preventDefault();
    void lines.show(Number(wanted.value));
    lines.element.querySelector<HTMLElement>('.lines')?.focus();
  }
  const start = findings.findIndex((finding) => (line ? finding.line === line : finding.severity === 'error'));
  requestAnimationFrame(() => (start >= 0 ? showFinding(start) : lines.show(line || 1)));

  const keys = (...names: string[]): Child => names.map((name) => h('kbd', {}, name));
  const more =
    omitted && h('li', 'calm', `${plural(omitted.errors + omitted.warnings, 'more finding')} were only counted.`);
  return h(
    'div',
    'inspector',
    h(
      'section',
      { class: 'card', 'aria-label': 'File' },
      h(
        'header',
        {},
        h('div', 'aside', badge(status), `${plural(summary.lines, 'line')} · ${plural(records.total, 'record')}`),
        h(
          'div',
          'aside',
          h('span', 'keys', keys('↑', '↓'), ' lines ', keys('←', '→'), ' fields ', keys('n', 'p'), ' findings'),
          h('form', { onsubmit }, wanted),
        ),
      ),
      summary.lines > 0 ? lines.element : empty('inspect', 'The file is empty'),
    ),
    card(
      'Findings',
      findings.length > 0 && [
        count(findings.length),
        step('Previous finding', 'up', previous),
        step('Next finding', 'down', next),
      ],
      findings.length > 0
        ? h(
            'ul',
            'findings',
            buttons.map((button) => h('li', {}, button)),
            more,
          )
        : empty('check', 'No findings', 'The file keeps every rule of its format.'),
    ),
  );
}

function ownFile(about: About): Child {
  const [messages, page] = [h('div', 'messages'), h('div', 'stack')];
  const another = h(
    'button',
    { type: 'button', class: 'button', onclick: () => dispatchEvent(new HashChangeEvent('hashchange')) },
    'Another file',
  );

  async function open(file: File): Promise<void> {
    const bar = h('progress', { 'aria-label': 'Reading the file' });
    fill(messages, bar);
    const { id, detected } = await handOver(about, file, (share) => bar.setAttribute('value', String(share)));
    const format = select(
      [['', 'Choose a format'], ...about.formats.map((each) => [each.id, each.id] as const)],
      detected,
    );
    const body = h('div');
    async function read(): Promise<void> {
      const chosen = format.value;
      fill(
        messages,
        chosen
          ? h('progress', { 'aria-label': 'Checking the file' })
          : notice('warn', 'The file looks like none of the formats. If it is one, choose it.'),
      );
      fill(body);
      if (!chosen) return;
      const summary = await call<Summary>('POST', path`files/${id}/inspect`, { format: chosen });
      if (format.value === chosen) fill(body, inspected(summary, 0, fill(messages)));
    }
    format.onchange = () => read().catch((error) => fill(messages, failure(error)));
    fill(
      page,
      heading(visible(file.name), 'Checked by itself. Nothing is sent.', field('Format', format), another),
      messages,
      body,
    );
    await read();
  }

  return fill(
    page,
    heading('Inspector', [
      'See a file’s fields and findings in place. Nothing is sent. For a submission, start from ',
      h('a', { href: '#/history' }, 'History'),
      '.',
    ]),
    messages,
    dropZone((file) => open(file).catch((error) => fill(messages, failure(error)))),
  );
}

/** The address names a submission, the results of an upload, or nothing. */
export const inspector: View = async ({ about, id, query }) => {
  const upload = query.get('upload');
  if (!id && !upload) return ownFile(about);
  const summary = await (upload
    ? get<Summary>(path`inspections/${upload}`)
    : call<Summary>('POST', path`submissions/${id}/inspect`));
  const { coreId, format } = summary.outcome;
  const messages = h('div', 'messages');
  const save = (selection: string, text: string, many: number): Child =>
    many > 0 &&
    h(
      'a',
      { class: 'button', download: true, href: path`inspections/${summary.id}/records/${selection}/as-sent` },
      icon('download'),
      text,
    );
  const { accepted, rejected } = summary.outcome.records;
  return [
    heading(
      visible(summary.fileName),
      about.formats.find((each) => each.id === format)?.title ?? format,
      save('all', 'File', 1),
      summary.cuttable && accepted > 0 && save('failed', 'Failed records', rejected),
      coreId && h('a', { class: 'button', href: `#/submission/${coreId}` }, icon('history'), 'Timeline'),
    ),
    messages,
    inspected(summary, Number(query.get('line')) || 0, messages),
  ];
};
