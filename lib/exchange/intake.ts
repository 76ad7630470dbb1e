import { createHash, randomUUID } from 'node:crypto';
import { type Format, familyOf } from '../formats/format.ts';
import { Reading } from '../formats/reading.ts';
import { quote } from '../records/finding.ts';
import type { Scan } from '../records/scan.ts';
import type { Exchange } from './exchange.ts';
import { digestOf, shardOf } from './ids.ts';
import { type Drop, due, keys, type SubmissionItem, soon } from './items.ts';
import { readDropKey } from './keys.ts';
import { partnerIn, sendEntry } from './partners.ts';
import { codesOf } from './ruling.ts';
import { type Splitting, startSplitting } from './split.ts';
import { type Manifest, StageWriter } from './stage.ts';
import { advance } from './turn.ts';
import { unwrapped, WrappingError } from './unwrap.ts';

/** In bytes. Intake and dispatch each get through it in a third of their time limit: see `npm run bench -- largest`. */
export function largestDrop({ exchange }: Format): number {
  return (exchange?.mostMebibytes ?? 1024) * 1024 ** 2;
}

/** Takes one dropped file to its verdict. Running it again, or twice at once, changes nothing. */
export async function intake(exchange: Exchange, format: Format, drop: Drop): Promise<void> {
  const key = keys.submission(drop.coreId);
  const known = await exchange.ledger.get<SubmissionItem>(key);
  if (known) return advance(exchange, known);

  // Each attempt stages under its own prefix, and the ledger names the one that counts.
  const stage = `${drop.coreId}/${randomUUID()}`;
  const { manifest, test } = await check(exchange, format, drop, stage);
  const { report } = manifest;
  const { sender, fileName } = readDropKey(drop.key);
  const rejected = report.status === 'rejected';
  const saved = await exchange.ledger.save<SubmissionItem>({
    ...key,
    ...drop,
    ...due(drop.coreId, soon()),
    kind: 'submission',
    history: shardOf(drop.coreId),
    listedAt: `${drop.receivedAt}/${drop.coreId}`,
    format: format.id,
    family: familyOf(format),
    sender,
    fileName,
    test,
    stage,
    status: rejected ? 'rejected' : 'checked',
    decidedAt: rejected ? new Date().toISOString() : undefined,
    round: 1,
    settled: false,
    records: report.records,
    codes: codesOf(report.findings),
    recipients: [],
    answersReceipts: format.exchange?.answersReceipts,
  });
  return saved ? advance(exchange, saved, manifest) : intake(exchange, format, drop);
}

async function check(
  exchange: Exchange,
  format: Format,
  drop: Drop,
  prefix: string,
): Promise<{ manifest: Manifest; test: boolean }> {
  const { config, inbox, secrets, staging } = exchange;
  const { sender, fileName: droppedName, test } = readDropKey(drop.key);
  const entry = sendEntry(config, sender, format.id);
  const maxBytes = largestDrop(format);
  const body = entry && drop.size <= maxBytes ? await inbox.open(drop.key, drop) : undefined;
  const { name: fileName, chunks } = body
    ? await unwrapped(body, droppedName, secrets)
    : { name: droppedName, chunks: [] };
  const reading = new Reading(format, {
    fileName,
    options: entry?.options,
    relax: entry?.relax,
    maxBytes,
  });
  const { scan } = reading;
  const stage = new StageWriter(staging, prefix);
  const bytes = createHash('sha256');
  let splitting: Splitting;
  try {
    splitting = startSplitting(config, format, { ...drop, sender }, scan, stage);
    scan.listener = splitting.listener;
    if (!partnerIn(config, sender))
      scan.stop('unknown-sender', {}, `The file's key names ${quote(sender)}, which is no partner.`);
    if (!entry) scan.stop('format-not-allowed', {}, `${sender} is not set up to send ${format.id}.`);
    reading.expect(drop.size);
    if (!body) scan.stop('file-lost', {}, 'The file was replaced or deleted before it could be read. Send it again.');
    await reading.read(untilDamaged(chunks, scan), (chunk) => {
      bytes.update(chunk);
      return stage.drain();
    });
  } finally {
    body?.destroy();
  }

  const { test: saysTest, ...split } = splitting.end();
  // Where a file's name holds its counter, the same bytes under the next name are another file.
  const digest = digestOf(
    format.id,
    bytes.digest('hex'),
    split.counters.map(({ name, value }) => [name, value]),
  );
  const manifest = await stage.finish({
    ...split,
    report: reading.report(),
    rejects: format.rejects,
    digest,
    fileName,
    receivedAt: drop.receivedAt,
  });
  return { manifest, test: test || saysTest };
}

async function* untilDamaged(
  chunks: AsyncIterable<Uint8Array> | readonly Uint8Array[],
  scan: Scan,
): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks;
  } catch (error) {
    if (!(error instanceof WrappingError)) throw error;
    scan.stop(error.code, {}, error.message);
  }
}
