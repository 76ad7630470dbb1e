import type { Submission, SubmissionStatus } from '../../../lib/client/status.ts';
import type { Verdict } from '../../../lib/formats/handling.ts';
import type { About } from '../routes.ts';
import { call, get, path, request } from './api.ts';
import { type Child, fill, h, icon } from './dom.ts';
import { action, ask, badge, card, failure, findingText, heading, live, notice, toneOf, type View } from './parts.ts';
import { bytes, count, label, partnerName, plural, time, visible } from './words.ts';

/** A step with no time is still to come. */
type Step = readonly [at: string | undefined, state: string, title: Child, detail?: Child];

const [findingsShown, charactersShown] = [8, 200_000];
const link = (coreId: string): HTMLElement => h('a', { href: `#/submission/${coreId}`, class: 'mono' }, coreId);

function stepsOf(about: About, way: SubmissionStatus): Step[] {
  const { status, records, missing, replayOf, duplicateOf } = way;
  const names = (files: readonly { name: string }[]): string => files.map(({ name }) => visible(name)).join(', ');
  const verdict = duplicateOf
    ? ['The same file as ', link(duplicateOf)]
    : status === 'held'
      ? `Waits for ${missing}`
      : `${count(records.accepted)} of ${plural(records.total, 'record')} accepted`;
  const steps: Step[] = [
    replayOf
      ? [way.receivedAt, 'sent', 'Replayed', ['From ', link(replayOf)]]
      : [
          way.receivedAt,
          'sent',
          `Dropped by ${partnerName(about, way.sender)}`,
          way.test && 'As a test: nothing is delivered',
        ],
  ];
  if (way.releasedAt) steps.push([way.releasedAt, 'held', 'Released', `Skipping ${missing}`]);
  steps.push(way.decidedAt ? [way.decidedAt, status, label(status), verdict] : [undefined, '', 'Verdict']);
  for (const { recipient, state, files, sentAt, endedAt, collectedAt, closesAt, receiptBy = '' } of way.deliveries) {
    const name = partnerName(about, recipient);
    if (sentAt) steps.push([sentAt, 'sent', `Sent to ${name}`, names(files)]);
    else steps.push([undefined, '', `Delivery to ${name}`, closesAt && `When its window closes, at ${time(closesAt)}`]);
    if (state === 'sent') steps.push([undefined, '', `Receipt from ${name}`, `Due by ${time(receiptBy)}`]);
    if (endedAt) steps.push([endedAt, state, `${label(state)} by ${name}`]);
    if (collectedAt) steps.push([collectedAt, 'received', `Collected by ${name}`]);
  }
  for (const { sentAt, files } of way.acknowledgements)
    steps.push([sentAt, 'sent', 'Acknowledged', plural(files.length, 'file')]);
  return steps.sort(([a = '9999'], [b = '9999']) => a.localeCompare(b));
}

function timeline(about: About, way: SubmissionStatus): HTMLElement {
  const steps = stepsOf(about, way).map(([at, state, title, detail]) =>
    h(
      'li',
      at ? toneOf(state) : 'pending',
      h('div', {}, h('strong', {}, title), detail && h('span', {}, detail)),
      h('time', { datetime: at }, at ? time(at) : 'Pending'),
    ),
  );
  return card('Timeline', 'UTC', h('ol', 'timeline', steps));
}

export function acknowledgements(
  { coreId, acknowledgements: sent }: SubmissionStatus,
  messages: HTMLElement,
): HTMLElement {
  const files = sent.flatMap(({ id, files: own }) =>
    own.map(({ name }) => {
      const href = path`submissions/${coreId}/acknowledgements/${id}?name=${name}`;
      async function view(): Promise<void> {
        const text = await (await request(href)).text();
        const lines = text
          .slice(0, charactersShown)
          .split(/\r\n?|\n/)
          .map(visible)
          .join('\n');
        const cut =
          text.length > charactersShown && h('p', {}, 'This is the beginning. Download the file for the rest.');
        await ask(visible(name), [h('pre', { tabindex: 0 }, lines), cut]);
      }
      const save = h(
        'a',
        { href, class: 'button small', download: true, 'aria-label': `Download ${name}` },
        icon('download'),
      );
      return h('li', {}, h('div', 'mono', visible(name)), action('small', 'View', messages, view), save);
    }),
  );
  return card(
    'Acknowledgements',
    '',
    files.length > 0 ? h('ul', 'items', files) : h('p', 'calm', 'None has been sent yet.'),
  );
}

function findings({ coreId, findings: all, omitted }: Verdict): HTMLElement {
  const many = all.length + (omitted ? omitted.errors + omitted.warnings : 0);
  const shown = all
    .slice(0, findingsShown)
    .map((finding) =>
      h(
        'li',
        {},
        h('a', { href: `#/inspect/${coreId}?line=${finding.line ?? 1}`, class: 'finding' }, findingText(finding)),
      ),
    );
  return card(
    'Findings',
    many > findingsShown && h('a', { href: `#/inspect/${coreId}` }, `See all ${count(many)}`),
    many === 0 ? h('p', 'calm', icon('check'), 'No errors and no warnings.') : h('ul', 'findings', shown),
  );
}

function facts(about: About, { coreId, status, test, sender, format, size, records }: Submission): HTMLElement {
  const pairs: Record<string, Child> = {
    State: [badge(status), ' ', test && badge('test')],
    Sender: partnerName(about, sender),
    Format: h('code', {}, format),
    Records: `${count(records.total)}${records.rejected > 0 ? `, of which ${count(records.rejected)} failed` : ''}`,
    Size: bytes(size),
    CoreID: h('span', 'mono', coreId),
  };
  return h(
    'dl',
    'card facts',
    Object.entries(pairs).map(([name, value]) => h('div', {}, h('dt', {}, name), h('dd', {}, value))),
  );
}

export const submission: View = async (context) => {
  const { about, id } = context;
  const messages = h('div', 'messages');
  const first = await get<SubmissionStatus>(path`submissions/${id}`);
  const { coreId } = first;
  let judged: { at?: string; verdict?: Verdict; problem?: Error } = {};

  async function load(): Promise<SubmissionStatus> {
    const way = await get<SubmissionStatus>(path`submissions/${coreId}`);
    if (way.decidedAt !== judged.at) {
      const loaded = await get<Verdict>(path`submissions/${coreId}/verdict`).then(
        (verdict) => ({ verdict }),
        (problem: Error) => ({ problem }),
      );
      judged = { at: way.decidedAt, ...loaded };
    }
    release.hidden = way.status !== 'held';
    return way;
  }
  const replay = action('', [icon('replay'), 'Replay'], messages, async () => {
    const text = 'The stored file goes through the exchange again, as a new submission under today’s configuration.';
    if (!(await ask('Replay this file?', h('p', {}, text), 'Replay'))) return;
    location.hash = `#/submission/${(await call<Submission>('POST', path`submissions/${coreId}/replay`)).coreId}`;
  });
  const release = action('primary', 'Release', messages, async () => {
    const text = `It skips ${first.missing}. A file from that gap which comes later will be rejected as old.`;
    if (!(await ask('Release this file?', h('p', {}, text), 'Release'))) return;
    const { status } = await call<Submission>('POST', path`submissions/${coreId}/release`);
    if (status !== 'held') dispatchEvent(new HashChangeEvent('hashchange'));
    else
      fill(
        messages,
        notice('warn', 'It is still held: so is an earlier file, which would be lost. Release that one first.'),
      );
  });

  const body = await live(context, about.stack ? 15 : 2, load, (way) => [
    facts(about, way),
    h(
      'div',
      'halves top',
      timeline(about, way),
      h(
        'div',
        'stack',
        judged.verdict && findings(judged.verdict),
        judged.problem && failure(judged.problem),
        acknowledgements(way, messages),
      ),
    ),
  ]);
  const inspect = h('a', { href: `#/inspect/${coreId}`, class: 'button' }, icon('inspect'), 'Inspect');
  const title = about.formats.find((format) => format.id === first.format)?.title ?? first.format;
  return [heading(visible(first.fileName), title, inspect, replay, release), messages, body];
};
