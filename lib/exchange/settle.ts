/** All that follows from a committed verdict. Each part is harmless when done again, however late. */
import type { Item, Key } from '../aws/ledger.ts';
import type { Verdict } from '../formats/handling.ts';
import { alert } from './alerts.ts';
import { standingOf } from './counters.ts';
import type { Exchange } from './exchange.ts';
import {
  type ClaimItem,
  type HeldItem,
  keys,
  notDue,
  type Parcel,
  type SubmissionItem,
  type WaitingItem,
} from './items.ts';
import { reportKey } from './keys.ts';
import { type Job, postJobs } from './messages.ts';
import { partnerIn, recipientsOf, sendEntry } from './partners.ts';
import { takeAnswer } from './receipt.ts';
import { type Ruling, readRuling, verdictOf } from './ruling.ts';
import type { Manifest, Stage } from './stage.ts';
import { answerWaiting, closeJobs, waiting } from './trays.ts';

export async function settle(exchange: Exchange, submission: SubmissionItem, { manifest }: Stage): Promise<void> {
  const { config, ledger, outbox, staging } = exchange;
  const { status, sender, test } = submission;
  if (status === 'checked') throw new Error('A submission with no verdict cannot be settled.');
  const ruling = await readRuling(staging, submission.ruling);
  const verdict = verdictOf({ ...submission, status }, manifest, ruling);
  const counts = (status === 'accepted' || status === 'partial') && !test;
  const known = partnerIn(config, sender) !== undefined;
  const parcels = known ? parcelsOf(exchange, submission, status) : [];

  await ledger.write(
    [...parcels, ...memoriesOf(exchange, submission, manifest, counts ? ruling : undefined)],
    forgotten(submission, manifest),
  );
  for (const move of submission.moves ?? []) await ledger.save(move);
  for (const { reference, outcome } of counts ? manifest.settles : [])
    await takeAnswer(exchange, submission, reference, outcome);
  await postJobs(exchange, [...closeJobs(parcels), ...(counts ? await unblocked(exchange, submission, manifest) : [])]);
  await raiseAlerts(exchange, submission, counts && manifest.settles.length === 0);
  if (sender !== '') await outbox.putLatest(reportKey(submission.key), JSON.stringify(verdict), rankOf(submission));
  if (await ledger.save<SubmissionItem>({ ...submission, ...notDue, settled: true }))
    record(exchange, submission, verdict);
}

/** The drops at one key, and the rounds of a held file, share a report, and may be settled in any order. */
function rankOf({ receivedAt, coreId, round }: SubmissionItem): string {
  return `${receivedAt}/${coreId}/${String(round).padStart(9, '0')}`;
}

function parcelsOf({ config }: Exchange, submission: SubmissionItem, status: Verdict['status']): WaitingItem[] {
  const {
    coreId,
    format,
    sender,
    stage,
    ruling,
    duplicateOf,
    test,
    answersReceipts,
    decidedAt = submission.receivedAt,
  } = submission;
  const parcel: Omit<Parcel, 'part'> = { coreId, format, sender, stage, ruling, status, duplicateOf, test };
  const deliveries = submission.recipients.map(({ id, units, tray, closesAt }) =>
    waiting({ tray, closesAt }, { ...parcel, part: `to/${id}`, units, answersReceipt: answersReceipts }, decidedAt),
  );
  return [...deliveries, answerWaiting(config, { ...parcel, part: `answer/${status}` }, decidedAt)];
}

/** What later files are judged by. */
function memoriesOf(
  { config }: Exchange,
  submission: SubmissionItem,
  { digest }: Manifest,
  ruling: Ruling | undefined,
): Item[] {
  const { coreId, status, sender, format, gap, recipients, receivedAt } = submission;
  if (submission.test || status === 'rejected') return [];
  const held: HeldItem[] =
    status === 'held' && gap ? [{ ...keys.held(submission, gap.counter, coreId), coreId, value: gap.value }] : [];
  return [
    ...(status !== 'duplicate' || recipients.length > 0 ? [keys.sameFile(submission, digest, coreId)] : []),
    ...(sendEntry(config, sender, format)?.deadline ? [keys.reported(sender, format, `${receivedAt}/${coreId}`)] : []),
    ...held,
    ...(ruling?.claims ?? []).map(([key, note]): ClaimItem => ({ ...keys.claim(submission, key), note })),
  ];
}

function forgotten(submission: SubmissionItem, { counters }: Manifest): Key[] {
  if (submission.round === 1 || submission.status === 'held') return [];
  return [...new Set(counters.map(({ name }) => name))].map((name) => keys.held(submission, name, submission.coreId));
}

/** The held files that are no longer ahead, now that this one has moved their counter. */
async function unblocked({ ledger }: Exchange, submission: SubmissionItem, { counters }: Manifest): Promise<Job[]> {
  const jobs: Job[] = [];
  for (const counter of counters.filter(({ kind }) => kind === 'consecutive')) {
    for await (const { coreId, value } of ledger.query<HeldItem>(keys.held(submission, counter.name).pk)) {
      if (standingOf({ ...counter, value }, counter.value).is !== 'ahead') jobs.push({ job: 'rejudge', coreId });
    }
  }
  return jobs;
}

async function raiseAlerts(exchange: Exchange, submission: SubmissionItem, carriesRecords: boolean): Promise<void> {
  const { coreId, format, sender, gap, status, codes } = submission;
  const partner = partnerIn(exchange.config, sender)?.id;
  const about = { coreId, format, partner };
  const causes = {
    'unknown-sender': `A file of ${format} was dropped under a name that is no partner's. It is kept, and can be replayed.`,
    'unknown-trading-partner': `A file of ${format} from ${partner} fits no trading partner. It is kept, and can be replayed.`,
    'format-not-allowed': `${partner} dropped a file of ${format}, but is not set up to send that format.`,
    'file-lost': `A file of ${format} from ${partner} was replaced or deleted before it could be read.`,
  } as const;
  for (const code of Object.keys(causes) as (keyof typeof causes)[]) {
    if (codes.some((each) => each.code === code))
      await alert(exchange, coreId, { ...about, code, message: causes[code] });
  }
  if (status === 'held' && gap) {
    await alert(exchange, coreId, {
      ...about,
      code: 'held',
      message: `A file of ${format} from ${partner} is held: ${gap.missing} must come first.`,
    });
  }
  if (carriesRecords && recipientsOf(exchange.config, format, sender).length === 0) {
    const message = `No partner receives ${format} from ${partner}. Its accepted files are kept, and can be replayed.`;
    await alert(exchange, `${format}/${sender}/${submission.receivedAt.slice(0, 10)}`, {
      ...about,
      code: 'no-recipient',
      message,
    });
  }
}

function record(
  { telemetry }: Exchange,
  { coreId, format, codes, recipients, test }: SubmissionItem,
  { status, records }: Verdict,
): void {
  telemetry.log('info', 'verdict', {
    coreId,
    format,
    status,
    test,
    ...records,
    recipients: recipients.map(({ id }) => id),
  });
  telemetry.metric('Files', 1, { format, verdict: status });
  if (records.accepted > 0) telemetry.metric('Records', records.accepted, { format, verdict: 'accepted' });
  if (records.rejected > 0) telemetry.metric('Records', records.rejected, { format, verdict: 'rejected' });
  for (const { code, count } of codes) telemetry.metric('Findings', count, { code });
}
