/** A recipient's sets in fresh envelopes. */
import type { Draft, Fields, Value } from '../../records/record.ts';
import { mostSetsInGroup } from '../../records/x12/envelope-tables.ts';
import { declaredSeparators, type Separators, usualSeparators } from '../../records/x12/separators.ts';
import { isBinary } from '../../records/x12/spell.ts';
import type { Delivery, Party, RecordFile, Submitted } from '../handling.ts';
import { referenceTo } from './answers.ts';
import { type Address, controlNumber, envelope, fileNameOf, fitting, freeSeparators, series } from './enveloping.ts';
import { characterOf, isNamed, recipientOptions, separatorsFrom } from './options.ts';

/** A run of sets that share an address, and so an interchange. */
interface Run {
  readonly address: Address;
  readonly separators: Separators;
}

export function refusesEncoding({ awaits997 }: Fields): string | undefined {
  return awaits997 ? 'awaits997 needs an interchange for the 997 to answer' : undefined;
}

/** `functionalId` is for sets that come from a translation with no envelope. */
export async function deliverSets(delivery: Delivery, functionalId = ''): Promise<RecordFile> {
  const { at, recipient, numbers } = delivery;
  const { awaits997, separators: { terminator } = {}, lineEnd } = recipientOptions(recipient);

  // The runs must be counted before their numbers are taken, and their data seen before their separators are fixed.
  const marks: Set<string>[] = [];
  for await (const next of runsOf(delivery, functionalId)) {
    if ('address' in next) marks.push(new Set());
    const used = marks.at(-1) as Set<string>;
    if ('address' in next) addMarks(next.address, used);
    else for (const name in next.fields) if (!isBinary(next, name)) addMarks(next.fields[name], used);
  }
  const first = await numbers(series, marks.length);

  async function* records(): AsyncGenerator<Draft> {
    let index = 0;
    for await (const next of runsOf(delivery, functionalId)) {
      if (!('address' in next)) yield next;
      else {
        const separators = freeSeparators(next.separators, marks[index] as Set<string>, next.address.ISA12);
        yield* envelope(next.address, { at, number: first + index++, separators });
      }
    }
  }

  return {
    name: fileNameOf(recipient.id, first),
    records: records(),
    options: { lineEnd: lineEnd ?? (characterOf(terminator ?? '~') === '\r' ? '\r' : '\n') },
    awaits: awaits997 ? marks.map((_, index) => referenceTo(String(controlNumber(first + index)))) : undefined,
  };
}

function addMarks(value: Value | undefined, marks: Set<string>): void {
  if (typeof value === 'string') for (const mark of value.match(/[^A-Za-z0-9 ]/g) ?? []) marks.add(mark);
  else if (typeof value === 'object' && value !== null) for (const part of Object.values(value)) addMarks(part, marks);
}

/** The sets' segments, with each run announced before its first. The writer numbers the sets and closes them. */
async function* runsOf({ recipient, submissions }: Delivery, functionalId: string): AsyncGenerator<Run | Draft> {
  let [current, sets] = ['', 0];
  for (const submission of submissions) {
    let headers: Fields = { GS01: functionalId };
    let run: Run | undefined;
    for await (const record of submission.records()) {
      const { type, fields } = record;
      if (type === 'ISA' || type === 'GS') [headers, run] = [{ ...headers, ...fields }, undefined];
      else if (type === 'ST') {
        const isNew = run === undefined;
        run ??= runFor(headers, submission, recipient);
        if (sets === mostSetsInGroup || (isNew && JSON.stringify(run) !== current)) {
          [current, sets] = [JSON.stringify(run), 0];
          yield run;
        }
        sets++;
        yield { type, fields: { ...fields, ST02: undefined } };
      } else if (type !== 'GE' && type !== 'IEA') yield record;
    }
  }
}

/** Its first identifier that X12 has room for, or else its own ID. */
function x12IdOf({ id, identifiers }: Party): string {
  return identifiers.slice(1).find((each) => fitting(each, 2, 15)) ?? id.slice(0, 15).padEnd(2, '0');
}

/** The sender's own IDs are kept where they are sound, and so are those by which it named this recipient. */
function runFor(headers: Fields, { format, sender }: Submitted, recipient: Party): Run {
  const options = recipientOptions(recipient);
  const given: Fields = /^x12(-|$)/.test(format) ? headers : {};
  const [from, to, application] = [given.ISA06, given.ISA08, given.GS03].map((id) => fitting(id, 2, 15));
  const isOwn = (id: string | undefined): boolean => id !== undefined && isNamed(recipient, id);
  const ISA12 = /^\d{5}$/.test(String(headers.ISA12)) ? String(headers.ISA12) : '00401';
  const address: Address = {
    ISA05: from && fitting(given.ISA05, 2, 2),
    ISA06: from ?? x12IdOf(sender),
    ISA07: isOwn(to) ? fitting(given.ISA07, 2, 2) : undefined,
    ISA08: (isOwn(to) && to) || x12IdOf(recipient),
    ISA12,
    ISA15: given.ISA15 === 'I' ? 'I' : 'P',
    GS01: fitting(headers.GS01, 1, 99) ?? 'ZZ',
    GS02: fitting(given.GS02, 2, 15),
    GS03: isOwn(to) || isOwn(application) ? application : undefined,
    GS07: fitting(headers.GS07, 1, 2),
    GS08: fitting(headers.GS08, 1, 99),
    ...options.envelope,
  };
  return { address, separators: options.separators ? separatorsFrom(options.separators) : separatorsIn(given) };
}

function separatorsIn({ ISA11, ISA12, ISA16, elementSeparator, terminator }: Fields): Separators {
  if (elementSeparator === undefined) return usualSeparators;
  const declared = { 11: String(ISA11), 12: String(ISA12), 16: String(ISA16) };
  return declaredSeparators(declared, String(elementSeparator), String(terminator));
}
