/** The pieces that every view is made of. */
import type { Finding } from '../../../lib/records/finding.ts';
import type { About } from '../routes.ts';
import { type Child, fill, h, type IconName, icon } from './dom.ts';
import { label } from './words.ts';

export interface Context {
  readonly about: About;
  /** What follows the view's name in the address. */
  readonly id: string;
  readonly query: URLSearchParams;
  /** Aborted when the user leaves the view. */
  readonly signal: AbortSignal;
}

export type View = (context: Context) => Child | Promise<Child>;

const tones: Readonly<Record<string, string>> = {
  accepted: 'good',
  received: 'good',
  valid: 'good',
  partial: 'warn',
  warning: 'warn',
  overdue: 'warn',
  rejected: 'bad',
  failed: 'bad',
  error: 'bad',
  missed: 'bad',
  refused: 'bad',
  held: 'hold',
  sent: 'info',
  checked: 'info',
};

export const toneOf = (state: string): string => tones[state] ?? 'plain';
export const badge = (state: string): HTMLElement => h('span', `badge ${toneOf(state)}`, label(state));

export function heading(title: string, about: Child, ...actions: Child[]): HTMLElement {
  document.title = `${title} · Batchyard`;
  return h('header', 'heading', h('div', {}, h('h1', {}, title), h('p', {}, about)), h('div', 'actions', actions));
}

export function card(title: string, aside: Child, ...content: Child[]): HTMLElement {
  const top = h('header', {}, h('h2', {}, title), h('div', 'aside', aside));
  return h('section', { class: 'card', 'aria-label': title }, top, content);
}

export function empty(picture: IconName, title: string, ...advice: Child[]): HTMLElement {
  return h('div', 'empty', h('span', 'disc', icon(picture)), h('strong', {}, title), h('p', {}, advice));
}

export function notice(tone: string, ...content: Child[]): HTMLElement {
  const attributes = { class: `notice ${tone}`, role: tone === 'bad' ? 'alert' : 'status' };
  return h('div', attributes, icon(tone === 'good' ? 'check' : 'alert'), h('div', {}, content));
}

export const failure = (error: unknown): HTMLElement => notice('bad', (error as Error).message);

export function table(headings: readonly string[], rows: Child, numeric: readonly string[] = []): HTMLElement {
  const cells = headings.map((text) => h('th', { scope: 'col', class: numeric.includes(text) && 'number' }, text));
  return h(
    'div',
    { class: 'scroller', tabindex: 0 },
    h('table', {}, h('thead', {}, h('tr', {}, cells)), h('tbody', {}, rows)),
  );
}

export function field(name: string, control: HTMLElement): HTMLElement {
  control.setAttribute('aria-label', name);
  return h('label', 'field', h('span', {}, name), control);
}

export function select(choices: readonly (readonly [value: string, text: string])[], chosen = ''): HTMLSelectElement {
  return h(
    'select',
    {},
    choices.map(([value, text]) => h('option', { value, selected: value === chosen }, text)),
  );
}

export function checkbox(text: string, checked = false): [HTMLElement, HTMLInputElement] {
  const box = h('input', { type: 'checkbox', checked });
  return [h('label', 'check', box, text), box];
}

/** A button that does its work once at a time, and shows a failure in `messages`. It keeps the focus meanwhile. */
export function action(kind: string, content: Child, messages: HTMLElement, work: () => unknown): HTMLButtonElement {
  async function onclick(): Promise<void> {
    if (button.ariaBusy === 'true') return;
    button.ariaBusy = 'true';
    fill(messages);
    try {
      await work();
    } catch (error) {
      fill(messages, failure(error)).scrollIntoView({ block: 'nearest' });
    }
    button.ariaBusy = 'false';
  }
  const button = h('button', { type: 'button', class: `button ${kind}`, onclick }, content);
  return button;
}

/** The dialog takes the focus, closes on Escape, and gives the focus back. */
export function ask(title: string, content: Child, verb?: string): Promise<boolean> {
  const choice = (text: string, kind: string, value: string): HTMLElement =>
    h('button', { type: 'button', class: `button ${kind}`, onclick: () => dialog.close(value) }, text);
  const dialog = h(
    'dialog',
    { 'aria-label': title, class: !verb && 'wide' },
    h('h2', {}, title),
    content,
    h('div', 'actions', choice(verb ? 'Cancel' : 'Close', '', ''), verb && choice(verb, 'primary', 'yes')),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    };
  });
}

export function findingText({ severity, code, line, message }: Finding): Child {
  return [
    h(
      'span',
      'finding-head',
      badge(severity),
      h('code', {}, code),
      line !== undefined && h('small', {}, `line ${line}`),
    ),
    h('span', {}, message),
  ];
}

export function dropZone(onFile: (file: File) => unknown): HTMLElement {
  const input = h('input', { type: 'file', class: 'unseen', 'aria-label': 'File' });
  const take = (files?: FileList | null): unknown => files?.[0] && onFile(files[0]);
  input.onchange = () => {
    take(input.files);
    // Choosing the same file again, once it is fixed, must count as a change.
    input.value = '';
  };
  const zone = h(
    'label',
    'drop',
    input,
    h('span', 'disc', icon('upload')),
    h('strong', {}, 'Choose a file, or drop it here'),
    h('small', {}, 'Fixed-width, delimited, HL7, X12 or XML'),
  );
  zone.ondragover =
    zone.ondragleave =
    zone.ondrop =
      (event) => {
        event.preventDefault();
        zone.classList.toggle('over', event.type === 'dragover');
        if (event.type === 'drop') take(event.dataTransfer?.files);
      };
  return zone;
}

/** The focus goes to the same control in the new content, or to `region` if that control is gone. */
function redraw(region: HTMLElement, content: Child): void {
  const focused = region.querySelector(':focus');
  const nameOf = (each: Element): string | null =>
    each.getAttribute('href') ?? (each.matches('button') ? each.textContent : each.className);
  const alike = (control: Element): Element[] =>
    [...region.querySelectorAll(control.tagName)].filter((each) => nameOf(each) === nameOf(control));
  const place = focused ? alike(focused).indexOf(focused) : 0;
  fill(region, content);
  if (!focused) return;
  const same = alike(focused)[place];
  (same instanceof HTMLElement ? same : region).focus({ preventScroll: true });
}

/** Draws again every few seconds while the page is seen, but not while a button works or a list is unfolded. */
export async function live<T>(
  { signal }: Context,
  seconds: number,
  load: () => Promise<T>,
  draw: (value: T) => Child,
): Promise<HTMLElement> {
  const first = await load();
  const [trouble, content] = [h('div', 'messages'), h('div', { class: 'stack', tabindex: -1 }, draw(first))];
  // Ages such as "5 min ago" change with the minute.
  const stamp = (value: T): string => JSON.stringify([value, new Date().getMinutes()]);
  let shown = stamp(first);
  async function again(): Promise<void> {
    if (signal.aborted) return;
    try {
      const value = document.hidden ? undefined : await load();
      const inUse = content.querySelector('[aria-busy=true], details[open]');
      if (value && !inUse && stamp(value) !== shown) {
        shown = stamp(value);
        redraw(content, draw(value));
      }
      fill(trouble);
    } catch (error) {
      if (!trouble.firstChild) fill(trouble, failure(error));
    }
    setTimeout(again, seconds * 1000);
  }
  setTimeout(again, seconds * 1000);
  return h('div', 'stack', trouble, content);
}
