/** Takes a file from the page to its verdict, through the sender's saved layout if it has one. */
import { buffer } from 'node:stream/consumers';
import { isDeepStrictEqual } from 'node:util';
import type { Stores } from '../../lib/aws/stores.ts';
import { drop, verdictOn } from '../../lib/client/send.ts';
import { write } from '../../lib/formats/files.ts';
import { chunksOf } from '../../lib/formats/reading.ts';
import type { Finding } from '../../lib/records/finding.ts';
import { plain } from '../../lib/records/record.ts';
import { type HeldFile, type Inspection, inspect } from './inspection.ts';
import { type Sending, savedOptions } from './layouts.ts';
import { unitsByLine } from './results.ts';
import { type Judgement, judged, judgementOn } from './stored.ts';

export interface Progress {
  stage: 'reading' | 'sending' | 'judging';
  /** How much of the stage is done, from 0 to 1. */
  share: number;
  records: number;
}

export interface Upload {
  readonly file: HeldFile;
  readonly sending: Sending;
  readonly test: boolean;
  /** The file is in the layout of the sender's entry, whatever layout is saved. */
  readonly asConfigured: boolean;
  readonly progress: Progress;
}

export interface Uploaded {
  readonly inspection: Inspection;
  /** Set if the file was rewritten: how many records were not sent, since they have errors in the saved layout. */
  readonly keptBack?: number;
}

async function submit(stores: Stores, { sending, test, progress }: Upload, file: HeldFile): Promise<Judgement> {
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunksOf(file.bytes)) {
      yield chunk;
      progress.share += chunk.length / file.bytes.length;
    }
  }
  Object.assign(progress, { stage: 'sending', share: 0 });
  const content = file.bytes.length === 0 ? file.bytes : counted();
  const key = await drop(stores, { format: sending.format.id, as: sending.sender, name: file.name, content, test });
  Object.assign(progress, { stage: 'judging', share: 0 });
  return judgementOn(stores, (await verdictOn(stores, key)).coreId);
}

/**
 * The exchange reads by the layout of the sender's entry, so the sound records are written again in that. A record
 * with errors stays behind: its text could mean something else there, and be filed.
 */
async function submitRewritten(stores: Stores, upload: Upload, own: Inspection): Promise<Uploaded> {
  const { format, entry } = upload.sending;
  const keptBack = own.outcome.records.rejected;
  if (own.outcome.status === 'rejected') return { inspection: own, keptBack };

  const unitOf = unitsByLine(own);
  const sound = own.records.filter(({ line }) => !unitOf[line]?.rejected).map(plain);
  const bytes = await buffer(write(format, sound, { options: entry.options, tolerant: true }));
  const rewritten = { name: own.file.name, bytes };
  const sent = await inspect(rewritten, format, entry);
  const { verdict, rejectedUnits, ruled } = await submit(stores, upload, rewritten);

  const soundUnits = own.units.filter(({ rejected }) => !rejected);
  const ownLines = new Map(sent.units.map(({ from }, index) => [from, soundUnits[index]?.from]));
  const relocated = ({ line, column: _from, endColumn: _to, ...rest }: Finding): Finding => ({
    ...rest,
    line: line && ownLines.get(line),
  });
  const judgedUnits = new Map(
    soundUnits.map((unit, index) => {
      const findings = [...unit.findings, ...(ruled.get(index) ?? []).map(relocated)];
      return [unit, { ...unit, rejected: rejectedUnits.has(index), findings }];
    }),
  );
  const added = verdict.findings
    .map(relocated)
    .filter(({ line, code }) => !unitOf[line ?? 0]?.findings.some((finding) => finding.code === code));
  const { accepted, rejected, total } = verdict.records;
  return {
    keptBack,
    inspection: {
      ...own,
      units: own.units.map((unit) => judgedUnits.get(unit) ?? unit),
      outcome: {
        ...verdict,
        status: verdict.status === 'accepted' && keptBack > 0 ? 'partial' : verdict.status,
        records: { total: total + keptBack, accepted, rejected: rejected + keptBack },
        findings: [...own.outcome.findings, ...added].sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
        omitted: own.outcome.omitted ?? verdict.omitted,
      },
    },
  };
}

export async function uploadFile(stores: Stores, upload: Upload): Promise<Uploaded> {
  const { file, sending, progress } = upload;
  const { format, entry } = sending;
  const saved = upload.asConfigured ? undefined : await savedOptions(sending);
  const own = await inspect(file, format, {
    options: saved ?? entry.options,
    relax: entry.relax,
    onProgress: (bytes, records) => Object.assign(progress, { share: bytes / file.bytes.length, records }),
  });
  progress.records = own.outcome.records.total;
  if (saved && !isDeepStrictEqual(saved.layout ?? {}, entry.options?.layout ?? {}))
    return submitRewritten(stores, upload, own);
  return { inspection: judged(own, await submit(stores, upload, file)) };
}
