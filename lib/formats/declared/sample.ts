/** Samples of a user's format, from its declaration alone. A record is drawn again until it keeps the rules. */
import { addDays } from '../../records/calendar.ts';
import { UsageError, WriteError } from '../../records/errors.ts';
import { isLeaf, leavesOf, type Part } from '../../records/grammar.ts';
import type { AnyField, Layout, Slot } from '../../records/layout.ts';
import type { Random } from '../../records/random.ts';
import type { Draft, Fields, Value } from '../../records/record.ts';
import { CellRow } from '../../records/row.ts';
import type { FileRule } from '../../records/rules.ts';
import { Scan } from '../../records/scan.ts';
import type { SampleRequest } from '../format.ts';
import type { FieldRef, Routing } from './route.ts';
import { holdsAny, repeatedIn } from './structure.ts';

export interface Sampled {
  readonly structure: Part<Layout>;
  /** The record of which a sample has as many as are asked for. */
  readonly detail: Layout | undefined;
  readonly rules: readonly FileRule[];
  readonly routing: Routing;
}

interface Fault {
  readonly field?: string;
  readonly message: string;
}

const mostDraws = 400;

/** The innermost repetition of the detail comes `records` times, and all else once. */
function* layoutsOf(
  part: Part<Layout>,
  detail: readonly Layout[],
  { random, records }: SampleRequest,
): Generator<Layout> {
  let left = records;
  function* walk(part: Part<Layout>, counts: boolean): Generator<Layout> {
    if (isLeaf(part)) return yield part;
    const deeper = part.parts.some((each) => repeatedIn(each).some((inner) => holdsAny(inner, detail)));
    const main = counts && part.repeats && holdsAny(part, detail) && !deeper;
    const times = main ? Math.max(left, part.optional ? 0 : 1) : 1;
    if (main) left = 0;
    for (let turn = 0; turn < times; turn++) {
      const wanted = part.parts.find((each) => !main && holdsAny(each, detail));
      const parts = part.kind === 'sequence' ? part.parts : [wanted ?? random.pick(part.parts)];
      for (const each of parts) yield* walk(each, counts && !main);
    }
  }
  yield* walk(part, true);
}

/** The nth value of a series that never repeats. */
function serial({ traits: { picture, room } }: AnyField, n: number): Value {
  if (picture.kind === 'date') return addDays('2024-12-31', n);
  if (picture.kind === 'integer') return n;
  return String(n).padStart(picture.kind === 'digits' ? room.width : 0, '0');
}

function faultsOf(layout: Layout, fields: Fields): readonly Fault[] {
  const cells: string[] = [];
  for (const { name, field } of layout.slots) {
    try {
      cells.push(field.write(name, fields[name], false));
    } catch (error) {
      if (!(error instanceof WriteError)) throw error;
      return [{ field: name, message: error.message }];
    }
  }
  if (layout.rules.length + layout.demanding.length === 0) return [];
  const scan = new Scan('file');
  new CellRow(layout, 0, '', cells).checkRules(scan);
  return scan.report('').findings;
}

function redrawn(random: Random, { slots }: Layout, { field }: Slot, fields: Fields, n: number): Value | undefined {
  const { absent, picture } = field.traits;
  const alike = slots.filter((other) => other.field.traits.picture.kind === picture.kind);
  if (absent && random.chance(30)) return null;
  if (random.chance(60)) return field.sample(random);
  return random.chance(50) ? serial(field, n) : fields[random.pick(alike).name];
}

/** The fields that the request, or an earlier record, settles. */
function givenFields(
  { rules, routing }: Sampled,
  request: SampleRequest,
): (layout: Layout, latest: ReadonlyMap<Layout, Fields>) => Fields {
  const { sender, recipients = [], sequence } = request;
  const { counter } = routing;
  let turn = 0;
  return (layout, latest) => {
    const given: Record<string, Value | undefined> = {};
    const set = (ref: FieldRef | undefined, value: (field: AnyField) => Value | undefined): void => {
      if (ref?.[0] === layout) given[ref[1]] ??= value(layout.fields[ref[1]] as AnyField);
    };
    for (const { copies } of rules) {
      if (copies?.layouts.includes(layout)) given[copies.field] = latest.get(copies.from[0])?.[copies.from[1]];
    }
    set(
      routing.sender,
      (field) => sender ?? latest.get(layout)?.[routing.sender?.[1] ?? ''] ?? field.sample(request.random),
    );
    set(counter?.field, (field) => serial(field, (counter?.first ?? 1) - 1 + sequence));
    for (const ref of recipients.length > 0 ? (routing.recipients ?? []) : [])
      set(ref, () => recipients[turn++ % recipients.length]);
    return given;
  };
}

export function* sampleRecords(sampled: Sampled, request: SampleRequest): Generator<Draft> {
  const { random } = request;
  const latest = new Map<Layout, Fields>();
  const givenTo = givenFields(sampled, request);
  const distinct = sampled.rules.flatMap(({ distinct }) =>
    distinct ? [{ ...distinct, seen: new Set<string>() }] : [],
  );
  const keyOf = (names: readonly string[], fields: Fields): string => names.map((name) => fields[name]).join('\n');
  let made = 0;

  for (const layout of layoutsOf(sampled.structure, sampled.detail ? leavesOf(sampled.detail) : [], request)) {
    const given = givenTo(layout, latest);
    const fields: Record<string, Value | undefined> = layout.sample(random, given).fields;
    const free = layout.slots.filter(({ name }) => Object.hasOwn(fields, name) && given[name] === undefined);
    const keys = distinct.filter((each) => each.layout === layout);
    made++;
    for (let draws = 1; ; draws++) {
      const repeats = keys.flatMap(({ fields: names, seen }) =>
        seen.has(keyOf(names, fields))
          ? names.map((field) => ({ field, message: `${field} has too few values.` }))
          : [],
      );
      const faults = [...faultsOf(layout, fields), ...repeats];
      const [fault] = faults;
      if (!fault) break;
      if (draws === mostDraws) {
        const hint = 'Give its fields examples that keep the rules.';
        throw new UsageError(`No sample ${layout.type} record could be made. ${fault.message} ${hint}`);
      }
      for (const slot of free) {
        // Now and then all are drawn, in case the fault lies in a rule's condition.
        if (draws % 20 === 0 || faults.some(({ field }) => field === slot.name))
          fields[slot.name] = redrawn(random, layout, slot, fields, made);
      }
    }
    for (const { fields: names, seen } of keys) seen.add(keyOf(names, fields));
    latest.set(layout, fields);
    yield { type: layout.type, fields };
  }
}
