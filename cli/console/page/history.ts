import type { Submission } from '../../../lib/client/status.ts';
import type { About } from '../routes.ts';
import { get, path } from './api.ts';
import { fill, h } from './dom.ts';
import { action, badge, empty, failure, field, heading, select, table, type View } from './parts.ts';
import { count, label, partnerName, time, visible } from './words.ts';

interface Page {
  readonly submissions: readonly Submission[];
  readonly next?: string;
}

const states = ['accepted', 'partial', 'rejected', 'duplicate', 'held'];

function row(
  about: About,
  { coreId, fileName, status, test, sender, format, records, receivedAt }: Submission,
): HTMLElement {
  return h(
    'tr',
    {},
    h('td', 'file', h('a', { href: `#/submission/${coreId}` }, visible(fileName)), h('small', 'mono', coreId)),
    h('td', {}, badge(status), ' ', test && badge('test')),
    h('td', {}, partnerName(about, sender)),
    h('td', {}, h('code', {}, format)),
    h('td', 'number', count(records.total)),
    h('td', records.rejected > 0 ? 'number alarming' : 'number soft', count(records.rejected)),
    h('td', 'soft', time(receivedAt)),
  );
}

export const history: View = async ({ about, query }) => {
  const given = (name: string): string => query.get(name) ?? '';
  const sent = [...new Set([...about.partners.flatMap(({ sends }) => sends), given('format')])].filter(Boolean).sort();
  const filters = {
    partner: select(
      [['', 'Any partner'], ...about.partners.map(({ id, name }) => [id, name] as const)],
      given('partner'),
    ),
    format: select([['', 'Any format'], ...sent.map((id) => [id, id] as const)], given('format')),
    state: select([['', 'Any state'], ...states.map((state) => [state, label(state)] as const)], given('state')),
    since: h('input', { type: 'date', value: given('since') }),
    until: h('input', { type: 'date', value: given('until') }),
  };
  const [list, messages] = [h('div', { class: 'card', 'aria-live': 'polite' }), h('div', 'messages')];
  let latest = 0;

  async function load(): Promise<void> {
    const turn = ++latest;
    const chosen = new URLSearchParams(
      Object.entries(filters).flatMap(([name, { value }]) => (value ? [[name, value]] : [])),
    );
    window.history.replaceState(null, '', `#/history?${chosen}`);
    const pageAfter = (after = ''): Promise<Page> => get(`${path`submissions?after=${after}`}&${chosen}`);
    let page = await pageAfter();
    if (turn !== latest) return;
    fill(messages);
    if (page.submissions.length === 0) {
      const filtered = empty(
        'inspect',
        'No submissions match',
        h('a', { href: '#/history' }, 'Clear the filters'),
        ' to see them all.',
      );
      const unused = empty(
        'history',
        'No submissions yet',
        h('a', { href: '#/upload' }, 'Upload a file'),
        ', and its whole way shows here.',
      );
      fill(list, chosen.size > 0 ? filtered : unused);
      return;
    }
    const rows = (): HTMLElement[] => page.submissions.map((each) => row(about, each));
    const more = action('', 'Show older', messages, async () => {
      page = await pageAfter(page.next);
      const added = rows();
      shown.querySelector('tbody')?.append(...added);
      added[0]?.querySelector('a')?.focus();
      if (!page.next) more.parentElement?.remove();
    });
    const shown = table(['File', 'State', 'Sender', 'Format', 'Records', 'Failed', 'Received (UTC)'], rows(), [
      'Records',
      'Failed',
    ]);
    fill(list, shown, page.next && h('footer', {}, more));
  }

  const coreId = h('input', {
    type: 'search',
    placeholder: 'Go to a CoreID',
    'aria-label': 'CoreID',
    spellcheck: 'false',
  });
  function onsubmit(event: Event): void {
    event.preventDefault();
    if (coreId.value.trim()) location.hash = `#/submission/${encodeURIComponent(coreId.value.trim())}`;
  }
  await load();
  return [
    heading('History', 'Every submission, newest first.', h('form', { onsubmit }, coreId)),
    h(
      'div',
      { class: 'fields', onchange: () => load().catch((error) => fill(messages, failure(error))) },
      Object.entries(filters).map(([name, control]) => field(label(name), control)),
    ),
    messages,
    list,
  ];
};
