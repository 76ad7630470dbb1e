/** Sends a file that the console holds, and shows its progress and then its results. */
import type { SubmissionStatus } from '../../../lib/client/status.ts';
import type { ResultRow, Selection } from '../results.ts';
import type { UploadState } from '../routes.ts';
import { call, get, path } from './api.ts';
import { type Child, fill, h, icon } from './dom.ts';
import { action, card, notice, toneOf } from './parts.ts';
import { recordsTable } from './records-table.ts';
import { acknowledgements } from './submission.ts';
import { count, plural } from './words.ts';

export type Result = NonNullable<UploadState['result']>;

export interface Order {
  readonly sender: string;
  readonly format: string;
  readonly test: boolean;
  readonly asConfigured?: boolean;
}

/** Each stage's text, and its stretch of the bar. */
const stages = {
  reading: ['Reading the file', 0, 40],
  sending: ['Sending it to the exchange', 40, 80],
  judging: ['Waiting for the verdict', 80, 80],
} as const;

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function send(file: string, order: Order, place: HTMLElement): Promise<Result> {
  const [bar, text] = [h('progress', { max: 100, value: 0, 'aria-label': 'Progress' }), h('p', { role: 'status' })];
  fill(place, card('Sending', '', h('div', 'padded stack', bar, text)));
  const { id } = await call<{ id: string }>('POST', path`files/${file}/send`, order);
  for (;;) {
    const { stage, share, records, result, error } = await get<UploadState>(path`uploads/${id}`);
    if (error) throw new Error(error);
    if (result) return result;
    const [doing, from, to] = stages[stage];
    bar.value = from + (to - from) * share;
    text.textContent = `${doing}: ${Math.round(bar.value)}% · ${plural(records, 'record')} read`;
    await pause(200);
  }
}

function verdictText({ outcome: { status, records, test, coreId, duplicateOf, findings }, keptBack }: Result): Child {
  const share = `${count(records.accepted)} of ${plural(records.total, 'record')}`;
  const said = {
    accepted: `Accepted: ${share}.`,
    partial: `Partly accepted: ${share}.`,
    rejected: coreId
      ? 'Rejected: no record was accepted.'
      : 'Not sent: read by the saved layout, the file is rejected.',
    duplicate: `A duplicate: the same file was taken before, as ${duplicateOf}.`,
    held: 'Held, until the files before it arrive or it is released.',
  }[status];
  const firstError = findings.find(({ severity }) => severity === 'error');
  return [
    h('strong', {}, said),
    test && ' It was a test, so nothing is delivered.',
    status === 'rejected' && firstError && h('p', {}, firstError.message),
    !!keptBack &&
      coreId &&
      h(
        'p',
        {},
        `The exchange’s history and acknowledgements leave out the ${plural(keptBack, 'record')} with errors in the saved layout: only sound records are rewritten and sent.`,
      ),
  ];
}

export function results(result: Result, signal: AbortSignal): Child {
  const {
    id,
    cuttable,
    outcome: { status, records, coreId },
  } = result;
  const [messages, list, answers] = [h('div', 'messages'), h('div', 'messages'), h('div', 'messages')];

  async function view(selection: Selection, title: string): Promise<void> {
    const rows = await get<ResultRow[]>(path`inspections/${id}/records/${selection}`);
    fill(list, card(title, rows.length === 100 && 'The first 100. The downloads have them all.', recordsTable(rows)));
  }
  function tile(selection: Selection, title: string, many: number): HTMLElement {
    const save = (kind: string, text: string): HTMLElement =>
      h(
        'a',
        {
          class: 'button small',
          download: true,
          href: path`inspections/${id}/records/${selection}/${kind}`,
          'aria-label': `${title}, ${text}`,
        },
        icon('download'),
        text,
      );
    const viewer = action('small', 'View', messages, () => view(selection, title));
    viewer.ariaLabel = `View ${title.toLowerCase()}`;
    if (selection === (records.rejected > 0 ? 'failed' : 'all') && many > 0) viewer.click();
    const actions = [viewer, save('csv', 'CSV'), (cuttable || many === records.total) && save('as-sent', 'As sent')];
    return h(
      'div',
      'tile',
      h('span', {}, title),
      h('strong', {}, count(many)),
      many > 0 ? h('div', 'actions', actions) : h('small', {}, 'None'),
    );
  }
  // The acknowledgement follows the verdict by a moment, unless it waits for a window.
  async function showAnswers(): Promise<void> {
    for (let tries = 0; coreId && tries < 20 && !signal.aborted; tries++) {
      const way = await get<SubmissionStatus>(path`submissions/${coreId}`);
      if (way.acknowledgements.length > 0) return void fill(answers, acknowledgements(way, messages));
      await pause(500);
    }
  }
  // The timeline has them too, so a failure here loses nothing.
  showAnswers().catch(() => {});

  const links = [
    h('a', { href: `#/inspect?upload=${id}` }, 'See the file in the inspector'),
    coreId && [' · ', h('a', { href: `#/submission/${coreId}` }, `Follow ${coreId}`)],
  ];
  return [
    notice(toneOf(status), verdictText(result), h('p', {}, links)),
    messages,
    h(
      'div',
      'tiles',
      tile('all', 'All records', records.total),
      tile('accepted', 'Accepted records', records.accepted),
      tile('failed', 'Failed records', records.rejected),
    ),
    list,
    answers,
  ];
}
