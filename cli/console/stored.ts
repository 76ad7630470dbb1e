/** What the exchange keeps of a submission: its file, its verdict, and its acknowledgements. */
import type { Stores } from '../../lib/aws/stores.ts';
import { status, submissionItem } from '../../lib/client/status.ts';
import type { Config } from '../../lib/exchange/config.ts';
import { sendEntry } from '../../lib/exchange/partners.ts';
import { findingsByUnit, readRuling, verdictOf } from '../../lib/exchange/ruling.ts';
import { openStage } from '../../lib/exchange/stage.ts';
import type { Verdict } from '../../lib/formats/handling.ts';
import type { Finding } from '../../lib/records/finding.ts';
import type { Desk } from './desk.ts';
import { bodyOf, Download, Refusal, tooLarge } from './http.ts';
import { type Inspection, inspect, largestFile } from './inspection.ts';

export interface Judgement {
  readonly verdict: Verdict;
  /** By their indexes: those that the file's own check rejects, and those that the ledger does. */
  readonly rejectedUnits: ReadonlySet<number>;
  /** What the ledger found in each unit. The verdict keeps only a file's first findings. */
  readonly ruled: ReadonlyMap<number | undefined, readonly Finding[]>;
}

export async function judgementOn(stores: Stores, coreId: string): Promise<Judgement> {
  const item = await submissionItem(stores, coreId);
  if (item.status === 'checked') throw new Refusal(409, 'The file has no verdict yet. Try again in a moment.');
  const [{ manifest }, ruling] = await Promise.all([
    openStage(stores.staging, item.stage),
    readRuling(stores.staging, item.ruling),
  ]).catch((error: Error) => {
    throw error.name === 'NoSuchKey' ? new Refusal(404, 'The findings are no longer kept.') : error;
  });
  return {
    ruled: findingsByUnit(ruling),
    verdict: verdictOf({ ...item, status: item.status }, manifest, ruling),
    rejectedUnits: new Set([...manifest.rejectedUnits, ...ruling.rejectedUnits]),
  };
}

export function judged(inspection: Inspection, { verdict, rejectedUnits, ruled }: Judgement): Inspection {
  const units = inspection.units.map((unit, index) => ({
    ...unit,
    rejected: rejectedUnits.has(index),
    findings: [...unit.findings, ...(ruled.get(index) ?? [])],
  }));
  return { ...inspection, units, outcome: verdict };
}

export async function inspectSubmission({ stores, format }: Desk, coreId: string): Promise<Inspection> {
  const item = await submissionItem(stores, coreId);
  if (item.size > largestFile) throw tooLarge(largestFile);
  const [known, judgement, config] = await Promise.all([
    format(item.format),
    judgementOn(stores, coreId),
    stores.readConfig<Config>(),
  ]);
  const body = await stores.inbox.open(item.key, item);
  if (!body) throw new Refusal(404, 'The inbox no longer holds this file.');
  const file = { name: item.fileName, bytes: await bodyOf(body, largestFile) };
  return judged(await inspect(file, known, sendEntry(config, item.sender, item.format)), judgement);
}

/** The file is looked up among the submission's own, so that no request can name a key. */
export async function acknowledgementFile(stores: Stores, coreId: string, id: string, name: string): Promise<Download> {
  const { acknowledgements } = await status(stores, coreId);
  const file = acknowledgements.find((each) => each.id === id)?.files.find((each) => each.name === name);
  const body = file && (await stores.outbox.open(file.key));
  if (!body) throw new Refusal(404, 'The outbox does not hold this acknowledgement.');
  return new Download(name, body);
}
