import { anyOf, quote } from '../finding.ts';
import { automaton, isLeaf, leavesOf, type Part, type State } from '../grammar.ts';
import type { Scan } from '../scan.ts';
import { isPlainAscii } from './character-sets.ts';
import { applyRules, compileTable, type SegmentCheck } from './check-fields.ts';
import { versionRank } from './data-types.ts';
import { standardSpelling } from './delimiters.ts';
import { fault, raise } from './faults.ts';
import type { MessageType, Profile, Rule, Table } from './profile.ts';
import type { Message, Segment } from './segment.ts';
import { isStandardSegment } from './segment-names.ts';

export interface Checks {
  message(message: Message, scan: Scan): void;
  /** For FHS, BHS, BTS and FTS. */
  envelope(segment: Segment, scan: Scan): void;
}

/** What one type of message asks of one type of segment. */
interface Slot {
  readonly index: number;
  readonly inGrammar: boolean;
  readonly check: SegmentCheck | undefined;
}

interface Plan {
  readonly structure: string | undefined;
  readonly start: State<string> | undefined;
  readonly required: readonly string[];
  readonly slots: ReadonlyMap<string, Slot>;
  readonly rules: readonly Rule<Message>[];
  /** A zero for each slot. */
  readonly noneSeen: readonly number[];
}

/** The segments that no message of a grammar can do without. */
function requiredIn(part: Part<string>): string[] {
  if (isLeaf(part)) return [part];
  const each = part.optional ? [] : part.parts.map(requiredIn);
  const all = [...new Set(each.flat())];
  return part.kind === 'sequence' ? all : all.filter((type) => each.every((types) => types.includes(type)));
}

function planOf(profile: Profile, type: MessageType | undefined, checks: Map<Table, SegmentCheck>): Plan {
  const listed = type ? leavesOf<string>(type.grammar) : [];
  const tables = new Map([...profile.tables, ...(type?.tables ?? [])].map((table) => [table.type, table]));
  const slots = [...new Set([...listed, ...tables.keys()])].map((name, index): [string, Slot] => {
    const table = tables.get(name);
    if (table && !checks.has(table)) checks.set(table, compileTable(table, profile.declaredRepeats ?? false));
    const check = table && checks.get(table);
    return [name, { index, inGrammar: listed.includes(name), check }];
  });
  return {
    structure: type?.structure,
    start: type && automaton<string>(type.grammar),
    required: type ? requiredIn(type.grammar) : [],
    slots: new Map(slots),
    noneSeen: slots.map(() => 0),
    rules: [...(profile.rules ?? []), ...(type?.rules ?? [])],
  };
}

export function compileProfile(profile: Profile): Checks {
  const checks = new Map<Table, SegmentCheck>();
  const general = planOf(profile, undefined, checks);
  const types = Object.entries(profile.messages ?? {}).map(([name, type]) => {
    const [code, event] = name.split('^');
    return { name, code, event, plan: planOf(profile, type, checks) };
  });

  function checkDelimiters(header: Segment, scan: Scan): void {
    const { spelling, marks } = header.delimiters;
    if (spelling === standardSpelling) return;
    if (!profile.standardDelimiters) {
      if (marks === spelling && isPlainAscii(spelling)) return;
      const says = `The delimiters are ${quote(spelling)}, which should be different marks of ASCII, such as "${standardSpelling}".`;
      raise(scan, 'warning', 'delimiters', fault(header, `${header.type}-2`, says));
      return;
    }
    // Version 2.7 added the truncation character.
    if (spelling === `${standardSpelling}#` && versionRank(header.get(12)) >= 20_700) return;
    const says = `The delimiters are ${quote(spelling)}, but must be "${standardSpelling}".`;
    raise(scan, 'error', 'delimiters', fault(header, `${header.type}-2`, says));
  }

  function planFor({ code, event, header }: Message, scan: Scan): Plan | undefined {
    if (types.length === 0) return general;
    for (const type of types) if (type.event === event && type.code === code) return type.plan;
    if (!header.has(9)) return undefined;
    const says = `MSH-9 (Message type) is ${quote(header.raw(9))}, but must be ${anyOf(types.map(({ name }) => name))}.`;
    const known = types.some((type) => type.code === code);
    raise(scan, 'error', known ? 'unsupported-event' : 'unsupported-message', fault(header, 'MSH-9', says));
    return undefined;
  }

  function checkUnlisted(segment: Segment, scan: Scan): void {
    const { type } = segment;
    const kind = type[0] === 'Z' ? 'custom' : isStandardSegment(type) ? 'standard' : 'unknown';
    const severity = profile.unlisted[kind];
    if (severity === 'allow') return;
    const says = {
      custom: `${type} is a custom segment, which this format does not take.`,
      standard: `${type} is not one of this message's segments.`,
      unknown: `${type} is not a segment of HL7, and its name does not begin with Z.`,
    }[kind];
    raise(scan, severity, `${kind === 'standard' ? 'unlisted' : kind}-segment`, fault(segment, undefined, says));
  }

  return {
    envelope(segment, scan) {
      if (segment.type.endsWith('HS')) checkDelimiters(segment, scan);
      general.slots.get(segment.type)?.check?.(segment, scan);
    },
    message(message, scan) {
      const { header } = message;
      checkDelimiters(header, scan);
      const plan = planFor(message, scan);
      if (!plan) {
        // Nothing says what the other segments of an unknown type of message should be.
        general.slots.get('MSH')?.check?.(header, scan);
        return;
      }
      checkStructure(message, plan, scan);
      const seen = plan.noneSeen.slice();
      let state = plan.start;
      let inOrder = true;
      for (const segment of message.segments) {
        const slot = plan.slots.get(segment.type);
        if (!slot?.inGrammar) checkUnlisted(segment, scan);
        else if (state) {
          const next = state.next(segment.type);
          if (!next) outOfOrder(segment, state, scan);
          inOrder &&= next !== undefined;
          state = next ?? state.recover(segment.type);
        }
        if (!slot) continue;
        segment.occurrence = ++(seen[slot.index] as number);
        slot.check?.(segment, scan);
      }
      if (state && !(inOrder && state.mayEnd)) checkComplete(message, plan, state, scan);
      applyRules(plan.rules, message, scan);
    },
  };
}

function checkStructure({ header, event, structure: named }: Message, { structure }: Plan, scan: Scan): void {
  if (!structure || !named || named === structure) return;
  const says = `MSH-9.3 (Message structure) is ${quote(named)}, but must be ${structure} for the event ${event}.`;
  raise(scan, 'error', 'invalid-code', fault(header, 'MSH-9.3', says));
}

function outOfOrder(segment: Segment, { expected, mayEnd }: State<string>, scan: Scan): void {
  const wanted = anyOf([...expected, ...(mayEnd ? ['the end of the message'] : [])]);
  raise(scan, 'error', 'segment-order', fault(segment, undefined, `${segment.type} stands where ${wanted} must come.`));
}

function checkComplete(message: Message, { required }: Plan, state: State<string>, scan: Scan): void {
  const missing = required.filter((type) => !message.first(type));
  for (const type of missing) {
    const says = `The message has no ${type} segment, which ${message.type} requires.`;
    raise(scan, 'error', 'missing-segment', fault(message.header, undefined, says));
  }
  if (missing.length > 0 || state.mayEnd) return;
  const says = `The message ends where ${anyOf(state.expected)} must come.`;
  raise(scan, 'error', 'missing-segment', fault(message.segments.at(-1) ?? message.header, undefined, says));
}
