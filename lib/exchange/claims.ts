import type { Claim } from '../formats/handling.ts';
import type { Exchange } from './exchange.ts';
import { type ClaimItem, keys, type SubmissionItem } from './items.ts';
import { sendEntry } from './partners.ts';
import type { Ruling } from './ruling.ts';
import type { Stage, StagedUnit } from './stage.ts';

export interface ClaimsOutcome {
  readonly fileRejected: boolean;
  /** How many units each recipient loses. */
  readonly lost: ReadonlyMap<string, number>;
}

const unitsAtOnce = 400;

/** Holds a file's claims against the ledger and against each other, and adds what follows to the ruling. */
export async function judgeClaims(
  exchange: Exchange,
  submission: SubmissionItem,
  stage: Stage,
  ruling: Ruling,
): Promise<ClaimsOutcome> {
  const { manifest } = stage;
  const relaxed = sendEntry(exchange.config, submission.sender, submission.format)?.relax ?? [];
  const claimed = new Map<string, string>();
  const lost = new Map<string, number>();
  let stored = new Map<string, string>();

  async function look(claims: readonly Claim[]): Promise<void> {
    const items = await exchange.ledger.getAll<ClaimItem>(claims.map(({ key }) => keys.claim(submission, key)));
    stored = new Map(claims.flatMap(({ key }, index) => (items[index] ? [[key, items[index].note]] : [])));
  }

  /** False if an error rejects the unit, or the file. */
  function judge(claims: readonly Claim[], unit?: StagedUnit): boolean {
    const noteOf = ({ key }: Claim): string | undefined => stored.get(key) ?? claimed.get(key);
    const withheld = new Set<string>();
    let passes = true;
    for (const claim of claims) {
      const earlier = noteOf(claim);
      if (claim.expect === 'either' || (claim.expect === 'new') === (earlier === undefined) || !claim.otherwise)
        continue;
      const { code, place, message, withhold } = claim.otherwise;
      const severity = withhold || relaxed.includes(code) ? 'warning' : 'error';
      ruling.findings.push({
        severity,
        code,
        ...place,
        message: message.replaceAll('{earlier}', () => earlier ?? ''),
        unit: unit?.index,
      });
      passes &&= severity === 'warning';
      for (const id of unit?.recipients ?? manifest.recipients.map(({ id }) => id)) {
        if (withhold === 'all' || withhold?.includes(id)) withheld.add(id);
      }
    }
    for (const id of passes ? withheld : (unit?.recipients ?? []))
      lost.set(id, (lost.get(id) ?? 0) + (unit ? 1 : Number.POSITIVE_INFINITY));
    if (!passes) return false;
    if (unit && withheld.size > 0) ruling.withheld.push([unit.index, [...withheld]]);
    for (const claim of claims) {
      if (claim.expect !== 'known' && noteOf(claim) === undefined)
        claimed.set(claim.key, claim.note ?? submission.coreId);
    }
    return true;
  }

  async function judgeUnits(units: readonly StagedUnit[]): Promise<void> {
    await look(units.flatMap(({ claims = [] }) => claims));
    for (const unit of units) {
      if (judge(unit.claims ?? [], unit)) continue;
      ruling.rejectedUnits.push(unit.index);
      ruling.rejectedRecords += unit.records;
    }
  }

  await look(manifest.claims);
  if (!judge(manifest.claims)) return { fileRejected: true, lost };
  if (manifest.unitsClaim) {
    const waiting: StagedUnit[] = [];
    for await (const unit of stage.units()) {
      if (unit.claims && !unit.rejected && waiting.push(unit) === unitsAtOnce) await judgeUnits(waiting.splice(0));
    }
    await judgeUnits(waiting);
  }
  for (const claim of claimed) ruling.claims.push(claim);
  const { length } = ruling.rejectedUnits;
  return { fileRejected: length > 0 && (manifest.rejects === 'file' || length === manifest.soundUnits), lost };
}
