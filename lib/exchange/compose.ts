/** Makes a closing's files through its format's hooks, and puts them in the outbox. */
import { eachLimited } from '../aws/batches.ts';
import { write } from '../formats/files.ts';
import { type Format, familyOf } from '../formats/format.ts';
import type {
  Answer,
  Delivery,
  Outgoing,
  OutgoingFile,
  StagedRecord,
  Submitted,
  UnitOutcome,
} from '../formats/handling.ts';
import { encodedDelivery } from '../formats/output/deliver.ts';
import { isOutputEncoding } from '../formats/output/shaping.ts';
import { reportFiles } from '../formats/report-text.ts';
import { type Exchange, formatIn } from './exchange.ts';
import { hashKeyOf } from './hash-keys.ts';
import { digestOf } from './ids.ts';
import type { Closing, Parcel, SentItem } from './items.ts';
import { pickupKey, safeName } from './keys.ts';
import { numbersFor } from './numbers.ts';
import { partyOf, receiveEntry, sendEntry } from './partners.ts';
import { findingsByUnit, type Ruling, readRuling, verdictOf } from './ruling.ts';
import { openStage, type Stage } from './stage.ts';
import type { Tray } from './trays.ts';

interface Opened {
  readonly parcel: Parcel;
  readonly stage: Stage;
  readonly ruling: Ruling;
  readonly submitted: Submitted;
}

export interface Composed {
  readonly files: SentItem['files'];
  readonly awaits: readonly string[];
  /** When its oldest submission was dropped. */
  readonly droppedAt: number;
}

export async function compose(
  exchange: Exchange,
  { kind, partner, format: formatId }: Tray,
  closing: Closing,
): Promise<Composed> {
  const format = formatIn(exchange, formatId);
  const opened = await openAll(exchange, closing.parcels);
  const test = closing.parcels.some((parcel) => parcel.test);
  // A test is answered from series of its own, so that it leaves no gap in the real ones.
  const numbers = numbersFor(exchange.ledger, `${test ? 'test/' : ''}${partner}/${familyOf(format)}`, closing.id);
  const outgoing: Outgoing = { id: closing.id, at: new Date(closing.at), numbers };
  const made = await (kind === 'delivery' ? deliveryFiles : answerFiles)(exchange, format, partner, outgoing, opened);

  const files: SentItem['files'][number][] = [];
  for (const file of made) {
    const name = safeName(
      files.some((other) => other.name === safeName(file.name)) ? `${files.length}-${file.name}` : file.name,
    );
    const key = pickupKey(partner, test, closing.id, name);
    const content =
      'content' in file
        ? file.content
        : write({ codec: file.codec ?? format.codec }, file.records, { options: file.options, tolerant: true });
    await (typeof content === 'string' || content instanceof Uint8Array
      ? exchange.outbox.put(key, content)
      : exchange.outbox.upload(key, content));
    files.push({ name, key });
  }
  const awaits = [...new Set(made.flatMap((file) => ('awaits' in file ? (file.awaits ?? []) : [])))].map((reference) =>
    digestOf(reference),
  );
  return { files, awaits, droppedAt: Math.min(...opened.map(({ submitted }) => submitted.receivedAt.getTime())) };
}

async function openAll({ config, ledger, staging }: Exchange, parcels: readonly Parcel[]): Promise<Opened[]> {
  const stored = new Map<string, { stage: Stage; ruling: Ruling }>();
  const nameOf = ({ stage, ruling }: Parcel): string => `${stage} ${ruling}`;
  await eachLimited(new Map(parcels.map((parcel) => [nameOf(parcel), parcel])), async ([name, parcel]) => {
    stored.set(name, {
      stage: await openStage(staging, parcel.stage),
      ruling: await readRuling(staging, parcel.ruling),
    });
  });
  return parcels.map((parcel) => {
    const { coreId, format, test, duplicateOf } = parcel;
    const { stage, ruling } = stored.get(nameOf(parcel)) as { stage: Stage; ruling: Ruling };
    const { fileName, facts, receivedAt } = stage.manifest;
    const sender = partyOf(config, parcel.sender, sendEntry(config, parcel.sender, format));
    // A file that is sent again keeps the numbers that it was given.
    const numbers = numbersFor(ledger, `${test ? 'test/' : ''}*/${format}`, duplicateOf ?? coreId);
    return {
      parcel,
      stage,
      ruling,
      submitted: { coreId, format, fileName, facts, sender, numbers, receivedAt: new Date(receivedAt) },
    };
  });
}

async function deliveryFiles(
  exchange: Exchange,
  format: Format,
  partner: string,
  outgoing: Outgoing,
  opened: readonly Opened[],
): Promise<OutgoingFile[]> {
  const entry = receiveEntry(exchange.config, partner, format.id);
  const recipient = partyOf(exchange.config, partner, entry);
  const submissions = opened.map((each) => ({ ...each.submitted, records: () => recordsFor(partner, each) }));
  const delivery: Delivery = { ...outgoing, recipient, submissions };
  const staged = opened.flatMap(({ stage }) => stage.manifest.recipients.filter(({ id }) => id === partner));
  const shaping = entry ?? staged.findLast((each) => each.shaping)?.shaping;
  const encoding = shaping?.encoding;
  if (isOutputEncoding(encoding)) {
    const key = shaping?.hash && (await hashKeyOf(exchange, partner));
    return [encodedDelivery(format, delivery, { ...shaping, encoding }, key)];
  }
  if (format.exchange?.deliver) return [await format.exchange.deliver(delivery)];
  return submissions.map(({ fileName, records }) => ({
    name: fileName,
    records: records(),
    options: recipient.options,
  }));
}

async function* recordsFor(recipient: string, { stage, ruling }: Opened): AsyncGenerator<StagedRecord> {
  const withheld = ruling.withheld.filter(([, recipients]) => recipients.includes(recipient)).map(([unit]) => unit);
  const leftOut = new Set<number | undefined>([...stage.manifest.rejectedUnits, ...ruling.rejectedUnits, ...withheld]);
  for await (const record of stage.records(recipient)) if (!leftOut.has(record.unit)) yield record;
}

async function answerFiles(
  { config }: Exchange,
  format: Format,
  partner: string,
  outgoing: Outgoing,
  opened: readonly Opened[],
): Promise<readonly OutgoingFile[]> {
  const answers = opened.map((each): Answer => {
    const { receipt } = each.parcel;
    return {
      ...each.submitted,
      verdict: verdictOf(each.parcel, each.stage.manifest, each.ruling),
      receipt: receipt && { ...receipt, at: new Date(receipt.at) },
      units: () => outcomesOf(each),
    };
  });
  const sender = partyOf(config, partner, sendEntry(config, partner, format.id));
  return (
    (await format.exchange?.acknowledge?.({ ...outgoing, sender, answers })) ??
    answers.filter(({ receipt }) => !receipt).flatMap(reportFiles)
  );
}

async function* outcomesOf({ parcel, stage, ruling }: Opened): AsyncGenerator<UnitOutcome> {
  const ruledOut = new Set(ruling.rejectedUnits);
  const ruled = findingsByUnit(ruling);
  for await (const { index, line, rejected, findings, echo } of stage.units()) {
    if (echo === undefined) continue;
    const accepted = parcel.status !== 'rejected' && !rejected && !ruledOut.has(index);
    yield { index, line, accepted, echo, findings: [...findings, ...(ruled.get(index) ?? [])] };
  }
}
