import { anyOf, quote } from '../../records/finding.ts';
import type { Draft, Fields, SourceRecord } from '../../records/record.ts';
import type { Delivery, Recipient, RecordFile, Split, Splitter } from '../handling.ts';
import { counted } from './v3-file.ts';
import { cycleFileName, cycleOf, type Kind, kindByName, roleOf, type Version } from './version.ts';
import { versionOf } from './versions.ts';

/** A recipient's lists, by the field that each is about. */
const lists = { countyId: 'counties', state: 'states', esn: 'esns' } as const;
type Placing = keyof typeof lists;

interface Area {
  readonly recipient: Recipient;
  readonly limits: readonly (readonly [Placing, ReadonlySet<string>])[];
}

/** ESN 00417 is ESN 417. */
const comparable = (value: unknown): string =>
  String(value)
    .toUpperCase()
    .replace(/^0+(?=.)/, '');

function areaOf(recipient: Recipient): Area {
  const limits = Object.entries(lists).flatMap(([field, option]) => {
    const values = recipient.options[option] as readonly string[] | undefined;
    return values ? [[field as Placing, new Set(values.map(comparable))] as const] : [];
  });
  return { recipient, limits };
}

function takes({ options, format }: Recipient, kind: Kind): boolean {
  return kind in versionOf(format).files && ((options.data as readonly Kind[] | undefined)?.includes(kind) ?? true);
}

export function splitByArea(split: Split, version: Version): Splitter {
  const { scan } = split;
  let header: SourceRecord | undefined;
  let file: { kind: Kind; areas: readonly Area[] } | undefined;
  let hasData = false;
  const served = new Set<Recipient>();

  /** The header goes with a recipient's first record, so that one with no records gets no file. */
  function send(recipient: Recipient, record: SourceRecord): void {
    if (header && !served.has(recipient)) split.send(recipient, header);
    served.add(recipient);
    split.send(recipient, record);
  }

  function open(kind: Kind): NonNullable<typeof file> {
    if (file) return file;
    file = { kind, areas: split.recipients.filter((recipient) => takes(recipient, kind)).map(areaOf) };
    split.facts.kind = kind;
    if (!header) return file;
    const value = header.fields.cycleCounter;
    const place = header.place('cycleCounter');
    if (typeof value === 'number') {
      // After the last cycle, some senders count on from 0 and others from 1.
      const wraps = { first: Math.min(value, 1), last: version.lastCycle };
      split.counter({ name: kind, noun: 'cycle', kind: 'consecutive', value, wraps, code: 'cycle-counter', place });
    } else if (!value)
      scan.error('missing-cycle', place, 'The header has no cycle counter to put the file in order by.', {
        file: true,
      });
    return file;
  }

  function route(record: SourceRecord, areas: readonly Area[]): void {
    const stated = (field: Placing): unknown => record.fields[field] ?? header?.fields[field];
    let sent = false;
    let unplaced: Placing | undefined;
    for (const { recipient, limits } of areas) {
      if (limits.some(([field, values]) => stated(field) && !values.has(comparable(stated(field))))) continue;
      const unstated = limits.find(([field]) => !stated(field))?.[0];
      if (unstated && recipient.options.unplaced === false) continue;
      unplaced ??= unstated;
      sent = true;
      send(recipient, record);
    }
    if (unplaced) {
      const message = `The record has no ${unplaced}, so it goes to each recipient whose area it may lie in.`;
      scan.warning('unplaced-record', record.place(unplaced), message);
    }
    if (sent || split.recipients.length === 0) return;
    const where = (Object.keys(lists) as Placing[]).flatMap((field) =>
      stated(field) ? [`${field} ${quote(String(stated(field)))}`] : [],
    );
    const message = `No recipient takes this ${record.type} record${where.length > 0 ? `, by its ${anyOf(where)}` : ''}.`;
    scan.error('no-recipient', record.place(), message, { firm: true });
  }

  return {
    record(record) {
      const { part, kind = kindByName(scan.fileName) } = roleOf(record);
      if (part === 'header') {
        header = record;
        const { companyName } = record.fields;
        if (companyName) split.namesSender(String(companyName), record.place('companyName'));
        return;
      }
      const { kind: own, areas } = open(kind);
      if (part === 'trailer') {
        for (const { recipient } of areas) {
          if (!hasData) split.include(recipient);
          if (!hasData || served.has(recipient)) send(recipient, record);
        }
        return;
      }
      hasData = true;
      if (scan.unit?.rejected) return;
      if (kind === own) route(record, areas);
      else
        scan.error('mixed-data', record.place(), 'Each kind of data has its own cycles, and needs a file of its own.', {
          firm: true,
        });
    },
  };
}

/** The sender's file with the recipient's own cycle. The writer counts the records again. */
export async function deliverCycle(
  { submissions: [submission], numbers }: Delivery,
  version: Version,
): Promise<RecordFile> {
  if (!submission) throw new Error('A delivery has no submission.');
  const kind = submission.facts.kind as Kind;
  const number = await numbers(`nena-${kind}`);
  let recordCount = 0;
  if (version.tagged)
    for await (const record of submission.records()) if (roleOf(record).part === 'data') recordCount++;
  const own: Fields = { cycleCounter: cycleOf(number, version), ...(version.tagged && { recordCount }) };

  async function* records(staged: AsyncIterable<Draft>): AsyncGenerator<Draft> {
    for await (const record of staged)
      yield roleOf(record).part === 'header' ? { type: record.type, fields: { ...record.fields, ...own } } : record;
  }

  return { name: cycleFileName(kind, number), records: records(submission.records()), options: counted };
}
