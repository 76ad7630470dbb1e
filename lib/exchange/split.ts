import { broadcast } from '../formats/broadcast.ts';
import type { Format, Translator } from '../formats/format.ts';
import type { Claim, Counter, Recipient, Split, Splitter } from '../formats/handling.ts';
import { type Place, quote } from '../records/finding.ts';
import type { Draft, ParsedRecord, Sourced, Value } from '../records/record.ts';
import type { Listener, Scan, Unit } from '../records/scan.ts';
import type { Config } from './config.ts';
import { digestOf } from './ids.ts';
import type { Drop } from './items.ts';
import { partyOf, receiveEntry, recipientsOf, sendEntry } from './partners.ts';
import { type Manifest, type StagedUnit, type StageWriter, unitLane } from './stage.ts';

interface Lane {
  readonly recipient: Recipient;
  translator?: Translator;
  units: number;
  included: boolean;
}

export interface Splitting {
  readonly listener: Listener;
  /** Call it once the file has been read. */
  end(): Omit<Manifest, 'lanes' | 'report' | 'rejects' | 'digest' | 'fileName' | 'receivedAt'> & {
    readonly test: boolean;
  };
}

const withoutText = ({ text: _, ...place }: Place): Place => place;

/** Runs a format's splitter over a file as it is read, and stages what it sends. */
export function startSplitting(
  config: Config,
  format: Format,
  drop: Drop & { sender: string },
  scan: Scan,
  stage: StageWriter,
): Splitting {
  const sender = partyOf(config, drop.sender, sendEntry(config, drop.sender, format.id));
  const recipients = recipientsOf(config, format.id, sender.id);
  const lanes = new Map(
    recipients.map((recipient): [string, Lane] => [recipient.id, { recipient, units: 0, included: false }]),
  );
  const named = new Map(recipients.flatMap((each) => each.identifiers.map((id) => [id.toLowerCase(), each] as const)));
  const facts: Record<string, Value> = {};
  const counters: Counter[] = [];
  const claims: Claim[] = [];
  const settles: Manifest['settles'][number][] = [];
  const rejectedUnits: number[] = [];
  const reached = new Set<Lane>();
  let open: { echo?: Value; claims?: Claim[] } = {};
  let last: { record: Draft; unit: number | undefined; line: string } | undefined;
  let [soundUnits, unitsClaim, test] = [0, false, false];

  function put(lane: Lane, record: Draft): void {
    if (scan.fileRejected) return;
    const unit = scan.unit?.index;
    // A record that goes to many recipients is spelled once.
    if (last?.record !== record || last.unit !== unit) {
      last = {
        record,
        unit,
        line: JSON.stringify({ type: record.type, line: record.line, fields: record.fields, unit }),
      };
    }
    stage.add(lane.recipient.id, last.line);
    if (unit !== undefined) reached.add(lane);
  }

  function translatorOf(lane: Lane): Translator | undefined {
    const { recipient } = lane;
    const translation = recipient.format === format.id ? undefined : format.translations?.[recipient.format];
    lane.translator ??= translation?.start({ scan, sender, recipient, emit: (record) => put(lane, record) });
    return lane.translator;
  }

  const split: Split = {
    coreId: drop.coreId,
    receivedAt: new Date(drop.receivedAt),
    scan,
    sender,
    recipients,
    facts,
    recipient: (identifier) => named.get(identifier.trim().toLowerCase()),
    send({ id }, record) {
      const lane = lanes.get(id) as Lane;
      const translator = translatorOf(lane);
      if (translator) translator.record(sourced(record, scan));
      else put(lane, record);
    },
    include({ id }) {
      (lanes.get(id) as Lane).included = true;
    },
    namesSender(identifier, place, required = false) {
      const names = (ids: readonly string[]): boolean =>
        ids.some((id) => id.toLowerCase() === identifier.trim().toLowerCase());
      if (names(sender.identifiers)) return;
      if (!required && !config.partners.some(({ id, identifiers = [] }) => names([id, ...identifiers]))) return;
      const message = `The file names ${quote(identifier)} as its sender, but ${sender.id} dropped it.`;
      scan.error('wrong-sender', place, message, { file: true, firm: true });
    },
    echo(value) {
      open.echo = value;
    },
    counter: (counter) => void counters.push({ ...counter, place: withoutText(counter.place) }),
    claim({ key, otherwise, ...rest }) {
      const claim = {
        ...rest,
        key: digestOf(key),
        otherwise: otherwise && { ...otherwise, place: withoutText(otherwise.place) },
      };
      if (!scan.unit) claims.push(claim);
      else open.claims = [...(open.claims ?? []), claim];
    },
    settles: (reference, outcome) => void settles.push({ reference: digestOf(reference), outcome }),
    markTest() {
      test = true;
    },
  };
  const splitter: Splitter = format.exchange?.split?.(split) ?? broadcast(split);

  function closeUnit(unit: Unit): void {
    splitter.unit?.(unit);
    for (const { translator } of lanes.values()) translator?.unit?.();
    if (unit.rejected) rejectedUnits.push(unit.index);
    else {
      soundUnits++;
      for (const lane of reached) lane.units++;
    }
    if (open.echo !== undefined || open.claims) {
      const staged: StagedUnit = {
        ...unit,
        ...open,
        recipients: open.claims && [...reached].map(({ recipient }) => recipient.id),
      };
      stage.add(unitLane, JSON.stringify(staged));
      unitsClaim ||= open.claims !== undefined;
    }
    open = {};
    reached.clear();
  }

  return {
    listener: { record: (record) => splitter.record(record), unit: closeUnit },
    end() {
      if (!scan.stopped) {
        splitter.end?.();
        for (const { translator } of lanes.values()) translator?.end?.();
      }
      const shares = [...lanes.values()].filter(({ units, included }) => units > 0 || included);
      const listed = shares.map(({ recipient: { id, format }, units, included }) => {
        const { encoding, fields, hash, dictionary } = receiveEntry(config, id, format) ?? {};
        return { id, format, units, included, shaping: encoding && { encoding, fields, hash, dictionary } };
      });
      return { facts, counters, claims, unitsClaim, settles, soundUnits, rejectedUnits, recipients: listed, test };
    },
  };
}

/** A translator places its findings by the record, which a splitter may have made up itself. */
function sourced(record: Draft, scan: Scan): Sourced<ParsedRecord> {
  if ('place' in record) return record as Sourced<ParsedRecord>;
  const line = record.line ?? scan.unit?.line ?? 1;
  return { ...record, line, place: (field) => ({ line, recordType: record.type, field }) };
}
