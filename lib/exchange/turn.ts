/**
 * One sender's files of one family are judged one at a time. The turn belongs to a submission, not to a worker, and
 * all that the judging needs is stored. So whoever finds the turn taken finishes that submission, and nobody waits
 * for a worker that may be dead.
 */
import { unlessExpired } from '../aws/bucket.ts';
import type { Exchange } from './exchange.ts';
import { due, keys, type SubmissionItem, soon, type TurnItem } from './items.ts';
import { judge } from './judge.ts';
import { settle } from './settle.ts';
import { type Manifest, openStage, type Stage, StageWriter } from './stage.ts';

/** Takes a submission from wherever it stands to a settled verdict. */
export async function advance(exchange: Exchange, given: SubmissionItem, manifest?: Manifest): Promise<void> {
  const { ledger, staging } = exchange;
  if (given.settled) return;
  if (given.status !== 'checked') {
    // Its turn, if it had one, is ended by the next submission to want it.
    await settle(exchange, given, await openStage(staging, given.stage, manifest));
    return;
  }
  const holder = { coreId: given.coreId, round: given.round };
  for (;;) {
    const turn: TurnItem = (await ledger.get<TurnItem>(keys.turn(given))) ?? keys.turn(given);
    if (turn.holder) {
      await finishTurn(exchange, turn, await ledger.get<SubmissionItem>(keys.submission(turn.holder.coreId)));
      if (turn.holder.coreId === holder.coreId && turn.holder.round >= holder.round) return;
      continue;
    }
    const taken = await ledger.save<TurnItem>({ ...turn, holder, at: after(turn.at) });
    // If another worker has been here since `given` was read, the commit's condition finds that out.
    if (taken) return finishTurn(exchange, taken, given, manifest);
  }
}

function after(last: string | undefined): string {
  return new Date(Math.max(Date.now(), last ? Date.parse(last) + 1 : 0)).toISOString();
}

async function finishTurn(
  exchange: Exchange,
  turn: TurnItem,
  read: SubmissionItem | undefined,
  manifest?: Manifest,
): Promise<void> {
  const { ledger } = exchange;
  if (read && !read.settled && read.round === turn.holder?.round) {
    const stage = await stageOf(exchange, read, manifest);
    // The commit: before this one write no recipient has a claim to any record, and after it none can be lost.
    const committed =
      read.status === 'checked'
        ? await ledger.save(await judge(exchange, read, stage, turn.at ?? after(undefined)))
        : read;
    if (!committed) return finishTurn(exchange, turn, await ledger.get<SubmissionItem>(read), manifest);
    await settle(exchange, committed, stage);
  }
  await ledger.save<TurnItem>({ ...turn, holder: undefined });
}

/** A file may be held until its staged records expire. It is then staged as lost, so that its turn can end. */
async function stageOf({ staging }: Exchange, submission: SubmissionItem, known?: Manifest): Promise<Stage> {
  const { status, format, fileName, receivedAt, stage } = submission;
  const opening = openStage(staging, stage, known);
  const kept = await (status === 'checked' ? unlessExpired(opening) : opening);
  if (kept) return kept;
  const { total } = submission.records;
  const message = 'The file was held for longer than files are kept. Send it again.';
  const lost = await new StageWriter(staging, stage).finish({
    report: {
      format,
      status: 'rejected',
      records: { total, accepted: 0, rejected: total },
      findings: [{ severity: 'error', code: 'file-lost', message }],
    },
    rejects: 'file',
    fileName,
    receivedAt,
    digest: '',
    facts: {},
    counters: [],
    claims: [],
    unitsClaim: false,
    settles: [],
    soundUnits: 0,
    rejectedUnits: [],
    recipients: [],
  });
  return openStage(staging, stage, lost);
}

export async function resume(exchange: Exchange, coreId: string): Promise<void> {
  const submission = await exchange.ledger.get<SubmissionItem>(keys.submission(coreId));
  if (submission) await advance(exchange, submission);
}

/** Judges a held file again: because its gap may have closed, or because an operator lets it skip the gap. */
export async function rejudge(exchange: Exchange, coreId: string, release: boolean): Promise<void> {
  const { ledger } = exchange;
  for (;;) {
    const submission = await ledger.get<SubmissionItem>(keys.submission(coreId));
    if (!submission) return;
    if (!submission.settled) await advance(exchange, submission);
    else if (submission.status !== 'held') {
      // It may still be listed as held, and each later file would ask for this again.
      const { gap } = submission;
      return ledger.write([], gap ? [keys.held(submission, gap.counter, coreId)] : []);
    } else {
      const releasedAt = release ? new Date().toISOString() : undefined;
      const again = { status: 'checked', settled: false, round: submission.round + 1, releasedAt } as const;
      const reopened = await ledger.save<SubmissionItem>({ ...submission, ...again, ...due(coreId, soon()) });
      if (reopened) return advance(exchange, reopened);
    }
  }
}
