/** The exchange's part of a user's format: who sent a file, its counter, and who gets each unit. */
import { daysBetween } from '../../records/calendar.ts';
import { quote } from '../../records/finding.ts';
import type { Layout } from '../../records/layout.ts';
import type { Draft, SourceRecord } from '../../records/record.ts';
import { broadcast } from '../broadcast.ts';
import type { Counter, Recipient, Split, Splitter } from '../handling.ts';
import type { Group } from './structure.ts';

export type FieldRef = readonly [layout: Layout, field: string];

export interface Routing {
  /** Must name the partner that drops the file. */
  readonly sender?: FieldRef;
  /** Those within a unit route that unit; those outside route the units after them. Without any, all get all. */
  readonly recipients?: readonly FieldRef[];
  readonly counter?: { readonly field: FieldRef } & Pick<Counter, 'kind' | 'first' | 'wraps'>;
}

export function splitter({ sender, recipients, counter }: Routing, groups: readonly Group[], split: Split): Splitter {
  const router = recipients ? byField(recipients, groups, split) : broadcast(split);
  let counted = false;
  return {
    ...router,
    record(record) {
      if (sender && record.type === sender[0].type)
        split.namesSender(String(record.fields[sender[1]] ?? ''), record.place(sender[1]), true);
      if (counter && !counted && record.type === counter.field[0].type) {
        counted = true;
        count(counter, record, split);
      }
      router.record(record);
    },
  };
}

function count(
  { field: [layout, name], ...counter }: NonNullable<Routing['counter']>,
  record: SourceRecord,
  split: Split,
): void {
  const isDate = layout.fields[name]?.traits.picture.kind === 'date';
  const text = String(record.fields[name]);
  const value = isDate ? daysBetween('1970-01-01', text) : Number(text);
  const place = record.place(name);
  if (Number.isSafeInteger(value))
    split.counter({
      ...counter,
      name,
      noun: name,
      value,
      shown: isDate ? 'date' : 'number',
      code: 'out-of-turn',
      place,
    });
  else if (!split.scan.fileRejected)
    split.scan.error('out-of-turn', place, `${name} cannot be read, so the file's turn is unknown.`, {
      file: true,
      firm: true,
    });
}

/** One run through a group. Its own records go only to the recipients of its units. */
interface Run {
  readonly group: Group;
  readonly heads: Draft[];
  readonly reached: Set<Recipient>;
  hasUnits: boolean;
}

function byField(fields: readonly FieldRef[], groups: readonly Group[], split: Split): Splitter {
  const { scan } = split;
  const standing = new Map<string, readonly Recipient[]>();
  const named = new Set<Recipient>();
  let [unit, runs, hasUnits]: [SourceRecord[], Run[], boolean] = [[], [], false];

  function recipientsIn(record: SourceRecord): Recipient[] {
    return fields.flatMap(([layout, name]) => {
      const identifier = layout.type === record.type ? String(record.fields[name] ?? '') : '';
      const recipient = identifier === '' ? undefined : split.recipient(identifier);
      if (identifier !== '' && !recipient) {
        const message = `${name} is ${quote(identifier)}, but no partner with that ID takes this file.`;
        scan.error('unknown-recipient', record.place(name), message, { firm: true });
      }
      return recipient ?? [];
    });
  }

  function outsideUnits(record: SourceRecord): void {
    const isOwn = ({ type }: Layout): boolean => type === record.type;
    const around = groups.filter(({ layouts }) => layouts.some(isOwn));
    const repeats = ({ group, heads, hasUnits }: Run): boolean =>
      group.opens.some(isOwn) && (hasUnits || heads.some(({ type }) => type === record.type));
    const ended = runs.findIndex((run, depth) => run.group !== around[depth] || repeats(run));
    for (const { heads } of ended < 0 ? [] : runs.slice(ended)) for (const { type } of heads) standing.delete(type);
    const kept = ended < 0 ? runs : runs.slice(0, ended);
    runs = around.map((group, depth) => kept[depth] ?? { group, heads: [], reached: new Set(), hasUnits: false });
    standing.set(record.type, recipientsIn(record));
    const run = runs.at(-1);
    run?.heads.push(record);
    for (const recipient of run?.reached ?? split.recipients) split.send(recipient, record);
  }

  return {
    record(record) {
      if (!scan.unit) return outsideUnits(record);
      unit.push(record);
      for (const recipient of recipientsIn(record)) named.add(recipient);
    },
    unit({ rejected }) {
      const [first] = unit;
      const isOwn = ({ type }: Layout): boolean => type === first?.type;
      if (first) runs = runs.filter(({ group }) => group.layouts.some(isOwn));
      hasUnits = true;
      for (const run of runs) run.hasUnits = true;
      for (const recipients of standing.values()) for (const recipient of recipients) named.add(recipient);
      if (first && !rejected && named.size === 0)
        scan.error('no-recipient', first.place(), 'The record names no recipient.', { firm: true });
      for (const recipient of rejected ? [] : named) {
        for (const { heads, reached } of runs) {
          if (!reached.has(recipient)) for (const head of heads) split.send(recipient, head);
          reached.add(recipient);
        }
        for (const record of unit) split.send(recipient, record);
      }
      unit = [];
      named.clear();
    },
    end() {
      if (!hasUnits) for (const recipient of [...standing.values()].flat()) split.include(recipient);
    },
  };
}
