/** The ruling on a file that is sound by itself. It only reads the ledger, and runs in the sender's turn. */
import { unlessExpired } from '../aws/bucket.ts';
import type { Counter, Verdict } from '../formats/handling.ts';
import { judgeClaims } from './claims.ts';
import { standingOf } from './counters.ts';
import type { Exchange } from './exchange.ts';
import {
  type CounterItem,
  type Gap,
  type HeldItem,
  keys,
  type OutcomeItem,
  type PackedItem,
  type SubmissionItem,
} from './items.ts';
import { sendEntry } from './partners.ts';
import { codesOf, emptyRuling, type Ruling, readRuling, storeRuling, verdictOf } from './ruling.ts';
import type { Manifest, Stage } from './stage.ts';
import { shareOf } from './trays.ts';

/** Gives the submission as it is to be committed. */
export async function judge(
  exchange: Exchange,
  submission: SubmissionItem,
  stage: Stage,
  at: string,
): Promise<SubmissionItem> {
  const { manifest } = stage;
  const ruling = emptyRuling();

  function decided(
    status: Verdict['status'],
    shares: Manifest['recipients'],
    more: Partial<SubmissionItem>,
  ): SubmissionItem {
    const { records, findings } = verdictOf({ ...submission, ...more, status }, manifest, ruling);
    const recipients = shares.map((share) => shareOf(exchange.config, submission.sender, share, at));
    return { ...submission, status, decidedAt: at, records, codes: codesOf(findings), recipients, ...more };
  }

  if (manifest.report.status === 'rejected') return decided('rejected', [], { ruling: undefined });

  const earlier = submission.test ? [] : await sameFiles(exchange, submission, manifest);
  const [first] = earlier;
  if (first) {
    // Without the original's ruling nobody can say which units were accepted. A copy lasts as long as these records.
    const original = await unlessExpired(readRuling(exchange.staging, first.ruling));
    const shares = original && first.status !== 'held' ? await failedShares(exchange, manifest, original, earlier) : [];
    const copy = original && (await storeRuling(exchange.staging, submission.stage, { ...original, claims: [] }));
    return decided('duplicate', shares, { duplicateOf: first.coreId, ruling: copy });
  }

  const { moves, gap } = await judgeCounters(exchange, submission, manifest, ruling);
  const old = ruling.findings.some(({ severity }) => severity === 'error');
  const claims = old || gap ? undefined : await judgeClaims(exchange, submission, stage, ruling);
  const key = await storeRuling(exchange.staging, submission.stage, ruling);
  if (old || claims?.fileRejected) return decided('rejected', [], { ruling: key });
  if (!claims) return decided('held', [], { ruling: key, gap, releasedAt: undefined });

  const status = manifest.rejectedUnits.length + ruling.rejectedUnits.length > 0 ? 'partial' : 'accepted';
  if (submission.test) return decided(status, [], { ruling: key });
  const shares = manifest.recipients
    .map((share) => ({ ...share, units: share.units - (claims.lost.get(share.id) ?? 0) }))
    .filter(({ units, included }) => units > 0 || (included && units === 0));
  return decided(status, shares, { ruling: key, moves });
}

/** The sender's other submissions of these bytes that were not rejected, the original first. */
async function sameFiles(
  { ledger }: Exchange,
  submission: SubmissionItem,
  { digest }: Manifest,
): Promise<SubmissionItem[]> {
  const listed = await ledger.all(keys.sameFile(submission, digest).pk);
  const others = await ledger.getAll<SubmissionItem>(
    listed.filter(({ sk }) => sk !== submission.coreId).map(({ sk }) => keys.submission(sk)),
  );
  const standing = others.filter(
    (other): other is SubmissionItem => other !== undefined && other.status !== 'rejected',
  );
  // A held file that is being judged again is still the original.
  const asHeld = standing.map((other) => (other.status === 'checked' ? { ...other, status: 'held' as const } : other));
  return asHeld.sort((a, b) => Number(a.status === 'duplicate') - Number(b.status === 'duplicate'));
}

/** The recipients that neither hold these records nor have them on the way. */
async function failedShares(
  { ledger }: Exchange,
  manifest: Manifest,
  { rejectedUnits, withheld, findings }: Ruling,
  earlier: readonly SubmissionItem[],
): Promise<Manifest['recipients']> {
  const tries = earlier.flatMap(({ coreId, recipients }) =>
    recipients.map(({ id }) => ({ id, coreId, part: `to/${id}` })),
  );
  const packed = await ledger.getAll<PackedItem>(tries.map(keys.packed));
  const outcomes = await ledger.getAll<OutcomeItem>(packed.map((item) => keys.sent(item?.fileId ?? 'none', 'outcome')));
  const served = new Set(
    tries.filter((_, index) => (outcomes[index]?.outcome ?? 'received') === 'received').map(({ id }) => id),
  );
  // Someone with no share in the original either is new, or had every unit taken away by its ruling.
  const withholding = manifest.claims.flatMap(({ otherwise }) => (otherwise?.withhold ? [otherwise.code] : []));
  const mayBeNew =
    rejectedUnits.length + withheld.length === 0 && !findings.some(({ code }) => withholding.includes(code));
  return manifest.recipients.filter(({ id }) => !served.has(id) && (mayBeNew || tries.some((each) => each.id === id)));
}

async function judgeCounters(
  exchange: Exchange,
  submission: SubmissionItem,
  { counters }: Manifest,
  ruling: Ruling,
): Promise<{ moves: CounterItem[]; gap?: Gap }> {
  const stored = await exchange.ledger.getAll<CounterItem>(counters.map(({ name }) => keys.counter(submission, name)));
  const relaxed = sendEntry(exchange.config, submission.sender, submission.format)?.relax ?? [];
  const moves = new Map<string, CounterItem>();
  let gap: Gap | undefined;
  for (const [index, counter] of counters.entries()) {
    const { name, noun, value, code, place } = counter;
    const last = moves.get(name) ?? stored[index];
    const standing = standingOf(counter, last?.value);
    if (standing.is === 'old') {
      ruling.findings.push({
        severity: relaxed.includes(code) ? 'warning' : 'error',
        code,
        ...place,
        message: standing.message,
      });
      continue;
    }
    if (standing.is === 'ahead') {
      const { missing, by } = standing;
      const skips =
        submission.releasedAt !== undefined && !(await isHeldWithin(exchange, submission, counter, last?.value, by));
      const then = skips
        ? 'An operator released it, and the gap stays'
        : `It ${submission.test ? 'would be' : 'is'} held until then`;
      const message = `The ${noun} is ${value}, but ${missing} must come first. ${then}.`;
      ruling.findings.push({ severity: 'warning', code: skips ? 'gap-skipped' : 'held', ...place, message });
      if (!skips && !submission.test) gap ??= { counter: name, value, missing };
    }
    moves.set(name, { ...keys.counter(submission, name), revision: last?.revision, value });
  }
  return { moves: [...moves.values()], gap };
}

/** Skipping past a file that is itself held would make it old, and lose it. */
async function isHeldWithin(
  { ledger }: Exchange,
  submission: SubmissionItem,
  counter: Counter,
  last: number | undefined,
  by: number,
): Promise<boolean> {
  const held = await ledger.all<HeldItem>(keys.held(submission, counter.name).pk);
  const within = held.filter(({ value }) => {
    const standing = standingOf({ ...counter, value }, last);
    return standing.is === 'next' || (standing.is === 'ahead' && standing.by < by);
  });
  // A slow worker can list a file as held again after its last verdict.
  const files = await ledger.getAll<SubmissionItem>(within.map(({ coreId }) => keys.submission(coreId)));
  return files.some((file) => file?.status === 'held' || file?.status === 'checked');
}
