import type { Overview, Tally } from '../overview.ts';
import { type Child, h, styled } from './dom.ts';
import { toneOf } from './parts.ts';
import { count, label, time } from './words.ts';

const order = [
  'accepted',
  'received',
  'sent',
  'checked',
  'partial',
  'held',
  'waiting',
  'duplicate',
  'rejected',
  'missed',
  'refused',
];

export const total = (tally: Tally): number => Object.values(tally).reduce((sum: number, each = 0) => sum + each, 0);

export function summed(tallies: readonly Tally[]): Tally {
  return Object.fromEntries(order.map((state) => [state, tallies.reduce((sum, each) => sum + (each[state] ?? 0), 0)]));
}

const statesIn = (tally: Tally): string[] => order.filter((state) => tally[state]);
const spoken = (tally: Tally): string =>
  statesIn(tally)
    .map((state) => `${count(tally[state] ?? 0)} ${state}`)
    .join(', ') || 'none';
const segments = (tally: Tally): Child =>
  statesIn(tally).map((state) => styled(h('i', toneOf(state)), { 'flex-grow': String(tally[state]) }));

export function legend(tally: Tally): HTMLElement {
  return h(
    'ul',
    'legend',
    statesIn(tally).map((state) => h('li', toneOf(state), label(state), h('b', {}, count(tally[state] ?? 0)))),
  );
}

/** A round number, with a whole half, that is at least the value. */
function ceiling(value: number): number {
  const step = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  return ([1, 2, 4, 6, 8, 10].map((times) => times * step).find((top) => top >= value && top > 1) ?? value) as number;
}

export function columns(steps: Overview['steps'], series: 'files' | 'records', byDay: boolean): HTMLElement {
  const top = ceiling(Math.max(...steps.map((step) => total(step[series]))));
  const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });
  const every = steps.length === 28 ? 4 : 6;
  const tick = (at: string): string =>
    byDay
      ? new Date(at).toLocaleDateString('en-US', { month: 'short', day: 'numeric', timeZone: 'UTC' })
      : at.slice(11, 16);
  return h(
    'div',
    {
      class: 'columns',
      role: 'img',
      'aria-label': `${label(series)}: ${spoken(summed(steps.map((step) => step[series])))}`,
    },
    h(
      'div',
      'axis',
      [top, top / 2, 0].map((value) => h('span', {}, compact.format(value))),
    ),
    h(
      'div',
      'plot',
      steps.map(({ at, [series]: tally }, index) =>
        h(
          'div',
          { title: `From ${time(at).slice(0, 16)} UTC: ${spoken(tally)}` },
          styled(h('div', 'pile', segments(tally)), { height: `${(100 * total(tally)) / top}%` }),
          index % every === 1 && h('span', {}, tick(at)),
        ),
      ),
    ),
  );
}

export function bars(rows: readonly { readonly name: Child; readonly tally: Tally }[]): HTMLElement {
  const most = Math.max(...rows.map(({ tally }) => total(tally)));
  return h(
    'ul',
    'bars',
    rows.map(({ name, tally }) =>
      h(
        'li',
        {},
        h('span', {}, name),
        h('div', {}, styled(h('div', 'pile', segments(tally)), { width: `${(100 * total(tally)) / most}%` })),
        h('b', {}, count(total(tally))),
      ),
    ),
  );
}
