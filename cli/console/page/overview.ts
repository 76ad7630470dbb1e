import type { RaisedAlert, Submission } from '../../../lib/client/status.ts';
import type { Overview, Percentiles } from '../overview.ts';
import type { About } from '../routes.ts';
import { call, get, path } from './api.ts';
import { bars, columns, legend, summed, total } from './charts.ts';
import { type Child, fill, h, icon } from './dom.ts';
import { action, badge, card, empty, heading, live, notice, table, type View } from './parts.ts';
import { ago, count, duration, partnerName, plural, time, visible } from './words.ts';

const periods = new Map(Object.entries({ hour: 'Hour', day: '24 hours', week: '7 days', month: '30 days' }));
const mostOfAKind = 3;

function item(state: string, title: Child, text: string, at?: string): HTMLElement {
  const when = at && h('time', { datetime: at, title: `${time(at)} UTC` }, ago(at));
  return h('li', {}, badge(state), h('div', {}, h('strong', {}, title), h('span', {}, text)), when);
}

function attention(about: About, figures: Overview, messages: HTMLElement): HTMLElement {
  const link = (coreId: string, text: string): HTMLElement => h('a', { href: `#/submission/${coreId}` }, text);
  const file = ({ status, coreId, fileName, sender, missing, records, codes, receivedAt }: Submission): HTMLElement => {
    const failed =
      records.total > 0 ? `${count(records.rejected)} of ${plural(records.total, 'record')} failed` : 'not read';
    const why = status === 'held' ? `waits for ${missing}` : `${failed}${codes[0] ? ` (${codes[0].code})` : ''}`;
    return item(status, link(coreId, visible(fileName)), `${partnerName(about, sender)} · ${why}`, receivedAt);
  };
  const alert = (state: string) => (raised: RaisedAlert) =>
    item(state, raised.coreId ? link(raised.coreId, raised.code) : raised.code, raised.message, raised.at);
  const redrive = async (): Promise<unknown> => {
    const moved = total(await call('POST', path`redrive`));
    return fill(messages, notice('good', `Returned ${plural(moved, 'dead letter')} to be tried again.`));
  };
  const dead = figures.queues.filter((queue) => queue.dead > 0);
  const groups = [
    figures.held.map(file),
    dead.map((queue) => item('failed', queue.name, `${plural(queue.dead, 'dead letter')}: a function kept failing`)),
    figures.failed.map(file),
    figures.overdue.map(alert('overdue')),
    figures.alerts.map(alert('alert')),
  ];
  const rest = groups.flatMap((group) => group.slice(mostOfAKind));
  const failed = figures.failed.length + dead.reduce((sum, queue) => sum + queue.dead, 0);
  return card(
    'Needs attention',
    [
      h('span', {}, `${figures.held.length} held · ${failed} failed · ${figures.overdue.length} overdue`),
      dead.length > 0 && action('small', 'Redrive', messages, redrive),
    ],
    groups.flat().length === 0
      ? h('p', 'calm', icon('check'), 'Nothing is held, failed or overdue.')
      : h(
          'ul',
          'items',
          groups.map((group) => group.slice(0, mostOfAKind)),
        ),
    rest.length > 0 && h('details', 'more', h('summary', {}, `${count(rest.length)} more`), h('ul', 'items', rest)),
  );
}

function tile(name: string, value: string, note: Child): HTMLElement {
  return h('div', 'tile', h('span', {}, name), h('strong', {}, value), h('small', {}, note));
}

function timeTile(name: string, seconds: Percentiles | undefined): HTMLElement {
  return seconds
    ? tile(name, duration(seconds.p50), `median · 99% within ${duration(seconds.p99)}`)
    : tile(name, '–', 'None in this period');
}

function charts(figures: Overview, byDay: boolean): Child {
  const { steps, formats, codes, deliveries, queues } = figures;
  const [files, records] = [summed(steps.map((step) => step.files)), summed(steps.map((step) => step.records))];
  const busy = queues.filter(({ backlog, dead }) => backlog + dead > 0);
  const none = (text: string): HTMLElement => h('p', 'calm', text);
  const queueCard = card(
    'Queues',
    plural(queues.length, 'queue'),
    busy.length === 0
      ? h('p', 'calm', icon('check'), 'No backlog, and no dead letters.')
      : table(
          ['Queue', 'Backlog', 'Dead letters'],
          busy.map(({ name, backlog, dead }) =>
            h('tr', {}, h('td', {}, name), h('td', 'number', count(backlog)), h('td', 'number', count(dead))),
          ),
          ['Backlog', 'Dead letters'],
        ),
  );
  if (total(files) === 0) {
    const advice = [
      h('a', { href: '#/upload' }, 'Upload one'),
      ', or drop one with ',
      h('code', {}, 'batchyard send'),
      '.',
    ];
    return [h('div', 'card', empty('overview', 'No files in this period', advice)), queueCard];
  }
  const byFormat = formats
    .toSorted((a, b) => total(b.files) - total(a.files))
    .map(({ format, files: tally }) => ({ name: h('a', { href: `#/history?format=${format}` }, format), tally }));
  const byOutcome = Object.entries(summed([deliveries]))
    .filter(([, many]) => many)
    .map(([state, many]) => ({
      name: badge(state),
      tally: { [state]: many },
    }));
  const byCode = codes.map(({ code, count: many }) => ({ name: h('code', {}, code), tally: { sent: many } }));
  return [
    h(
      'div',
      'tiles',
      tile('Files', count(total(files)), `${count(files.accepted ?? 0)} accepted whole`),
      tile('Records accepted', count(records.accepted ?? 0), `${count(records.rejected ?? 0)} rejected`),
      timeTile('Drop to delivery', figures.secondsToDelivery),
      timeTile('Delivery to receipt', figures.secondsToReceipt),
    ),
    h(
      'div',
      'halves',
      card('Files', legend(files), columns(steps, 'files', byDay)),
      card('Records', legend(records), columns(steps, 'records', byDay)),
    ),
    h(
      'div',
      'thirds',
      card('Files by format', '', bars(byFormat)),
      card('Top finding codes', '', byCode.length > 0 ? bars(byCode) : none('No findings.')),
      card('Deliveries', '', byOutcome.length > 0 ? bars(byOutcome) : none('No deliveries.')),
    ),
    queueCard,
  ];
}

export const overview: View = async (context) => {
  const { about, query } = context;
  const period = [...periods.keys()].find((each) => each === query.get('period')) ?? 'day';
  const messages = h('div', 'messages');
  const figures = await live(
    context,
    about.stack ? 60 : 5,
    () => get<Overview>(path`overview?period=${period}`),
    (loaded) => [
      loaded.onlyLatest !== undefined &&
        notice('info', `These figures count the latest ${count(loaded.onlyLatest)} files.`),
      attention(about, loaded, messages),
      charts(loaded, period === 'week' || period === 'month'),
    ],
  );
  const choices = [...periods].map(([name, text]) =>
    h('a', { href: `#/overview?period=${name}`, 'aria-current': name === period && 'true' }, text),
  );
  return [
    heading(
      'Overview',
      'Times are in UTC. Test drops are left out.',
      h('nav', { class: 'segments', 'aria-label': 'Period' }, choices),
    ),
    messages,
    figures,
  ];
};
