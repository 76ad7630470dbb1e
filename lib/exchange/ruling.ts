import { randomUUID } from 'node:crypto';
import type { Bucket } from '../aws/bucket.ts';
import { knownVersion, storedVersion } from '../aws/resources.ts';
import type { Verdict } from '../formats/handling.ts';
import type { Finding } from '../records/finding.ts';
import { keptFindings } from '../records/scan.ts';
import type { Parcel, SubmissionItem } from './items.ts';
import type { Manifest } from './stage.ts';

/** What the ledger adds to a file's own check. It may quote records, so it lies in the staging bucket. */
export interface Ruling {
  readonly findings: (Finding & { readonly unit?: number })[];
  readonly rejectedUnits: number[];
  rejectedRecords: number;
  /** Units that are accepted, but kept from some recipients. */
  readonly withheld: (readonly [unit: number, recipients: readonly string[]])[];
  /** The claims to remember. */
  readonly claims: (readonly [digest: string, note: string])[];
}

export function emptyRuling(): Ruling {
  return { findings: [], rejectedUnits: [], rejectedRecords: 0, withheld: [], claims: [] };
}

export async function readRuling(staging: Bucket, key: string | undefined): Promise<Ruling> {
  return key === undefined ? emptyRuling() : knownVersion(await staging.json<Ruling>(key));
}

/** Stores it beside the submission's records, under a key of its own, unless it says nothing. */
export async function storeRuling(staging: Bucket, stage: string, ruling: Ruling): Promise<string | undefined> {
  if (ruling.findings.length + ruling.claims.length === 0) return undefined;
  const key = `${stage}/ruling-${randomUUID()}.json`;
  await staging.put(key, JSON.stringify({ version: storedVersion, ...ruling }));
  return key;
}

/** Those about the whole file are under `undefined`. */
export function findingsByUnit({ findings }: Ruling): Map<number | undefined, Finding[]> {
  const byUnit = new Map<number | undefined, Finding[]>();
  for (const { unit, ...finding } of findings) byUnit.set(unit, [...(byUnit.get(unit) ?? []), finding]);
  return byUnit;
}

type Decided = Pick<Parcel, 'coreId' | 'status' | 'duplicateOf' | 'test'>;

export function verdictOf(
  { coreId, status, duplicateOf, test }: Decided,
  { report }: Manifest,
  ruling: Ruling,
): Verdict {
  const { format, records, omitted, details } = report;
  const { total } = records;
  const head = { format, status, coreId, ...(test && { test }) };
  if (status === 'duplicate') {
    const message = `The same file was taken before, as ${duplicateOf}. It goes again only to recipients whose delivery failed.`;
    const findings: Finding[] = [{ severity: 'warning', code: 'duplicate', message }];
    return { ...head, duplicateOf, records: { total, accepted: 0, rejected: 0 }, findings };
  }
  const findings = [...report.findings, ...ruling.findings.map(({ unit: _, ...finding }) => finding)];
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const seen = { error: errors + (omitted?.errors ?? 0), warning: findings.length - errors + (omitted?.warnings ?? 0) };
  const rejected = status === 'rejected' ? total : records.rejected + ruling.rejectedRecords;
  const accepted = status === 'held' ? 0 : total - rejected;
  return {
    ...head,
    records: { total, accepted, rejected },
    ...keptFindings(findings, seen),
    ...(details && { details }),
  };
}

/** The twenty commonest codes. */
export function codesOf(findings: readonly Finding[]): SubmissionItem['codes'] {
  const counts = new Map<string, number>();
  for (const { code } of findings) counts.set(code, (counts.get(code) ?? 0) + 1);
  return [...counts]
    .map(([code, count]) => ({ code, count }))
    .sort((a, b) => b.count - a.count)
    .slice(0, 20);
}
