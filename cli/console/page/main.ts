/** The frame of the page, and the view that its address names. */
import type { About } from '../routes.ts';
import { get, path } from './api.ts';
import { fill, h, type IconName, icon } from './dom.ts';
import { history } from './history.ts';
import { inspector } from './inspector.ts';
import { overview } from './overview.ts';
import { failure, heading, type View } from './parts.ts';
import { record } from './record.ts';
import { submission } from './submission.ts';
import { upload } from './upload.ts';

const views = new Map<string, View>(
  Object.entries({ overview, history, submission, inspect: inspector, upload, record }),
);
const sections: readonly (readonly [IconName, string])[] = [
  ['overview', 'Overview'],
  ['history', 'History'],
  ['inspect', 'Inspector'],
  ['upload', 'Upload'],
  ['record', 'Type a record'],
];

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = dark ? 'light' : 'dark';
  localStorage.setItem('theme', dataset.theme);
}
document.documentElement.dataset.theme = localStorage.getItem('theme') ?? '';

const main = h('main', { tabindex: -1 });
const links = sections.map(([name, text]) => h('a', { href: `#/${name}` }, icon(name), text));
const place = h('div', 'place');
document.body.append(
  h('button', { type: 'button', class: 'button skip', onclick: () => main.focus() }, 'Skip to the content'),
  h(
    'div',
    'side',
    h('div', 'brand', h('img', { src: 'icon.svg', alt: '' }), 'Batchyard'),
    h('nav', { 'aria-label': 'Sections' }, links),
    h(
      'footer',
      {},
      place,
      h(
        'button',
        { type: 'button', class: 'button quiet', 'aria-label': 'Switch between light and dark', onclick: switchTheme },
        icon('theme'),
      ),
    ),
  ),
  main,
);

let leaving = new AbortController();

async function show(event?: Event): Promise<void> {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const [, name = 'overview', id = '', query] = /^#\/(\w+)\/?([^?]*)\??(.*)/.exec(location.hash) ?? [];
  const section = `#/${name === 'submission' ? 'history' : name}`;
  for (const link of links) link.ariaCurrent = link.hash === section ? 'page' : null;
  main.ariaBusy = 'true';
  const content = await (async () => {
    const about = await get<About>(path`about`);
    fill(
      place,
      h('strong', {}, about.stack ?? 'Sandbox'),
      h('small', {}, about.stack ? 'Deployed on AWS' : 'On this machine'),
    );
    return (views.get(name) ?? overview)({
      about,
      id: decodeURIComponent(id),
      query: new URLSearchParams(query),
      signal,
    });
  })().catch((error) => [
    heading('This cannot be shown', '', h('button', { type: 'button', class: 'button', onclick: show }, 'Try again')),
    failure(error),
  ]);
  if (signal.aborted) return;
  fill(main, content).ariaBusy = 'false';
  scrollTo(0, 0);
  if (event) main.focus({ preventScroll: true });
}

addEventListener('hashchange', show);
await show();
