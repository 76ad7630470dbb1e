import type { LayoutState } from '../layouts.ts';
import type { ResultRow } from '../results.ts';
import type { Entry, Preview, Received } from '../routes.ts';
import { call, get, handOver, path } from './api.ts';
import { type Child, fill, h } from './dom.ts';
import { layoutEditor } from './layout-editor.ts';
import {
  action,
  card,
  checkbox,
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
import { recordsTable } from './records-table.ts';
import { results, send } from './sending.ts';
import { bytes, partnerName, visible } from './words.ts';

type Step = 'File' | 'Layout' | 'Preview' | 'Results';

function previewOf({ rows, findings }: Preview): Child {
  const soundness = (row: ResultRow): string =>
    row.findings.some(({ severity }) => severity === 'error') ? 'error' : 'valid';
  return [
    findings.length > 0 &&
      h(
        'ul',
        'findings',
        findings.slice(0, 5).map((finding) => h('li', 'finding', findingText(finding))),
      ),
    rows.length > 0
      ? recordsTable(rows, soundness)
      : empty('alert', 'No record could be read', 'Check the format and the layout.'),
  ];
}

export const upload: View = ({ about, signal }) => {
  const title = heading('Upload', 'Send a file as one of the partners, and see what became of each record.');
  const senders = about.partners.filter(({ sends }) => sends.length > 0);
  if (senders.length === 0)
    return [
      title,
      h(
        'div',
        'card',
        empty(
          'upload',
          'No partner sends anything',
          'Give one a ',
          h('code', {}, 'sends'),
          ' entry in the configuration.',
        ),
      ),
    ];

  const [steps, messages, body] = [h('ol', 'steps'), h('div', 'messages'), h('div', { class: 'stack', tabindex: -1 })];
  const sender = select(senders.map(({ id, name }) => [id, `${name} (${id})`]));
  const format = select([]);
  const [testBox, test] = checkbox('Send as a test: check and acknowledge it, but deliver nothing');
  let chosen: (Received & { readonly file: File }) | undefined;
  let state: LayoutState | undefined;

  const who = (): { sender: string; format: string } => ({ sender: sender.value, format: format.value });
  const sentBy = (id: string): readonly string[] => senders.find((each) => each.id === id)?.sends ?? [];
  const button = (kind: string, text: string, work: () => unknown): HTMLElement => action(kind, text, messages, work);
  const preview = (layout?: unknown): Promise<Preview> =>
    call('POST', path`files/${chosen?.id ?? ''}/preview`, { ...who(), layout });

  function listFormats(wanted: string | undefined): void {
    const titled = sentBy(sender.value).map(
      (id) => [id, about.formats.find((each) => each.id === id)?.title ?? id] as const,
    );
    fill(format, [...select(titled, wanted).options]);
    format.value = titled.find(([id]) => id === wanted)?.[0] ?? titled[0]?.[0] ?? '';
  }

  function show(step: Step, ...content: Child[]): void {
    const all: Step[] = state ? ['File', 'Layout', 'Preview', 'Results'] : ['File', 'Preview', 'Results'];
    fill(
      steps,
      all.map((each, index) =>
        h('li', { 'aria-current': each === step && 'step', class: index < all.indexOf(step) && 'done' }, each),
      ),
    );
    fill(body, content).focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  function fileStep(): void {
    const told = h('div', 'messages');
    function tell(): void {
      if (!chosen) return;
      const { file, detected } = chosen;
      const sent = senders.some(({ sends }) => detected && sends.includes(detected));
      const text = detected
        ? `It looks like ${detected}${sent ? '' : ', which no partner sends'}.`
        : 'Its format was not recognised, as is usual for a layout of your own. Choose it below.';
      fill(
        told,
        notice(sent ? 'good' : 'warn', h('strong', {}, visible(file.name)), ` (${bytes(file.size)}). ${text}`),
      );
    }
    async function take(file: File): Promise<void> {
      chosen = undefined;
      const bar = h('progress', { 'aria-label': 'Reading the file' });
      fill(messages);
      fill(told, bar);
      chosen = { ...(await handOver(about, file, (share) => bar.setAttribute('value', String(share)))), file };
      const { detected = '' } = chosen;
      const able = [sender.value, ...senders.map(({ id }) => id)].filter((id) => sentBy(id).includes(detected));
      if (able[0]) {
        sender.value = able.find((id) => file.name.includes(id)) ?? able[0];
        listFormats(detected);
      }
      tell();
    }
    async function next(): Promise<void> {
      if (!chosen) throw new Error('Choose a file first.');
      await loadLayout();
      await (state ? layoutStep(state) : previewStep());
    }
    tell();
    show(
      'File',
      card(
        'Choose the file',
        '',
        h(
          'div',
          'padded stack',
          dropZone((file) => take(file).catch((error) => fill(told, failure(error)))),
          told,
          h('div', 'fields', field('Sender', sender), field('Format', format)),
        ),
        h('footer', {}, button('primary', 'Continue', next)),
      ),
    );
  }

  async function loadLayout(): Promise<void> {
    state = (await get<Entry>(path`entries/${sender.value}/${format.value}`)).layout;
  }

  function layoutStep(known: LayoutState): void {
    const address = path`entries/${sender.value}/${format.value}/layout`;
    const trial = h('div');
    let latest = 0;
    async function tryOut(): Promise<void> {
      const turn = ++latest;
      const shown = await preview(editor.layout()).then(previewOf, (error) => h('div', 'padded', failure(error)));
      if (turn === latest) fill(trial, shown);
    }
    const editor = layoutEditor(known, known.saved ?? known.configured, tryOut);
    const untouched = JSON.stringify(editor.layout());
    async function next(): Promise<void> {
      if (known.problem || JSON.stringify(editor.layout()) !== untouched) await call('PUT', address, editor.layout());
      await loadLayout();
      await previewStep();
    }
    async function forget(): Promise<void> {
      await call('DELETE', address);
      await loadLayout();
      if (state) layoutStep(state);
    }
    const kept = [
      known.saved
        ? 'This layout is saved on this machine, in '
        : 'This is the layout of the sender’s entry. Changes are saved on this machine, in ',
      h('code', {}, known.path),
      '. Uploads from this console are read by it. For files dropped any other way, copy that file’s contents into the entry’s ',
      h('code', {}, 'options'),
      '.',
    ];
    show(
      'Layout',
      known.problem && notice('bad', known.problem),
      notice('info', kept),
      card(
        `Layout of ${partnerName(about, sender.value)}`,
        known.saved && button('small', 'Forget the saved layout', forget),
        editor.element,
      ),
      card(
        'The file in this layout',
        'The first ten records',
        trial,
        h('footer', {}, button('', 'Back', fileStep), button('primary', 'Save and continue', next)),
      ),
    );
    void tryOut();
  }

  async function previewStep(): Promise<void> {
    const shown = previewOf(await preview());
    const back = button('', 'Back', () => (state ? layoutStep(state) : fileStep()));
    const aside = `${visible(chosen?.file.name ?? '')} · ${partnerName(about, sender.value)}${state?.saved ? ' · saved layout' : ''}`;
    const step = card(
      'The first ten records',
      aside,
      shown,
      h(
        'footer',
        {},
        testBox,
        back,
        button('primary', 'Send the file', () => resultsStep(step)),
      ),
    );
    show('Preview', step);
  }

  async function resultsStep(before: HTMLElement): Promise<void> {
    show('Results');
    const result = await send(chosen?.id ?? '', { ...who(), test: test.checked }, body).catch((error) => {
      show('Preview', before);
      throw error;
    });
    chosen = undefined;
    show('Results', results(result, signal), h('div', 'actions', button('', 'Upload another file', fileStep)));
  }

  sender.onchange = () => listFormats(sentBy(sender.value).includes(format.value) ? format.value : chosen?.detected);
  listFormats(undefined);
  fileStep();
  return [title, steps, messages, body];
};
